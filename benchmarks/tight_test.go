//go:build linux

package benchmarks

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"gonum.org/v1/gonum/stat"

	"melpgen/instance"
	"melpgen/internal/results"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
)

const tightModel = `formulation = "tight"`

// tight was tuned on the seeds 101 and 102.
func seededInstance(kind instance.Kind, sites, p int) string {
	return fmt.Sprintf("kind = %q\nM = %d\np = %d\nseeds = 1", kind, sites, p)
}

// inHiGHS returns the seconds on HiGHS's own clock, which leaves out its start-up,
// plus preprocessing. A time-out counts as the limit. It takes the lines of a config's two tables.
func inHiGHS(b *testing.B, program, instanceKeys, modelKeys string, limit float64) float64 {
	const clockResolution = 0.01
	const study = `solve = { solvers = "highs", relaxation = false, time_limit = "%vs" }
[[instances]]
%s
[[models]]
%s`
	out := filepath.Join(b.TempDir(), "out")
	once(b, program, "run", writeConfig(b, fmt.Sprintf(study, limit, instanceKeys, modelKeys)), "--out", out)
	line, err := os.ReadFile(filepath.Join(out, "results.jsonl"))
	testkit.Must(b, err)
	var r results.Result
	testkit.Must(b, json.Unmarshal(line, &r))
	if r.Stop == solver.TimeLimit || r.Stop == solver.Overrun {
		return limit
	}
	if r.Status != solver.Optimal || r.Reference == nil || *r.Envy != *r.Reference {
		b.Fatalf("no verified optimum: %s", line)
	}
	seconds := max(*r.SolverSeconds, clockResolution)
	if r.PreprocessSeconds != nil {
		seconds += *r.PreprocessSeconds
	}
	return min(seconds, limit)
}

// BenchmarkTightUpTo40Sites takes every kind, with a small, a middle and a large p at each M.
// F2's short limit can only understate its ratio.
func BenchmarkTightUpTo40Sites(b *testing.B) {
	const f2Model, f2Limit, limit = "formulation = 'F2'\ninequalities = [1]", 10, 60
	melpgen, release := buildMelpgen(b), buildRelease(b)
	shapes := [][2]int{{20, 3}, {20, 7}, {20, 12}, {30, 3}, {30, 10}, {30, 22}, {40, 2}, {40, 8}, {40, 20}}
	var toF2, toRelease []float64
	for _, kind := range instance.Kinds() {
		for _, shape := range shapes {
			keys := seededInstance(kind, shape[0], shape[1])
			f2 := inHiGHS(b, melpgen, keys, f2Model, f2Limit)
			released := inHiGHS(b, release, keys, tightModel, limit)
			tight := inHiGHS(b, melpgen, keys, tightModel, limit)
			b.Logf("%s M=%d p=%d: F2+1 %.2f s, tight %.3f s, the release's %.3f s",
				kind, shape[0], shape[1], f2, tight, released)
			toF2 = append(toF2, f2/tight)
			toRelease = append(toRelease, released/tight)
		}
	}
	atLeast(b, stat.GeometricMean(toF2, nil), 20, "x-F2+1")
	atLeast(b, stat.GeometricMean(toRelease, nil), 0.8, "x-release")
}

// BenchmarkTightOnPmed takes the files with p ≥ M/5.
func BenchmarkTightOnPmed(b *testing.B) {
	const limit = 60
	melpgen, proven := buildMelpgen(b), 0
	for _, number := range []int{4, 5, 9, 10, 14, 15, 19, 20, 24, 25, 29, 30, 34} {
		seconds := inHiGHS(b, melpgen, fmt.Sprintf("file = %q", pmedFile(b, number)), tightModel, limit)
		b.Logf("pmed%d: %.2f s", number, seconds)
		if seconds < limit {
			proven++
		} else if number == 14 || number == 30 {
			b.Errorf("pmed%d is not proven", number)
		}
	}
	b.ReportMetric(float64(proven), "proven")
}
