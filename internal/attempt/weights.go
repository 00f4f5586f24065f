package attempt

import (
	"context"
	"fmt"
	"time"

	"melpgen/internal/search/exact"
	"melpgen/internal/solver"
)

// unscale turns the solver's numbers from the model's objective into envy.
func (s *attempt) unscale() {
	if s.header.Exponent == 0 {
		return
	}
	r := s.result
	numbers := []**float64{&r.Objective, &r.Bound, &r.LPValue}
	for i := range r.Progress {
		numbers = append(numbers, &r.Progress[i].Incumbent, &r.Progress[i].Bound)
	}
	for _, number := range numbers {
		if *number != nil {
			*number = new(**number * s.header.Scale())
		}
	}
}

// confirmLimit is ample: a problem that a solver proves with F1 takes the search milliseconds.
const confirmLimit = 10 * time.Second

// confirmOptimal lets "optimal" stand only if the exact search proves it, as the solver
// cannot tell envies apart that lie within its tolerance.
func (s *attempt) confirmOptimal(ctx context.Context) {
	r := s.result
	prob := *s.Problem
	limited, cancel := context.WithTimeout(ctx, confirmLimit)
	defer cancel()
	found := exact.Solve(limited, prob, 1)
	least := r.Envy.Float() - r.Tolerance
	isProven := prob.Pairs(found.Bound) == *r.Envy
	isRefuted := prob.Pairs(found.Envy).Float() < least
	if !isProven && !isRefuted {
		r.Status, r.Stop = solver.Feasible, solver.GapReached
		r.Bound = new(max(0, least))
		r.Message = fmt.Sprintf("optimal only within the solver's tolerance of %.2g; the exact search has none",
			r.Tolerance)
		r.SetGap()
	}
	r.CheckAgainstReference(prob, found)
}
