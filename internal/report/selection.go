package report

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"melpgen/internal/experiment/folder"
	"melpgen/internal/input"
	"melpgen/internal/results"
	"melpgen/internal/support/lists"
)

// Selection picks a part of a report. An empty list keeps all.
type Selection struct {
	// Models has labels, such as F2+1, or formulations.
	Models []string
	// Tables has the names of tables and of plots, in the order in which they are to come.
	Tables []string
}

// The names of a report's parts.
var (
	TableNames = strings.Fields(
		"summary settings times preprocessing sizes instances paper answers best infeasible service frontiers audits")
	PlotNames = strings.Fields("profiles time-plots progress envy maps frontier-plots")
)

func (s Selection) has(part string) bool {
	return len(s.Tables) == 0 || slices.Contains(s.Tables, part)
}

// WithPlots adds all plots to a selection that names none.
func (s Selection) WithPlots() Selection {
	if !slices.ContainsFunc(PlotNames, s.has) {
		s.Tables = slices.Concat(s.Tables, PlotNames)
	}
	return s
}

func (s Selection) checkParts() error {
	known := slices.Concat(TableNames, PlotNames)
	for position, name := range s.Tables {
		if !slices.Contains(known, name) {
			return fmt.Errorf("--tables: a report has no part %q; %s", name, input.Suggest(name, known))
		}
		if slices.Contains(s.Tables[:position], name) {
			return fmt.Errorf("--tables lists %s twice; keep one", name)
		}
	}
	return nil
}

// keepModels drops the others. A name that is no model's label keeps all models of that formulation.
func (r *Report) keepModels(names []string) error {
	if len(names) == 0 {
		return nil
	}
	formulationOf := map[string]string{}
	for _, c := range r.Missing {
		formulationOf[c.Model] = ""
	}
	for _, m := range r.models {
		formulationOf[m.Label] = m.Formulation
	}
	for _, result := range r.Results {
		formulationOf[result.Model] = result.Formulation
	}
	labels := slices.Sorted(maps.Keys(formulationOf))
	isKept := map[string]bool{}
	for _, name := range names {
		picked := lists.Filter(labels, func(label string) bool { return strings.EqualFold(label, name) })
		if len(picked) == 0 {
			picked = lists.Filter(labels, func(label string) bool { return strings.EqualFold(formulationOf[label], name) })
		}
		if len(picked) == 0 {
			return fmt.Errorf("--models: the results have no model %q; use one of %s", name, strings.Join(labels, ", "))
		}
		for _, label := range picked {
			isKept[label] = true
		}
	}
	r.Results = lists.Filter(r.Results, func(result *results.Result) bool { return isKept[result.Model] })
	r.Missing = lists.Filter(r.Missing, func(c results.Cell) bool { return isKept[c.Model] })
	r.Outdated = lists.Filter(r.Outdated, func(o folder.Outdated) bool { return isKept[o.Model] })
	r.OwnModels = lists.Filter(r.OwnModels, func(m folder.OwnModel) bool { return isKept[m.Model] })
	r.own = lists.Filter(r.own, func(m *ownModel) bool { return isKept[m.name] })
	r.models = lists.Filter(r.models, func(m folder.Model) bool { return isKept[m.Label] })
	return nil
}
