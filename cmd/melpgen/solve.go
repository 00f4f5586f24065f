package main

import (
	"context"
	"fmt"
	"path/filepath"
	"runtime"
	"time"

	"melpgen/internal/attempt"
	"melpgen/internal/experiment"
	"melpgen/internal/experiment/folder"
	"melpgen/internal/modelio"
	"melpgen/internal/output"
	"melpgen/internal/results"
	"melpgen/internal/solver"
)

type solveCommand struct {
	Model      string   `arg:"" help:"An .mps or .lp file, which may be gzipped, or a folder of them."`
	More       []string `arg:"" optional:"" help:"Further files or folders."`
	Solver     string   `required:"" enum:"${solvers}" placeholder:"NAME" help:"One of ${solvers}."`
	TimeLimit  duration `short:"t" default:"60s" help:"The limit for each file, with all its rounds."`
	Threads    count    `default:"1" help:"The solver's threads."`
	Log        string   `placeholder:"FILE" help:"Keep the solver's output in this file."`
	Logs       string   `short:"l" env:"MELPGEN_LOGS" placeholder:"DIR" help:"Keep the solver's output for each file in this folder."`
	SolverPath string   `placeholder:"FILE" help:"The solver's program, if it is not on PATH."`
	Option     []string `sep:"none" placeholder:"ARG" help:"Pass one more argument to the solver. Can be repeated."`
	Relaxation bool     `negatable:"" default:"true" help:"Also solve the LP relaxation (default: yes)."`
	JSON       bool     `short:"j" help:"Print each result as a line of JSON."`
	Quiet      bool     `short:"q" help:"Print the table that sums up the results, and no result in full."`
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
			"melpgen solve models --solver highs --logs logs --quiet",
		)
}

func (c solveCommand) Run(ctx context.Context) error {
	if c.lacksInstance() {
		return errNeedsInstance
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
		Path: c.Model, Solver: found, TimeLimit: time.Duration(c.TimeLimit), Relaxation: c.Relaxation,
		Log: c.Log, MaxMiB: int64(c.MaxMiB), Notice: notice,
		Guard:      c.guard(),
		References: new(results.References), ReferenceThreads: runtime.GOMAXPROCS(0),
	}
	if c.More != nil || isFolder(c.Model) || c.Logs != "" && c.Log == "" || c.Quiet {
		return c.solveMany(ctx, request)
	}
	result, unverified, err := c.solve(ctx, request)
	if err != nil {
		return err
	}
	return exitStatusOf(result, showResult(result, unverified, c.JSON))
}

func (c solveCommand) guard() output.Guard {
	models, _ := modelFiles(append([]string{c.Model}, c.More...)) // solving reports why there are none
	inputs := append(c.Keys.Files(), c.Instance, c.SolverPath)
	for _, path := range models {
		inputs = append(inputs, modelio.FilesOf(path)...)
	}
	return folder.NewGuard("the model or its data", inputs, notice)
}

func (c solveCommand) solve(
	ctx context.Context, request attempt.Request,
) (result *results.Result, unverified, err error) {
	if c.Instance == "" {
		status.say(solvingText(request))
		result, unverified, err = experiment.SolveFile(ctx, request)
	} else {
		result, err = c.solveOwn(ctx, request)
	}
	if err == nil && request.Log != "" {
		result.Log = &request.Log
	}
	return result, unverified, err
}

// solveOwn holds any model against the data of --instance.
func (c solveCommand) solveOwn(ctx context.Context, request attempt.Request) (*results.Result, error) {
	own, err := c.adopt(ctx, request.Path, c.MaxMiB)
	if err != nil {
		return nil, err
	}
	request.Model = own.model
	request.Problem = &own.prob
	request.Subject = c.subjectOf(own.prob, c.JSON)
	request.Subject.File = request.Path
	request.ReferenceLimit = request.TimeLimit
	status.say(solvingText(request))
	result, err := attempt.Solve(ctx, request)
	if err == nil && result.Status != solver.Error && result.Reference == nil && !result.ProvenInfeasible() {
		notice("the exact search has not proven the optimum within the time limit, " +
			"so the answer is held against its best sites and its bound")
	}
	return result, err
}

func solvingText(r attempt.Request) string {
	return fmt.Sprintf("solving %s with %s, for at most %v", filepath.Base(r.Path), r.Solver.Name, r.TimeLimit)
}
