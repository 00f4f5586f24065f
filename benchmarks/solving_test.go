//go:build linux

package benchmarks

import (
	"fmt"
	"path/filepath"
	"slices"
	"testing"

	"melpgen/formulations"
	"melpgen/instance"
	"melpgen/internal/experiment/config"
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

// BenchmarkPreprocessing prints %v0 and %v1 in the order of the paper's Table 7.
func BenchmarkPreprocessing(b *testing.B) {
	const seeds, papersMeanSum = 5, 72.6 + 5.2
	var groups []string
	atZero, atOne := map[string]float64{}, map[string]float64{}
	eachTestBedProblem(b, func(seeded instance.Seeded, in *instance.Instance, p int) {
		built, err := formulations.Build(in, p, formulations.Spec{Formulation: "F2", Preprocess: true})
		testkit.Must(b, err)
		group := fmt.Sprint(seeded.Kind, " M=", seeded.Sites, " p=", p)
		if !slices.Contains(groups, group) {
			groups = append(groups, group)
		}
		each := 100 / float64(seeds*built.Preprocessing.Variables)
		atZero[group] += each * float64(built.Preprocessing.FixedAtZero)
		atOne[group] += each * float64(built.Preprocessing.FixedAtOne)
	})
	total := 0.0
	for _, group := range groups {
		b.Logf("%s: %.1f %.1f", group, atZero[group], atOne[group])
		total += atZero[group] + atOne[group]
	}
	atLeast(b, total/float64(len(groups)), papersMeanSum, "%v0+%v1")
}

// BenchmarkRunnerOverhead compares a whole run, from start-up to report, with a
// shell that makes the same solver calls. CBC takes about a second for each model.
func BenchmarkRunnerOverhead(b *testing.B) {
	const study = `instances = [{ kind = "random", M = 12, p = 3, seeds = [1, 2, 3, 4, 5, 6] }]
models = [{ formulation = "F1" }]
solve = { solvers = "cbc", relaxation = %v }`
	const loop = `for model in "$1"/*.mps; do
  "$0" "$model" -timeMode elapsed -seconds 60 -ratioGap 0 -solve -solution "$1/solution" > "$1/log"
done`
	melpgen := buildMelpgen(b)
	cbc := testkit.Solver(b, "cbc").Executable
	out := filepath.Join(b.TempDir(), "out")
	run := func(withLP bool) float64 {
		return typical(b, 1, out, melpgen, "run", writeConfig(b, fmt.Sprintf(study, withLP)), "--out", out).seconds
	}
	var direct, plain, withLP []float64
	for range 5 {
		plain = append(plain, run(false))
		withLP = append(withLP, run(true))
		direct = append(direct, once(b, "sh", "-c", loop, cbc, out).seconds)
	}
	b.Logf("median of 5, for 6 solves: direct %.3f s, run %.3f s, run with the LP relaxations %.3f s",
		median(direct), median(plain), median(withLP))
	atMost(b, 100*(median(plain)/median(direct)-1), 5, "%-overhead")
	b.ReportMetric(100*(median(withLP)/median(direct)-1), "%-with-LP")
}
