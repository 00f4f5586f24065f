package attempt_test

import (
	"testing"

	"melpgen/formulations"
	"melpgen/internal/attempt"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
)

var everySpec = []formulations.Spec{
	{Formulation: "F1"}, {Formulation: "F1R"}, {Formulation: "F1R", Exponential: formulations.Enumerate},
	{Formulation: "F1L"}, {Formulation: "F1L", Exponential: formulations.Compact},
	{Formulation: "F2"}, {Formulation: "F2", Inequalities: []int{1, 2, 4, 5}, Exponential: formulations.Lazy}, {Formulation: "F2", Inequalities: []int{3}, Preprocess: true},
	{Formulation: "F3"}, {Formulation: "F3R"}, {Formulation: "F4", Inequalities: []int{2, 5}}, {Formulation: "tight"},
	{Formulation: "F5.1", Exponential: formulations.Lazy}, {Formulation: "F5.1", Exponential: formulations.Compact, Preprocess: true}, {Formulation: "F5.2"},
}

func TestRealSolversEqualEnumerationUnderAllTerms(t *testing.T) {
	// The strides share no factor with the 16 mixes, so each sample has them all.
	stride := map[string]int{"glpk": 1, "glpk-callback": 3, "cbc": 7, "highs": 41, "scip": 11}
	testkit.EachSolver(t, func(t *testing.T, s *solver.Solver) {
		count, inexact := 0, 0
		for prob := range testkit.MixedProblems(160, 7) {
			want := prob.Pairs(testkit.MinimumEnvy(prob.Instance, prob.P))
			for _, spec := range everySpec {
				if spec.Takes(prob.Instance) != nil {
					continue
				} else if count++; count%stride[s.Name] != 0 && !testkit.Exhaustive() {
					continue
				}
				built, request := build(t, prob, spec), attempt.Request{Solver: s, Problem: &prob}
				if count%2 == 0 {
					request.Start = startOf(built)
				}
				switch r := solve(t, request, built.Model); {
				case r.Verified == nil || !*r.Verified:
					t.Errorf("%s, %s: %s %s %v", prob.Name, spec.Label(), r.Status, r.Message, r.Problems)
				case r.Status == solver.Optimal && *r.Envy == want:
				case prob.Weighted() && r.Stop == solver.GapReached && *r.Bound <= want.Float():
					inexact++
				default:
					t.Errorf("%s, %s: %s with envy %v, want %v", prob.Name, spec.Label(), r.Status, r.Envy, want)
				}
			}
		}
		t.Logf("%d cases, of which %d tried ended within the tolerance but above the optimum", count, inexact)
	})
}
