// Package solver runs CBC, HiGHS and GLPK, and reads their logs and solutions.
// docs/solvers.md lists the quirks that it guards against.
package solver

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"melpgen/model"
)

// Exact names the built-in branch and bound, which has no adapter.
const Exact = "exact"

// An adapter is all that is particular to one solver.
type adapter struct {
	name, command string
	install       string
	// oldest is the first version that has all that the adapter uses.
	oldest string
	// banner is a pattern for the first line of the log.
	banner string
	// prepare writes what the solver needs into the job's folder, and returns its arguments.
	prepare  func(job Job, model string, settings Settings) ([]string, error)
	parseLog func(*Outcome, []logLine)
	// readSolution returns the objective and the values in the job's folder.
	readSolution func(Job) (float64, Values, error)
	// formatStart is nil if the solver takes no start without continuous values.
	formatStart func(names []string, values []float64, objective float64) []byte
	// refusedStart is what the solver prints before it gives up on a start that it cannot read.
	refusedStart string
	// deadline is for a solver that cannot keep its limit, and leaves a usable
	// log and solution when it is stopped. It may be nil.
	deadline func(limit time.Duration) time.Duration
	// isWarning recognises an exit status other than 0 that is no crash. It may be nil.
	isWarning func(status int, outcome Outcome) bool
}

func (a *adapter) forgives(err error, outcome Outcome) bool {
	exit, ended := errors.AsType[*exec.ExitError](err)
	return ended && exit.Exited() && a.isWarning != nil && a.isWarning(exit.ExitCode(), outcome)
}

var adapters = []*adapter{&cbc, &highs, &glpk}

// Names returns the external solvers.
func Names() []string {
	names := make([]string, len(adapters))
	for i, a := range adapters {
		names[i] = a.name
	}
	return names
}

// OldestVersion returns the first version of a solver that melpgen can drive.
func OldestVersion(name string) string {
	for _, a := range adapters {
		if a.name == name {
			return a.oldest
		}
	}
	return ""
}

// Settings are the user's choices for one solver.
type Settings struct {
	Name    string
	Threads int
	Options []string
	// Path replaces the usual command. A relative one starts at Folder.
	Path, Folder string
}

// Solver is an installed solver.
type Solver struct {
	Settings
	// Executable is the absolute path of the command.
	Executable string
	adapter    *adapter
}

// TakesStart reports whether the solver can use a start solution.
func (s *Solver) TakesStart() bool { return s.adapter.formatStart != nil }

// Find locates a solver, or says how to install it.
func Find(settings Settings) (*Solver, error) {
	for _, a := range adapters {
		if a.name != settings.Name {
			continue
		}
		command := cmp.Or(settings.Path, a.command)
		if strings.ContainsAny(command, `/\`) && !filepath.IsAbs(command) {
			command, _ = filepath.Abs(filepath.Join(settings.Folder, command)) // LookPath reports a failure
		}
		executable, err := exec.LookPath(command)
		if err != nil && settings.Path != "" {
			return nil, fmt.Errorf("solver %s: there is no program at %q; correct its path", a.name, command)
		}
		if err != nil {
			executable, err = exec.LookPath(filepath.Join(installFolder(), a.command))
		}
		if err != nil {
			return nil, fmt.Errorf("solver %s is not installed: %q is not on PATH; %s, or run scripts/install-solvers.sh", a.name, a.command, a.install)
		}
		executable, err = filepath.Abs(executable)
		return &Solver{settings, executable, a}, err
	}
	return nil, fmt.Errorf("unknown solver %q; use one of %s", settings.Name, strings.Join(Names(), ", "))
}

// installFolder is where scripts/install-solvers.sh puts what has no package.
func installFolder() string {
	home, _ := os.UserHomeDir() // without one, nothing is found there
	return filepath.Join(cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(home, ".local", "share")), "melpgen")
}

// StartFiles returns, by solver, a file with the values of m's integer columns.
func StartFiles(m *model.Model, values []float64, objective float64) map[string][]byte {
	var names []string
	var integers []float64
	for j, column := range m.Columns {
		if column.Integer {
			names, integers = append(names, column.Name), append(integers, values[j])
		}
	}
	files := map[string][]byte{}
	for _, a := range adapters {
		if a.formatStart != nil {
			files[a.name] = a.formatStart(names, integers, objective)
		}
	}
	return files
}
