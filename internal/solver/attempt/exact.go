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

// Exact solves the subject's problem with the built-in search. A limit of 0 is
// none. When ctx ends, it returns what it has with the stop reason Interrupted.
func Exact(ctx context.Context, subject results.Subject, posed problem.Problem, limit time.Duration, threads int) *results.Result {
	subject.Formulation, subject.Model = solver.Exact, solver.Exact
	r := &results.Result{Version: results.Version, Subject: subject}
	began, limited := time.Now(), ctx
	if limit > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
		r.TimeLimit = new(limit.Seconds())
	}
	found := exact.Solve(limited, posed, threads)
	r.Seconds = seconds(time.Since(began))
	r.Outcome = solver.Outcome{
		Solver: solver.Exact, SolverVersion: new(version.String()), Status: solver.Optimal, Stop: solver.Completed,
		Objective: new(float64(found.Envy)), Bound: new(float64(found.Bound)), Nodes: &found.Nodes, SolverSeconds: &r.Seconds,
	}
	if !found.Optimal() {
		if r.Status, r.Stop = solver.Feasible, solver.TimeLimit; ctx.Err() != nil {
			r.Stop = solver.Interrupted
		}
	}
	for _, site := range found.Sites {
		r.Sites = append(r.Sites, site+1)
	}
	r.Verify(posed)
	return r
}
