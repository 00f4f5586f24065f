package attempt

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"melpgen/internal/results"
	"melpgen/internal/search/exact"
	"melpgen/internal/search/space"
	"melpgen/internal/solver"
)

// confirmLimit is ample: a problem that a solver proves with F1 takes the search milliseconds.
const confirmLimit = 10 * time.Second

// checkAgainstReference holds the answer against the exact search. Two claims do not stand without that search:
// "infeasible", which has no sites to check, and "optimal" where the solver's tolerance can hide a better envy.
func (s *attempt) checkAgainstReference(ctx context.Context) {
	r := s.result
	references := cmp.Or(s.References, new(results.References))
	search := func(limit time.Duration, stopBelow int64) exact.Result {
		options := exact.Options{Threads: s.ReferenceThreads, StopBelow: stopBelow}
		return references.Search(ctx, r.Problem(), *s.Problem, results.Effort{TimeLimit: limit, Options: options})
	}
	found := search(s.ReferenceLimit, 0)
	switch {
	case r.Wrong():
	case r.ClaimsInfeasible():
		found = search(max(confirmLimit, s.TimeLimit), space.NoEnvy)
		s.confirmInfeasible(found)
	case r.Status == solver.Optimal && r.Coarse(*s.Problem):
		found = search(confirmLimit, 0)
		s.confirmOptimal(found)
	}
	r.CheckAgainstReference(*s.Problem, found)
}

func (s *attempt) confirmInfeasible(found exact.Result) {
	r := s.result
	if r.Undecided() && s.AsItIs { // no built-in formulation is unbounded
		r.Status, r.Message = solver.Infeasible, ""
	}
	if found.Sites == nil && !found.Infeasible() {
		r.Remark("the exact search has neither found sites nor proven in time that there are none")
	}
}

func (s *attempt) confirmOptimal(found exact.Result) {
	r := s.result
	least := r.Envy.Float() - r.Tolerance
	isProven := s.Problem.Pairs(found.Bound) == *r.Envy
	isRefuted := s.Problem.Pairs(found.Envy).Float() < least
	if !isProven && !isRefuted {
		r.Status, r.Stop = solver.Feasible, solver.GapReached
		r.Bound = new(max(0, least))
		r.Remark(fmt.Sprintf("optimal only within the solver's tolerance of %.2g; the exact search has none", r.Tolerance))
		r.SetGap()
	}
}
