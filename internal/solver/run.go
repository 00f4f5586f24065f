package solver

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"melpgen/internal/modelio"
)

const (
	solutionFile = "solution.txt"
	// maxLogBytes stops a solver that prints without end from filling memory and disk.
	maxLogBytes = 256 << 20
	// killDelay lets CBC, when interrupted, write the solution that it has.
	killDelay = 2 * time.Second
)

// Job is one call of a solver.
type Job struct {
	// Model is an uncompressed file that the three solvers read alike.
	Model  string
	Format *modelio.Format
	// Relax ignores integrality.
	Relax bool
	Limit time.Duration
	// Start is a file from StartFiles, or empty.
	Start string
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
	if err := os.RemoveAll(filepath.Join(job.Folder, solutionFile)); err != nil {
		return Outcome{}, nil, err
	}
	if job.Start != "" {
		job.Start = link(job.Start, job.Folder, "start.txt")
	}
	arguments, err := s.adapter.prepare(job, link(job.Model, job.Folder, "model"+job.Format.Extension), s.Settings)
	if err != nil {
		return Outcome{}, nil, err
	}
	output := &recorder{log: job.Log, began: time.Now()}
	command := exec.Command(s.Executable, arguments...)
	command.Dir, command.Stdout, command.Stderr, command.WaitDelay = job.Folder, output, output, time.Second
	overran, exitErr := supervise(ctx, command, job.Limit+grace(job.Limit))
	if ctx.Err() != nil || output.err != nil {
		return Outcome{}, nil, errors.Join(ctx.Err(), output.err)
	}
	outcome := s.adapter.parse(output.text.String(), output.times)
	switch {
	case overran && outcome.Stop == Interrupted:
		outcome.Stop = TimeLimit
	case overran && (exitErr != nil || outcome.Status == Error):
		outcome.Fail(Overrun, fmt.Sprintf("the solver ignored its limit of %v and was stopped", job.Limit.Round(time.Millisecond)))
	case outcome.Stop == Unreadable:
	case exitErr != nil && !s.adapter.forgives(exitErr, outcome):
		outcome.Fail(Crashed, strings.TrimSuffix("the solver ended with "+exitErr.Error()+": "+lastLine(output.text.String()), ": "))
	}
	return outcome, s.collect(&outcome, job.Folder), nil
}

// collect reads the solution, and holds it against the log.
func (s *Solver) collect(outcome *Outcome, folder string) Values {
	if !outcome.HasSolution() {
		return nil
	}
	objective, values, err := s.adapter.readSolution(folder)
	if err != nil {
		outcome.Fail(UnknownOutput, "the log reports a solution, but its file cannot be read: "+err.Error())
		return nil
	}
	if math.Abs(objective-*outcome.Objective) > 1e-4+1e-6*math.Abs(objective) {
		outcome.Fail(UnknownOutput, fmt.Sprintf("the log reports objective %v, but the solution file %v", *outcome.Objective, objective))
		return nil
	}
	return values
}

// link gives a file a plain name in the solver's folder, because CBC takes an
// "=" in a path for an option. Where links are not allowed it returns the path.
func link(path, folder, name string) string {
	absolute, err := filepath.Abs(path)
	if err != nil {
		return path
	}
	if os.RemoveAll(filepath.Join(folder, name)) != nil || os.Symlink(absolute, filepath.Join(folder, name)) != nil {
		return absolute
	}
	return name
}

func lastLine(text string) string {
	text = strings.TrimSpace(text)
	line := text[strings.LastIndexByte(text, '\n')+1:]
	return strings.ToValidUTF8(line[:min(len(line), 200)], "?")
}

// recorder keeps a solver's output, and when each line came: GLPK prints no times.
type recorder struct {
	log   io.Writer
	began time.Time
	text  strings.Builder
	times []float64
	err   error
}

func (r *recorder) Write(chunk []byte) (int, error) {
	if r.text.Len() > maxLogBytes || r.err != nil {
		return len(chunk), nil
	}
	r.text.Write(chunk)
	now := time.Since(r.began).Round(time.Millisecond).Seconds()
	for range bytes.Count(chunk, []byte{'\n'}) {
		r.times = append(r.times, now)
	}
	_, r.err = r.log.Write(chunk)
	return len(chunk), nil
}

func readLines(folder, name string) ([]string, error) {
	content, err := os.ReadFile(filepath.Join(folder, name))
	if err != nil {
		return nil, errors.New("it was not written")
	}
	if !bytes.HasSuffix(content, []byte{'\n'}) {
		return nil, errors.New("it is cut short")
	}
	return strings.Split(strings.ReplaceAll(string(content), "\r", ""), "\n"), nil
}

func badLine(line string) error { return fmt.Errorf("unexpected line %q", line[:min(len(line), 100)]) }
