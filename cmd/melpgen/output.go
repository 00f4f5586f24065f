package main

import (
	"encoding/json"
	"fmt"
	"os"
	"strconv"
	"strings"

	"melpgen/internal/results"
	"melpgen/internal/solver"
	"melpgen/internal/support/escape"
)

// say prints a line of progress or an error.
func say(line string) { fmt.Fprintln(os.Stderr, escape.Line(line)) }

func notice(text string) { say("notice: " + text) }

func notices(texts []string) {
	for _, text := range texts {
		notice(text)
	}
}

// show prints a result. Its error matters: output may go to a full disk.
func show(text string) error {
	_, err := os.Stdout.WriteString(text)
	return err
}

func showJSON[T any](value T) error {
	encoder := json.NewEncoder(os.Stdout)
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

func (f *facts) addOutcome(o *solver.Outcome) {
	name := o.Solver
	if o.SolverVersion != nil {
		name += " " + *o.SolverVersion
	}
	f.add("solver", name)
	f.add("status", statusText(o))
	f.add("message", o.Message)
	f.add("objective", spell(o.Objective))
	f.add("bound", spell(o.Bound))
	if o.Gap != nil && *o.Gap > 0 {
		f.add("gap", fmt.Sprintf("%.3g%%", 100**o.Gap))
	}
	f.add("nodes", spell(o.Nodes))
	f.add("iterations", spell(o.Iterations))
}

func statusText(o *solver.Outcome) string {
	if o.Stop == solver.Completed {
		return string(o.Status)
	}
	return fmt.Sprintf("%s (%s)", o.Status, o.Stop)
}

func resultText(r *results.Result) string {
	var f facts
	f.add("file", r.File)
	f.addOutcome(&r.Outcome)
	f.add("seconds", fmt.Sprintf("%.3f", r.Seconds))
	f.add("LP value", spell(r.LPValue))
	if r.Rounds != nil {
		f.add("rounds", fmt.Sprintf("%d, adding %d rows", *r.Rounds, *r.RowsAdded))
	}
	f.add("envy", spell(r.Envy))
	f.add("sites", r.SiteList())
	var counts []string
	for rank, count := range r.CustomersByRank {
		if count > 0 {
			counts = append(counts, fmt.Sprintf("%d at rank %d", count, rank+1))
		}
	}
	f.add("customers", strings.Join(counts, ", "))
	switch {
	case r.Wrong():
		f.add("verified", "NO: "+strings.Join(r.Problems, "; "))
	case r.Verified != nil:
		f.add("verified", "yes")
	case r.HasSolution():
		f.add("verified", "not against ranks, as no manifest.json beside the file lists it")
	}
	if r.Log != nil {
		f.add("log", *r.Log)
	}
	return f.String()
}

// showResult also decides the exit status.
func showResult(r *results.Result, asJSON bool) (err error) {
	if asJSON {
		err = showJSON(r)
	} else {
		err = show(resultText(r))
	}
	switch {
	case err != nil:
		return err
	case r.Wrong():
		return errNegative
	case r.Status == solver.Error:
		return fmt.Errorf("%s failed: %s; --log FILE keeps its output, and \"melpgen doctor\" tests it", r.Solver, r.Message)
	default:
		return nil
	}
}
