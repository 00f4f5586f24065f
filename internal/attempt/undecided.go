package attempt

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"melpgen/internal/solver"
)

// decisionLimit is short, as a search among unbounded integers may never end.
const decisionLimit = 3 * time.Second

// decide tells an infeasible model from an unbounded one. If its relaxation has
// no optimum, it is unbounded just if it has any feasible point.
func (s *attempt) decide(ctx context.Context) error {
	if s.hasIndivisibleRow() {
		s.result.Status, s.result.Message = solver.Infeasible, ""
		return nil
	}
	columns := slices.Clone(s.m.Columns)
	for j := range s.m.Columns {
		s.m.Columns[j].Cost = 0
	}
	err := s.writeModel()
	s.m.Columns = columns
	if err != nil {
		return err
	}
	if _, err := fmt.Fprintf(s.job.Log, "%slooking for any feasible point\n", solver.RoundMark); err != nil {
		return err
	}
	job := s.job
	job.LacksCosts = true
	job.TimeLimit = max(time.Millisecond, min(decisionLimit, s.TimeLimit-s.elapsed()))
	found, _, err := s.Solver.Run(ctx, job)
	if found.HasSolution() {
		s.result.Status, s.result.Message = solver.Unbounded, ""
	} else if found.Status == solver.Infeasible {
		s.result.Status, s.result.Message = solver.Infeasible, ""
	}
	return cmp.Or(err, s.writeModel())
}

// hasIndivisibleRow finds an equation over integers whose right side is no
// multiple of the coefficients' common divisor. Branching never refutes that.
func (s *attempt) hasIndivisibleRow() bool {
	for i, row := range s.m.Rows {
		divisor := 0.0
		integral := row.Lower == row.Upper
		for j, coefficient := range s.m.Terms.Line(i) {
			integral = integral && s.m.Columns[j].Integer && coefficient == math.Round(coefficient)
			for integral && coefficient != 0 { // Euclid's algorithm
				divisor, coefficient = coefficient, math.Mod(divisor, coefficient)
			}
		}
		if integral && divisor != 0 && math.Abs(math.Remainder(row.Lower, divisor)) > feasibilityTolerance {
			return true
		}
	}
	return false
}
