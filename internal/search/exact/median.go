package exact

import (
	"context"
	"slices"

	"melpgen/internal/search/levels"
	"melpgen/internal/search/polish"
	"melpgen/internal/search/space"
)

// LeastTravel solves the p-median problem, as the far end of the frontier: it asks
// for any set within a cap just below the best. It returns what it has when ctx ends.
func LeastTravel(ctx context.Context, table *levels.Table, threads int) (best space.Solution, proven bool) {
	// Each better set starts the search anew, so a walk first finds one that is hard to beat.
	walk := min(2000*int64(len(table.Customers)*table.Problem.Sites()), 600*millisecond)
	best = polish.LeastTravel(ctx, table, walk)
	how := defaults(threads)
	how.stopBelow = space.NoEnvy
	polisher := polish.New(table)
	polisher.MaxTravel = -1
	for best.Sites == nil || best.Travel > 0 {
		if best.Sites != nil {
			how.maxTravel = best.Travel - 1
		}
		found := improve(ctx, table, unstarted(table.Problem, space.Solution{Envy: space.NoEnvy}), how)
		if found.Sites == nil {
			return best, found.Infeasible()
		}
		best = polisher.Polish(ctx, slices.Clone(found.Sites))
	}
	return best, true
}
