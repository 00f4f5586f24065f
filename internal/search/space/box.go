package space

import (
	"slices"

	"melpgen/internal/problem"
)

// Site is what is known about a site.
type Site uint8

// The states of a site.
const (
	Free Site = iota
	Open
	Closed
)

// A Range has the least and the greatest count of a level.
type Range struct{ Low, High int64 }

// Intersect leaves the counts that both have.
func (r *Range) Intersect(other Range) {
	r.Low, r.High = max(r.Low, other.Low), min(r.High, other.High)
}

// A Box stands for the sets of sites that agree with its Sites, and whose counts lie in its ranges.
// A level counts the weight that is served at it or later, and level 0 is the best rank.
type Box struct {
	Sites []Site
	// Counts starts at level 0. A later level than its last may count anything up to that one's High.
	Counts []Range
}

// A Part is a box that is still to be searched.
type Part struct {
	Box
	// Bound is at most the envy of each of the sets.
	Bound int64
}

// Root returns the box of all sets that keep the problem's fixed sites.
func Root(prob problem.Problem) *Box {
	total := prob.TotalWeight()
	root := &Box{Sites: make([]Site, prob.Sites()), Counts: []Range{{total, total}}}
	for _, site := range prob.Terms().Open {
		root.Sites[site] = Open
	}
	for _, site := range prob.Terms().Closed {
		root.Sites[site] = Closed
	}
	return root
}

// Clone returns a copy that can be changed.
func (b *Box) Clone() *Box { return &Box{slices.Clone(b.Sites), slices.Clone(b.Counts)} }

// Equal compares the sites and the ranges.
func (b *Box) Equal(other *Box) bool {
	return slices.Equal(b.Sites, other.Sites) && slices.Equal(b.Counts, other.Counts)
}

// SitesThatAre returns those of one state, in increasing order.
func (b *Box) SitesThatAre(wanted Site) (sites []int) {
	for site, state := range b.Sites {
		if state == wanted {
			sites = append(sites, site)
		}
	}
	return sites
}

// Count returns the range of any level.
func (b *Box) Count(level int) Range {
	if level < len(b.Counts) {
		return b.Counts[level]
	}
	return Range{0, b.Counts[len(b.Counts)-1].High}
}

// Deepen gives the box at least that many levels.
func (b *Box) Deepen(levels int) {
	for len(b.Counts) < levels {
		b.Counts = append(b.Counts, b.Count(len(b.Counts)))
	}
}

// EndAt says that nobody has a worse rank than top. It is for ranks that skip no number, as are Top and From.
func (b *Box) EndAt(top int) {
	b.Deepen(top)
	b.Counts = append(b.Counts[:top], Range{})
}

// Top follows EndAt, and returns the worst rank that a customer can have.
func (b *Box) Top() int { return len(b.Counts) - 1 }

// From returns the range of n_k, the weight that has the rank k or worse.
func (b *Box) From(rank int) *Range { return &b.Counts[rank-1] }

// Trim drops the last levels, as far as their ranges say nothing.
func (b *Box) Trim() {
	for last := len(b.Counts) - 1; last > 0 && b.Counts[last] == (Range{0, b.Counts[last-1].High}); last-- {
		b.Counts = b.Counts[:last]
	}
}

// OrderCounts uses that no level counts more than the one before. It reports whether each range is left a value.
func (b *Box) OrderCounts() bool {
	for k := 1; k < len(b.Counts); k++ {
		b.Counts[k].High = min(b.Counts[k].High, b.Counts[k-1].High)
	}
	var low int64
	for k := len(b.Counts) - 1; k >= 0; k-- {
		low = max(low, b.Counts[k].Low)
		b.Counts[k].Low = low
		if low > b.Counts[k].High {
			return false
		}
	}
	return true
}

// Settle fixes the free sites if their number leaves no choice.
// It returns how many of them must still open, or -1 if no set has p sites.
func (b *Box) Settle(p int) (missing int) {
	var count [Closed + 1]int
	for _, state := range b.Sites {
		count[state]++
	}
	missing = p - count[Open]
	if missing < 0 || missing > count[Free] {
		return -1
	}
	if missing > 0 && missing < count[Free] {
		return missing
	}
	settled := Open
	if missing == 0 {
		settled = Closed
	}
	for site, state := range b.Sites {
		if state == Free {
			b.Sites[site] = settled
		}
	}
	return 0
}
