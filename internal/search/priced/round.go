package priced

import (
	"cmp"
	"context"
	"slices"

	"melpgen/internal/search/space"
)

// Polishing gets one part in so many of the work.
const polishParts, thoroughPolishParts = 20, 3

// round offers the sites of greatest y. Within a small share of the work, it polishes them as well.
func (e *Expander) round(ctx context.Context, node *Node, missing int) {
	y := e.program.Y
	e.order = append(e.order[:0], e.program.Free...)
	slices.SortFunc(e.order, func(a, b int32) int { return cmp.Or(cmp.Compare(y[b], y[a]), cmp.Compare(a, b)) })
	sites := node.SitesThatAre(space.Open)
	for _, site := range e.order[:missing] {
		sites = append(sites, int(site))
	}
	parts := int64(polishParts)
	if e.Thorough {
		parts = thoroughPolishParts
	}
	if e.polisher.Work*parts < e.work {
		e.goal.Offer(e.polisher.Polish(ctx, slices.Clone(sites)))
	}
	e.goal.Offer(e.polisher.Score(sites))
}
