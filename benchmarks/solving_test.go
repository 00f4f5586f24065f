//go:build linux

package benchmarks

import (
	"fmt"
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
