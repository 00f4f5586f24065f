package polish

import (
	"context"
	"math/rand/v2"
	"slices"

	"melpgen/internal/search/levels"
	"melpgen/internal/search/space"
)

const (
	// maxReplaced is how many sites a step of a walk may replace at random.
	maxReplaced = 4
	// A walk starts afresh after this many steps for each open site that have not helped.
	patience = 2
)

// A Walk is an iterated local search. Each step replaces a few sites of its home at random, and polishes the result.
type Walk struct {
	*Polisher
	random     *rand.PCG
	free       []int
	home       space.Solution
	unimproved int
}

// NewWalk starts from random sites. Walks with different seeds go different ways.
func (p *Polisher) NewWalk(seed uint64) *Walk {
	return &Walk{Polisher: p, random: rand.NewPCG(seed, 1), free: p.Problem.FreeSites()}
}

// below uses only the generator's raw stream, which no Go release changes.
func (w *Walk) below(n int) int { return int(w.random.Uint64() % uint64(n)) }

// MoveTo makes a solution the walk's home.
func (w *Walk) MoveTo(home space.Solution) { w.home, w.unimproved = home, 0 }

// Step returns the local optimum that it has reached.
func (w *Walk) Step(ctx context.Context) space.Solution {
	if w.home.Sites == nil || w.unimproved > patience*w.Problem.P {
		w.MoveTo(w.Polish(ctx, w.randomSites()))
		return w.home
	}
	reached := w.Polish(ctx, w.nearHome())
	w.unimproved++
	if w.IsBetter(reached, w.home) {
		w.MoveTo(reached)
	} else if !w.IsBetter(w.home, reached) {
		w.home = reached
	}
	return reached
}

func (w *Walk) randomSites() []int {
	open := w.Problem.Terms().Open
	missing := w.Problem.P - len(open)
	for position := range missing {
		other := position + w.below(len(w.free)-position)
		w.free[position], w.free[other] = w.free[other], w.free[position]
	}
	return slices.Concat(open, w.free[:missing])
}

func (w *Walk) nearHome() []int {
	sites := slices.Clone(w.home.Sites)
	if len(w.free) == 0 {
		return sites
	}
	for range 2 + w.below(maxReplaced-1) {
		position, in := w.below(len(sites)), w.free[w.below(len(w.free))]
		if !w.isFixed[sites[position]] && !slices.Contains(sites, in) {
			sites[position] = in
		}
	}
	return sites
}

// LeastTravel walks for about that much work, and at least one step. It returns no sites if all that it meets break the limit.
func LeastTravel(ctx context.Context, table *levels.Table, work int64) space.Solution {
	w := New(table).NewWalk(0)
	w.MaxTravel = -1 // no set meets this cap, so all of the travel is excess
	best := w.Step(ctx)
	for w.Work < work && ctx.Err() == nil {
		if found := w.Step(ctx); w.IsBetter(found, best) {
			best = found
		}
	}
	return best.OrNone()
}
