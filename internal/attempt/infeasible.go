package attempt

import (
	"context"

	"melpgen/internal/search/exact"
	"melpgen/internal/search/swap"
	"melpgen/internal/solver"
)

// confirmInfeasible asks the exact search, as a solver's "infeasible" has no sites to check.
func (s *attempt) confirmInfeasible(ctx context.Context) {
	r := s.result
	if r.Undecided() && s.AsItIs { // no built-in formulation is unbounded
		r.Status, r.Message = solver.Infeasible, ""
	}
	limited, cancel := context.WithTimeout(ctx, max(confirmLimit, s.Limit))
	defer cancel()
	found := exact.Search(limited, *s.Problem, exact.Options{StopBelow: swap.NoEnvy})
	if found.Sites == nil && !found.Infeasible() {
		r.Message = "the exact search has neither found sites nor proven in time that there are none"
	}
	r.CheckAgainstReference(*s.Problem, found)
}
