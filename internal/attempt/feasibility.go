package attempt

import (
	"fmt"
	"math"

	"melpgen/internal/solver"
	"melpgen/model"
)

// feasibilityTolerance is ten times the loosest of the solvers' own.
const feasibilityTolerance = 1e-4

// point returns the solver's values in the order of the model's columns.
func (s *attempt) point(values solver.Values) []float64 {
	point := make([]float64, len(s.m.Columns))
	for j, column := range s.m.Columns {
		point[j] = values[column.Name]
	}
	return point
}

// violation describes how the solver's point fails the model or its own
// objective, or returns "". CBC has been known to call such a point optimal.
func (s *attempt) violation() string {
	point := s.point(s.values)
	var objective, objectiveScale float64
	for j, c := range s.m.Columns {
		isFractional := c.Integer && math.Abs(point[j]-math.Round(point[j])) > solver.IntegerTolerance
		if isFractional || outside(point[j], c.Lower, c.Upper, math.Abs(point[j]), feasibilityTolerance) {
			return fmt.Sprintf("the solution gives column %s the value %v, which it cannot take", c.Name, point[j])
		}
		objective += c.Cost * point[j]
		objectiveScale += math.Abs(c.Cost * point[j])
	}
	for i, row := range s.m.Rows {
		// A solver that knows a user cut for one need not enforce it.
		if row.Role != model.UserCut && s.violates(point, i, feasibilityTolerance) {
			return fmt.Sprintf("the solution violates row %s", row.Name)
		}
	}
	if s.separator != nil && s.separator.Required() {
		if violated := s.separator.Violated(point).Rows; violated != nil {
			return fmt.Sprintf("the solution violates the lazy row %s", violated[0].Name)
		}
	}
	if outside(objective, *s.result.Objective, *s.result.Objective, objectiveScale/10, feasibilityTolerance) {
		return fmt.Sprintf("the objective is %v, but the solution's values give %v", *s.result.Objective, objective)
	}
	return ""
}

func outside(value, lower, upper, scale, tolerance float64) bool {
	return max(lower-value, value-upper) > tolerance*(1+scale)
}

func (s *attempt) violates(point []float64, row int, tolerance float64) bool {
	var activity, scale float64
	for j, coefficient := range s.m.Terms.Line(row) {
		activity += coefficient * point[j]
		scale = max(scale, math.Abs(coefficient*point[j]))
	}
	return outside(activity, s.m.Rows[row].Lower, s.m.Rows[row].Upper, scale, tolerance)
}
