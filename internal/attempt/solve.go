// Package attempt takes one model to one checked result: it hands the solver a
// file that it reads correctly, generates lazy rows, and verifies the answer.
package attempt

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"time"

	"melpgen/formulations"
	"melpgen/internal/annotation"
	"melpgen/internal/modelio"
	"melpgen/internal/modelio/portable"
	"melpgen/internal/output"
	"melpgen/internal/problem"
	"melpgen/internal/results"
	"melpgen/internal/solver"
	"melpgen/model"
)

// Request is one model to solve.
type Request struct {
	Path string
	// Model, if set, is what has been read from Path. It is changed.
	Model   *model.Model
	Subject results.Subject
	// Problem verifies the answer. It is nil for a model that is not known to be ours.
	Problem *problem.Problem
	// AsItIs says that the file is a built-in formulation of Problem, which the solver
	// can be given itself. Otherwise it gets a portable copy.
	AsItIs bool
	MaxMiB int64

	Solver    *solver.Solver
	TimeLimit time.Duration
	// Preprocessing counts against the limit and in the seconds.
	Preprocessing time.Duration
	// Start may be nil.
	Start *solver.Start
	// Relaxation also solves the LP relaxation, on a clock of its own.
	Relaxation bool

	// References has the exact search that the answer is held against. It may be nil for a single request.
	References *results.References
	// ReferenceLimit is how long that search may take. With 0 it runs only for a claim that needs it.
	ReferenceLimit   time.Duration
	ReferenceThreads int

	// Log is where the solver's output is kept, or empty.
	Log string
	// Guard protects other files from the logs.
	Guard output.Guard
	// Scratch is where a temporary folder is made; empty means the system's.
	Scratch string
	Notice  func(string)
}

// An attempt is a request under way.
type attempt struct {
	Request
	job solver.Job
	// m and separator are nil if the file is solved as it is.
	m         *model.Model
	separator *formulations.Separator
	header    annotation.Header

	result *results.Result
	values solver.Values
	began  time.Time
}

// Solve returns an error only if it cannot try, or if ctx ends. What goes wrong
// in the solver is in the result.
func Solve(ctx context.Context, request Request) (*results.Result, error) {
	if err := request.Guard.Check(logFile(request.Log), logFile(request.relaxationLog())); err != nil {
		return nil, err
	}
	folder, err := os.MkdirTemp(request.Scratch, "melpgen-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	s := &attempt{
		Request: request,
		job:     solver.Job{Model: request.Path, Folder: folder},
		result:  results.New(request.Subject, request.Solver.Name, request.Solver.Setup()),
	}
	s.result.TimeLimit = new(request.TimeLimit.Seconds())
	if err := s.prepare(ctx); err != nil {
		return nil, err
	}
	// The relaxation comes first, so that a file which an option has the solver write is that of the solve.
	var remark string
	if s.Relaxation && !s.restarts() {
		if remark, err = s.solveRelaxation(ctx); err != nil {
			return nil, err
		}
	}
	if err := s.withLog(ctx, s.Log, func() error { return s.solve(ctx) }); err != nil {
		return nil, err
	}
	if s.result.Status == solver.Error && !s.restarts() {
		s.result.LPValue, s.result.LPSeconds = nil, nil
	} else if remark != "" {
		s.result.Remark(remark)
	}
	s.check(ctx)
	return s.result, ctx.Err()
}

// prepare gives the job its file, which is a portable copy unless the request says AsItIs.
func (s *attempt) prepare(ctx context.Context) (err error) {
	if s.AsItIs {
		s.header = annotation.Header{Ours: true, Exponent: formulations.ObjectiveExponent(s.Problem.Instance)}
		_, s.job.Format, _, err = modelio.Split(s.Path)
		return err
	}
	var warnings []string
	s.m = s.Model
	if s.m == nil {
		if s.m, warnings, err = modelio.Read(ctx, s.Path, s.MaxMiB); err != nil {
			return err
		}
	}
	for _, warning := range warnings {
		s.Notice(warning)
	}
	s.header = annotation.Read(s.m.Comments)
	if s.header.Exponent != 0 && s.Problem == nil {
		s.Notice(fmt.Sprintf("the objective of %s is scaled: the envy is the objective times 1e%d",
			s.Path, s.header.Exponent))
	}
	if s.separator, err = formulations.NewSeparator(s.m); err != nil {
		return fmt.Errorf("%s: %w; generate the file again, and keep a fixed MPS file with its name table",
			s.Path, err)
	}
	rows := slices.Clone(s.m.Rows)
	keepsMaximizing := s.m.Maximize && s.Solver.ReadsSense() && s.separator == nil
	s.m.Maximize = s.m.Maximize && !keepsMaximizing
	rewritten, err := portable.Rewrite(s.m, modelio.MPS, portable.Portable)
	if err != nil {
		return fmt.Errorf("%s: %w", s.Path, err)
	}
	s.m.Maximize = keepsMaximizing
	if s.Solver.LazyRows() != solver.ByRestarts {
		// The rewrite has made all rows ordinary, but this solver can tell them apart.
		for i, row := range rows {
			s.m.Rows[i].Role = row.Role
		}
	}
	s.job.Negated = rewritten.Negated
	s.job.LacksRows = s.restarts() && s.separator.Required()
	s.job.Format = modelio.MPS
	s.job.Model = filepath.Join(s.job.Folder, "portable.mps")
	return s.writeModel()
}

