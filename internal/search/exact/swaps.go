package exact

import (
	"context"

	"melpgen/internal/search/polish"
	"melpgen/internal/search/space"
	"melpgen/internal/search/swap"
)

// descentParts: a pass over all swaps may take one part in so many of the work so far.
const descentParts = 20

// walkOnce takes a step of the local search. Polishing can miss a swap that
// helps, so once that is affordable, it tries every swap in each new best solution.
func (w *worker) walkOnce(ctx context.Context) {
	prob, best := w.table.Problem, w.best
	pass := int64(prob.P) * int64(prob.Sites()) * int64(prob.Customers())
	descends := best.Sites != nil && w.maxTravel == space.NoCap && best.Envy != w.descended && pass <= w.schedule.total()/descentParts
	if descends {
		w.descended = best.Envy
	}
	var found space.Solution
	var work int64
	w.schedule.walkers++
	w.unlocked(func() {
		if descends {
			found, work = swap.Descend(ctx, prob, best)
			found = w.table.Score(found.Sites)
		} else {
			found, work = w.step(ctx)
		}
		w.Offer(found)
	})
	w.schedule.walkers--
	w.schedule.Spent[bySwaps] += work
}

func (w *worker) step(ctx context.Context) (found space.Solution, work int64) {
	if w.walk == nil {
		w.walk = polish.New(w.table).NewWalk(w.seed)
		w.walk.MaxTravel = w.maxTravel
	}
	before := w.walk.Work
	found = w.walk.Step(ctx)
	return found, w.walk.Work - before
}
