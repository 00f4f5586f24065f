package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"melpgen/internal/audit"
	"melpgen/internal/results"
	"melpgen/internal/solver"
)

type auditCommand struct {
	Model string `arg:"" help:"An .mps or .lp file, which may be gzipped."`
	ModelProblem
	Solver             string   `default:"glpk" enum:"${solvers}" placeholder:"NAME" help:"One of ${solvers} (default: glpk)."`
	AllowPreprocessing bool     `help:"Pass a model that cuts off only sets that are not optimal."`
	Sets               count    `default:"300" help:"Try all sets of sites up to this many, and otherwise a sample of this size."`
	Seed               uint64   `default:"1" help:"The seed of the sample."`
	TimeLimit          duration `default:"60s" help:"The limit for each solve."`
	Jobs               count    `short:"j" default:"${cores}" help:"How many solves to run at once."`
	JSON               bool     `help:"Print the findings as JSON."`
	SizeLimit
}

func (auditCommand) Help() string {
	return "Fixes the sites to each set in turn, and compares the model's value with the true envy. Exits with 1 and a counter-example if they differ.\n\n" +
		examples("melpgen audit mine.lp --instance ranks.csv -p 3", "melpgen audit mine.mps --instance ranks.csv -p 3 --site-variable=open[{j}] --solver cbc")
}

func (c auditCommand) Run(ctx context.Context) error {
	if c.Instance == "" {
		return errors.New("name the model's data with --instance FILE, and how many sites open with -p N")
	}
	found, err := solver.Find(solver.Settings{Name: c.Solver, Threads: 1})
	if err != nil {
		return err
	}
	own, err := c.adopt(ctx, c.Model, c.MaxMiB)
	if err != nil {
		return err
	}
	status.say("looking for the optimum")
	r, err := audit.Run(ctx, audit.Request{
		Model: own.model, Sites: own.sites, Problem: own.posed, Solver: found, Limit: time.Duration(c.TimeLimit), MaxSets: int(c.Sets), Jobs: int(c.Jobs), Seed: c.Seed,
		Progress: func(done, total int) { status.count("sets of sites", done, total) },
	})
	if err != nil {
		return err
	}
	if c.JSON {
		err = showJSON(r)
	} else {
		err = show(auditText(r))
	}
	switch {
	case err != nil || r.Verdict == audit.Exact || r.Verdict == audit.CutsOffNonOptimal && c.AllowPreprocessing:
		return err
	case r.Verdict == audit.Undecided:
		return fmt.Errorf("%s did not finish on some sets; raise --time-limit, or try another --solver", c.Solver)
	case r.Verdict == audit.CutsOffNonOptimal:
		say("If that is meant, as in preprocessing, accept it with --allow-preprocessing.")
	}
	return errNegative
}

var verdictTexts = map[audit.Verdict]string{
	audit.Exact:             "exact on every set tried",
	audit.CutsOffNonOptimal: "cuts off only sets that are not optimal",
	audit.Undecided:         "undecided on some set",
	audit.WrongCount:        "WRONG: does not open exactly p whole sites",
	audit.CutsOff:           "WRONG: cuts off an optimal set",
	audit.TooLow:            "WRONG: too low on some set",
}

func auditText(r *audit.Report) string {
	var f facts
	f.add("verdict", verdictTexts[r.Verdict])
	f.add("sets", fmt.Sprintf("%d (%s): %d exact, %d too low, %d cut off, %d undecided", r.SetsTried, map[bool]string{true: "all", false: "a sample"}[r.AllSets],
		r.Counts[audit.Exact], r.Counts[audit.TooLow], r.Counts[audit.CutsOff]+r.Counts[audit.CutsOffNonOptimal], r.Counts[audit.Undecided]))
	f.add(map[bool]string{true: "optimum", false: "best known"}[r.Proven], r.BestEnvy.String())
	if f.add("LP value", spell(r.LPValue)); r.RootGap != nil {
		f.add("root gap", fmt.Sprintf("%.1f%%", 100**r.RootGap))
	}
	trial := r.CounterExample
	if trial == nil {
		return f.String()
	}
	f.WriteString("\n")
	f.add("sites", shortened((&results.Result{Sites: trial.Sites, SiteLabels: trial.SiteLabels}).SiteList()))
	f.add("true envy", trial.Envy.String())
	f.add("message", trial.Message)
	if r.Verdict != audit.Undecided {
		f.add("the model", cmp.Or(spell(trial.Value), map[bool]string{true: "unbounded", false: "infeasible"}[trial.Unbounded]))
	}
	switch {
	case r.Verdict == audit.TooLow && trial.Message == "":
		f.add("to blame", "no row that is there: one is missing or too weak, or a cost is wrong")
	case len(trial.Rows) > 1:
		f.add("to blame", "these rows together, the last in the file first: "+shortened(strings.Join(trial.Rows, ", ")))
	case trial.Rows != nil:
		f.add("to blame", cmp.Or(strings.Join(trial.Rows, ""), "the bounds or the costs of its columns"))
	}
	return f.String()
}
