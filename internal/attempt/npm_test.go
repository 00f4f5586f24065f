package attempt_test

import (
	"fmt"
	"path/filepath"
	"testing"

	"melpgen/formulations"
	"melpgen/instance"
	"melpgen/internal/attempt"
	"melpgen/internal/problem"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
)

// The other tests run the native HiGHS where there is one.
func TestHiGHSFromNpmSolvesWithAStartAndInRounds(t *testing.T) {
	testkit.SkipIfShort(t)
	s, err := solver.Find(solver.Settings{Name: "highs", Path: filepath.Join(solver.InstallFolder(), "highs-npm")})
	if err != nil {
		testkit.Missing(t, fmt.Errorf("%w, or run scripts/install-solvers.sh --npm", err))
	}
	prob := problem.Problem{Instance: testkit.Seeded(instance.Random, 5, 1), P: 2}
	for _, spec := range []formulations.Spec{{Formulation: "F1"}, {Formulation: "F5.1", Exponential: formulations.Lazy}} {
		built := build(t, prob, spec)
		r := solve(t, attempt.Request{Solver: s, Problem: &prob, Start: startOf(built), Relaxation: true}, built.Model)
		testkit.WantOptimum(t, spec.Label(), r.Outcome, float64(testkit.MinimumEnvy(prob.Instance, prob.P)))
		if r.Wrong() || r.LPValue == nil || r.Message != "" {
			t.Errorf("%s: %v, LP value %v, message %q", spec.Label(), r.Faults, r.LPValue, r.Message)
		}
	}
}
