package priced

import (
	"cmp"
	"slices"

	"melpgen/internal/search/levels"
	"melpgen/internal/search/pdhg"
	"melpgen/internal/search/space"
	"melpgen/internal/support/lists"
)

// maxPrice, in units of W for each rank, is far above any slope, and keeps the integers of a bound small.
const maxPrice = 32

const (
	// maxCells caps a program at some hundred MiB.
	maxCells = 4 << 20
	// A list may end once the start's y leaves no more than maxUnserved of the customer.
	maxUnserved = 0.15
	// Lists are made longer if that might close shortShare of a node's gap.
	shortShare = 0.28
	// A chord that rises by less than W over flatSlope counts as flat.
	flatSlope = 8
)

// A listEnd says what follows the last cell of a customer.
type listEnd uint8

const (
	// served: an open site, or the customer's worst level.
	served listEnd = iota
	// cutShort: free sites that were left out.
	cutShort
	// atLimit: only sites beyond the customer's limit.
	atLimit
)

// cuts says how the customers' lists in the last program were cut.
type cuts struct {
	// early is the last level whose price may be negative.
	early int32
	ends  []listEnd // by customer
	// listedThrough is the first level at which a list was cut short.
	listedThrough int32
}

// firstPoint spreads the open sites evenly.
func firstPoint(t *levels.Table) *pdhg.Program {
	y := float32(t.Problem.P) / float32(t.Problem.Sites())
	return &pdhg.Program{
		Customers: make([]pdhg.Customer, len(t.Customers)),
		Y:         slices.Repeat([]float32{y}, t.Problem.Sites()),
	}
}

// lastEarlyLevel returns the last level whose chord falls, or nearly so. At later levels, a low count
// does no harm to the bound, so their prices stay at 0 or above, and their cells need only one price.
func (e *Expander) lastEarlyLevel(node *Node) (last int32) {
	for k, count := range node.Counts {
		isFlat := flatSlope*e.slope(count) < e.Total
		if count.Low > 0 && (isFlat || e.Thorough) && !e.seeksAnySet {
			last = int32(k)
		}
	}
	return last
}

// build makes the node's linear program, with a point near the node's start, and makes it the next start.
func (e *Expander) build(node *Node) {
	start := cmp.Or(node.start, e.program)
	p := &pdhg.Program{
		Customers: make([]pdhg.Customer, len(e.Customers)),
		Cells:     make([]pdhg.Cell, 0, len(start.Cells)+len(start.Cells)/8),
		Y:         make([]float32, len(node.Sites)),
		P:         e.Problem.P,
		Rent:      start.Rent,
	}
	for site, state := range node.Sites {
		switch state {
		case space.Open:
			p.Y[site] = 1
		case space.Free:
			p.Y[site] = start.Y[site]
			p.Free = append(p.Free, int32(site))
		}
	}
	e.program, e.early, e.listedThrough = p, e.lastEarlyLevel(node), int32(len(e.Spans))
	e.ends = lists.Zeroed(e.ends, len(e.Customers))
	var deepest int32
	for i := range e.Customers {
		before := start.Customers[i]
		e.list(node, i, start.Cells[before.First:before.End])
		deepest = max(deepest, p.Customers[i].Last)
	}
	for int(deepest)+1 < len(node.Counts) && node.Counts[deepest+1].Low > 0 {
		deepest++
	}
	node.Trim()
	node.Deepen(int(deepest) + 1)
	e.buildLevels(node, start, int(deepest))
	if e.isCapped() {
		e.buildCap(start)
	}
	e.fineLimited()
	node.start = p
}

// list gives a customer a cell for each of its free sites, up to the first open one. It cuts the list short past
// the early levels, once the start has nearly served the customer and has put no more prices on its sites.
func (e *Expander) list(node *Node, i int, before []pdhg.Cell) {
	c, p := &e.Customers[i], e.program
	listed := pdhg.Customer{Weight: e.share(c.Weight), First: int32(len(p.Cells)), Last: c.Worst}
	if c.IsLimited {
		e.ends[i] = atLimit
	}
	lastPriced := int32(-1)
	for _, cell := range before {
		if cell.Alpha > 0 {
			lastPriced = cell.Level
		}
	}
	unserved, maxEnd := float32(1), len(p.Cells)+maxCells/len(e.Customers)
	for _, choice := range c.Choices {
		state := node.Sites[choice.Site]
		if state == space.Closed {
			continue
		}
		isEarly := choice.Level < e.early
		isNeeded := isEarly || choice.Level <= lastPriced || unserved > maxUnserved
		if e.seeksCover() {
			isNeeded = c.IsLimited
		}
		if state == space.Open {
			listed.Last, e.ends[i] = choice.Level, served
			break
		}
		if !isNeeded || len(p.Cells) == maxEnd {
			listed.Last, e.ends[i] = choice.Level, cutShort
			break
		}
		unserved = max(0, unserved-p.Y[choice.Site])
		cell := pdhg.Cell{Site: choice.Site, Level: choice.Level, Z: unserved}
		for len(before) > 0 && isBefore(before[0], cell) {
			before = before[1:]
		}
		if len(before) > 0 && before[0].Site == cell.Site {
			cell = before[0]
		}
		if isEarly {
			listed.Early++
			unserved = max(unserved, cell.Z)
		}
		p.Cells = append(p.Cells, cell)
	}
	listed.End = int32(len(p.Cells))
	p.Customers[i] = listed
	if e.ends[i] == cutShort {
		e.listedThrough = min(e.listedThrough, listed.Last)
	}
}

// isBefore follows the order of a customer's choices.
func isBefore(a, b pdhg.Cell) bool {
	return a.Level < b.Level || a.Level == b.Level && a.Site < b.Site
}

func (e *Expander) share(weight int64) float32 { return float32(float64(weight) / float64(e.Total)) }

func (e *Expander) buildLevels(node *Node, start *pdhg.Program, deepest int) {
	p := e.program
	p.Levels = make([]pdhg.Level, deepest+1)
	for k := 1; k < len(p.Levels); k++ {
		count, span := node.Counts[k], float32(e.Spans[k])
		l := pdhg.Level{Low: e.share(count.Low), High: e.share(count.High), Span: span, MaxPrice: maxPrice * span}
		l.Slope = span * e.share(e.slope(count))
		if k <= int(min(e.early, e.listedThrough)) {
			l.MinPrice = -l.MaxPrice
		}
		l.Price = l.Slope
		if k < len(start.Levels) {
			l.Price = start.Levels[k].Price
		}
		p.Levels[k] = l
	}
}

// areListsShort reports whether longer lists might close much of the node's gap.
// Whoever is left at the end of a list that was cut short would pay about W for another level.
func (e *Expander) areListsShort(node *Node) bool {
	var left float32
	for i, c := range e.program.Customers {
		if e.ends[i] == cutShort && c.First < c.End {
			left += float32(c.Weight * e.program.Cells[c.End-1].Z)
		}
	}
	return float64(left) > shortShare*e.gap(node)
}

// inShares returns an envy in units of W².
func (e *Expander) inShares(envy int64) float64 {
	return float64(envy) / float64(e.Total) / float64(e.Total)
}
