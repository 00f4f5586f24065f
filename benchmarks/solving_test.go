//go:build linux

package benchmarks

import (
	"context"
	"fmt"
	"math"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"melpgen/formulations"
	"melpgen/instance"
	"melpgen/internal/experiment/config"
	"melpgen/internal/modelio"
	"melpgen/internal/problem"
	"melpgen/internal/search/exact"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
)

// eachTestBedProblem visits the 270 problems of configs/testbed.toml.
func eachTestBedProblem(b *testing.B, visit func(seeded instance.Seeded, in *instance.Instance, p int)) {
	testBed, err := config.Load("../configs/testbed.toml")
	testkit.Must(b, err)
	for _, entry := range testBed.Instances {
		for _, p := range entry.P {
			visit(*entry.Seeded, testkit.Seeded(entry.Seeded.Kind, entry.Sites, entry.Seeded.Seed), p)
		}
	}
}

// highsSeconds returns the time on HiGHS's own clock, which leaves out its
// start-up, plus preprocessing. A time-out counts as testkit's limit of 60 s.
func highsSeconds(b *testing.B, in *instance.Instance, p int, spec formulations.Spec) (seconds float64, m *formulations.Built) {
	const limit, clockResolution = 60, 0.01
	b.Setenv("HIGHS_PRECOMPILE", "1")
	built, err := formulations.Build(in, p, spec)
	testkit.Must(b, err)
	outcome, _ := testkit.SolveFile(b, testkit.Solver(b, "highs"), testkit.WriteModel(b, built.Model, modelio.MPS))
	if outcome.Stop == solver.TimeLimit || outcome.Stop == solver.Overrun {
		return limit, built
	}
	testkit.WantOptimum(b, spec.Label(), outcome, float64(exact.Solve(b.Context(), problem.Problem{Instance: in, P: p}, 2).Envy))
	if seconds = max(*outcome.SolverSeconds, clockResolution); built.Preprocessing != nil {
		seconds += built.Preprocessing.Time.Seconds()
	}
	return min(seconds, limit), built
}

func BenchmarkExactOnTheTestBed(b *testing.B) {
	began, slowest, count := time.Now(), 0.0, 0
	eachTestBedProblem(b, func(_ instance.Seeded, in *instance.Instance, p int) {
		started := time.Now()
		if exact.Solve(b.Context(), problem.Problem{Instance: in, P: p}, runtime.GOMAXPROCS(0)).Optimal() {
			count++
		}
		slowest = max(slowest, time.Since(started).Seconds())
	})
	ours := time.Since(began).Seconds()
	peer, _ := highsSeconds(b, testkit.Seeded(instance.Random, 20, 1), 3, formulations.Spec{Formulation: "F2"})
	b.Logf("%d proven in %.2f s, the slowest in %.3f s; HiGHS needs %.1f s for F2 on random M=20 p=3", count, ours, slowest, peer)
	atLeast(b, float64(count), 270, "proven")
	atMost(b, ours/peer, 1, "of-HiGHS-on-one")
}

func BenchmarkExactReach(b *testing.B) {
	const limit = 20 * time.Second
	for _, sites := range []int{60, 80, 100} {
		for _, kind := range instance.Kinds() {
			line := fmt.Sprintf("M=%d %s:", sites, kind)
			for _, p := range []int{sites / 20, sites / 10, sites / 5, sites / 2} {
				ctx, cancel := context.WithTimeout(b.Context(), limit)
				began := time.Now()
				if found := exact.Solve(ctx, problem.Problem{Instance: testkit.Seeded(kind, sites, 1), P: p}, runtime.GOMAXPROCS(0)); found.Optimal() {
					line += fmt.Sprintf("  p=%d %.2f s", p, time.Since(began).Seconds())
				} else {
					line += fmt.Sprintf("  p=%d gap %.0f%%", p, 100-100*float64(found.Bound)/float64(found.Envy))
				}
				cancel()
			}
			b.Log(line)
		}
	}
}

