package formulations

import (
	"context"
	"time"

	"melpgen/internal/search/bounds"
	"melpgen/internal/search/exact"
	"melpgen/internal/search/space"
	"melpgen/internal/search/swap"
)

// goodSolution searches once, so that the start lies within the preprocessed bounds.
// Under a limit it may find no sites.
func (b *builder) goodSolution() space.Solution {
	if b.incumbent.Sites == nil {
		b.incumbent = swap.Search(context.Background(), b.problem(), swap.Quick)
	}
	if b.incumbent.Sites == nil {
		const steps = 100_000_000 // of about a nanosecond
		b.incumbent = exact.Search(context.Background(), b.problem(), exact.Options{Work: steps}).Solution
	}
	return b.incumbent
}

// narrow returns a domain that holds every optimal solution. It leaves probing and
// prices to tight, and so stays near the paper.
func (b *builder) narrow() *space.Box {
	began := time.Now()
	return b.notePreprocessing(began, bounds.Narrow(b.problem(), b.goodSolution().Envy))
}

// notePreprocessing records what a domain fixes, and returns it. The domain is nil if no sites
// are known that keep to the limit, and then the whole domain takes its place.
func (b *builder) notePreprocessing(began time.Time, domain *space.Box) *space.Box {
	if domain == nil {
		domain = bounds.Whole(b.problem())
	}
	variables := b.n * (b.top - 1)
	b.preprocessing = &Preprocessing{Time: time.Since(began), Variables: variables, FixedAtZero: variables}
	for k := range span(2, domain.Top()) {
		b.preprocessing.FixedAtOne += int(domain.From(k).Low)
		b.preprocessing.FixedAtZero -= int(domain.From(k).High)
	}
	return domain
}

// sortedLevel returns the constant that x_ik must equal, if there is one: with
// n_k customers at rank k or worse, x_ik is 1 in the last n_k positions.
func (b *builder) sortedLevel(domain *space.Box, i, k int) (value variable, fixed bool) {
	switch {
	case k > domain.Top() || i <= b.n-int(domain.From(k).High):
		return zero, true
	case i > b.n-int(domain.From(k).Low):
		return one, true
	default:
		return zero, false
	}
}

func f2Preprocess(b *builder, v declared, domain *space.Box) {
	for i := range b.customers() {
		for k := range span(2, b.top) {
			if value, fixed := b.sortedLevel(domain, i, k); value == one {
				b.column(v.xLevel[i][k]).Lower = 1
			} else if fixed {
				b.column(v.xLevel[i][k]).Upper = 0
			}
		}
	}
}

// f51Preprocess bounds the i-th smallest rank, which is 1 + Σ_k x_ik.
func f51Preprocess(b *builder, v declared, domain *space.Box) {
	for i := range b.customers() {
		x := b.column(v.x[i])
		x.Lower, x.Upper = 1, 1
		for k := range span(2, domain.Top()) {
			value, fixed := b.sortedLevel(domain, i, k)
			if value == one {
				x.Lower++
			}
			if value == one || !fixed {
				x.Upper++
			}
		}
	}
}
