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
	// Limit is 0 for none.
	Limit time.Duration
	// Loading counts against the limit and in the seconds.
	Loading time.Duration
	// Watcher may be nil.
	Watcher func(envy, bound int64)
}

// Exact returns what it has when ctx ends, with the stop reason Interrupted.
func Exact(ctx context.Context, search Search) *results.Result {
	subject, posed, limit := search.Subject, search.Problem, search.Limit
	subject.Formulation, subject.Model = solver.Exact, solver.Exact
	r := &results.Result{Version: results.PlainVersion, Subject: subject}
	began, limited := time.Now(), ctx
	if limit > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, limit-search.Loading)
		defer cancel()
		r.TimeLimit = new(limit.Seconds())
	}
	found := exact.Watch(limited, posed, search.Threads, search.Watcher)
	searched := time.Since(began)
	r.Seconds = seconds(search.Loading + searched)
	r.Outcome = solver.Outcome{
		Solver: solver.Exact, SolverVersion: new(version.String()), Status: solver.Optimal, Stop: solver.Completed,
		Objective: new(posed.Pairs(found.Envy).Float()), Bound: new(results.AsBound(posed.Pairs(found.Bound))),
		Nodes: &found.Nodes, SolverSeconds: new(seconds(searched)),
	}
	if !found.Optimal() {
		if r.Status, r.Stop = solver.Feasible, solver.TimeLimit; ctx.Err() != nil {
			r.Stop = solver.Interrupted
		}
	}
	r.Sites = problem.Shifted(found.Sites, 1)
	r.Verify(posed)
	return r
}
