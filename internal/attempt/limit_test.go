package attempt_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"melpgen/formulations"
	"melpgen/internal/attempt"
	"melpgen/internal/problem"
	"melpgen/internal/results"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
	"melpgen/model"
)

func TestRealSolversEqualEnumerationUnderALimit(t *testing.T) {
	cases := withEverySpec(testkit.LimitedProblems(64, 7))
	testkit.EachSolver(t, func(t *testing.T, s *solver.Solver) {
		byStatus := map[solver.Status]int{}
		for _, c := range testkit.SampleFor(s, cases) {
			r := c.solveAgainstEnumeration(t, s)
			byStatus[r.Status]++
			if r.Version != problem.LimitVersion {
				t.Errorf("%s: the result has version %d", c.prob.Name, r.Version)
			}
		}
		if byStatus[solver.Infeasible] == 0 || byStatus[solver.Optimal] == 0 {
			t.Errorf("the sample has only %v", byStatus)
		}
	})
}

func TestTheExactSolverEqualsEnumerationUnderALimit(t *testing.T) {
	for prob := range testkit.LimitedProblems(200, 8) {
		least := testkit.MinimumEnvy(prob.Instance, prob.P)
		r := attempt.Exact(t.Context(), attempt.Search{Problem: prob, Threads: 1})
		isRight := r.ProvenInfeasible() && r.Objective == nil && r.Bound == nil
		if least != testkit.Infeasible {
			isRight = r.Status == solver.Optimal && *r.Verified && *r.Envy == prob.Pairs(least)
		}
		if !isRight {
			t.Errorf("%s: %s with envy %v, want %d", prob.Name, r.Status, r.Envy, least)
		}
	}
}

func TestAModelThatGetsTheLimitWrongIsCaught(t *testing.T) {
	s := testkit.Solver(t, "glpk")
	caught := map[string]int{}
	want := func(prob problem.Problem, r *results.Result, fault string) {
		caught[fault]++
		if !r.Wrong() || !strings.Contains(fmt.Sprint(r.Faults), fault) {
			t.Errorf("%s: %s, %v; want %q", prob.Name, r.Status, r.Faults, fault)
		}
	}
	for prob := range testkit.LimitedProblems(48, 6) {
		request := attempt.Request{Solver: s, Problem: &prob}
		f1 := formulations.Spec{Formulation: "F1"}
		if testkit.MinimumEnvy(prob.Instance, prob.P) == testkit.Infeasible {
			want(prob, solve(t, request, build(t, prob.WithoutLimit(), f1).Model), "the sites break the limit")
			continue
		}
		tooStrict := build(t, prob, f1).Model
		tooStrict.Terms.Add(0, 1)
		tooStrict.AddRow(model.Row{Name: "impossible", Lower: 2, Upper: math.Inf(1)})
		want(prob, solve(t, request, tooStrict), "finds no solution, but the exact search found")
	}
	if len(caught) != 2 {
		t.Errorf("the sample has only %v", caught)
	}
}
