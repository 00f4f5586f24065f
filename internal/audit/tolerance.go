package audit

import (
	"math"

	"melpgen/formulations"
	"melpgen/internal/problem"
	"melpgen/internal/solver"
	"melpgen/model"
)

// The tolerances can be tighter than a solve's, as the sites are exactly 0 and 1. docs/reference/own-models.md has the formulas.
const (
	absoluteTolerance = 1e-3
	// relativeTolerance is the loosest within which a solver takes a row to hold.
	relativeTolerance = 1e-6
	// optimalityTolerance is twice the share of the objective within which GLPK prunes.
	optimalityTolerance = 2e-7
	// leastViolation covers the digits that solvers do not print.
	leastViolation = 1e-9
)

func (a *auditor) toleranceOf(trial *Trial) float64 {
	return a.tolerance(trial.Envy.Float(), trial.violation)
}

// tolerance grows with the weights, as each pair's gap can be off by the violation,
// and costs w_i w_j. It goes by what the solver's point really violates, which is
// mostly far less than it may, so that small customers still show beside large ones.
func (a *auditor) tolerance(envy, violation float64) float64 {
	if !a.Problem.Weighted() {
		return absoluteTolerance + relativeTolerance*envy
	}
	unit := math.Pow10(formulations.ObjectiveExponent(a.Problem.Instance))
	costs := a.Problem.Pairs(a.Problem.PairWeight()).Float()
	violation = min(max(violation, leastViolation), relativeTolerance)
	floor := max(absoluteTolerance*unit, relativeTolerance*a.scale)
	return floor + optimalityTolerance*envy + 2*violation*(envy+costs)
}

// largestViolation is that of any bound, integer or row, over 1 plus the largest term in it.
func largestViolation(m *model.Model, values solver.Values) (largest float64) {
	note := func(value, lower, upper, largestTerm float64) {
		largest = max(largest, max(lower-value, value-upper)/(1+largestTerm))
	}
	point := make([]float64, len(m.Columns))
	for j, column := range m.Columns {
		point[j] = values[column.Name]
		note(point[j], column.Lower, column.Upper, math.Abs(point[j]))
		if column.Integer {
			note(point[j], math.Round(point[j]), math.Round(point[j]), 0)
		}
	}
	for i, row := range m.Rows {
		var activity, largestTerm float64
		for j, coefficient := range m.Terms.Line(i) {
			activity += coefficient * point[j]
			largestTerm = max(largestTerm, math.Abs(coefficient*point[j]))
		}
		note(activity, row.Lower, row.Upper, largestTerm)
	}
	return largest
}

// leastStake returns the customer whom a model could most easily get wrong unseen. A
// customer's stake is the most envy that it accounts for on any set tried, and at most
// that of one rank against all others. Without any such customer, it is infinite.
func (a *auditor) leastStake(trials []*Trial) (customer int, stake float64) {
	prob := a.Problem
	shares := make([]int64, prob.Customers())
	for _, trial := range trials {
		if trial.verdict != Exact {
			continue
		}
		for i, share := range envyShares(prob, problem.Shifted(trial.Sites, -1)) {
			shares[i] = max(shares[i], share)
		}
	}
	stake = math.Inf(1)
	total := prob.TotalWeight()
	for i, share := range shares {
		ofOneRank := prob.Weight(i) * (total - prob.Weight(i))
		own := prob.Pairs(min(share, ofOneRank)).Float()
		if own > 0 && own < stake {
			customer, stake = i, own
		}
	}
	return customer, stake
}

// envyShares returns, for each customer i, the sum of w_i w_j |r_i - r_j| over the others.
func envyShares(prob problem.Problem, open []int) []int64 {
	ranks := prob.AssignedRanks(open)
	weightAt := map[int]int64{}
	for i, rank := range ranks {
		weightAt[rank] += prob.Weight(i)
	}
	perUnitAt := map[int]int64{}
	for rank := range weightAt {
		for other, weight := range weightAt {
			perUnitAt[rank] += weight * int64(max(rank-other, other-rank))
		}
	}
	shares := make([]int64, len(ranks))
	for i, rank := range ranks {
		shares[i] = prob.Weight(i) * perUnitAt[rank]
	}
	return shares
}
