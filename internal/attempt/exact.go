package attempt

import (
	"context"
	"time"

	"melpgen/internal/problem"
	"melpgen/internal/results"
	"melpgen/internal/search/exact"
	"melpgen/internal/solver"
	"melpgen/internal/support/version"
)

// Search is a request to the built-in exact solver.
type Search struct {
	Subject results.Subject
	Problem problem.Problem
	Threads int
	// Setting is a config's own name for the search with these threads, or empty.
	Setting string
	// TimeLimit is 0 for none.
	TimeLimit time.Duration
	// Loading counts against the limit and in the seconds.
	Loading time.Duration
}

// UnknownMessage is for a search that stops before it has found any sites.
const UnknownMessage = "it is unknown whether any sites keep to the limit: none were found in the time"

// Exact runs the exact search. When ctx ends it returns what it has, with the stop reason Interrupted.
func Exact(ctx context.Context, search Search) *results.Result {
	limited, cancel := search.WithTimeLimit(ctx)
	defer cancel()
	began := time.Now()
	found := exact.Search(limited, search.Problem, exact.Options{Threads: search.Threads})
	return search.Result(ctx, found, time.Since(began))
}

// WithTimeLimit returns a context that ends with the time limit.
func (search Search) WithTimeLimit(ctx context.Context) (context.Context, context.CancelFunc) {
	if search.TimeLimit == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, search.TimeLimit-search.Loading)
}

// Result verifies what a search has found in that time. ctx has ended if the user has stopped it.
func (search Search) Result(ctx context.Context, found exact.Result, searched time.Duration) *results.Result {
	prob := search.Problem
	subject := search.Subject
	subject.Formulation, subject.Model = solver.Exact, solver.Exact
	settings := solver.Settings{Name: solver.Exact, Setting: search.Setting, Threads: search.Threads}
	r := results.New(subject, solver.Exact, settings.Setup())
	if search.TimeLimit > 0 {
		r.TimeLimit = new(search.TimeLimit.Seconds())
	}
	r.Seconds = seconds(search.Loading + searched)
	r.Outcome = solver.Outcome{
		Solver:        solver.Exact,
		SolverVersion: new(version.String()),
		Status:        solver.Optimal,
		Stop:          solver.Completed,
		Bound:         new(results.AsBound(prob.Pairs(found.Bound))),
		Nodes:         &found.Nodes,
		SolverSeconds: new(seconds(searched)),
	}
	stop := solver.TimeLimit
	if ctx.Err() != nil {
		stop = solver.Interrupted
	}
	switch {
	case found.Infeasible():
		r.Status = solver.Infeasible
		r.Bound = nil
		r.Verified = new(true)
	case found.Sites == nil:
		r.Status, r.Stop = solver.NoSolution, stop
		r.Message = UnknownMessage
	case !found.Optimal():
		r.Status, r.Stop = solver.Feasible, stop
	}
	if found.Sites != nil {
		r.Objective = new(prob.Pairs(found.Envy).Float())
	}
	r.Sites = problem.Shifted(found.Sites, 1)
	r.Verify(prob)
	return r
}
