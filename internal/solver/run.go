package solver

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"melpgen/internal/modelio"
	"melpgen/internal/support/process"
)

const (
	solutionFile = "solution.txt"
	// maxLogBytes stops a solver that prints without end from filling memory and disk.
	maxLogBytes = 256 << 20
)

// Job is one call of a solver.
type Job struct {
	// Model is an uncompressed file that the solver reads rightly.
	Model  string
	Format *modelio.Format
	// Relax ignores integrality.
	Relax bool
	Limit time.Duration
	// Start may be nil. A solver that takes none runs without.
	Start *Start
	// Separation is for a solver that deals with lazy rows ByCallback.
	Separation Separation
	// Folder is scratch space that no other job uses.
	Folder string
	Log    io.Writer
}

// Values holds a solution by column name. A column that is absent is 0.
type Values map[string]float64

// grace is how long a solver may overrun its limit before it is stopped.
func grace(limit time.Duration) time.Duration { return 3*time.Second + limit/10 }

// Run solves one file. A fault of the solver is an outcome with status Error.
// The error is for ctx and for our own files.
func (s *Solver) Run(ctx context.Context, job Job) (Outcome, Values, error) {
	command, err := s.command(job)
	if err != nil {
		return Outcome{}, nil, err
	}
	output := &recorder{log: job.Log, began: time.Now()}
	command.Stdout, command.Stderr = output, output
	if s.adapter.lazy == ByCallback {
		answers, err := command.StdinPipe()
		if err != nil {
			return Outcome{}, nil, err
		}
		command.Stdout = &conversation{Separation: job.Separation, answers: answers}
	}
	deadline := job.Limit + grace(job.Limit)
	if s.adapter.deadline != nil {
		deadline = s.adapter.deadline(job.Limit)
	}
	overran, exitErr := process.Supervise(ctx, command, deadline)
	if ctx.Err() != nil {
		return Outcome{}, nil, ctx.Err()
	} else if output.err != nil {
		return Outcome{}, nil, fmt.Errorf("cannot keep the solver's log: %w; free some space, and try again", output.err)
	}
	if job.Start != nil && s.adapter.refusedStart != "" && strings.Contains(output.text.String(), s.adapter.refusedStart) {
		job.Start = nil
		outcome, values, err := s.Run(ctx, job)
		outcome.Message = cmp.Or(outcome.Message, "this version of the solver cannot read the start, so it ran without")
		return outcome, values, err
	}
	if a := s.adapter; a.brokenPresolve != "" && strings.Contains(output.text.String(), a.brokenPresolve) && !slices.Contains(s.Options, a.noPresolve) {
		without := *s
		without.Options = append(slices.Clone(s.Options), a.noPresolve)
		outcome, values, err := without.Run(ctx, job)
		outcome.Message = cmp.Or(outcome.Message, "the solver's presolver aborted, so it ran without")
		return outcome, values, err
	}
	cutOff := overran && s.adapter.deadline != nil
	outcome := s.adapter.parse(output.text.String(), output.times, cutOff)
	switch {
	case cutOff && outcome.Status != Error:
	case overran && outcome.Stop == Interrupted:
		outcome.Stop = TimeLimit
	case overran && (exitErr != nil || outcome.Status == Error):
		outcome.Fail(Overrun, fmt.Sprintf("the solver ignored its limit of %v and was stopped", job.Limit.Round(time.Millisecond)))
	case outcome.Stop == Unreadable:
	case exitErr != nil && !s.adapter.forgives(exitErr, outcome):
		outcome.Fail(Crashed, strings.TrimSuffix("the solver ended with "+exitErr.Error()+": "+lastLine(output.text.String()), ": "))
	}
	outcome.underLimit(s.objectiveLimit())
	if outcome.Status == Error && s.adapter.explainFailure != nil {
		outcome.Message = cmp.Or(s.adapter.explainFailure(output.text.String()), outcome.Message)
	}
	if err := checkRoom(job.Folder); err != nil {
		return Outcome{}, nil, err
	}
	values := s.collect(&outcome, job)
	return outcome, values, nil
}

// command clears the job's folder of an earlier call's answers.
func (s *Solver) command(job Job) (*exec.Cmd, error) {
	for _, name := range []string{solutionFile, glpkReport} {
		if err := os.RemoveAll(filepath.Join(job.Folder, name)); err != nil {
			return nil, err
		}
	}
	inputs := files{model: link(job.Model, job.Folder, "model"+job.Format.Extension)}
	if job.Start != nil && s.TakesStart() {
		inputs.start = "start" + cmp.Or(s.adapter.startExtension, ".txt")
		if err := os.WriteFile(filepath.Join(job.Folder, inputs.start), s.adapter.formatStart(job.Start), 0o666); err != nil {
			return nil, err
		}
	}
	arguments, err := s.adapter.prepare(job, inputs, s.Settings)
	if err != nil {
		return nil, err
	}
	command := exec.Command(s.Executable, arguments...)
	command.Dir, command.WaitDelay = job.Folder, time.Second
	return command, nil
}

// collect reads the solution, and holds it against the log.
func (s *Solver) collect(outcome *Outcome, job Job) Values {
	if !outcome.HasSolution() {
		return nil
	}
	tolerance := 1e-6
	if outcome.rounded {
		tolerance = 1e-5
	}
	objective, values, err := s.adapter.readSolution(job)
	switch {
	case err != nil && outcome.cutOff: // it was stopped while it saved
		outcome.Status, outcome.Objective, outcome.Gap = NoSolution, nil, nil
		return nil
	case err != nil:
		outcome.Fail(UnknownOutput, "the log reports a solution, but its file cannot be read: "+err.Error())
		return nil
	case outcome.cutOff && outcome.Status == Feasible: // the file may be one incumbent apart from the log
		outcome.Objective = &objective
		outcome.SetGap()
	case math.Abs(objective-*outcome.Objective) > 1e-4+tolerance*math.Abs(objective):
		outcome.Fail(UnknownOutput, fmt.Sprintf("the log reports objective %v, but the solution file %v", *outcome.Objective, objective))
		return nil
	case outcome.rounded:
		outcome.Objective, outcome.Bound = &objective, &objective
	}
	return values
}

func lastLine(text string) string {
	text = strings.TrimSpace(text)
	line := text[strings.LastIndexByte(text, '\n')+1:]
	return strings.ToValidUTF8(line[:min(len(line), 200)], "?")
}
