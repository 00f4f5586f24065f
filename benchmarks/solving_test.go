//go:build linux

package benchmarks

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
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
