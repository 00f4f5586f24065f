package exact

import (
	"cmp"
	"context"
	"slices"

	"melpgen/internal/problem"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/swap"
)

// A Point is a set of sites on the frontier of envy and total rank.
type Point struct {
	swap.Solution
	// Proven says that no set of sites is as good in both and better in one.
	Proven bool
}

// Frontier returns the pairs of total rank and envy that no set of sites beats,
// by rising total rank. When ctx ends it returns the best pairs that it has met,
// and complete is false. watcher is told of each step along the frontier.
func Frontier(ctx context.Context, posed problem.Problem, threads int, watcher func(rounds int)) (points []Point, complete bool) {
	return refine(ctx, posed, sketch(ctx, posed), defaults(threads), watcher)
}

// refine goes in rounds. Each finds the least envy among the sets with a lower total
// rank than the last round's, which proves that one's point unless the envy is the same.
func refine(ctx context.Context, posed problem.Problem, met []swap.Solution, how settings, watcher func(rounds int)) (points []Point, complete bool) {
	table := levels.NewTable(posed)
	// provenBelow bounds the envy of every set that the finished rounds have not settled.
	provenBelow, rounds := int64(0), 0
	for maxTotal := int64(swap.NoCap); !complete; {
		start := swap.Solution{Envy: swap.NoEnvy}
		for _, known := range met {
			if known.TotalRank <= maxTotal && known.Envy < start.Envy {
				start = known
			}
		}
		found := Result{Solution: start, Bound: start.Envy}
		if maxTotal >= posed.TotalWeight() { // no total rank is less
			how.maxTotalRank = maxTotal
			found = improve(ctx, table, start, how)
		}
		if provenBelow = max(provenBelow, found.Bound); found.Sites != nil {
			met = append(met, found.Solution)
		}
		if found.Bound < found.Envy {
			break
		}
		watcher(rounds)
		complete, maxTotal, rounds = found.Sites == nil, found.TotalRank-1, rounds+1
	}
	slices.SortStableFunc(met, func(a, b swap.Solution) int {
		return cmp.Or(cmp.Compare(a.TotalRank, b.TotalRank), cmp.Compare(a.Envy, b.Envy))
	})
	for _, known := range met {
		if len(points) == 0 || known.Envy < points[len(points)-1].Envy {
			points = append(points, Point{known, known.Envy < provenBelow})
		}
	}
	return points, complete
}

// sketch walks the frontier by swap search, after a look at its far end.
func sketch(ctx context.Context, posed problem.Problem) []swap.Solution {
	met := []swap.Solution{swap.Capped(ctx, posed, swap.Quick, 0), swap.Search(ctx, posed, swap.Quick)}
	for last := met[1]; ctx.Err() == nil && last.TotalRank > met[0].TotalRank; {
		next := swap.Capped(ctx, posed, swap.Quick, last.TotalRank-1)
		if next.TotalRank >= last.TotalRank {
			break
		}
		met, last = append(met, next), next
	}
	return met
}
