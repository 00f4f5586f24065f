package covering

import (
	"context"
	"slices"

	"melpgen/internal/search/space"
)

// A Diver searches one node at a time, depth first.
type Diver struct {
	*Tables
	// Visited counts the nodes of the last dive.
	Visited int64

	goal    space.Goal
	bounder bounder
	opened  []int32
	free    [][]int32 // by number of open sites
	// At the bounder's work until, the dive leaves what it has not done in rest.
	until int64
	rest  []Node
	// ownWork is that of the last dive, less the opening of all its sites but the last.
	ownWork int64
	// listsOnly sends each child to rest, in place of searching it.
	listsOnly bool
}

// NewDiver returns one for a single thread.
func (t *Tables) NewDiver(goal space.Goal) *Diver {
	return &Diver{Tables: t, goal: goal, bounder: t.newBounder(), free: make([][]int32, t.table.Problem.P+1)}
}

// Work adds up about the nanoseconds that were spent.
func (d *Diver) Work() int64 { return d.bounder.work() }

// Dive searches a node for about that much work, or until ctx ends. It returns nodes that hold every set of
// the given one whose envy is below the cutoff, but for those that it has offered. The next dive reuses the list.
func (d *Diver) Dive(ctx context.Context, node Node, budget int64) []Node {
	lastOpening := d.Work()
	for depth, site := range node.open {
		lastOpening = d.Work()
		d.bounder.open(depth, site, node.free)
	}
	d.opened = append(d.opened[:0], node.open...)
	d.rest, d.Visited = d.rest[:0], 0
	d.until = d.Work() + budget
	d.explore(ctx, node.free, node.Bound)
	d.ownWork = d.Work() - lastOpening
	return d.rest
}

// explore completes the open sites from the free ones in every way that could beat the best.
func (d *Diver) explore(ctx context.Context, given []int32, bound int64) {
	depth := len(d.opened)
	missing := d.table.Problem.P - depth
	if missing == 0 {
		d.goal.Offer(space.Score(d.table.Problem.Instance, converted[int](d.opened)))
		return
	}
	d.free[depth] = append(d.free[depth][:0], given...)
	for free := d.free[depth]; len(free) >= missing; {
		if ctx.Err() != nil || d.bounder.work() >= d.until {
			d.putOff(free, bound)
			return
		}
		d.Visited++
		cutoff := d.goal.Cutoff()
		bound = max(bound, d.bounder.bound(depth, free, missing, cutoff))
		if bound >= cutoff {
			return
		}
		site, boundIfOpened, others := d.bounder.choose(depth, free, cutoff)
		free = others
		if site < 0 || len(free) < missing-1 {
			return
		}
		d.opened = append(d.opened, site)
		switch {
		case missing == 1:
			d.explore(ctx, nil, 0)
		case d.listsOnly:
			d.putOff(free, max(bound, boundIfOpened))
		default:
			d.bounder.open(depth, site, free)
			d.explore(ctx, free, max(bound, boundIfOpened))
		}
		d.opened = d.opened[:depth]
	}
}

func (d *Diver) putOff(free []int32, bound int64) {
	d.rest = append(d.rest, Node{slices.Clone(d.opened), slices.Clone(free), bound})
}
