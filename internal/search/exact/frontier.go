package exact

import (
	"cmp"
	"context"
	"slices"

	"melpgen/internal/problem"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/polish"
	"melpgen/internal/search/space"
)

// A Point is a set of sites on the frontier of envy and total rank.
type Point struct {
	space.Solution
	// Proven says that no set of sites is as good in both and better in one.
	Proven bool
}

// Frontier returns the pairs of total rank and envy that no set of sites beats,
// by rising total rank. There are none if no set keeps to the limit.
// When ctx ends it returns the best pairs that it has met,
// and complete is false. watcher is told of each step along the frontier.
func Frontier(
	ctx context.Context, prob problem.Problem, threads int, watcher func(rounds int),
) (points []Point, complete bool) {
	table := levels.NewTable(prob)
	return refine(ctx, table, sketch(ctx, table), defaults(threads), watcher)
}

// refine goes in rounds. Each finds the least envy among the sets with a lower total
// rank than the last round's, which proves that one's point unless the envy is the same.
func refine(
	ctx context.Context, table *levels.Table, met []space.Solution, how settings, watcher func(rounds int),
) (points []Point, complete bool) {
	// provenBelow bounds the envy of every set that the finished rounds have not settled.
	var provenBelow int64
	for rounds := 0; !complete; rounds++ {
		found := improve(ctx, table, unstarted(table.Problem, bestWithin(met, how.maxTotalRank)), how)
		provenBelow = max(provenBelow, found.Bound)
		if found.Sites != nil {
			met = append(met, found.Solution)
		}
		if found.Bound < found.Envy {
			break
		}
		watcher(rounds)
		complete = found.Infeasible()
		how.maxTotalRank = found.TotalRank - 1
	}
	slices.SortStableFunc(met, func(a, b space.Solution) int {
		return cmp.Or(cmp.Compare(a.TotalRank, b.TotalRank), cmp.Compare(a.Envy, b.Envy))
	})
	for _, known := range met {
		if len(points) == 0 || known.Envy < points[len(points)-1].Envy {
			points = append(points, Point{known, known.Envy < provenBelow})
		}
	}
	return points, complete
}

func bestWithin(met []space.Solution, maxTotalRank int64) space.Solution {
	best := space.Solution{Envy: space.NoEnvy}
	for _, known := range met {
		if known.TotalRank <= maxTotalRank && known.Envy < best.Envy {
			best = known
		}
	}
	return best
}

// The local search takes sketchSteps for each point of a sketch.
const sketchSteps = 30

// sketch walks the frontier by local search, after a look at its far end. It returns the solutions that it has met.
func sketch(ctx context.Context, table *levels.Table) (met []space.Solution) {
	walk := polish.New(table).NewWalk(0)
	walkWithin := func(maxTotalRank int64) {
		walk.MaxTotalRank = maxTotalRank
		for step := 0; step == 0 || step < sketchSteps && ctx.Err() == nil; step++ {
			if found := walk.Step(ctx); found.Beyond == 0 {
				met = append(met, found)
			}
		}
	}
	walkWithin(0)
	for maxTotalRank := int64(space.NoCap); ctx.Err() == nil; {
		walkWithin(maxTotalRank)
		best := bestWithin(met, maxTotalRank)
		if best.Sites == nil {
			break
		}
		walk.MoveTo(best)
		maxTotalRank = best.TotalRank - 1
	}
	return met
}
