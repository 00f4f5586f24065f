// Package optimum proves the minimum envy of an instance with melpgen's own exact
// search. It needs no model and no external solver.
package optimum

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/search/exact"
	"melpgen/internal/search/space"
)

// Solution is a set of sites, and what is proven of it. Envy and Bound are in the units of Instance.Envy.
type Solution struct {
	// Sites count from 0, and rise.
	Sites []int
	Envy  int64
	// Bound is a lower bound on the envy of any set of sites.
	Bound int64
}

// ErrInfeasible says that no p sites keep to the instance's Terms.WorstRanks.
var ErrInfeasible = errors.New("infeasible: no set of p sites keeps to the limit")

// Options say how to search. The zero value uses all cores, and starts from nothing.
type Options struct {
	// Threads is how many cores to search on. With one, the search always goes the same way.
	Threads int
	// Start, unless it is empty, has p sites to begin from. They count from 0.
	Start []int
	// Progress, if it is not nil, is told the best envy and a lower bound a few times a second.
	// The envy is math.MaxInt64 until some sites are known to keep to the limit.
	Progress func(envy, bound int64)
}

// Find is Search with no options.
func Find(ctx context.Context, in *instance.Instance, p int) (Solution, error) {
	return Search(ctx, in, p, Options{})
}

// Search returns p sites of least envy, under the instance's terms.
// The error is nil only if the sites are proven optimal. If ctx ends first, the error wraps
// that of ctx, and the solution is the best so far. Under a limit that may have no sites.
func Search(ctx context.Context, in *instance.Instance, p int, options Options) (Solution, error) {
	if err := in.CheckP(p); err != nil {
		return Solution{}, err
	}
	prob := problem.Problem{Instance: in, P: p}
	how := exact.Options{Threads: cmp.Or(options.Threads, runtime.GOMAXPROCS(0)), Watcher: options.Progress}
	if len(options.Start) > 0 {
		if _, err := prob.Score(options.Start); err != nil {
			return Solution{}, fmt.Errorf("the start is no solution, with its sites counted from 1: %w", err)
		}
		how.Start = space.Score(in, slices.Clone(options.Start)).OrNone()
	}
	found := exact.Search(ctx, prob, how)
	if found.Infeasible() {
		return Solution{}, ErrInfeasible
	}
	if found.Sites == nil {
		err := fmt.Errorf("it is unknown whether any sites keep to the limit: %w", ctx.Err())
		return Solution{Bound: found.Bound}, err
	}
	best := Solution{Sites: slices.Sorted(slices.Values(found.Sites)), Envy: found.Envy, Bound: found.Bound}
	if !found.Optimal() {
		return best, fmt.Errorf("the minimum envy is only known to lie from %d to %d: %w",
			best.Bound, best.Envy, ctx.Err())
	}
	return best, nil
}
