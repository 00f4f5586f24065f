package exact

import (
	"context"

	"melpgen/internal/search/covering"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/priced"
	"melpgen/internal/search/space"
)

// Just above the p-median, few sets are within a cap. The bound on the travel finds them
// all in a few nodes, where the bound on the envy would need a fare without end.

const (
	// A cap is near the p-median within one part in nearParts of the frontier's width.
	nearParts = 16
	// maxNearNodes is where listing the sets gives way to the usual search.
	maxNearNodes = 400
)

// A lister is the goal of wanting every set within a cap. It keeps the best.
type lister struct {
	maxTravel int64
	best      space.Solution
}

func (l *lister) Cutoff() int64 { return space.NoEnvy }

func (l *lister) Offer(found space.Solution) {
	if found.Beyond == 0 && found.Travel <= l.maxTravel && found.Envy < l.best.Envy {
		l.best = found
	}
}

// startWithin returns the state in which the search within a cap begins.
func (f *front) startWithin(ctx context.Context, table *levels.Table, maxTravel int64) *State {
	l := &lister{maxTravel, f.bestWithin(maxTravel)}
	if l.best.Sites == nil || maxTravel-f.points[0].Travel > f.width()/nearParts || !canPrice(table) {
		return unstarted(table.Problem, l.best)
	}
	expander := priced.NewExpander(table, l, maxTravel)
	left := []*priced.Node{priced.NodeOf(space.Root(table.Problem))}
	for nodes := 0; len(left) > 0 && nodes < maxNearNodes && ctx.Err() == nil; nodes++ {
		left = append(left[1:], expander.Expand(ctx, left[0])...)
	}
	start := &State{Best: l.best}
	for _, node := range left {
		start.add(twin{covering.NodeOf(node.Part), node})
	}
	return start
}
