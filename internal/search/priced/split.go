package priced

import (
	"cmp"

	"melpgen/internal/search/space"
	"melpgen/internal/support/lists"
)

// Below minGap and minEnvy, in units of W², the steps cannot tell what narrower ranges gain, and
// splitting them would never end. So small an envy arises from one city beside villages.
const minGap, minEnvy = 1e-6, 1e-3

// minLoss is the share of the gap that the chords must lose for narrower ranges to help. A node can
// keep a wide gap with no loss, if its point breaks the cap on the travel by less than the steps can tell.
const minLoss = 1e-3

// split branches on the level or the site that is expected to raise the bound most.
func (e *Expander) split(node *Node) []*Node {
	level, lost := e.bestLevel(node)
	site := e.bestSite(node)
	isPrecise := e.gap(node) > minGap && e.inShares(e.cutoff()) > minEnvy
	canGain := float64(lost) > minLoss*e.gap(node)
	if isPrecise && canGain && level.expected > site.expected {
		return e.splitLevel(node, level)
	}
	return e.splitSite(node, site)
}

// SplitCounts follows Narrow, and never branches on a site. It returns nil if the
// chords lose less than that share of the node's gap, as little could be gained then.
func (e *Expander) SplitCounts(node *Node, share float64) []*Node {
	if node.start != e.program || node.Settle(e.Problem.P) <= 0 {
		return nil
	}
	level, lost := e.bestLevel(node)
	if level.promise <= 0 || float64(lost) < share*e.gap(node) {
		return nil
	}
	return e.splitLevel(node, level)
}

// gap is in units of W².
func (e *Expander) gap(node *Node) float64 {
	if e.seeksCover() {
		return 1 // a fine, not the cutoff, gives the scale
	}
	return e.inShares(e.cutoff() - node.Bound)
}

// bestLevel also returns how much all chords lose. A level's promise is how far
// its chord lies below its envy at the program's count n, which is (n − low)(high − n).
func (e *Expander) bestLevel(node *Node) (best branch, lost float32) {
	for k := 1; k < min(len(e.program.Levels), len(node.Counts)) && !e.seeksAnySet; k++ {
		l, count := e.program.Levels[k], node.Counts[k]
		promise := float32(l.Span * (l.Count - e.share(count.Low)) * (e.share(count.High) - l.Count))
		if promise > 0 {
			lost += promise
			if expected := e.History.Levels.expect(k, promise, e.gap(node)); expected > best.expected {
				best = branch{index: int32(k), promise: promise, expected: expected}
			}
		}
	}
	return best, lost
}

// bestSite needs a free site. A site's promise is y (1 − y) times the prices that customers have put on it.
func (e *Expander) bestSite(node *Node) branch {
	p := e.program
	e.influence = lists.Zeroed(e.influence, len(p.Y))
	for _, c := range p.Customers {
		for _, cell := range p.Cells[c.First:c.End] {
			e.influence[cell.Site] += float32(c.Weight * (cell.Alpha + cell.Beta))
		}
	}
	best := branch{onSite: true, index: -1}
	for _, site := range p.Free {
		if node.Sites[site] != space.Free {
			continue
		}
		y := p.Y[site]
		promise := y * (1 - y) * e.influence[site]
		expected := e.History.Sites.expect(int(site), promise, e.gap(node))
		// Where nothing is fractional, opening the sites of greatest y leads soonest to a whole set.
		if best.index < 0 || cmp.Or(cmp.Compare(expected, best.expected), cmp.Compare(y, p.Y[best.index])) > 0 {
			best = branch{onSite: true, index: site, promise: promise, expected: expected}
		}
	}
	return best
}

// splitLevel cuts a range halfway between the program's count and its middle.
func (e *Expander) splitLevel(node *Node, b branch) []*Node {
	level := int(b.index)
	whole := node.Counts[level]
	count := int64(float64(e.program.Levels[level].Count) * float64(e.Total))
	cut := (2*count + whole.Low + whole.High) / 4
	cut = min(max(cut, whole.Low), whole.High-1)
	lower, upper := node.children(b)
	lower.Counts[level].High = cut
	upper.Counts[level].Low = cut + 1
	upper.box = e.Log.Level(level, cut)
	lower.box = e.Log.Keep()
	return []*Node{lower, upper}
}

func (e *Expander) splitSite(node *Node, b branch) []*Node {
	closed, open := node.children(b)
	closed.Sites[b.index], open.Sites[b.index] = space.Closed, space.Open
	closed.Bound = max(closed.Bound, e.inEnvy(e.value+e.ifClosed[b.index]))
	open.Bound = max(open.Bound, e.inEnvy(e.value+e.ifOpen[b.index]))
	closed.box = e.Log.Site(b.index)
	open.box = e.Log.Keep()
	return []*Node{closed, open}
}

// children returns two copies of the node that know the branch that they come from.
func (n *Node) children(b branch) (first, second *Node) {
	b.parentBound = n.Bound
	first, second = n.Clone(), n.Clone()
	first.origin, second.origin = b, b
	second.origin.side = 1
	return first, second
}
