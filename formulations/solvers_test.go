package formulations_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"melpgen/internal/modelio"
	"melpgen/internal/problem"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
	"melpgen/model"
)

type fileCase struct {
	spec   spec
	format string
	prob   problem.Problem
}

func TestRealSolversFindTheMinimumEnvy(t *testing.T) {
	var cases []fileCase
	problems := testkit.EdgeProblems()
	for _, spec := range completeSpecs() {
		for _, format := range modelio.Names() {
			for _, prob := range problems {
				cases = append(cases, fileCase{spec, format, prob})
			}
		}
	}
	testkit.EachSolver(t, func(t *testing.T, s *solver.Solver) {
		for _, c := range testkit.SampleFor(s, cases) {
			m := build(t, c.prob.Instance, c.prob.P, c.spec)
			outcome, _ := testkit.SolveFile(t, s, testkit.WriteModel(t, m, modelio.Named(c.format)))
			want := testkit.MinimumEnvy(c.prob.Instance, c.prob.P)
			what := fmt.Sprint(c.spec.Label(), ", ", c.format, ", ", c.prob.Name)
			testkit.WantOptimum(t, what, outcome, float64(want))
		}
	})
}

// On small instances preprocessing fixes nearly all of tight, so this takes some where it does not.
func TestRealSolversFinishWhatTightLeavesOpen(t *testing.T) {
	testkit.EachSolver(t, func(t *testing.T, s *solver.Solver) {
		solved := 0
		for seed := uint64(0); solved < testkit.Sample(1, 1, 4); seed++ {
			in := testkit.Rectangular(14+int(seed%9), 14, seed)
			p := 3 + int(seed%4)
			m := build(t, in, p, spec{Formulation: "tight"})
			if !slices.ContainsFunc(m.Rows, func(row model.Row) bool { return strings.HasPrefix(row.Name, "ineq1") }) {
				continue
			}
			outcome, _ := testkit.SolveFile(t, s, testkit.WriteModel(t, m, modelio.MPS))
			testkit.WantOptimum(t, fmt.Sprint("seed ", seed), outcome, float64(testkit.MinimumEnvy(in, p)))
			solved++
		}
	})
}
