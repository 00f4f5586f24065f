package main

import (
	"context"
	"fmt"
	"path/filepath"
	"runtime"
	"time"

	"melpgen/internal/attempt"
	"melpgen/internal/experiment"
	"melpgen/internal/results"
	"melpgen/internal/solver"
)

type solveCommand struct {
	Model      string   `arg:"" help:"An .mps or .lp file, which may be gzipped."`
	Solver     string   `required:"" enum:"${solvers}" placeholder:"NAME" help:"One of ${solvers}."`
	TimeLimit  duration `default:"60s" help:"The limit for all rounds together."`
	Threads    count    `default:"1" help:"The solver's threads."`
	Log        string   `placeholder:"FILE" help:"Keep the solver's output in this file."`
	SolverPath string   `placeholder:"FILE" help:"The solver's program, if it is not on PATH."`
	Option     []string `sep:"none" placeholder:"ARG" help:"Pass one more argument to the solver. Can be repeated."`
	Relaxation bool     `negatable:"" default:"true" help:"Also solve the LP relaxation (default: yes)."`
	JSON       bool     `help:"Print the result as JSON."`
	SizeLimit
	ModelProblem
}

func (solveCommand) Help() string {
	return "Generates the rows of a lazy model. " +
		"With --instance, or if manifest.json lies beside the file, the answer is verified against the ranks.\n\n" +
		examples(
			"melpgen solve models/closest-M10-s1_p2_F1.mps --solver cbc",
			"melpgen solve mine.lp --solver glpk --instance ranks.csv -p 3",
			"melpgen solve any.lp --solver cbc --time-limit 5m --option=-cuts --option=off",
		)
}

func (c solveCommand) Run(ctx context.Context) error {
	if isAmong(c.Log, append(c.Keys.Files(), c.Instance, c.Model)...) {
		return fmt.Errorf("--log %s would overwrite the model or its data; give another name", c.Log)
	}
	found, err := solver.Find(solver.Settings{
		Name:    c.Solver,
		Threads: int(c.Threads),
		Options: c.Option,
		Path:    c.SolverPath,
	})
	if err != nil {
		return err
	}
	request := attempt.Request{
		Path: c.Model, Solver: found, Limit: time.Duration(c.TimeLimit), Relaxation: c.Relaxation,
		Log: c.Log, MaxMiB: int64(c.MaxMiB), Notice: notice, ReferenceThreads: runtime.GOMAXPROCS(0),
	}
	result, unverified, err := c.solve(ctx, request)
	if err != nil {
		return err
	}
	if c.Log != "" {
		result.Log = &c.Log
	}
	return showResult(result, unverified, c.JSON)
}

func (c solveCommand) solve(
	ctx context.Context, request attempt.Request,
) (result *results.Result, unverified, err error) {
	solving := fmt.Sprintf("solving %s with %s, for at most %v", filepath.Base(c.Model), c.Solver, request.Limit)
	if c.lacksInstance() {
		return nil, nil, errNeedsInstance
	}
	if c.Instance == "" {
		status.say(solving)
		return experiment.SolveFile(ctx, request)
	}
	own, err := c.adopt(ctx, c.Model, c.MaxMiB)
	if err != nil {
		return nil, nil, err
	}
	request.Model = own.model
	request.Problem = &own.prob
	request.Subject = c.subjectOf(own.prob, c.JSON)
	request.Subject.File = c.Model
	status.say(solving)
	request.ReferenceLimit = request.Limit
	result, err = attempt.Solve(ctx, request)
	if err == nil && result.Status != solver.Error && result.Reference == nil && !result.ProvenInfeasible() {
		notice("the exact search has not proven the optimum within the time limit, " +
			"so the answer is held against its best sites and its bound")
	}
	return result, nil, err
}
