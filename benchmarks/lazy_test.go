//go:build linux

package benchmarks

import (
	"testing"
	"time"

	"gonum.org/v1/gonum/stat"

	"melpgen/formulations"
	"melpgen/instance"
	"melpgen/internal/attempt"
	"melpgen/internal/problem"
	"melpgen/internal/search/exact"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
)

// solveSeconds includes the solver's start-up and all rounds. A time-out counts as the limit.
func solveSeconds(
	b *testing.B, prob problem.Problem, mode formulations.Mode, by string,
) (seconds float64, nodes int64) {
	const limit = time.Minute
	built, err := formulations.Build(prob.Instance, prob.P, formulations.Spec{Formulation: "F5.1", Exponential: mode})
	testkit.Must(b, err)
	r, err := attempt.Solve(b.Context(), attempt.Request{
		Model: built.Model, Problem: &prob, Solver: testkit.Solver(b, by), TimeLimit: limit, Notice: func(string) {},
	})
	testkit.Must(b, err)
	if r.Stop == solver.TimeLimit || r.Stop == solver.Overrun {
		return limit.Seconds(), 0
	}
	testkit.WantOptimum(b, by, r.Outcome, float64(exact.Search(b.Context(), prob, exact.Options{}).Envy))
	return r.Seconds, *r.Nodes
}

// BenchmarkLazyRows takes the paper's 18 groups at M = 20, on seed 1. The callback was tuned on seed 101.
func BenchmarkLazyRows(b *testing.B) {
	var overRestarts, overCompact []float64
	for _, kind := range instance.Kinds() {
		for _, p := range []int{2, 3, 5, 7, 10, 12} {
			prob := problem.Problem{Instance: testkit.Seeded(kind, 20, 1), P: p}
			callback, nodes := solveSeconds(b, prob, formulations.Lazy, solver.Callback)
			restarts, _ := solveSeconds(b, prob, formulations.Lazy, "glpk")
			compact, _ := solveSeconds(b, prob, formulations.Compact, solver.Callback)
			b.Logf("%s p=%d: callback %.2f s in %d nodes, restarts %.2f s, compact %.2f s",
				kind, p, callback, nodes, restarts, compact)
			overRestarts = append(overRestarts, restarts/callback)
			overCompact = append(overCompact, compact/callback)
		}
	}
	atLeast(b, stat.GeometricMean(overRestarts, nil), 5, "x-restarts")
	b.ReportMetric(stat.GeometricMean(overCompact, nil), "x-compact")
}
