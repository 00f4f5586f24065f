package exact

import (
	"context"

	"melpgen/internal/search/covering"
)

// diver returns the worker's own, with or without the assignment bound.
func (w *worker) diver(withPrices bool) *covering.Diver {
	if w.divers[withPrices] == nil {
		w.divers[withPrices] = w.coveringTables().NewDiver(w, withPrices, nil)
	}
	return w.divers[withPrices]
}

const (
	// A dive takes at least one part in diveParts of the work so far, so that a long search keeps few nodes.
	diveParts = 5000
	// A search that is saved keeps fewer still, at the cost of its bound.
	savedDiveParts = 200
	// The covering search needs its waiting nodes less than the priced one, and gets one part in so many of their memory.
	coveringParts = 3
	// With the memory full, a dive is this long. That leaves next to no new nodes, and a save still follows it soon.
	longDive = 5 * second
)

func (s *search) diveBudget() int64 {
	if s.coveringBytes > s.nodeBytes/coveringParts {
		return longDive
	}
	parts := int64(diveParts)
	if s.goesOn() {
		parts = savedDiveParts
	}
	return min(max(s.dive, s.schedule.total()/parts), longDive)
}

// diveOnce works on the covering search's node of least bound.
func (w *worker) diveOnce(ctx context.Context) {
	node, giveBack := w.coveringTree.take()
	w.coveringBytes -= node.Bytes()
	budget, withPrices := w.diveBudget(), w.schedule.WithPrices
	var rest []covering.Node
	var work, nodes int64
	w.unlocked(func() {
		diver := w.diver(withPrices)
		before := diver.Work()
		rest = diver.Dive(ctx, node, budget)
		work, nodes = diver.Work()-before, diver.Visited
	})
	for _, part := range rest {
		w.coveringBytes += part.Bytes()
	}
	giveBack(rest)
	w.nodes += nodes
	w.schedule.Spent[byCovering] += work
}

// estimateOnce finds out how long the rest of the covering search would take, and whether prices would shorten that.
func (w *worker) estimateOnce(ctx context.Context) {
	nodes := w.coveringTree.nodes(w.cutoff.Load())
	w.schedule.beginEstimates()
	w.schedule.noteEstimate(w.estimate(ctx, nodes, w.schedule.usualTrial()))
	if trial, isDue := w.schedule.trialOfPrices(); isDue && w.best.Sites != nil {
		w.schedule.noteEstimateWithPrices(w.estimate(ctx, nodes, trial))
	}
	w.schedule.endEstimates()
}

func (w *worker) estimate(ctx context.Context, nodes []covering.Node, t trial) (e estimate) {
	w.unlocked(func() {
		diver := w.diver(t.withPrices)
		before := diver.Work()
		e.rest, e.isKnown = diver.Estimate(ctx, nodes, t.beam, t.budget, t.enough)
		e.cost = diver.Work() - before
	})
	return e
}
