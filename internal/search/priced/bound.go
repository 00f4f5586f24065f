package priced

import (
	"math"
	"math/bits"
	"slices"

	"melpgen/internal/support/lists"
)

// A lagrangian is the bound of one set of whole prices: the sum of the least
// costs of the levels, the customers and the sites, each of which decides alone.
// Its amounts are in units of 2^exponent of envy.
type lagrangian struct {
	exponent int
	value    int64
	// levelPrices has what a unit of weight that a level counts is worth to the level.
	// It costs the customer the same.
	levelPrices []int64
	// costs has what a unit of weight pays for being served at a level.
	costs []int64
	// cellCosts and endCosts have that by cell, and by customer if no cell serves it. They include any fare.
	cellCosts, endCosts []int64
	// cellPrices has what a unit of weight pays for its own copy of a site's y, and offers what all pay, by site.
	cellPrices, offers []int64
	// sortedOffers are those of the free sites, in increasing order.
	sortedOffers []int64
}

// finestExponent leaves small weights more digits than a float32 has.
const finestExponent = -24

// Rounding the prices of a proof, to keep it short, loses about 2^−proofDigits of the cutoff.
const proofDigits = 15

// chooseExponent keeps every sum of a lagrangian within an int64.
// It returns the cap on the price of a cell, for each unit of weight and in units of W.
func (e *Expander) chooseExponent() (maxCellPrice float32) {
	var longest int32
	for _, c := range e.program.Customers {
		longest = max(longest, c.End-c.First)
	}
	// A unit of weight pays at most maxCost·W for a cell, or for the levels, the travel and the fine.
	// The customers and the sites each add up to less than longest+1 such prices,
	// and the levels and the cap to less than two.
	maxCost := 3 * maxPrice * e.pricedRanks()
	if e.isCapped() {
		maxCost += maxPrice * maxDetour * e.meanRank()
	}
	needed := 2*bits.Len64(uint64(e.Total)) + bits.Len64(uint64(maxCost)) + bits.Len(uint(2*longest+4))
	// Two more bits let the narrowing add and subtract such sums.
	e.exponent = max(finestExponent, needed-61)
	if e.Log != nil {
		e.exponent = max(e.exponent, bits.Len64(uint64(e.cutoff()))-bits.Len64(uint64(e.Total))-proofDigits)
	}
	return float32(maxCost)
}

// pricedRanks is the rank of the program's last level.
func (e *Expander) pricedRanks() (rank int64) {
	for k := range e.program.Levels {
		rank += e.Spans[k]
	}
	return rank
}

// whole turns a price into units, after it has capped it. It makes NaN the lowest price.
func whole(price, low, high float32, scale float64) int64 {
	switch {
	case price > high:
		price = high
	case price >= low:
	default:
		price = low
	}
	return int64(float64(price) * scale)
}

// inUnits rounds an envy down.
func (l *lagrangian) inUnits(envy int64) int64 {
	if l.exponent < 0 {
		return envy << -l.exponent
	}
	return envy >> l.exponent
}

// inEnvy returns the least envy that is at least that many units.
func (l *lagrangian) inEnvy(units int64) int64 {
	switch {
	case units <= 0:
		return 0
	case l.exponent < 0:
		return (units-1)>>-l.exponent + 1
	case units > math.MaxInt64>>l.exponent:
		return math.MaxInt64
	default:
		return units << l.exponent
	}
}

// evaluate rounds the program's prices, and returns their bound on the node's envy.
func (e *Expander) evaluate(node *Node, missing int) int64 {
	maxCellPrice := e.chooseExponent()
	scale := math.Ldexp(float64(e.Total), -e.exponent)
	e.value = e.priceLevels(node, scale)

	p := e.program
	e.cellCosts, e.endCosts = e.cellCosts[:0], e.endCosts[:0]
	for position := range p.Cells {
		e.cellCosts = append(e.cellCosts, e.costs[p.Cells[position].Level])
	}
	for _, c := range p.Customers {
		e.endCosts = append(e.endCosts, e.costs[c.Last])
	}
	if e.isCapped() {
		e.value -= e.chargeFares(scale)
	}
	e.offers = lists.Zeroed(e.offers, len(node.Sites))
	e.cellPrices = slices.Grow(e.cellPrices[:0], len(p.Cells))[:len(p.Cells)]
	for i, c := range p.Customers {
		weight := e.Customers[i].Weight
		// The customer takes one site, none that it prefers to that, and any later ones that it is paid to take.
		least, rebates := e.endCosts[i], int64(0)
		for position := c.End - 1; position >= c.First; position-- {
			cell := &p.Cells[position]
			price := whole(cell.Alpha-cell.Beta, -maxCellPrice, maxCellPrice, scale)
			least = min(least, e.cellCosts[position]+price+rebates)
			rebates += min(0, price)
			e.cellPrices[position] = price
			e.offers[cell.Site] += weight * price
		}
		e.value += weight * least
	}

	e.sortedOffers = e.sortedOffers[:0]
	for _, site := range p.Free {
		e.sortedOffers = append(e.sortedOffers, e.offers[site])
	}
	slices.Sort(e.sortedOffers)
	for _, offer := range e.sortedOffers[len(p.Free)-missing:] {
		e.value -= offer
	}
	return e.inEnvy(e.value)
}

// priceLevels returns the least costs of the levels.
func (e *Expander) priceLevels(node *Node, scale float64) (value int64) {
	p := e.program
	e.levelPrices, e.costs = lists.Zeroed(e.levelPrices, len(p.Levels)), lists.Zeroed(e.costs, len(p.Levels))
	for k := 1; k < len(p.Levels); k++ {
		highest := maxPrice * float32(e.Spans[k])
		lowest := -highest
		if k > int(e.listedThrough) {
			lowest = 0 // so that no customer gains by being served later than its list says
		}
		e.levelPrices[k] = whole(p.Levels[k].Price, lowest, highest, scale)
		e.costs[k] = e.costs[k-1] + e.levelPrices[k]
		value += min(e.levelCost(k, node.Counts[k].Low), e.levelCost(k, node.Counts[k].High))
	}
	e.costs = append(e.costs, e.costs[len(p.Levels)-1]+int64(float64(p.Fine)*scale))
	return value
}

// levelCost is concave in the count but for its rounding down, so over a range it is least at an end.
func (e *Expander) levelCost(level int, count int64) int64 {
	return e.inUnits(e.objectiveAt(level, count)) - e.levelPrices[level]*count
}
