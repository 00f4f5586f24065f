//go:build unix

package solver_test

import (
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"melpgen/internal/modelio"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
)

// findStandIn puts a script in a solver's place, for faults that no real one shows on demand.
// The script finds the captured logs in $logs.
func findStandIn(t *testing.T, settings solver.Settings, script string) *solver.Solver {
	logs, err := filepath.Abs("testdata")
	testkit.Must(t, err)
	settings.Path = testkit.WriteFile(t, "solver", "#!/bin/sh\nlogs='"+logs+"'\n"+script)
	s, err := solver.Find(settings)
	testkit.Must(t, err)
	return s
}

// standInJob names a model that no stand-in reads.
func standInJob(t *testing.T, limit time.Duration, start *solver.Start, log io.Writer) solver.Job {
	return solver.Job{Model: "model.mps", Format: modelio.MPS, TimeLimit: limit, Start: start, Folder: t.TempDir(), Log: log}
}

func runStandIn(ctx context.Context, t *testing.T, name, script string) (solver.Outcome, solver.Values, error) {
	s := findStandIn(t, solver.Settings{Name: name}, script)
	return s.Run(ctx, standInJob(t, 100*time.Millisecond, nil, io.Discard))
}

func TestFaultySolvers(t *testing.T) {
	const cbc = `cat "$logs/cbc-optimal.log"; `
	const highs = `cat "$logs/highs-optimal.log"; `
	for _, c := range []struct{ name, script, want string }{
		{"cbc", cbc + `printf 'Optimal - objective value 31\n**  1 y_2  1.0001  0\n' > solution.txt`, "optimal completed 31 31"},
		{"cbc", cbc + `printf 'Optimal - objective value 30\n' > solution.txt`, "error unknown-output - -"},
		{"cbc", cbc + `printf 'Integer infeasible - objective value 31\n' > solution.txt`, "error unknown-output - -"},
		{"cbc", cbc + `printf 'Stopped on time (no integer solution - continuous used) - objective value 31\n' > solution.txt`, "error unknown-output - -"},
		{"cbc", cbc + `printf 'Optimal - objective value 31\n 1 y_2' > solution.txt`, "error unknown-output - -"},
		{"cbc", cbc, "error unknown-output - -"},
		{"cbc", cbc + `kill -SEGV $$`, "error crashed - -"},
		{"cbc", `printf '%s' '` + develBanner + develRoot + develEnd + `'; echo 'Optimal - objective value 1234.5678' > solution.txt`, "optimal completed 1234.5678 1234.5678"},
		{"scip", `cat "$logs/scip-optimal.log"; cp "$logs/scip-optimal.sol" solution.txt`, "optimal completed 15 15"},
		{"scip", `cat "$logs/scip-optimal.log"; echo "no solution available" > solution.txt`, "error unknown-output - -"},
		{"glpk-callback", `echo "error: this glpk-callback belongs to another melpgen" >&2; exit 2`, "error unknown-output - -"},
		{"glpk", `echo hello`, "error unknown-output - -"},
		{"glpk", `exit 3`, "error crashed - -"},
		{"highs", highs + `cp "$logs/highs-optimal.sol" solution.txt`, "optimal completed 74 74"},
		{"highs", highs + `head -20 "$logs/highs-optimal.sol" > solution.txt`, "error unknown-output - -"},
		{"highs", `cat "$logs/highs-time-limit-no-incumbent.log"; exit 1`, "no-solution time-limit - -"},
		{"highs", `cat "$logs/highs-unreadable.log"; exit 255`, "error unreadable-model - -"},
	} {
		got, _, err := runStandIn(t.Context(), t, c.name, c.script)
		testkit.Must(t, err)
		if summary(got) != c.want {
			t.Errorf("%s: got %s (%s), want %s", c.script, summary(got), got.Message, c.want)
		}
	}
}

func TestASolverThatIgnoresItsLimitIsStoppedWithItsChildren(t *testing.T) {
	testkit.SkipIfShort(t)
	t.Parallel() // it waits for the clock
	pidFile := filepath.Join(t.TempDir(), "pid")
	got, _, err := runStandIn(t.Context(), t, "cbc", `trap '' INT TERM; sleep 600 & echo $! > '`+pidFile+`'; wait`)
	testkit.Must(t, err)
	if summary(got) != "error overrun - -" {
		t.Errorf("got %s", summary(got))
	}
	testkit.WaitUntilGone(t, pidFile)
}

