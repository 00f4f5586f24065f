package results

import (
	"cmp"
	"math"

	"github.com/shopspring/decimal"

	"melpgen/formulations"
	"melpgen/internal/problem"
)

// Tolerance is how far a solver's number may lie from an integer envy. Solvers
// accept an integer that is off by 1e-5, and ranks multiply that.
func Tolerance(envy float64) float64 { return min(0.25, 0.01+1e-6*envy) }

// WeightedTolerance grows with the costs, as each gap can be off by a solver's 1e-6.
func WeightedTolerance(prob problem.Problem, envy float64) float64 {
	return 0.01*math.Pow10(formulations.ObjectiveExponent(prob.Instance)) + 2e-6*(envy+prob.Pairs(prob.PairWeight()).Float())
}

func (r *Result) tolerance(envy problem.Amount) float64 {
	return cmp.Or(r.Tolerance, Tolerance(envy.Float()))
}

// Coarse reports whether a solver's tolerance can hide a better set of sites.
func (r *Result) Coarse(prob problem.Problem) bool { return 2*r.Tolerance >= prob.Pairs(1).Float() }

// AsBound returns the nearest float whose digits, as JSON has them, are not above the amount.
func AsBound(amount problem.Amount) float64 {
	bound, exact := amount.Float(), decimal.RequireFromString(amount.String())
	for decimal.NewFromFloat(bound).GreaterThan(exact) {
		bound = math.Nextafter(bound, math.Inf(-1))
	}
	return bound
}
