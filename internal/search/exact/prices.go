package exact

import (
	"cmp"
	"context"
	"slices"

	"melpgen/internal/search/pdhg"
	"melpgen/internal/search/priced"
	"melpgen/internal/search/space"
)

const (
	// plainSlowdown is about how many times longer the priced search takes without vector instructions.
	plainSlowdown = 3
	// With its memory full, the priced search closes its gap in this many stages.
	stages = 8
	// A worker leaves its history for a later search after this many nodes.
	historyEvery = 16
)

// pricedMemory adds up the bytes of the waiting nodes, and apart from them those of their points.
type pricedMemory struct {
	nodes, points int64
	// stage is by how much a node's bound is raised at a time while the memory is full.
	stage int64
}

// Cutoff makes a worker a space.Goal.
func (w *worker) Cutoff() int64 { return min(w.cutoff.Load(), w.target) }

// expandOnce works on the priced search's node of least bound.
func (w *worker) expandOnce(ctx context.Context) {
	memory := &w.pricedMemory
	node, giveBack := w.pricedTree.take()
	bound := node.Bound
	memory.nodes -= node.Bytes()
	memory.points -= node.PointBytes()
	isFull := memory.nodes > w.nodeBytes
	target := w.cutoff.Load()
	if isFull && target != space.NoEnvy {
		memory.stage = cmp.Or(memory.stage, (target-bound)/stages+1)
		target = bound + min(memory.stage, target-bound)
	}

	var rest []*priced.Node
	var work, nodes int64
	branching := w.schedule.Branching
	w.unlocked(func() {
		if w.expander == nil {
			w.expander = priced.NewExpander(w.table, w, w.maxTravel)
			if branching != nil {
				w.expander.History = branching.Clone()
			}
		}
		before := w.expander.Work()
		if isFull {
			rest, nodes = w.raise(ctx, node, target)
		} else {
			rest, nodes = w.expander.Expand(ctx, node.Clone()), 1
		}
		work = w.expander.Work() - before
	})

	for _, child := range rest {
		if memory.points+child.PointBytes() > w.pointBytes {
			child.DropPoint()
		}
		memory.nodes += child.Bytes()
		memory.points += child.PointBytes()
	}
	giveBack(rest)
	w.nodes += nodes
	if w.expansions++; w.expansions%historyEvery == 0 {
		w.schedule.Branching = new(w.expander.History.Clone())
	}
	if !pdhg.Fast && w.maxWork == 0 {
		work *= plainSlowdown
	}
	w.schedule.Spent[byPrices] += work
	w.schedule.notePricedBound(w.pricedTree.bound(), w.best.Envy)
}

// raise searches a node depth first for sets below the target, and so needs next to
// no memory. It returns the same node with the target as its bound, or as it was if ctx ends first.
func (w *worker) raise(ctx context.Context, node *priced.Node, target int64) (rest []*priced.Node, nodes int64) {
	w.target = target
	defer func() { w.target = space.NoEnvy }()
	for stack := []*priced.Node{node.Clone()}; len(stack) > 0; nodes++ {
		if ctx.Err() != nil {
			return []*priced.Node{node.Clone()}, nodes
		}
		last := len(stack) - 1
		stack = slices.Replace(stack, last, last+1, w.expander.Expand(ctx, stack[last])...)
	}
	raised := node.Clone()
	raised.Bound = target
	return []*priced.Node{raised}, nodes
}
