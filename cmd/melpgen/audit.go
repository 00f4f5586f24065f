package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"melpgen/internal/audit"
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
		Model: own.model, Sites: own.sites, Problem: own.posed, Solver: found, Jobs: int(c.Jobs),
		Effort:   audit.Effort{MaxSets: int(c.Sets), Seed: c.Seed, Limit: time.Duration(c.TimeLimit)},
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
	if err != nil {
		return err
	}
	return c.conclude(r, c.AllowPreprocessing)
}

// conclude decides the exit status.
func (c auditCommand) conclude(r *audit.Report, allowPreprocessing bool) error {
	switch standing := r.Standing(allowPreprocessing); {
	case standing == audit.Audited:
		return nil
	case standing == audit.NotAudited && r.CutShort:
		return errors.New("the solver did not finish on some sets; raise --time-limit, or try another --solver")
	case standing == audit.NotAudited:
		return errors.New("the audit is undecided; if the weights lie far apart, audit the model on data with closer ones, " +
			"and otherwise try another --solver")
	case r.Verdict == audit.CutsOffNonOptimal:
		say("If that is meant, as in preprocessing, accept it with --allow-preprocessing.")
	}
	return errNegative
}

func auditText(r *audit.Report) string {
	var f facts
	f.add("verdict", r.Verdict.Text())
	f.add("message", r.Message)
	f.add("sets", r.SetsText())
	f.add("tolerance", fmt.Sprintf("%.3g", r.Tolerance))
	if r.LargestDeviation != nil {
		f.add("deviation", fmt.Sprintf("%.3g, the largest on any set", *r.LargestDeviation))
	}
	if r.Proven {
		f.add("optimum", r.BestEnvy.String())
	} else {
		f.add("best known", r.BestEnvy.String())
	}
	f.add("LP value", spell(r.LPValue))
	if r.RootGap != nil {
		f.add("root gap", fmt.Sprintf("%.1f%%", 100**r.RootGap))
	}
	if r.CounterExample != nil {
		f.WriteString("\n")
		f.addCounterExample(r.Verdict, r.CounterExample)
	}
	return f.String()
}

func (f *facts) addCounterExample(verdict audit.Verdict, trial *audit.Trial) {
	f.add("sites", shortened(trial.SiteList()))
	f.add("true envy", trial.Envy.String())
	f.add("message", trial.Message)
	if verdict != audit.Undecided {
		f.add("the model", trial.ValueText())
	}
	switch {
	case verdict == audit.TooLow && trial.Message == "":
		f.add("to blame", "no row that is there: one is missing or too weak, or a cost is wrong")
	case len(trial.Rows) > 1:
		f.add("to blame", "these rows together, the last in the file first: "+shortened(strings.Join(trial.Rows, ", ")))
	case trial.Rows != nil:
		f.add("to blame", cmp.Or(strings.Join(trial.Rows, ""), "the bounds or the costs of its columns"))
	}
}
