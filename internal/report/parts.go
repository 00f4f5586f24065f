package report

import (
	"slices"

	"melpgen/internal/results"
)

// A part of a report is a table, or else a section of figures.
type part struct {
	table   *table
	section figureSection
}

// parts has what a reader has come for first: the sites if the data is the
// user's, and otherwise the comparison. Figures take long, so they are optional.
func (r *Report) parts(withFigures bool) (_ []part, err error) {
	var charts, maps, frontierPlots []figureSection
	if withFigures {
		maps, err = r.mapSection()
		frontierPlots = r.frontierSection()
		if !r.comparesNothing() {
			charts = r.chartSections()
		}
	}
	alarms := asParts(slices.Concat(r.excludedTable(maxListed), r.auditTable()), nil)
	sites := asParts(slices.Concat(r.solutionTable(maxListed), r.infeasibleTable(maxListed)), maps)
	frontiers := asParts(r.frontierTable(), frontierPlots)
	comparison := asParts(slices.Concat(r.paperSummary(), r.summaryTable(), r.cellTables(timeColumns), r.cellTables(preprocessColumns), r.paperTables()), charts)
	switch {
	case r.comparesNothing():
		return slices.Concat(alarms, sites, asParts(r.serviceTable(), nil), frontiers, asParts(r.paperTables(), nil)), err
	case r.isOnOwnData():
		return slices.Concat(alarms, sites, frontiers, comparison), err
	default:
		return slices.Concat(alarms, comparison, sites, frontiers), err
	}
}

func asParts(tables []table, sections []figureSection) (parts []part) {
	for i := range tables {
		parts = append(parts, part{table: &tables[i]})
	}
	for _, section := range sections {
		if len(section.figures) > 0 {
			parts = append(parts, part{section: section})
		}
	}
	return parts
}

func (r *Report) tables() (tables []table) {
	parts, _ := r.parts(false) // only figures can fail
	for _, p := range parts {
		tables = append(tables, *p.table)
	}
	return tables
}

func (r *Report) isOnOwnData() bool {
	return len(r.Results) > 0 && !slices.ContainsFunc(r.Results, func(result *results.Result) bool { return result.Kind != "" })
}

// comparesNothing holds if there is one method, and nothing to take a mean of.
func (r *Report) comparesNothing() bool {
	return len(r.methods) == 1 && (r.isOnOwnData() || len(r.Results)+len(r.Missing) == 1)
}
