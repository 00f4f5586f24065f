// Package optimum proves the minimum envy of an instance with melpgen's own exact
// search. It needs no model and no external solver.
package optimum

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/search/exact"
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

// Find returns p sites of least envy, under the instance's terms. It uses all cores.
// The error is nil only if the sites are proven optimal. If ctx ends first, the error wraps
// that of ctx, and the solution is the best so far. Under a limit that may have no sites.
func Find(ctx context.Context, in *instance.Instance, p int) (Solution, error) {
	if err := in.CheckP(p); err != nil {
		return Solution{}, err
	}
	found := exact.Search(ctx, problem.Problem{Instance: in, P: p}, exact.Options{Threads: runtime.GOMAXPROCS(0)})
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
