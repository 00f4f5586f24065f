package main

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"time"

	"melpgen/internal/experiment/config"
	"melpgen/internal/input/datafile"
	"melpgen/internal/problem"
	"melpgen/internal/report/answer"
	"melpgen/internal/results"
	"melpgen/internal/solver"
)

type evaluateCommand struct {
	DataArgument
	Sites []string `required:"" placeholder:"SITE" help:"The open sites, by label or else by number."`
	AnswerFlags
}

func (evaluateCommand) Help() string {
	return examples(
		"melpgen evaluate towns.csv --sites 1,4,9",
		"melpgen evaluate towns.csv --sites 1,4,9 --weight-column population --map today.png",
	)
}

func (c evaluateCommand) Run(ctx context.Context) error {
	data, err := c.read(ctx, c.File)
	if err != nil {
		return err
	}
	open, err := data.FindSites(c.Sites)
	if err != nil {
		return fmt.Errorf("--sites: %w", err)
	}
	if len(open) == 0 {
		return errors.New("--sites: name at least one site")
	}
	slices.Sort(open)
	prob := data.Problem(config.InstanceName(c.File, c.Keys), len(open))
	score, err := prob.Score(open)
	if err != nil {
		return fmt.Errorf("--sites: %w; change the sites, which include the existing ones, or --open and --closed", err)
	}
	notices(data.Notices)
	options, err := c.prepare(c.DataArgument, data)
	if err != nil {
		return err
	}
	r := &results.Result{
		Version: results.PlainVersion,
		Subject: c.subjectOf(prob, c.JSON),
		Sites:   problem.Shifted(open, 1),
		Outcome: solver.Outcome{
			Solver:    "evaluate",
			Status:    solver.Feasible,
			Stop:      solver.Completed,
			Objective: new(score.Envy.Float()),
		},
	}
	verifyChosen(data, prob, r)
	options.Rivals = withYardsticks(ctx, prob, options.Rivals, runtime.GOMAXPROCS(0), time.Duration(c.CompareTime))
	return c.present(c.DataArgument, data, r, options, "")
}

// verifyChosen is Verify for the user's own sites, which are scored even if they break the limit.
func verifyChosen(data *datafile.Data, prob problem.Problem, r *results.Result) {
	r.Verify(prob.WithoutLimit())
	r.Version = problem.Version(prob.Instance)
	r.BeyondLimit = answer.CustomersBeyond(data, problem.Shifted(r.Sites, -1))
	if r.BeyondLimit != nil {
		r.Status, r.Message = solver.Infeasible, "these sites do not keep to the limit"
	}
}
