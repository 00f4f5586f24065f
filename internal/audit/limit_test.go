package audit_test

import (
	"testing"

	"melpgen/formulations"
	"melpgen/internal/audit"
	"melpgen/internal/testkit"
)

func TestAModelMustBeInfeasibleJustBeyondTheLimit(t *testing.T) {
	refuted, infeasible := 0, 0
	for prob := range testkit.LimitedProblems(32, 6) {
		least := testkit.MinimumEnvy(prob.Instance, prob.P)
		breakers := 0
		for range testkit.Solutions(prob.WithoutLimit().Instance, prob.P) {
			breakers++
		}
		for range testkit.Solutions(prob.Instance, prob.P) {
			breakers--
		}
		f1 := formulations.Spec{Formulation: "F1"}
		for _, maxSets := range []int{300, 3} {
			r := run(t, build(t, prob, f1), prob, maxSets)
			hidesACustomer := prob.Weighted() && r.Verdict == audit.Undecided && r.CounterExample == nil
			hasOptimum := r.BestEnvy == nil
			if least != testkit.Infeasible {
				hasOptimum = r.BestEnvy != nil && *r.BestEnvy == prob.Pairs(least)
			}
			passes := r.Verdict == audit.Exact || hidesACustomer
			if !passes || !hasOptimum || !r.Proven {
				t.Errorf("%s: %+v, %+v", prob.Name, r, r.CounterExample)
			}
		}
		r := run(t, build(t, prob.WithoutLimit(), f1), prob, 300)
		if r.Counts[audit.BreaksLimit] != breakers || (r.Standing(true) == audit.Refuted) != (breakers > 0) {
			t.Errorf("%s: without its rows, %d sets break the limit, but %+v", prob.Name, breakers, r)
		}
		refuted += min(1, breakers)
		if least == testkit.Infeasible {
			infeasible++
		}
	}
	if refuted <= infeasible || infeasible == 0 {
		t.Errorf("the sample has %d refuted models, and %d infeasible problems", refuted, infeasible)
	}
}
