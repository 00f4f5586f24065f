package audit_test

import (
	"testing"

	"melpgen/formulations"
	"melpgen/internal/audit"
	"melpgen/internal/testkit"
)

func TestAModelMustBeInfeasibleJustBeyondTheLimit(t *testing.T) {
	refuted, infeasible := 0, 0
	for posed := range testkit.LimitedProblems(32, 6) {
		least, breakers := testkit.MinimumEnvy(posed.Instance, posed.P), 0
		for range testkit.Solutions(posed.WithoutLimit().Instance, posed.P) {
			breakers++
		}
		for range testkit.Solutions(posed.Instance, posed.P) {
			breakers--
		}
		f1 := formulations.Spec{Formulation: "F1"}
		for _, maxSets := range []int{300, 3} {
			r := run(t, build(t, posed, f1), posed, maxSets)
			hidesACustomer := posed.Weighted() && r.Verdict == audit.Undecided && r.CounterExample == nil
			hasOptimum := r.BestEnvy == nil
			if least != testkit.Infeasible {
				hasOptimum = r.BestEnvy != nil && *r.BestEnvy == posed.Pairs(least)
			}
			if r.Verdict != audit.Exact && !hidesACustomer || !hasOptimum || !r.Proven {
				t.Errorf("%s: %+v, %+v", posed.Name, r, r.CounterExample)
			}
		}
		r := run(t, build(t, posed.WithoutLimit(), f1), posed, 300)
		if r.Counts[audit.BreaksLimit] != breakers || (r.Standing(true) == audit.Refuted) != (breakers > 0) {
			t.Errorf("%s: without its rows, %d sets break the limit, but %+v", posed.Name, breakers, r)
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