func TestThreadsReachTheSearch(t *testing.T) {
	for name, want := range map[string]string{"cbc": "-threads 99 ", "highs": "threads = 128\nparallel = on\n"} {
		s := findStandIn(t, solver.Settings{Name: name, Threads: 128}, `echo "$@"; cat options.txt`)
		var log strings.Builder
		_, _, err := s.Run(t.Context(), standInJob(t, time.Minute, nil, &log))
		testkit.Must(t, err)
		if !strings.Contains(log.String(), want) {
			t.Errorf("%s is not given %q, but\n%s", name, want, &log)
		}
	}
}

// The real ones up to 1.7.2 take the start for zeros, and say nothing of it.
func TestAnOldHiGHSRunsWithoutTheStart(t *testing.T) {
	const script = `[ "$1" = --version ] && echo 'HiGHS version %s Githash n/a.' && exit
echo "$@"; cat "$logs/highs-optimal.log"; cp "$logs/highs-optimal.sol" solution.txt`
	for version, takesStart := range map[string]bool{"1.7.2": false, "1.8.1": true, "1.10.0": true} {
		s := findStandIn(t, solver.Settings{Name: "highs"}, fmt.Sprintf(script, version))
		var log strings.Builder
		got, _, err := s.Run(t.Context(), standInJob(t, time.Minute, new(solver.Start), &log))
		testkit.Must(t, err)
		isGiven := strings.Contains(log.String(), "--read_solution_file")
		isSaid := strings.Contains(got.Message, version+" misreads a start")
		if summary(got) != "optimal completed 74 74" || isGiven != takesStart || isSaid == takesStart {
			t.Errorf("%s: got %s (%s), and the start is given: %t", version, summary(got), got.Message, isGiven)
		}
	}
}

func TestASecondTryGetsOnlyTheTimeThatIsLeft(t *testing.T) {
	t.Parallel() // it waits for the clock
	const script = `case "$*" in *--nointopt*) echo "$@" ;; *) sleep 1; echo 'Error detected in file npp/'; esac`
	s := findStandIn(t, solver.Settings{Name: "glpk"}, script)
	var log strings.Builder
	_, _, err := s.Run(t.Context(), standInJob(t, time.Minute, new(solver.Start), &log))
	testkit.Must(t, err)
	_, afterFlag, _ := strings.Cut(log.String(), "--tmlim")
	var seconds float64
	_, err = fmt.Sscan(afterFlag, &seconds)
	testkit.Must(t, err)
	if seconds > 59 {
		t.Errorf("the second try is given %v s of a minute, after the first took 1 s", seconds)
	}
}

// The real launcher ends with these lines after two minutes on a model of 90 MB.
func TestHiGHSOutOfMemoryNamesTheNativeProgram(t *testing.T) {
	const script = `echo 'Aborted()'; echo 'ERROR:   Aborted(). Build with -sASSERTIONS for more info.'; exit 255`
	got, _, err := runStandIn(t.Context(), t, "highs", script)
	testkit.Must(t, err)
	if got.Stop != solver.Crashed || !strings.Contains(got.Message, "native program") {
		t.Errorf("got %s (%s)", summary(got), got.Message)
	}
}

// The real CBC does this only if its time ends within a window of some milliseconds.
func TestCBCsLateCrashWithAStartIsATimeOut(t *testing.T) {
	s := findStandIn(t, solver.Settings{Name: "cbc"}, "sleep 0.05; kill -SEGV $$")
	for _, c := range []struct {
		job  solver.Job
		want string
	}{
		{standInJob(t, time.Millisecond, new(solver.Start), io.Discard), "no-solution time-limit - -"},
		{standInJob(t, time.Minute, new(solver.Start), io.Discard), "error crashed - -"},
		{standInJob(t, time.Millisecond, nil, io.Discard), "error crashed - -"},
	} {
		got, _, err := s.Run(t.Context(), c.job)
		testkit.Must(t, err)
		if summary(got) != c.want || !strings.Contains(got.Message, "segmentation fault") {
			t.Errorf("%+v: got %s (%s)", c.job, summary(got), got.Message)
		}
	}
}
