package report

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"melpgen/internal/results"
	"melpgen/internal/support/lists"
)

// A part of a report is a table, or else a section of figures.
type part struct {
	// name is one of TableNames or PlotNames, or empty for an alarm.
	name    string
	table   *table
	section figureSection
}

// partNames has what a reader has come for first: the sites if the data is the user's, and otherwise the comparison.
func (r *Report) partNames() []string {
	if len(r.selection.Tables) > 0 {
		return r.selection.Tables
	}
	sites := strings.Fields("best infeasible envy maps")
	frontiers := strings.Fields("frontiers frontier-plots")
	comparison := strings.Fields("paper-orders summary settings times preprocessing sizes instances paper-tables " +
		"profiles time-plots progress")
	if !r.hasOwnSettings() {
		comparison = slices.DeleteFunc(comparison, func(name string) bool { return name == "settings" })
	}
	audits := []string{"audits"}
	switch {
	case r.leadsWithAnswers():
		return slices.Concat(audits, strings.Fields("answers maps best infeasible envy"), frontiers, []string{"paper-tables"})
	case r.comparesNothing():
		return slices.Concat(audits, sites, []string{"service"}, frontiers, []string{"paper-tables"})
	case r.isOnOwnData():
		return slices.Concat(audits, sites, frontiers, comparison)
	default:
		return slices.Concat(audits, comparison, sites, frontiers)
	}
}

// parts begins with the alarms, which no selection hides. Figures take long, so they are optional.
func (r *Report) parts(withFigures bool) (parts []part, err error) {
	addTables := func(name string, tables []table) {
		for i := range tables {
			parts = append(parts, part{name: name, table: &tables[i]})
		}
	}
	addTables("", r.excludedTable(maxListed))
	isTaken := map[string]bool{}
	for _, name := range r.partNames() {
		addTables(name, r.tablesOf(name))
		if !withFigures {
			continue
		}
		section, err := r.sectionOf(name)
		if err != nil {
			return nil, err
		}
		for i, f := range section.figures {
			section.figures[i].name = uniqueName(f.name, isTaken)
		}
		if len(section.figures) > 0 {
			parts = append(parts, part{name: name, section: section})
		}
	}
	return parts, nil
}

// tablesOf cuts a long list short, unless it is asked for by name.
func (r *Report) tablesOf(name string) []table {
	maxRows := maxListed
	if len(r.selection.Tables) > 0 {
		maxRows = math.MaxInt
	}
	switch name {
	case "summary":
		return r.summaryTable()
	case "settings":
		return r.settingsTable()
	case "times":
		return r.cellTables(timeColumns)
	case "preprocessing":
		return r.cellTables(preprocessColumns)
	case "sizes":
		return r.sizeTable(maxRows)
	case "instances":
		return r.instanceTables(maxRows)
	case "paper":
		return slices.Concat(r.paperSummary(), r.paperTables())
	case "paper-orders":
		return r.paperSummary()
	case "paper-tables":
		return r.paperTables()
	case "answers":
		return r.answerTables()
	case "best":
		return r.solutionTable(maxRows)
	case "infeasible":
		return r.infeasibleTable(maxRows)
	case "service":
		return r.serviceTable()
	case "frontiers":
		return r.frontierTable()
	case "audits":
		return r.auditTable()
	default:
		return nil
	}
}

func (r *Report) sectionOf(name string) (figureSection, error) {
	switch name {
	case "profiles":
		return r.profileSection(), nil
	case "time-plots":
		return r.timeSection(), nil
	case "progress":
		return r.progressSection(), nil
	case "envy":
		return r.envySection(), nil
	case "maps":
		return r.mapSection()
	case "frontier-plots":
		return r.frontierSection(), nil
	default:
		return figureSection{}, nil
	}
}

var unsafeInName = regexp.MustCompile(`[^\w.+-]`)

// uniqueName is safe for a file and for a label in LaTeX.
func uniqueName(text string, isTaken map[string]bool) string {
	const maxLength = 200
	stem := unsafeInName.ReplaceAllString(text, "-")
	stem = stem[:min(len(stem), maxLength)]
	name := stem
	for number := 2; isTaken[strings.ToLower(name)]; number++ {
		name = fmt.Sprint(stem, "-", number)
	}
	isTaken[strings.ToLower(name)] = true
	return name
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
