package audit

import (
	"fmt"
	"strconv"
	"strings"

	"melpgen/internal/results"
)

var verdictTexts = map[Verdict]string{
	Exact:             "exact on every set tried",
	Undecided:         "undecided",
	CutsOffNonOptimal: "cuts off only sets that are not optimal",
	WrongCount:        "WRONG: does not open exactly p whole sites",
	CutsOff:           "WRONG: cuts off an optimal set",
	TooLow:            "WRONG: too low on some set",
	BreaksLimit:       "WRONG: allows a set that is beyond the limit",
}

// VerdictText spells the verdict for people.
func (r *Report) VerdictText() string {
	if r.CutsOffUnprovenBest() {
		return "cuts off the best known set, which may not be optimal"
	}
	return verdictTexts[r.Verdict]
}

// Mark spells a standing for people.
func (s Standing) Mark() string {
	if s == Refuted {
		return "REFUTED"
	}
	return string(s)
}

// SetsText counts the sets by their verdicts.
func (r *Report) SetsText() string {
	coverage := "a sample"
	if r.AllSets {
		coverage = "all"
	}
	var counts []string
	add := func(count int, what string) {
		if count > 0 {
			counts = append(counts, fmt.Sprint(count, " ", what))
		}
	}
	add(r.Counts[Exact], "exact")
	add(r.Counts[TooLow], "too low")
	add(r.Counts[BreaksLimit], "allowed beyond the limit")
	add(r.Counts[CutsOff]+r.Counts[CutsOffNonOptimal], "cut off")
	add(r.Counts[Undecided], "undecided")
	return strings.TrimSuffix(fmt.Sprintf("%d (%s): %s", r.SetsTried, coverage, strings.Join(counts, ", ")), ": ")
}

// Finding says in a line what was found, with the counter-example.
func (r *Report) Finding() string {
	trial := r.CounterExample
	switch {
	case r.Verdict == Exact:
		return r.VerdictText()
	case trial == nil:
		return r.VerdictText() + ": " + r.Message
	case r.Verdict == Undecided:
		return fmt.Sprintf("undecided on the sites %s: %s", trial.SiteList(), trial.Message)
	}
	text := fmt.Sprintf("%s; the sites %s have envy %v, and the model is %s there",
		strings.TrimPrefix(r.VerdictText(), "WRONG: "), trial.SiteList(), trial.Envy, trial.ValueText())
	if trial.Message != "" {
		text += "; " + trial.Message
	}
	const maxRows = 5
	if len(trial.Rows) > 0 {
		text += "; rows to blame: " + strings.Join(trial.Rows[:min(len(trial.Rows), maxRows)], ", ")
	}
	if len(trial.Rows) > maxRows {
		text += fmt.Sprintf(" and %d more", len(trial.Rows)-maxRows)
	}
	return text
}

// SiteList spells the sites as a result does.
func (t *Trial) SiteList() string {
	return (&results.Result{Sites: t.Sites, SiteLabels: t.SiteLabels}).SiteList()
}

// ValueText spells the model's value on the sites, or why it has none.
func (t *Trial) ValueText() string {
	switch {
	case t.Value != nil:
		return strconv.FormatFloat(*t.Value, 'g', 12, 64)
	case t.Unbounded:
		return "unbounded"
	default:
		return "infeasible"
	}
}
