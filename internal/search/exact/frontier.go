package exact

import (
	"context"

	"melpgen/internal/search/levels"
	"melpgen/internal/search/polish"
	"melpgen/internal/search/space"
)

// A Point is a set of sites on the frontier of envy and travel.
type Point struct {
	space.Solution
	// Proven says that no set of sites is as good in both and better in one.
	Proven bool
}

// Frontier returns the pairs of travel and envy that no set of sites beats, by rising travel.
// There are none if no set keeps to the limit. When ctx ends it returns the best pairs that it
// has met, and complete is false. watcher is told of each step along the frontier.
func Frontier(ctx context.Context, table *levels.Table, threads int, watcher func(rounds int)) (points []Point, complete bool) {
	return refine(ctx, table, sketch(ctx, table), defaults(threads), watcher)
}

// refine goes in rounds, each of which finds the least envy within a cap. A frontier
// against distance can have so many points that it does not go through them in order.
func refine(
	ctx context.Context, table *levels.Table, met []space.Solution, how settings, watcher func(rounds int),
) (points []Point, complete bool) {
	f := &front{bounds: map[int64]int64{}}
	for _, found := range met {
		f.add(found)
	}
	next := f.nextDownwards
	if table.ByDistance {
		next = f.nextSpread
	}
	for rounds := 0; ctx.Err() == nil; rounds++ {
		var isLeft bool
		if how.maxTravel, isLeft = next(); !isLeft {
			break
		}
		found := improve(ctx, table, f.startWithin(ctx, table, how.maxTravel), how)
		f.bounds[how.maxTravel] = found.Bound
		f.add(found.Solution)
		watcher(rounds)
	}
	for _, point := range f.points {
		points = append(points, Point{point, f.isProven(point)})
	}
	_, isLeft := f.nextDownwards()
	return points, !isLeft
}

// A sketch has about sketchCaps caps at most, and the local search takes sketchSteps within each.
const sketchCaps, sketchSteps = 64, 30

// sketch walks the frontier by local search, after a look at its far end. It returns the best solutions that it has met.
func sketch(ctx context.Context, table *levels.Table) []space.Solution {
	var f front
	walk := polish.New(table).NewWalk(0)
	walkWithin := func(maxTravel int64) {
		walk.MaxTravel = maxTravel
		for step := 0; step == 0 || step < sketchSteps && ctx.Err() == nil; step++ {
			f.add(walk.Step(ctx))
		}
	}
	walkWithin(-1)
	for maxTravel := int64(space.NoCap); ctx.Err() == nil; {
		walkWithin(maxTravel)
		best := f.bestWithin(maxTravel)
		if best.Sites == nil {
			break
		}
		walk.MoveTo(best)
		maxTravel = min(best.Travel-1, maxTravel-f.width()/sketchCaps)
	}
	return f.points
}
