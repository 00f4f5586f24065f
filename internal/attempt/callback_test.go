package attempt_test

import (
	"testing"

	"melpgen/formulations"
	"melpgen/instance"
	"melpgen/internal/attempt"
	"melpgen/internal/problem"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
)

func TestGLPKsOwnCutsGoWithOurs(t *testing.T) {
	prob := problem.Problem{Instance: testkit.Seeded(instance.Closest, 8, 1), P: 2}
	want := float64(testkit.MinimumEnvy(prob.Instance, prob.P))
	for _, options := range [][]string{{"--gomory"}, {"--mir", "--cover", "--clique"}} {
		for _, spec := range families {
			spec.Exponential = formulations.Lazy
			s := testkit.Solver(t, solver.Callback)
			s.Options = options
			r := solve(t, attempt.Request{Solver: s, Problem: &prob}, build(t, prob, spec).Model)
			testkit.WantOptimum(t, spec.Label()+" with "+options[0], r.Outcome, want)
			if r.Wrong() {
				t.Errorf("%s with %v: %v", spec.Label(), options, r.Problems)
			}
		}
	}
}
