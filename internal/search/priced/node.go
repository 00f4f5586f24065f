package priced

import (
	"slices"

	"melpgen/internal/search/levels"
	"melpgen/internal/search/pdhg"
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

func (r *Range) intersect(other Range) {
	r.Low, r.High = max(r.Low, other.Low), min(r.High, other.High)
}

// A Node stands for the sets of sites that agree with its Sites, and whose counts lie in its ranges.
type Node struct {
	Sites []Site
	// Counts starts at level 0. A later level than its last may count anything up to that one's High.
	Counts []Range
	// Bound is at most the envy of each of the sets.
	Bound int64
	// start is the parent's point, or nil. It only saves steps.
	start *pdhg.Program
	// origin is how the node was split off.
	origin branch
}

// Root returns the node of all sets of sites.
func Root(t *levels.Table) *Node {
	root := &Node{Sites: make([]Site, t.Problem.Sites()), Counts: []Range{{t.Total, t.Total}}}
	for _, site := range t.Problem.Terms().Open {
		root.Sites[site] = Open
	}
	for _, site := range t.Problem.Terms().Closed {
		root.Sites[site] = Closed
	}
	return root
}

// Clone returns a copy that can be changed.
func (n *Node) Clone() *Node {
	return &Node{Sites: slices.Clone(n.Sites), Counts: slices.Clone(n.Counts), Bound: n.Bound, start: n.start}
}

// Bytes is about the memory of the node without its point.
func (n *Node) Bytes() int64 { return int64(112 + len(n.Sites) + 16*len(n.Counts)) }

// PointBytes is about half the memory of the node's point, which it shares with its sibling.
func (n *Node) PointBytes() int64 {
	if n.start == nil {
		return 0
	}
	return n.start.Bytes() / 2
}

// DropPoint saves most of the node's memory. Its steps then start from the last point of whoever takes it.
func (n *Node) DropPoint() { n.start = nil }

// Count returns the range of any level.
func (n *Node) Count(level int) Range {
	if level < len(n.Counts) {
		return n.Counts[level]
	}
	return Range{0, n.Counts[len(n.Counts)-1].High}
}

// deepen gives the node at least that many levels.
func (n *Node) deepen(levels int) {
	for len(n.Counts) < levels {
		n.Counts = append(n.Counts, n.Count(len(n.Counts)))
	}
}

// trim drops the last levels, as far as their ranges say nothing.
func (n *Node) trim() {
	for last := len(n.Counts) - 1; last > 0 && n.Counts[last] == (Range{0, n.Counts[last-1].High}); last-- {
		n.Counts = n.Counts[:last]
	}
}

// orderCounts uses that no level counts more than the one before. It reports whether each range is left a value.
func (n *Node) orderCounts() bool {
	for k := 1; k < len(n.Counts); k++ {
		n.Counts[k].High = min(n.Counts[k].High, n.Counts[k-1].High)
	}
	var low int64
	for k := len(n.Counts) - 1; k >= 0; k-- {
		low = max(low, n.Counts[k].Low)
		n.Counts[k].Low = low
		if low > n.Counts[k].High {
			return false
		}
	}
	return true
}

// settle fixes the free sites if their number leaves no choice.
// It returns how many of them must still open, or -1 if no set has p sites.
func (n *Node) settle(p int) (missing int) {
	var count [Closed + 1]int
	for _, state := range n.Sites {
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
	for site, state := range n.Sites {
		if state == Free {
			n.Sites[site] = settled
		}
	}
	return 0
}

// OpenSites returns them in increasing order.
func (n *Node) OpenSites() (open []int) {
	for site, state := range n.Sites {
		if state == Open {
			open = append(open, site)
		}
	}
	return open
}