// BenchmarkPreprocessing prints %v0 and %v1 in the order of the paper's Table 7.
func BenchmarkPreprocessing(b *testing.B) {
	const seeds, papersMeanSum = 5, 72.6 + 5.2
	var cells []string
	shares, total := map[string][2]float64{}, 0.0
	eachTestBedProblem(b, func(seeded instance.Seeded, in *instance.Instance, p int) {
		built, err := formulations.Build(in, p, formulations.Spec{Formulation: "F2", Preprocess: true})
		testkit.Must(b, err)
		cell, pre := fmt.Sprint(seeded.Kind, " M=", seeded.Sites, " p=", p), built.Preprocessing
		if !slices.Contains(cells, cell) {
			cells = append(cells, cell)
		}
		each := 100 / float64(seeds*pre.Variables)
		shares[cell] = [2]float64{shares[cell][0] + each*float64(pre.FixedAtZero), shares[cell][1] + each*float64(pre.FixedAtOne)}
		total += each * float64(pre.FixedAtZero+pre.FixedAtOne)
	})
	for _, cell := range cells {
		b.Logf("%s: %.1f %.1f", cell, shares[cell][0], shares[cell][1])
	}
	atLeast(b, total/float64(len(cells)), papersMeanSum, "%v0+%v1")
}

// BenchmarkTight takes every kind, with a small, a middle and a large p at each
// M, on seed 1. tight was tuned on the seeds 101 and 102.
func BenchmarkTight(b *testing.B) {
	var tightLogs, preLogs, count, settled float64
	for _, kind := range instance.Kinds() {
		for _, cell := range [][2]int{{20, 3}, {20, 7}, {20, 12}, {30, 3}, {30, 10}, {30, 22}, {40, 2}, {40, 8}, {40, 20}} {
			in, p := testkit.Seeded(kind, cell[0], 1), cell[1]
			base, _ := highsSeconds(b, in, p, formulations.Spec{Formulation: "F2", Inequalities: []int{1}})
			pre, _ := highsSeconds(b, in, p, formulations.Spec{Formulation: "F2", Inequalities: []int{1}, Preprocess: true})
			tight, built := highsSeconds(b, in, p, formulations.Spec{Formulation: "tight"})
			if len(built.Model.Rows) == 1 {
				settled++
			}
			b.Logf("%s M=%d p=%d: F2+1 %.2f s, preprocessed %.2f s, tight %.3f s with %d rows", kind, cell[0], p, base, pre, tight, len(built.Model.Rows))
			tightLogs, preLogs, count = tightLogs+math.Log(base/tight), preLogs+math.Log(base/pre), count+1
		}
	}
	atLeast(b, math.Exp(tightLogs/count), 20, "x-tight")
	b.ReportMetric(math.Exp(preLogs/count), "x-preprocessed")
	b.ReportMetric(settled, "settled-by-probing")
}

// BenchmarkRunnerOverhead holds a whole run, from start-up to report, against a
// shell that makes the same solver calls. CBC takes about a second for each model.
func BenchmarkRunnerOverhead(b *testing.B) {
	const experiment = "[[instances]]\nkind = 'random'\nM = 12\np = 3\nseeds = [1, 2, 3, 4, 5, 6]\n[[models]]\nformulation = 'F1'\n[solve]\nsolvers = 'cbc'\n"
	melpgen, cbc, out := buildMelpgen(b), testkit.Solver(b, "cbc").Executable, filepath.Join(b.TempDir(), "out")
	var direct, plain, withLP []float64
	for range 5 {
		plain = append(plain, typical(b, 1, out, melpgen, "run", writeConfig(b, experiment+"relaxation = false\n"), "--out", out).seconds)
		withLP = append(withLP, typical(b, 1, out, melpgen, "run", writeConfig(b, experiment), "--out", out).seconds)
		loop := strings.Join([]string{`for model in "$1"/*.mps; do`, `"$0" "$model" -timeMode elapsed -seconds 60 -ratioGap 0 -solve -solution "$1/solution" > "$1/log";`, `done`}, " ")
		direct = append(direct, once(b, "sh", "-c", loop, cbc, out).seconds)
	}
	b.Logf("median of 5, for 6 solves: direct %.3f s, run %.3f s, run with the LP relaxations %.3f s", median(direct), median(plain), median(withLP))
	atMost(b, 100*(median(plain)/median(direct)-1), 5, "%-overhead")
	b.ReportMetric(100*(median(withLP)/median(direct)-1), "%-with-LP")
}
