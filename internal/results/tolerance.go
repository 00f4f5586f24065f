package results

import (
	"cmp"
	"math"

	"github.com/shopspring/decimal"

	"melpgen/formulations"
	"melpgen/internal/problem"
)

const (
	// absoluteTolerance is in units of the model's objective. Solvers accept an
	// integer that is off by 1e-5, and ranks multiply that.
	absoluteTolerance = 0.01
	// relativeTolerance is a solver's usual feasibility tolerance.
	relativeTolerance = 1e-6
	// maxTolerance keeps neighbouring integers well apart.
	maxTolerance = 0.25
)

// Tolerance is how far a solver's number may lie from an integer envy.
func Tolerance(envy float64) float64 {
	return min(maxTolerance, absoluteTolerance+relativeTolerance*envy)
}

// WeightedTolerance is Tolerance for a weighted problem. It grows with the sum of the costs w_i w_j,
// as each pair's difference of ranks can be off by the solver's tolerance for each of the two ranks.
func WeightedTolerance(prob problem.Problem, envy float64) float64 {
	objectiveUnit := math.Pow10(formulations.ObjectiveExponent(prob.Instance))
	costs := prob.Pairs(prob.PairWeight()).Float()
	return absoluteTolerance*objectiveUnit + 2*relativeTolerance*(envy+costs)
}

func (r *Result) tolerance(envy problem.Amount) float64 {
	return cmp.Or(r.Tolerance, Tolerance(envy.Float()))
}

// Coarse reports whether a solver's tolerance can hide a better set of sites.
func (r *Result) Coarse(prob problem.Problem) bool {
	leastDifference := prob.Pairs(1).Float()
	return 2*r.Tolerance >= leastDifference
}

// AsBound returns the nearest float whose digits, as JSON has them, are not above the amount.
func AsBound(amount problem.Amount) float64 {
	exact := decimal.RequireFromString(amount.String())
	bound := amount.Float()
	for decimal.NewFromFloat(bound).GreaterThan(exact) {
		bound = math.Nextafter(bound, math.Inf(-1))
	}
	return bound
}
