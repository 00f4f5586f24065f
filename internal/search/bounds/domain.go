// Package bounds narrows down where the optimal solutions lie, for
// preprocessing and for the formulation tight. docs/methods.md has the proofs.
//
// Every step keeps all sets of sites whose envy is at most a cutoff. The effort
// is polynomial and counted in steps, and all arithmetic is on integers, so the
// result is the same on every machine.
package bounds

import (
	"slices"

	"melpgen/internal/search/priced"
)

// The states of a site.
const (
	Free   = priced.Free
	Open   = priced.Open
	Closed = priced.Closed
)

// Domain is a box that contains some sets of sites.
type Domain struct {
	Sites []priced.Site
	// Low[k] ≤ n_k ≤ High[k], where n_k customers have rank k or worse, for k
	// from 1 on. Past the end of the slices n_k is 0.
	Low, High []int
}

// Top returns the worst rank that a customer can have.
func (d *Domain) Top() int { return len(d.High) - 1 }

func (d *Domain) clone() *Domain {
	return &Domain{slices.Clone(d.Sites), slices.Clone(d.Low), slices.Clone(d.High)}
}

func (d *Domain) equal(other *Domain) bool {
	return slices.Equal(d.Sites, other.Sites) && slices.Equal(d.Low, other.Low) && slices.Equal(d.High, other.High)
}

func (d *Domain) count(state priced.Site) int {
	count := 0
	for _, site := range d.Sites {
		if site == state {
			count++
		}
	}
	return count
}

// dropEmptyLevels needs Low ≤ High.
func (d *Domain) dropEmptyLevels() {
	if empty := slices.Index(d.High[1:], 0); empty >= 0 {
		d.Low, d.High = d.Low[:empty+1], d.High[:empty+1]
	}
}

// hull returns the least domain that contains both. Either may be nil, which
// contains nothing. It reuses one of the two.
func hull(a, b *Domain) *Domain {
	if a == nil || b != nil && b.Top() > a.Top() {
		a, b = b, a
	}
	if b == nil {
		return a
	}
	for j, site := range b.Sites {
		if a.Sites[j] != site {
			a.Sites[j] = Free
		}
	}
	for k := range b.High {
		a.Low[k], a.High[k] = min(a.Low[k], b.Low[k]), max(a.High[k], b.High[k])
	}
	clear(a.Low[len(b.Low):])
	return a
}
