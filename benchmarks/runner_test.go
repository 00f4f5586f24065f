//go:build linux

package benchmarks

import (
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
	"time"

	"melpgen/internal/testkit"
)

// A timedSolver is a script that calls a solver, and notes how long each call takes.
type timedSolver struct{ path, times string }

func newTimedSolver(b *testing.B, name string) timedSolver {
	const script = `#!/bin/sh
began=$(date +%%s%%N)
'%s' "$@"
status=$?
echo $(($(date +%%s%%N) - began)) >> '%s'
exit $status`
	times := filepath.Join(b.TempDir(), "nanoseconds")
	path := testkit.WriteFile(b, name, fmt.Sprintf(script, testkit.Solver(b, name).Executable, times))
	return timedSolver{path, times}
}

// takeSeconds returns the time of the calls since it was last asked. It fails unless there were that many calls.
func (s timedSolver) takeSeconds(b *testing.B, calls int) (seconds float64) {
	text, err := os.ReadFile(s.times)
	testkit.Must(b, err)
	testkit.Must(b, os.Remove(s.times))
	lines := strings.Fields(string(text))
	if len(lines) != calls {
		b.Fatalf("the solver was called %d times, want %d", len(lines), calls)
	}
	for _, line := range lines {
		nanoseconds, err := strconv.ParseInt(line, 10, 64)
		testkit.Must(b, err)
		seconds += time.Duration(nanoseconds).Seconds()
	}
	return seconds
}

// BenchmarkRunnerOverhead compares a whole run, from start-up to report, with a shell that makes the
// same solver calls. CBC's own time varies by more than the target, so each call is timed and taken off.
func BenchmarkRunnerOverhead(b *testing.B) {
	const solves, repeats = 6, 5
	const study = `instances = [{ kind = "random", M = 12, p = 3, seeds = [1, 2, 3, 4, 5, 6] }]
models = [{ formulation = "F1" }]
solve = { solvers = "cbc", relaxation = false }`
	const loop = `for model in "$1"/*.mps; do
  "$0" "$model" -timeMode elapsed -seconds 60 -ratioGap 0 -solve -solution "$1/solution" > "$1/log"
done`
	melpgen := buildMelpgen(b)
	cbc := newTimedSolver(b, "cbc")
	b.Setenv("PATH", filepath.Dir(cbc.path)+":"+os.Getenv("PATH"))
	config := writeConfig(b, study)
	out := filepath.Join(b.TempDir(), "out")
	var runs, loops, runsOutsideCBC, loopsOutsideCBC []float64
	for range repeats {
		seconds := typical(b, 1, out, melpgen, "run", config, "--out", out).seconds
		runs = append(runs, seconds)
		runsOutsideCBC = append(runsOutsideCBC, seconds-cbc.takeSeconds(b, solves))

		seconds = once(b, "sh", "-c", loop, cbc.path, out).seconds
		loops = append(loops, seconds)
		loopsOutsideCBC = append(loopsOutsideCBC, seconds-cbc.takeSeconds(b, solves))
	}
	b.Logf("medians of %d: the run takes %.3f s, of which %.3f s outside CBC; the loop takes %.3f s and %.3f s",
		repeats, median(runs), median(runsOutsideCBC), median(loops), median(loopsOutsideCBC))
	addedSeconds := median(runsOutsideCBC) - median(loopsOutsideCBC)
	atMost(b, 100*addedSeconds/median(loops), 5, "%-overhead")
}
