package report

import (
	"slices"

	"melpgen/internal/results"
	"melpgen/internal/support/lists"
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
	times := slices.Concat(r.cellTables(timeColumns), r.cellTables(preprocessColumns))
	comparison := asParts(slices.Concat(r.paperSummary(), r.summaryTable(), times, r.paperTables()), charts)
	switch {
	case r.comparesNothing():
		service := asParts(r.serviceTable(), nil)
		return slices.Concat(alarms, sites, service, frontiers, asParts(r.paperTables(), nil)), err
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
	return len(r.Results) > 0 && lists.All(r.Results, func(result *results.Result) bool { return result.Kind == "" })
}

// comparesNothing holds if there is one method, and nothing to take a mean of.
func (r *Report) comparesNothing() bool {
	return len(r.methods) == 1 && (r.isOnOwnData() || len(r.Results)+len(r.Missing) == 1)
}
