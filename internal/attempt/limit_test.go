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
	stride := map[string]int{"glpk": 1, "glpk-callback": 3, "cbc": 7, "highs": 41, "scip": 11}
	testkit.EachSolver(t, func(t *testing.T, s *solver.Solver) {
		count, byStatus := 0, map[solver.Status]int{}
		for posed := range testkit.LimitedProblems(64, 7) {
			least := testkit.MinimumEnvy(posed.Instance, posed.P)
			for _, spec := range everySpec {
				if spec.Takes(posed.Instance) != nil {
					continue
				} else if count++; count%stride[s.Name] != 0 && !testkit.Exhaustive() {
					continue
				}
				built, request := build(t, posed, spec), attempt.Request{Solver: s, Problem: &posed}
				if values, _ := built.Start(); values != nil && count%2 == 0 {
					request.Start = startOf(built)
				}
				r := solve(t, request, built.Model)
				byStatus[r.Status]++
				switch want := posed.Pairs(least); {
				case r.Verified == nil || !*r.Verified || r.Version != problem.LimitVersion:
					t.Errorf("%s, %s: %s %s %v", posed.Name, spec.Label(), r.Status, r.Message, r.Problems)
				case r.Status == solver.Infeasible && least == testkit.Infeasible:
				case r.Status == solver.Optimal && *r.Envy == want:
				case posed.Weighted() && r.Stop == solver.GapReached && *r.Bound <= want.Float():
				default:
					t.Errorf("%s, %s: %s with envy %v, want %v", posed.Name, spec.Label(), r.Status, r.Envy, want)
				}
			}
		}
		t.Log(byStatus)
		if byStatus[solver.Infeasible] == 0 || byStatus[solver.Optimal] == 0 {
			t.Errorf("the sample has only %v", byStatus)
		}
	})
}

func TestTheExactSolverEqualsEnumerationUnderALimit(t *testing.T) {
	for posed := range testkit.LimitedProblems(200, 8) {
		least := testkit.MinimumEnvy(posed.Instance, posed.P)
		r := attempt.Exact(t.Context(), attempt.Search{Problem: posed, Threads: 1})
		isRight := r.ProvenInfeasible() && r.Objective == nil && r.Bound == nil
		if least != testkit.Infeasible {
			isRight = r.Status == solver.Optimal && *r.Verified && *r.Envy == posed.Pairs(least)
		}
		if !isRight {
			t.Errorf("%s: %s with envy %v, want %d", posed.Name, r.Status, r.Envy, least)
		}
	}
}

func TestAModelThatGetsTheLimitWrongIsCaught(t *testing.T) {
	s, caught := testkit.Solver(t, "glpk"), map[string]int{}
	want := func(posed problem.Problem, r *results.Result, fault string) {
		if caught[fault]++; !r.Wrong() || !strings.Contains(fmt.Sprint(r.Problems), fault) {
			t.Errorf("%s: %s, %v; want %q", posed.Name, r.Status, r.Problems, fault)
		}
	}
	for posed := range testkit.LimitedProblems(48, 6) {
		request, f1 := attempt.Request{Solver: s, Problem: &posed}, formulations.Spec{Formulation: "F1"}
		if testkit.MinimumEnvy(posed.Instance, posed.P) == testkit.Infeasible {
			want(posed, solve(t, request, build(t, posed.WithoutLimit(), f1).Model), "the sites break the limit")
			continue
		}
		tooStrict := build(t, posed, f1).Model
		tooStrict.Terms.Add(0, 1)
		tooStrict.AddRow(model.Row{Name: "impossible", Lower: 2, Upper: math.Inf(1)})
		want(posed, solve(t, request, tooStrict), "finds no solution, but the exact search found")
	}
	if len(caught) != 2 {
		t.Errorf("the sample has only %v", caught)
	}
}
