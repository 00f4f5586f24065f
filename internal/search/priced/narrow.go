package priced

import (
	"math"
	"slices"

	"melpgen/internal/search/space"
	"melpgen/internal/support/lists"
)

// slack returns by how many units the last lagrangian may rise before it reaches the cutoff.
// It is false if that is too many to tell.
func (l *lagrangian) slack(cutoff int64) (int64, bool) {
	if l.exponent < 0 && cutoff > math.MaxInt64>>(2-l.exponent) {
		return 0, false
	}
	return l.inUnits(cutoff-1) - l.value, true
}

// narrowByPrices removes from the node each count and each state of a site with which the
// last lagrangian would reach the cutoff. It reports whether anything is left.
func (e *Expander) narrowByPrices(node *Node, missing int) bool {
	e.priceSiteStates(missing)
	slack, isKnown := e.slack(e.cutoff())
	if !isKnown {
		return true
	}
	for _, site := range e.program.Free {
		canOpen, canClose := e.ifOpen[site] <= slack, e.ifClosed[site] <= slack
		switch {
		case !canOpen && !canClose:
			return false
		case !canOpen:
			node.Sites[site] = space.Closed
		case !canClose:
			node.Sites[site] = space.Open
		}
	}
	if e.Log != nil {
		return true
	}
	for k := 1; k < len(e.levelPrices); k++ {
		count := &node.Counts[k]
		allowed := slack + min(e.levelCost(k, count.Low), e.levelCost(k, count.High))
		count.Low = e.firstAllowed(k, count.Low, count.High, allowed)
		count.High = e.firstAllowed(k, count.High, count.Low, allowed)
	}
	e.narrowByDetours(node, slack)
	return node.OrderCounts()
}

// firstAllowed moves one end of a range towards the other, past counts that cost too much.
// By concavity, all counts between two such counts cost too much.
func (e *Expander) firstAllowed(level int, end, other, allowed int64) int64 {
	if e.levelCost(level, end) <= allowed {
		return end
	}
	for max(end-other, other-end) > 1 {
		if middle := (end + other) / 2; e.levelCost(level, middle) > allowed {
			end = middle
		} else {
			other = middle
		}
	}
	return other
}

// priceSiteStates finds by how much the last lagrangian rises if a site, and
// every customer's copy of it, must be open, and by how much if closed.
// It leaves the option of each cell.
func (e *Expander) priceSiteStates(missing int) {
	p := e.program
	e.ifOpen, e.ifClosed = lists.Zeroed(e.ifOpen, len(p.Y)), lists.Zeroed(e.ifClosed, len(p.Y))
	lastOpen, firstClosed := e.sortedOffers[len(p.Free)-missing], e.sortedOffers[len(p.Free)-missing-1]
	for _, site := range p.Free {
		e.ifOpen[site] = max(0, lastOpen-e.offers[site])
		e.ifClosed[site] = max(0, e.offers[site]-firstClosed)
	}
	if e.Log != nil {
		clear(e.ifClosed)
		return
	}
	e.options = slices.Grow(e.options[:0], len(p.Cells))[:len(p.Cells)]
	for i := range p.Customers {
		e.addCustomerStates(i)
	}
}

func (e *Expander) addCustomerStates(i int) {
	c, weight := e.program.Customers[i], e.Customers[i].Weight
	cells, prices := e.program.Cells[c.First:c.End], e.cellPrices[c.First:c.End]
	options := e.options[c.First:c.End]
	least, rebates := e.endCosts[i], int64(0)
	for position := len(cells) - 1; position >= 0; position-- {
		here := e.cellCosts[int(c.First)+position] + prices[position] + rebates
		options[position] = option{here: here, after: least}
		least = min(least, here)
		rebates += min(0, prices[position])
	}
	before := int64(math.MaxInt64 / 2)
	for position, o := range options {
		site, price := cells[position].Site, prices[position]
		e.ifOpen[site] += weight * (min(o.here, before+max(0, price)) - least)
		e.ifClosed[site] += weight * (min(o.after, before-min(0, price)) - least)
		before = min(before, o.here)
	}
}

// An option has a customer's least cost if it is served by one cell, and if by a later one.
type option struct{ here, after int64 }
