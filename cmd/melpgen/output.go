package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"strconv"
	"strings"

	"melpgen/internal/problem"
	"melpgen/internal/report/answer"
	"melpgen/internal/results"
	"melpgen/internal/solver"
	"melpgen/internal/support/escape"
	"melpgen/internal/support/lists"
	"melpgen/internal/support/texttable"
)

// say prints a line of progress or an error.
func say(line string) { status.aside(func() { fmt.Fprintln(os.Stderr, escape.Line(line)) }) }

func notice(text string) { say("notice: " + text) }

func notices(texts []string) {
	for _, text := range texts {
		notice(text)
	}
}

// answers is where results go.
var answers = os.Stdout

// show prints a result. Its error matters: output may go to a full disk.
func show(text string) error {
	status.end()
	_, err := answers.WriteString(text)
	return err
}

func showJSON[T any](value T) error {
	status.end()
	encoder := json.NewEncoder(answers)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

// facts is a list of names and values, one to a line.
type facts struct{ strings.Builder }

func (f *facts) add(name, value string) {
	if value != "" {
		fmt.Fprintf(f, "%-11s %s\n", name, escape.Line(value))
	}
}

// spell returns "" for what is unknown.
func spell[T int | int64 | float64](value *T) string {
	if value == nil {
		return ""
	}
	return strconv.FormatFloat(float64(*value), 'g', 12, 64)
}

// spellObjective hides a solver's noise. The exact search has none, and rounding could lift its bound above the envy.
func spellObjective(o *solver.Outcome, value *float64) string {
	if o.Solver == solver.Exact && value != nil {
		return strconv.FormatFloat(*value, 'f', -1, 64)
	}
	return spell(value)
}

func (f *facts) addOutcome(o *solver.Outcome) {
	name := o.Solver
	if o.SolverVersion != nil {
		name += " " + *o.SolverVersion
	}
	f.add("solver", name)
	f.add("status", statusText(o))
	f.add("message", o.Message)
	f.add("objective", spellObjective(o, o.Objective))
	f.add("bound", spellObjective(o, o.Bound))
	if o.Gap != nil && *o.Gap > 0 {
		f.add("gap", fmt.Sprintf("%.3g%%", 100**o.Gap))
	}
	f.add("nodes", spell(o.Nodes))
	f.add("iterations", spell(o.Iterations))
}

// outcomeColumns are for the outcomeCells.
var outcomeColumns = []texttable.Column{
	{Title: "status", Left: true}, {Title: "objective"}, {Title: "bound"}, {Title: "gap %"}, {Title: "nodes"},
}

func outcomeCells(o *solver.Outcome) []string {
	gap := ""
	if o.Gap != nil {
		gap = fmt.Sprintf("%.3g", 100**o.Gap)
	}
	cells := []string{statusText(o), spell(o.Objective), spell(o.Bound), gap, spell(o.Nodes)}
	for i, cell := range cells {
		cells[i] = cmp.Or(cell, "-")
	}
	return cells
}

func statusText(o *solver.Outcome) string {
	if o.Stop == solver.Completed {
		return string(o.Status)
	}
	return fmt.Sprintf("%s (%s)", o.Status, o.Stop)
}

func (f *facts) addService(s problem.Service) {
	f.add("customers", rankCounts(s.CustomersByRank))
	if s.TotalRank != nil {
		f.add("ranks", fmt.Sprintf("mean %.3f, worst %d, total %v, Gini index %.3f",
			*s.MeanRank, s.WorstRank, s.TotalRank, *s.Gini))
	}
	if s.MeanDistance != nil {
		f.add("distance", fmt.Sprintf("mean %.6g, worst %.6g", *s.MeanDistance, *s.WorstDistance))
	}
	if s.Unranked != nil {
		f.add("unranked", answer.UnrankedText(*s.Unranked))
	}
}

func resultText(r *results.Result, unverified error) string {
	var f facts
	f.add("file", r.File)
	f.addOutcome(&r.Outcome)
	f.add("seconds", fmt.Sprintf("%.3f", r.Seconds))
	f.add("LP value", spell(r.LPValue))
	if r.Rounds != nil {
		f.add("rounds", fmt.Sprintf("%d, adding %d rows", *r.Rounds, *r.RowsAdded))
	}
	f.add("envy", amount(r.Envy))
	f.add("sites", r.SiteList())
	f.addService(r.Service)
	if better := r.ByReference(); better != nil {
		text := fmt.Sprintf("the exact search has found envy %v", better.Envy)
		if r.Reference != nil {
			text = fmt.Sprintf("the optimum is %v", better.Envy)
		}
		f.add("better", text+", with the sites "+better.SiteList())
	}
	switch {
	case r.Wrong():
		f.add("verified", "NO: "+strings.Join(r.Faults, "; "))
	case r.Verified != nil:
		f.add("verified", "yes")
		f.add("", verifiedCovers(r))
	case r.HasSolution():
		f.add("verified", fmt.Sprintf("not against ranks, as %v; %s", unverified, instanceRemedy))
	}
	if r.Log != nil {
		f.add("log", *r.Log)
	}
	return f.String()
}

// verifiedCovers keeps a reader from taking a verified result for a checked proof.
func verifiedCovers(r *results.Result) string {
	if r.Status != solver.Optimal {
		return ""
	}
	return `(the sites' envy is recomputed; only "check-proof" confirms that none have less)`
}

func showResult(r *results.Result, unverified error, asJSON bool) error {
	if asJSON {
		return showJSON(r)
	}
	return show(resultText(r, unverified))
}

// exitStatusOf takes the error of printing the result.
func exitStatusOf(r *results.Result, err error) error {
	switch {
	case err != nil:
		return err
	case r.Wrong():
		return errNegative
	case r.Status == solver.Error:
		return fmt.Errorf("%s failed: %s; --log FILE keeps its output, and \"melpgen doctor\" tests it",
			r.Solver, r.Message)
	default:
		return nil
	}
}

// shortened keeps a list to some lines of a screen.
func shortened(list string) string {
	const maxBytes = 600
	if len(list) <= maxBytes {
		return list
	}
	kept := list[:max(0, strings.LastIndex(list[:maxBytes], ", "))]
	return kept + ", …; --json lists all"
}

// rankCounts joins neighbouring ranks where there are many.
func rankCounts(byRank []int) string {
	const maxGroups = 8
	var groups []string
	width := max(1, (len(byRank)+maxGroups-1)/maxGroups)
	if occupied := lists.Filter(byRank, func(count int) bool { return count > 0 }); len(occupied) <= maxGroups {
		width = 1
	}
	for first := 0; first < len(byRank); first += width {
		last := min(first+width, len(byRank))
		count := 0
		for _, customers := range byRank[first:last] {
			count += customers
		}
		if count > 0 && last == first+1 {
			groups = append(groups, fmt.Sprintf("%d at rank %d", count, last))
		} else if count > 0 {
			groups = append(groups, fmt.Sprintf("%d at ranks %d-%d", count, first+1, last))
		}
	}
	return strings.Join(groups, ", ")
}

// amount returns "" for what is unknown.
func amount(value *problem.Amount) string {
	if value == nil {
		return ""
	}
	return value.String()
}
