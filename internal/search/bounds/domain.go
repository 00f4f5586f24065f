// Package bounds narrows down where the optimal solutions lie, for
// preprocessing and for the formulation tight. docs/mathematics/methods.md has the proofs.
//
// A domain is a space.Box that ends at its Top. Every step keeps all sets of sites
// whose envy is at most a cutoff. The effort is polynomial and counted in steps, and all
// arithmetic is on integers, so the result is the same on every machine.
package bounds

import (
	"slices"

	"melpgen/internal/search/space"
)

// dropEmptyLevels needs Low ≤ High.
func dropEmptyLevels(d *space.Box) {
	d.EndAt(slices.IndexFunc(d.Counts, func(count space.Range) bool { return count.High == 0 }))
}

func countSites(d *space.Box, state space.Site) (count int) {
	for _, site := range d.Sites {
		if site == state {
			count++
		}
	}
	return count
}

// hull returns the least domain that contains both. Either may be nil, which
// contains nothing. It reuses one of the two.
func hull(a, b *space.Box) *space.Box {
	if a == nil || b != nil && b.Top() > a.Top() {
		a, b = b, a
	}
	if b == nil {
		return a
	}
	for j, site := range b.Sites {
		if a.Sites[j] != site {
			a.Sites[j] = space.Free
		}
	}
	for level, count := range a.Counts {
		other := b.Count(level)
		a.Counts[level] = space.Range{Low: min(count.Low, other.Low), High: max(count.High, other.High)}
	}
	return a
}
