package report

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"melpgen/internal/audit"
	"melpgen/internal/experiment/folder"
	"melpgen/internal/support/escape"
	"melpgen/internal/support/lists"
)

// An ownModel is a user's model with its audits on all problems. One counter-example
// refutes it on all of them, as a fault that spares a problem is still a fault.
type ownModel struct {
	name     string
	problems []folder.OwnModel
	// refuting are the audits with a counter-example, and passed those without a doubt.
	refuting, passed []*audit.Record
}

// judgeOwnModels also marks the results of those that are refuted.
func judgeOwnModels(e *folder.Experiment) (models []*ownModel) {
	for _, problems := range partition(e.OwnModels, func(m folder.OwnModel) string { return m.Model }) {
		m := &ownModel{name: problems[0].Model, problems: problems}
		for _, one := range problems {
			switch one.Standing {
			case audit.Refuted:
				m.refuting = append(m.refuting, one.Audit)
			case audit.Audited:
				m.passed = append(m.passed, one.Audit)
			}
		}
		for _, result := range e.Results {
			if result.Model == m.name && m.refuting != nil {
				result.Refuted = true
			}
		}
		models = append(models, m)
	}
	return models
}

func (m *ownModel) standing() audit.Standing {
	switch {
	case m.refuting != nil:
		return audit.Refuted
	case len(m.passed) == len(m.problems):
		return audit.Audited
	default:
		return audit.NotAudited
	}
}

func (m *ownModel) setsPassed() (sets int) {
	for _, r := range m.passed {
		sets += r.SetsTried
	}
	return sets
}

// mark stands beside the model's figures.
func (m *ownModel) mark() string {
	if m.standing() == audit.Audited {
		return fmt.Sprintf("audited on %d sets", m.setsPassed())
	}
	return m.standing().Mark()
}

// evidence says what the standing rests on.
func (m *ownModel) evidence() string {
	switch m.standing() {
	case audit.Refuted:
		first := m.refuting[0]
		return fmt.Sprintf("On %d of %d problems. %s at p = %d, sets %s; %s.",
			len(m.refuting), len(m.problems), first.Instance, first.P, first.SetsText(), first.Finding())
	case audit.NotAudited:
		isDoubtful := func(one folder.OwnModel) bool { return !slices.Contains(m.passed, one.Audit) }
		first := m.problems[slices.IndexFunc(m.problems, isDoubtful)]
		return fmt.Sprintf("Passed on %d of %d problems. %s at p = %d: %s.",
			len(m.passed), len(m.problems), first.Instance, first.P, finding(first.Audit))
	}
	complete := lists.Filter(m.passed, func(r *audit.Record) bool { return r.AllSets })
	text := fmt.Sprintf("All sets on %d of %d problems", len(complete), len(m.problems))
	if len(complete) < len(m.problems) {
		text += ", and a sample on the others"
	}
	if slices.ContainsFunc(m.passed, func(r *audit.Record) bool { return r.Verdict == audit.CutsOffNonOptimal }) {
		text += ". It cuts off sets that are not optimal, as its config allows"
	}
	return text + "."
}

func finding(r *audit.Record) string {
	if r == nil {
		return "there is no verdict for the model's bytes"
	}
	return r.Finding()
}

// ownModel returns nil for a built-in one.
func (r *Report) ownModel(name string) *ownModel {
	if i := slices.IndexFunc(r.own, func(m *ownModel) bool { return m.name == name }); i >= 0 {
		return r.own[i]
	}
	return nil
}

// marked returns a model's name, for a user's own with its standing.
func (r *Report) marked(model string) string {
	if own := r.ownModel(model); own != nil {
		return fmt.Sprintf("%s (%s)", model, own.standing().Mark())
	}
	return model
}

// RefutedModels returns the names of those that have failed their audit.
func (r *Report) RefutedModels() (names []string) {
	for _, m := range r.own {
		if m.standing() == audit.Refuted {
			names = append(names, m.name)
		}
	}
	return names
}

// FailsStrictAudit reports whether a model is refuted, and the config wants that in the exit status.
func (r *Report) FailsStrictAudit() bool { return r.IsStrict && r.RefutedModels() != nil }

// earlierDoubt keeps a counter-example in sight when the config moves on, as from small instances to large ones.
func (r *Report) earlierDoubt(m *ownModel) string {
	for _, earlier := range r.EarlierRefutations {
		if earlier.Model == m.name && m.refuting == nil {
			return fmt.Sprintf(" But an earlier config's model of this name was REFUTED on %s at p = %d; "+
				"audit it there again, unless you have mended it.", earlier.Instance, earlier.P)
		}
	}
	return ""
}

func (r *Report) auditTable() []table {
	t := table{
		Title:   "Audits of your own models",
		Note:    "An audit fixes the sites to each of some sets, and compares the model's value with the true envy.",
		Columns: []heading{left("model"), left("audit"), prose("evidence")},
	}
	var rows [][]string
	for _, m := range r.own {
		rows = append(rows, []string{m.name, m.mark(), m.evidence() + r.earlierDoubt(m)})
		t.Alarm = t.Alarm || m.standing() != audit.Audited
	}
	if r.RefutedModels() != nil {
		t.Note += " A refuted model is in no mean and no plot. If it is meant to cut off sets that are not optimal, " +
			"name it in allow_preprocessing under [audit]."
	}
	if slices.ContainsFunc(r.own, func(m *ownModel) bool { return m.standing() == audit.NotAudited }) {
		t.Note += ` A model that is not audited may be wrong, though its optima are right; ` +
			`"melpgen audit FOLDER" audits it.`
	}
	return listed(t, rows, maxListed)
}

// auditRecords has a row for each own model and problem.
func (r *Report) auditRecords() (records []record) {
	for _, one := range r.OwnModels {
		in := r.instances[one.Instance]
		cells := r.newRecord("audit", cell{method{model: one.Model}, cmp.Or(in.Kind, one.Instance), in.Sites, one.P})
		cells["instance"] = escape.Spreadsheet(one.Instance)
		cells["audit"] = string(one.Standing)
		if one.Audit != nil {
			cells["solver"] = escape.Spreadsheet(one.Audit.Solver)
			cells["audited_sets"] = strconv.Itoa(one.Audit.SetsTried)
		}
		if one.Audit != nil && one.Audit.CounterExample != nil {
			cells["envy"] = one.Audit.CounterExample.Envy.String()
			cells["sites"] = spaced(one.Audit.CounterExample.Sites)
		}
		records = append(records, cells.withNote(finding(one.Audit)))
	}
	return records
}

// addStanding takes nil for a built-in model.
func (cells record) addStanding(m *ownModel) {
	if m == nil {
		return
	}
	cells["audit"] = string(m.standing())
	if m.standing() == audit.Audited {
		cells["audited_sets"] = strconv.Itoa(m.setsPassed())
	}
}
