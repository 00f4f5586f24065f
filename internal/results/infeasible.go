package results

import (
	"melpgen/internal/problem"
	"melpgen/internal/solver"
)

// ClaimsInfeasible reports whether the solver has ended its search and says that there is no solution.
func (r *Result) ClaimsInfeasible() bool {
	return r.Status == solver.Infeasible || r.Status == solver.NoSolution && r.Stop == solver.Completed
}

// ProvenInfeasible reports whether the exact search has confirmed that no p sites keep to the limit.
func (r *Result) ProvenInfeasible() bool {
	return r.Status == solver.Infeasible && r.Verified != nil && *r.Verified
}

// rejectBeyondLimit takes sites counted from 0, and reports whether they break the limit.
func (r *Result) rejectBeyondLimit(prob problem.Problem, open []int) bool {
	beyond := prob.BeyondLimit(open)
	if beyond == nil {
		return false
	}
	first := beyond[0]
	r.Reject("the sites break the limit: customer %d has rank %d where %d is the worst allowed "+
		"(customers beyond it: %d)",
		first+1, prob.Rank(first, prob.SitesOf(open)[first]), prob.WorstAllowed(first), len(beyond))
	return true
}
