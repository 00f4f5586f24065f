package results

import (
	"cmp"
	"context"
	"reflect"
	"runtime"
	"slices"
	"sort"
	"time"

	"golang.org/x/sync/errgroup"

	"melpgen/internal/problem"
	"melpgen/internal/search/exact"
	"melpgen/internal/search/space"
	"melpgen/internal/solver"
)

// The search that stored claims are compared with takes some milliseconds for
// each problem, and less in a grid of very many.
const (
	searchSteps    = 4_000_000
	allSearchSteps = 600_000_000
	// recoveryLimit is for finding the sites of a reference again, which not every release has stored.
	recoveryLimit = 10 * time.Second
)

// Recheck recomputes stored results, and returns those that it is the first to
// reject. problemOf is asked once for each instance, and returns nil if it has
// no ranks: such results are marked Unchecked.
func (c *References) Recheck(
	ctx context.Context, stored []*Result, problemOf func(Subject) (*problem.Problem, error),
) map[*Result]bool {
	byInstance := map[problem.ID][]*Result{}
	problems := map[problem.ID]bool{}
	for _, r := range stored {
		problems[r.Problem()] = true
		instance := r.Problem()
		instance.P = 0
		byInstance[instance] = append(byInstance[instance], r)
	}
	sound := slices.DeleteFunc(slices.Clone(stored), (*Result).Wrong)

	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, some := range byInstance {
		group.Go(func() error {
			prob, err := problemOf(some[0].Subject)
			steps := min(searchSteps, allSearchSteps/int64(len(problems)))
			c.recheckInstance(ctx, some, prob, err, steps)
			return nil
		})
	}
	_ = group.Wait() // no part fails

	rejected := map[*Result]bool{}
	for _, r := range sound {
		if r.Wrong() {
			rejected[r] = true
		}
	}
	return rejected
}

func (c *References) recheckInstance(
	ctx context.Context, some []*Result, ranks *problem.Problem, unreadable error, steps int64,
) {
	byP := map[int][]*Result{}
	for _, r := range some {
		switch {
		case r.Wrong():
		case unreadable != nil:
			r.Reject("%v", unreadable)
		case ranks == nil:
			r.Unchecked = true
		case r.Customers != ranks.Customers() || r.SiteCount != ranks.Sites() || ranks.CheckP(r.P) != nil:
			r.Reject("it says N = %d, M = %d and p = %d, but the ranks have N = %d and M = %d",
				r.Customers, r.SiteCount, r.P, ranks.Customers(), ranks.Sites())
		default:
			byP[r.P] = append(byP[r.P], r)
		}
	}
	for p, ofProblem := range byP {
		prob := *ranks
		prob.P = p
		c.recheckProblem(ctx, ofProblem, prob, steps)
	}
}

func (c *References) recheckProblem(ctx context.Context, some []*Result, prob problem.Problem, steps int64) {
	id := some[0].Problem()
	brief := Effort{Options: exact.Options{Work: steps, Start: space.Solution{Envy: space.NoEnvy}}}
	for _, r := range some {
		r.recompute(prob)
		if stored := r.storedReference(prob); stored.Envy < brief.Start.Envy {
			brief.Start = stored
		}
	}
	found := c.Search(ctx, id, prob, brief)
	if below := unreachedReference(some, prob, found); below > 0 {
		found = c.Search(ctx, id, prob, Effort{recoveryLimit, exact.Options{StopBelow: below}})
	}
	for _, r := range some {
		r.checkAgainstSearch(prob, found)
		r.noteBetterSites(prob, found)
	}
}

// storedReference returns the result's ReferenceSolution, and rejects one that is untrue. It has no sites then.
func (r *Result) storedReference(prob problem.Problem) space.Solution {
	if r.ReferenceSolution == nil {
		return space.Solution{Envy: space.NoEnvy}
	}
	open := problem.Shifted(r.ReferenceSolution.Sites, -1)
	score, err := prob.Score(open)
	if err != nil || score.Envy != r.ReferenceSolution.Envy || prob.BeyondLimit(open) != nil {
		r.Reject("the sites of its reference_solution are no solution of envy %v", r.ReferenceSolution.Envy)
		return space.Solution{Envy: space.NoEnvy}
	}
	return space.Score(prob.Instance, open)
}

// unreachedReference returns the least envy above a stored reference of which no sites are known, or else 0.
func unreachedReference(some []*Result, prob problem.Problem, found exact.Result) int64 {
	claimant := slices.IndexFunc(some, func(r *Result) bool { return r.Reference != nil })
	if claimant < 0 || found.Sites == nil {
		return 0
	}
	optimum := *some[claimant].Reference
	reachesIt := func(r *Result) bool { return r.Envy != nil && r.Envy.Compare(optimum) <= 0 }
	if slices.ContainsFunc(some, reachesIt) {
		return 0
	}
	isAbove := func(envy int) bool { return prob.Pairs(int64(envy)).Compare(optimum) > 0 }
	return int64(sort.Search(int(found.Envy)+1, isAbove))
}

// recompute rejects a result whose figures are not those of its own sites.
func (r *Result) recompute(prob problem.Problem) {
	stored := *r
	if !r.fitsItsStatus() {
		r.Reject("the status %q does not go with its objective and envy", r.Status)
		return
	}
	r.Verify(prob)
	if prob.Distance == nil {
		r.TakeDistances(stored.Service) // a folder has only ranks
	}
	switch {
	case r.Envy == nil:
	case stored.Envy != nil && *stored.Envy != *r.Envy:
		r.Reject("the stored envy is %v, but its sites have envy %v", *stored.Envy, *r.Envy)
	case stored.CustomersByRank != nil && !slices.Equal(stored.CustomersByRank, r.CustomersByRank):
		r.Reject("the stored customers_by_rank are not those of its sites")
	case stored.TotalRank != nil && !reflect.DeepEqual(stored.ranksAlone(), r.ranksAlone()):
		r.Reject("the stored total, mean or worst rank, Gini index or unranked count is not that of its sites")
	case r.Status == solver.Optimal && (r.Bound == nil || *r.Bound <= r.Envy.Float()-cmp.Or(r.Tolerance, 1)):
		r.Reject("envy %v is called optimal, but its bound does not reach that", *r.Envy)
	}
}

// fitsItsStatus reports whether the result has an objective, an envy and a verdict only where its status allows them.
func (r *Result) fitsItsStatus() bool {
	if r.HasSolution() {
		return r.Objective != nil
	}
	hasStrayVerdict := r.Verified != nil && r.Status != solver.Infeasible
	return r.Objective == nil && r.Envy == nil && !hasStrayVerdict
}

func (r *Result) ranksAlone() problem.Service {
	service := r.Service
	service.TakeDistances(problem.Service{})
	return service
}
