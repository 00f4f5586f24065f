// Package solver runs CBC, HiGHS, GLPK and SCIP, and reads their logs and solutions.
// Each quirk of a solver has a comment where it is guarded against.
package solver

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"
)

// Exact names the built-in branch and bound, which has no adapter.
const Exact = "exact"

// LazyRows says how a solver deals with rows that are lazy, or are user cuts.
type LazyRows int

// The ways.
const (
	// ByRestarts takes listed rows as ordinary ones, and annotated rows in rounds.
	ByRestarts LazyRows = iota
	// BySections reads the sections of listed rows, and takes annotated rows in rounds.
	BySections
	// ByCallback asks for both within one search.
	ByCallback
)

// files are a job's inputs, as seen from its folder.
type files struct {
	model string
	start string // empty without one
}

// An adapter is all that is particular to one solver.
type adapter struct {
	name, command string
	install       string
	// oldest is the first version that has all that the adapter uses.
	oldest string
	// banner is a pattern for the first line of the log.
	banner string
	// mark is a pattern that tells a log without a banner, as a library writes it. It may be empty.
	mark string
	// prepare writes what the solver needs into the job's folder, and returns its arguments.
	prepare func(Job, files, Settings) ([]string, error)
	// parseLog is told the options that the solver was given, if they are known, as a log may not show them.
	parseLog func(o *Outcome, lines []logLine, options []string)
	// readSolution returns the objective and the values in the job's folder.
	readSolution func(Job) (float64, Values, error)
	// formatStart is nil if the solver takes no start without continuous values.
	formatStart func(*Start) []byte
	// oldestForStart, unless it is empty, is the first version that reads a start rightly.
	oldestForStart string
	// startOf is for a solver that takes a start in more than one way. It returns the file's extension,
	// and the options of a first call that finds the continuous values, if one is needed.
	startOf func(options []string) (extension string, completion []string)
	lazy    LazyRows
	// objective has the options that refer to the objective.
	objective objectiveOptions
	// isSerial marks a solver that always uses one thread.
	isSerial bool
	// readsSense marks a solver that is handed a maximisation as it is.
	readsSense bool
	// crashesWithStart marks a solver that crashes if it has a start and its time ends during preprocessing.
	crashesWithStart bool
	// brokenPresolve is what the solver prints as its presolver aborts, and noPresolve turns that off.
	brokenPresolve, noPresolve string
	// deadline is for a solver that cannot keep its limit, and leaves a usable
	// log and solution when it is stopped. It may be nil.
	deadline func(limit time.Duration) time.Duration
	// explainFailure returns the cause of an error that the log does not name, or "". It may be nil.
	explainFailure func(log string) string
	// isWarning recognises an exit status other than 0 that is no crash. It may be nil.
	isWarning func(status int, outcome Outcome) bool
}

func (a *adapter) forgives(err error, outcome Outcome) bool {
	exit, ended := errors.AsType[*exec.ExitError](err)
	return ended && exit.Exited() && a.isWarning != nil && a.isWarning(exit.ExitCode(), outcome)
}

var adapters = []*adapter{&cbc, &highs, &glpk, &glpkCallback, &scip}

// Names returns the external solvers.
func Names() []string {
	names := make([]string, len(adapters))
	for i, a := range adapters {
		names[i] = a.name
	}
	return names
}

// adapterOf returns one that has nothing for a name that is no external solver's.
func adapterOf(name string) *adapter {
	if position := slices.Index(Names(), name); position >= 0 {
		return adapters[position]
	}
	return new(adapter)
}

// OldestVersion returns the first version of a solver that melpgen can drive.
func OldestVersion(name string) string { return adapterOf(name).oldest }

// Solver is an installed solver.
type Solver struct {
	Settings
	// Executable is the absolute path of the command.
	Executable string
	adapter    *adapter
	// version asks the program once. It returns "" if that does not tell.
	version func() string
}

// ReadsSense reports whether the solver can be given an MPS file that maximises.
func (s *Solver) ReadsSense() bool { return s.adapter.readsSense }

// LazyRows says how the solver deals with those.
func (s *Solver) LazyRows() LazyRows { return s.adapter.lazy }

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
			return nil, fmt.Errorf("solver %s: there is no program at %q; correct its path", settings.Label(), command)
		}
		if err != nil {
			executable, err = exec.LookPath(filepath.Join(InstallFolder(), a.command))
		}
		if err != nil {
			return nil, fmt.Errorf("solver %s is not installed: %q is not on PATH; %s", a.name, a.command, a.install)
		}
		executable, err = filepath.Abs(executable)
		version := sync.OnceValue(func() string { return askVersion(executable) })
		return &Solver{settings, executable, a, version}, err
	}
	return nil, fmt.Errorf("unknown solver %q; use one of %s", settings.Name, strings.Join(Names(), ", "))
}

// InstallFolder is where scripts/install-solvers.sh puts what is not the system's own package.
func InstallFolder() string {
	home, _ := os.UserHomeDir() // without one, nothing is found there
	return filepath.Join(cmp.Or(os.Getenv("XDG_DATA_HOME"), filepath.Join(home, ".local", "share")), "melpgen")
}
