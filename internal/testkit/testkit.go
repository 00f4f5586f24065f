// Package testkit holds what the tests of several packages share. Nothing in it
// relies on the code that it is there to check.
package testkit

import (
	"context"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"sync"
	"testing"
	"time"

	"melpgen/internal/modelio"
	"melpgen/internal/solver"
	"melpgen/model"
)

// Skipper is a test or a test script.
type Skipper interface {
	Skip(...any)
	Fatal(...any)
}

var announced sync.Map

// skip also tells the terminal, because go test shows a skip only with -v.
func skip(t Skipper, reason string) {
	if _, said := announced.LoadOrStore(reason, true); !said {
		if terminal, err := os.OpenFile("/dev/tty", os.O_WRONLY, 0); err == nil {
			_, _ = fmt.Fprintln(terminal, "skipping some tests:", reason)
			_ = terminal.Close()
		}
	}
	t.Skip(reason)
}

// Missing skips a test for want of a program. Under CI it fails it.
func Missing(t Skipper, err error) {
	if os.Getenv("CI") != "" {
		t.Fatal(err)
	}
	skip(t, err.Error())
}

// Solver returns a real solver. With -short, only the two GLPKs are run, as they start at once.
func Solver(t Skipper, name string) *solver.Solver {
	if name != "glpk" && name != solver.Callback {
		SkipIfShort(t)
	}
	found, err := solver.Find(solver.Settings{Name: name, Threads: 1})
	if err != nil && name == "scip" && !hasConda() {
		skip(t, "scip is not installed, and there is no micromamba, mamba or conda to install it with")
	} else if err != nil {
		Missing(t, err)
	}
	return found
}

func hasConda() bool {
	return slices.ContainsFunc([]string{"micromamba", "mamba", "conda"}, func(name string) bool {
		_, err := exec.LookPath(name)
		return err == nil
	})
}

// EachSolver runs a parallel subtest with each real solver.
func EachSolver(t *testing.T, test func(*testing.T, *solver.Solver)) {
	for _, name := range solver.Names() {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, Solver(t, name))
		})
	}
}

// SolveFile hands a solver the file itself.
func SolveFile(t testing.TB, s *solver.Solver, path string) (solver.Outcome, solver.Values) {
	t.Helper()
	_, format, _, err := modelio.Split(path)
	Must(t, err)
	job := solver.Job{Model: path, Format: format, TimeLimit: time.Minute, Folder: t.TempDir(), Log: io.Discard}
	outcome, values, err := s.Run(context.Background(), job)
	Must(t, err)
	return outcome, values
}

// WriteModel writes m to a temporary file.
func WriteModel(t testing.TB, m *model.Model, format *modelio.Format) string {
	t.Helper()
	if format.ShortNames {
		m, _ = modelio.ShortenNames(m)
	}
	path := filepath.Join(t.TempDir(), "model"+format.Extension)
	Must(t, format.WriteFile(path, m))
	return path
}

// WriteFile writes a temporary file.
func WriteFile(t testing.TB, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	Must(t, os.WriteFile(path, []byte(content), 0o777))
	return path
}

// WantOptimum fails the test unless the outcome is that optimum.
func WantOptimum(t testing.TB, what string, outcome solver.Outcome, want float64) {
	t.Helper()
	if outcome.Status != solver.Optimal {
		t.Errorf("%s: status %s (%s %s), want the optimum %v",
			what, outcome.Status, outcome.Stop, outcome.Message, want)
	} else if math.Abs(*outcome.Objective-want) > 1e-4+1e-8*math.Abs(want) {
		t.Errorf("%s: optimum %v, want %v", what, *outcome.Objective, want)
	}
}

// Corpus returns the path of a public test file, which is not in this repository.
func Corpus(t testing.TB, name string) string {
	t.Helper()
	folder := os.Getenv("MELPGEN_CORPUS")
	if folder == "" {
		skip(t, "MELPGEN_CORPUS is not set; see docs/development/code.md")
	}
	return filepath.Join(folder, name)
}

// Paper returns the LaTeX source of the paper, which is not in this repository.
func Paper(t testing.TB) string {
	t.Helper()
	source, err := os.ReadFile(Corpus(t, filepath.Join("..", "paper.tex")))
	if err != nil {
		skip(t, "there is no paper.tex beside MELPGEN_CORPUS; see docs/development/code.md")
	}
	return string(source)
}

// Must ends the test on an error.
func Must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
