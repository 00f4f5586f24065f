package results

import (
	"cmp"
	"context"
	"reflect"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"melpgen/internal/problem"
	"melpgen/internal/search/exact"
	"melpgen/internal/solver"
)

// The search that stored claims are compared with takes some milliseconds for
// each problem, and less in a grid of very many.
const (
	searchSteps    = 4_000_000
	allSearchSteps = 600_000_000
)

// Recheck recomputes stored results, and returns those that it is the first to
// reject. problemOf is asked once for each instance, and returns nil if it has
// no ranks: such results are marked Unchecked.
func Recheck(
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
			recheckInstance(ctx, some, prob, err, steps)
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

func recheckInstance(ctx context.Context, some []*Result, ranks *problem.Problem, unreadable error, steps int64) {
	searches := map[int]exact.Result{}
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
			prob := *ranks
			prob.P = r.P
			if _, known := searches[r.P]; !known {
				searches[r.P] = exact.Search(ctx, prob, exact.Options{Work: steps})
			}
			r.recompute(prob)
			r.checkAgainstSearch(prob, searches[r.P])
		}
	}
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
		r.MeanDistance, r.WorstDistance = stored.MeanDistance, stored.WorstDistance // a folder has only ranks
		r.DistanceUnit = stored.DistanceUnit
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
	service.MeanDistance, service.WorstDistance = nil, nil
	service.DistanceUnit = ""
	return service
}
