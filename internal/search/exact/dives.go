package exact

import (
	"context"

	"melpgen/internal/search/covering"
)

func (w *worker) ownDiver() *covering.Diver {
	if w.diver == nil {
		w.diver = w.coveringTables().NewDiver(w)
	}
	return w.diver
}

// diveOnce works on the covering search's node of least bound. If the memory is full, it finishes it.
func (w *worker) diveOnce(ctx context.Context) {
	node, bound := w.coveringTree.take()
	w.coveringBytes -= node.Bytes()
	budget := w.dive
	if w.coveringBytes > w.nodeBytes {
		budget = forever
	}
	var rest []covering.Node
	var work int64
	w.unlocked(func() {
		before := w.ownDiver().Work()
		rest = w.diver.Dive(ctx, node, budget)
		work = w.diver.Work() - before
	})
	for _, part := range rest {
		w.coveringBytes += part.Bytes()
	}
	w.coveringTree.giveBack(bound, rest)
	w.nodes += w.diver.Visited
	w.schedule.spent[byCovering] += work
}

// estimateOnce finds out how long the covering search would take in all.
func (w *worker) estimateOnce(ctx context.Context) {
	budget, beam := w.schedule.beginEstimate()
	var estimate float64
	var work int64
	var isKnown bool
	w.unlocked(func() {
		before := w.ownDiver().Work()
		estimate, isKnown = w.diver.Estimate(ctx, beam, budget, hopeless)
		work = w.diver.Work() - before
	})
	w.schedule.endEstimate(estimate, isKnown, work)
}
