package attempt_test

import (
	"iter"
	"testing"

	"melpgen/formulations"
	"melpgen/internal/attempt"
	"melpgen/internal/problem"
	"melpgen/internal/results"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
)

var everySpec = []formulations.Spec{
	{Formulation: "F1"},
	{Formulation: "F1R"},
	{Formulation: "F1R", Exponential: formulations.Enumerate},
	{Formulation: "F1L"},
	{Formulation: "F1L", Exponential: formulations.Compact},
	{Formulation: "F2"},
	{Formulation: "F2", Inequalities: []int{1, 2, 4, 5}, Exponential: formulations.Lazy},
	{Formulation: "F2", Inequalities: []int{3}, Preprocess: true},
	{Formulation: "F3"},
	{Formulation: "F3R"},
	{Formulation: "F4", Inequalities: []int{2, 5}},
	{Formulation: "tight"},
	{Formulation: "F5.1", Exponential: formulations.Lazy},
	{Formulation: "F5.1", Exponential: formulations.Compact, Preprocess: true},
	{Formulation: "F5.2"},
}

type solveCase struct {
	prob      problem.Problem
	spec      formulations.Spec
	withStart bool
}

// withEverySpec pairs each problem with the specs that can take it. Every second case has a MIP start.
func withEverySpec(problems iter.Seq[problem.Problem]) (cases []solveCase) {
	for prob := range problems {
		for _, spec := range everySpec {
			if spec.Takes(prob.Instance) == nil {
				cases = append(cases, solveCase{prob, spec, len(cases)%2 == 1})
			}
		}
	}
	return cases
}

// solveAgainstEnumeration fails the test unless the result is verified and has the minimum envy.
func (c solveCase) solveAgainstEnumeration(t *testing.T, s *solver.Solver) *results.Result {
	built := build(t, c.prob, c.spec)
	request := attempt.Request{Solver: s, Problem: &c.prob}
	if values, _ := built.Start(); values != nil && c.withStart {
		request.Start = startOf(built)
	}
	r := solve(t, request, built.Model)
	least := testkit.MinimumEnvy(c.prob.Instance, c.prob.P)
	want := c.prob.Pairs(least)
	switch {
	case r.Verified == nil || !*r.Verified:
		t.Errorf("%s, %s: %s %s %v", c.prob.Name, c.spec.Label(), r.Status, r.Message, r.Faults)
	case r.Status == solver.Infeasible && least == testkit.Infeasible:
	case r.Status == solver.Optimal && *r.Envy == want:
	case c.prob.Weighted() && r.Stop == solver.GapReached && *r.Bound <= want.Float():
		// The solver's tolerance hides a better set of sites, and the result says so.
	default:
		t.Errorf("%s, %s: %s with envy %v, want %v", c.prob.Name, c.spec.Label(), r.Status, r.Envy, want)
	}
	return r
}

func TestRealSolversEqualEnumerationUnderAllTerms(t *testing.T) {
	cases := withEverySpec(testkit.MixedProblems(160, 7))
	testkit.EachSolver(t, func(t *testing.T, s *solver.Solver) {
		for _, c := range testkit.SampleFor(s, cases) {
			c.solveAgainstEnumeration(t, s)
		}
	})
}