func (s *attempt) writeModel() error {
	// A long subset's name would be too long for CBC.
	if _, err := portable.Rewrite(s.m, modelio.MPS, portable.CPLEX); err != nil {
		return err
	}
	if s.Solver.LazyRows() == solver.ByCallback {
		return modelio.MPS.WriteFile(s.job.Model, withoutSections(s.m))
	}
	return modelio.MPS.WriteFile(s.job.Model, s.m)
}

// restarts reports whether lazy rows are added between calls of the solver.
func (s *attempt) restarts() bool {
	return s.separator != nil && s.Solver.LazyRows() != solver.ByCallback
}

func (s *attempt) elapsed() time.Duration { return time.Since(s.began) }

// call runs the solver for the time that is left.
func (s *attempt) call(ctx context.Context, relax bool) (solver.Outcome, solver.Values, error) {
	job := s.job
	job.Relax = relax
	job.TimeLimit = max(time.Millisecond, s.TimeLimit-s.elapsed())
	if !relax {
		job.Start = s.Start
	}
	return s.Solver.Run(ctx, job)
}

func (s *attempt) solve(ctx context.Context) (err error) {
	s.began = time.Now().Add(-s.Preprocessing)
	if s.Preprocessing > 0 {
		s.result.PreprocessSeconds = new(seconds(s.Preprocessing))
	}
	switch {
	case s.Solver.LazyRows() == solver.ByCallback:
		err = s.solveWithCallback(ctx)
	case s.restarts():
		s.Notice(fmt.Sprintf(`%s starts afresh for each round of lazy rows, which is slow, `+
			`and a limit on nodes or solutions holds for each round alone; `+
			`the solver %s adds them within one search, `+
			`and exponential = "compact" or "melpgen convert --exponential compact" needs no rounds`,
			s.Solver.Name, solver.Callback))
		err = s.generateRows(ctx)
	default:
		s.result.Outcome, s.values, err = s.call(ctx, false)
		delay(s.result.Progress, s.Preprocessing)
	}
	if err == nil && s.result.Undecided() && s.m != nil {
		err = s.decide(ctx)
	}
	s.result.Seconds = seconds(s.elapsed())
	return err
}

// solveRelaxation returns a remark if the solver gives no verdict on it.
func (s *attempt) solveRelaxation(ctx context.Context) (remark string, err error) {
	if s.Solver.LazyRows() == solver.ByCallback {
		s.job.Separation = s.separation()
	}
	var outcome solver.Outcome
	err = s.withLog(ctx, s.relaxationLog(), func() (err error) {
		s.began = time.Now()
		outcome, _, err = s.call(ctx, true)
		return err
	})
	switch {
	case outcome.Status == solver.Optimal:
		s.result.LPValue = outcome.Objective
		s.result.LPSeconds = new(seconds(s.elapsed()))
	case outcome.Status == solver.Error:
		remark = "the LP relaxation has failed: " + outcome.Message
	case outcome.Stop != solver.Completed:
		remark = fmt.Sprintf("the LP relaxation was stopped (%s)", outcome.Stop)
	}
	return remark, err
}

// delay moves events from a solver's clock to ours.
func delay(events []solver.Event, by time.Duration) {
	for i, event := range events {
		if event.Seconds != nil {
			events[i].Seconds = new(seconds(time.Duration(*event.Seconds*float64(time.Second)) + by))
		}
	}
}

func seconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1e6 }
