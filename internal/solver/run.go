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
	// These say how the model differs from the one that the user's options are for: it minimises the negated
	// objective, it lacks rows without which a solution's objective is too low, or it has no objective.
	Negated, LacksRows, LacksCosts bool
	TimeLimit                      time.Duration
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
	options, refusal := s.adapter.objective.translate(s.Options, job)
	if refusal != nil {
		outcome := Outcome{Solver: s.Name}
		outcome.Fail(UnknownOutput, refusal.Error())
		return outcome, nil, nil
	}
	remark, err := s.settleStart(ctx, &job)
	if err != nil {
		return Outcome{}, nil, err
	}
	outcome, values, err := s.with(options).call(ctx, job)
	if remark != "" {
		outcome.Remark(remark)
	}
	if outcome.Stop == UnknownOutput && !outcome.explained {
		outcome.blameOptions(s.Options)
	}
	if outcome.Status == Error {
		outcome.blameSpaces(s.Options)
	}
	if strays := filesOfOptions(job.Folder, s.Options); len(strays) > 0 {
		outcome.Remark(fmt.Sprintf("the solver has written %s into a scratch folder, which is removed; "+
			"give an absolute path in the option", strings.Join(strays, " and ")))
	}
	if version := outcome.SolverVersion; outcome.Status == Error && version != nil && IsOlder(*version, s.adapter.oldest) {
		outcome.Remark(fmt.Sprintf("it has version %s, and melpgen needs %s or later", *version, s.adapter.oldest))
	}
	return outcome, values, err
}

func (s *Solver) with(options []string) *Solver {
	changed := *s
	changed.Options = options
	return &changed
}

// call runs the program with the options as they are.
func (s *Solver) call(ctx context.Context, job Job) (Outcome, Values, error) {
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
	deadline := job.TimeLimit + grace(job.TimeLimit)
	if s.adapter.deadline != nil {
		deadline = s.adapter.deadline(job.TimeLimit)
	}
	overran, exitErr := process.Supervise(ctx, command, deadline)
	if ctx.Err() != nil {
		return Outcome{}, nil, ctx.Err()
	}
	if output.err != nil {
		return Outcome{}, nil, fmt.Errorf("cannot keep the solver's log: %w; free some space, and try again",
			output.err)
	}
	if output.has(s.adapter.brokenPresolve) && !slices.Contains(s.Options, s.adapter.noPresolve) {
		job.TimeLimit = timeLeft(job.TimeLimit, output.began)
		outcome, values, err := s.with(append(slices.Clone(s.Options), s.adapter.noPresolve)).call(ctx, job)
		outcome.Remark("the solver's presolver aborted, so it ran without")
		return outcome, values, err
	}
	outcome := s.interpret(output, job, overran, exitErr)
	if err := checkRoom(job.Folder); err != nil {
		return Outcome{}, nil, err
	}
	values := s.collect(&outcome, job)
	return outcome, values, nil
}

func timeLeft(limit time.Duration, began time.Time) time.Duration {
	return max(time.Millisecond, limit-time.Since(began))
}

// interpret reads the log, and corrects its outcome by how the process ended.
func (s *Solver) interpret(output *recorder, job Job, overran bool, exitErr error) Outcome {
	log := output.text.String()
	cutOff := overran && s.adapter.deadline != nil
	outcome := s.adapter.parse(log, output.times, s.Options, cutOff)
	switch {
	case cutOff && outcome.Status != Error:
	case overran && outcome.Stop == Interrupted:
		outcome.Stop = TimeLimit
	case overran && (exitErr != nil || outcome.Status == Error):
		message := fmt.Sprintf("the solver ignored its limit of %v and was stopped", job.TimeLimit.Round(time.Millisecond))
		outcome.Fail(Overrun, message)
	case outcome.Stop == Unreadable:
	case exitErr != nil && !s.adapter.forgives(exitErr, outcome):
		outcome.Fail(Crashed, strings.TrimSuffix("the solver ended with "+exitErr.Error()+": "+lastLine(log), ": "))
	}
	isLate := time.Since(output.began) >= job.TimeLimit
	if outcome.Stop == Crashed && isLate && job.Start != nil && s.adapter.crashesWithStart {
		outcome.Status, outcome.Stop = NoSolution, TimeLimit
		outcome.Message = "after its time limit, " + outcome.Message
	}
	if outcome.Status == Error && s.adapter.explainFailure != nil {
		outcome.Message = cmp.Or(s.adapter.explainFailure(log), outcome.Message)
	}
	return outcome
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
		extension, _ := s.wayOfStart()
		inputs.start = "start" + extension
		path := filepath.Join(job.Folder, inputs.start)
		if err := os.WriteFile(path, s.adapter.formatStart(job.Start), 0o666); err != nil {
			return nil, err
		}
	}
	arguments, err := s.adapter.prepare(job, inputs, s.Settings)
	if err != nil {
		return nil, err
	}
	command := exec.Command(s.Executable, arguments...)
	command.Dir = job.Folder
	command.WaitDelay = time.Second
	return command, nil
}

// collect reads the solution, and checks its objective against the log's.
func (s *Solver) collect(outcome *Outcome, job Job) Values {
	if !outcome.HasSolution() {
		return nil
	}
	// The tolerances cover the digits that a log leaves out.
	const absoluteTolerance = 1e-4
	tolerance := 1e-6
	if outcome.rounded {
		tolerance = 1e-5
	}
	objective, values, err := s.adapter.readSolution(job)
	switch {
	case err != nil && outcome.cutOff: // it was stopped while it saved
		outcome.Status = NoSolution
		outcome.Objective, outcome.Gap = nil, nil
		return nil
	case err != nil:
		outcome.Fail(UnknownOutput, "the log reports a solution, but its file cannot be read: "+err.Error())
		return nil
	case outcome.cutOff && outcome.Status == Feasible: // the file may be one incumbent apart from the log
		outcome.Objective = &objective
		outcome.SetGap()
	case math.Abs(objective-*outcome.Objective) > absoluteTolerance+tolerance*math.Abs(objective):
		message := fmt.Sprintf("the log reports objective %v, but the solution file %v", *outcome.Objective, objective)
		outcome.Fail(UnknownOutput, message)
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
