package formulations_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"melpgen/internal/modelio"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
	"melpgen/model"
)

func TestRealSolversFindTheMinimumEnvy(t *testing.T) {
	// The strides share no factor with the number of problems, so the sample rotates through them.
	stride := map[string]int{"glpk": 1, "cbc": 4, "highs": 19, "glpk-callback": 2, "scip": 5}
	testkit.EachSolver(t, func(t *testing.T, s *solver.Solver) {
		count := 0
		for _, spec := range completeSpecs() {
			for _, name := range modelio.Names() {
				for _, prob := range testkit.EdgeProblems() {
					if count++; count%stride[s.Name] != 0 && !testkit.Exhaustive() {
						continue
					}
					path := testkit.WriteModel(t, build(t, prob.Instance, prob.P, spec), modelio.Named(name))
					outcome, _ := testkit.SolveFile(t, s, path)
					testkit.WantOptimum(t, fmt.Sprint(spec.Label(), ", ", name, ", ", prob.Name), outcome, float64(testkit.MinimumEnvy(prob.Instance, prob.P)))
				}
			}
		}
	})
}

// On small instances preprocessing fixes nearly all of tight, so this takes some where it does not.
func TestRealSolversFinishWhatTightLeavesOpen(t *testing.T) {
	testkit.EachSolver(t, func(t *testing.T, s *solver.Solver) {
		for seed, solved := uint64(0), 0; solved < 4; seed++ {
			in, p := testkit.Rectangular(14+int(seed%9), 14, seed), 3+int(seed%4)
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
