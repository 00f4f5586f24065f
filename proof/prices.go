package proof

import (
	"math"
	"math/bits"
	"slices"
)

// The rules of this file take their numbers from the proof, so they check each sum and each product.

func (c *checker) add(a, b int64) int64 {
	sum := a + b
	if (a^sum)&(b^sum) < 0 || sum == math.MinInt64 {
		c.fail("a sum overflows 64 bits")
	}
	return sum
}

// times takes a first factor that is not negative.
func (c *checker) times(a, b int64) int64 {
	if high, low := bits.Mul64(uint64(a), uint64(max(b, -b))); high != 0 || low > math.MaxInt64 {
		c.fail("a product overflows 64 bits")
	}
	return a * b
}

// A lagrangian adds up the least costs of the customers, the levels and the sites, in units of 2^exponent of envy.
type lagrangian struct {
	exponent int64
	// levelPrices start at level 0, and costs adds them up. Later levels have the price 0.
	levelPrices, costs []int64
	value              int64
	// offers has what the customers pay each site.
	offers []int64
}

func (c *checker) readLevelPrices() *lagrangian {
	l := &lagrangian{exponent: c.between(-62, 62), levelPrices: []int64{0}, costs: []int64{0}, offers: make([]int64, c.sites)}
	for k := range c.level() {
		l.levelPrices = append(l.levelPrices, c.number())
		l.costs = append(l.costs, c.add(l.costs[k], l.levelPrices[k+1]))
	}
	return l
}

// priced returns the level, or the last that has a price if that is earlier.
func (l *lagrangian) priced(level int32) int { return min(int(level), len(l.costs)-1) }

// inUnits rounds down.
func (c *checker) inUnits(l *lagrangian, envy int64) int64 {
	if l.exponent < 0 {
		return c.times(envy, 1<<-l.exponent)
	}
	return envy >> l.exponent
}

// boundBySavings lets each customer keep some of what a free site saves it, and offer the site the rest.
func (c *checker) boundBySavings() {
	l := c.readLevelPrices()
	step := c.between(1, math.MaxInt64)
	last := len(l.costs) - 1
	for _, customer := range c.customers {
		kept := c.times(step, c.between(0, math.MaxInt64))
		if c.current == nil {
			continue
		}
		list, level := customer.list[:customer.allowed], last
		if end := c.current.firstOpen(list, last); end < len(list) {
			list, level = list[:end], l.priced(list[end].level)
		}
		price := c.add(c.times(customer.weight, l.costs[level]), -kept)
		l.value = c.add(l.value, price)
		for _, e := range list {
			offer := c.add(price, -c.times(customer.weight, l.costs[e.level]))
			l.offers[e.site] = c.add(l.offers[e.site], max(0, offer))
		}
	}
	c.conclude(l)
}

// boundByPrices lets each customer open its own copies of the free sites, at a price for each.
func (c *checker) boundByPrices() {
	l := c.readLevelPrices()
	fine := c.between(0, math.MaxInt64)
	var prices []int64
	for _, customer := range c.customers {
		prices = prices[:0]
		for range c.between(0, int64(customer.allowed)) {
			prices = append(prices, c.number())
		}
		if c.current == nil {
			continue
		}
		end := c.current.firstOpen(customer.list[:len(prices)], len(c.spans))
		// Besides the site that serves it, the customer opens each later one of negative price.
		least, rebates := c.costFrom(l, customer.list[end:customer.allowed], fine), int64(0)
		for position, e := range slices.Backward(customer.list[:end]) {
			if price := prices[position]; c.current.states[e.site] == free {
				least = min(least, c.add(c.add(l.costs[l.priced(e.level)], price), rebates))
				rebates = c.add(rebates, min(0, price))
				l.offers[e.site] = c.add(l.offers[e.site], c.times(customer.weight, price))
			}
		}
		l.value = c.add(l.value, c.times(customer.weight, least))
	}
	c.conclude(l)
}

// costFrom is the least that a unit of weight pays if a site of the list serves it.
func (c *checker) costFrom(l *lagrangian, list []entry, fine int64) int64 {
	for _, e := range list {
		switch c.current.states[e.site] {
		case open:
			return l.costs[l.priced(e.level)]
		case free:
			return slices.Min(l.costs[l.priced(e.level):])
		}
	}
	return c.add(l.costs[len(l.costs)-1], fine) // no site can, so any cost will do
}

// conclude adds the levels and the sites to the lagrangian, and closes each site with which it would reach the cutoff.
func (c *checker) conclude(l *lagrangian) {
	b := c.current
	if b == nil {
		return
	}
	b.deepen(len(l.costs) - 1)
	for k, price := range l.levelPrices {
		cost := func(count int64) int64 { return c.add(c.inUnits(l, c.envyAt(k, count)), -c.times(count, price)) }
		l.value = c.add(l.value, min(cost(b.counts[k].low), cost(b.counts[k].high)))
	}
	candidates, missing := c.choice(b)
	offers := make([]int64, len(candidates))
	for position, site := range candidates {
		offers[position] = l.offers[site]
	}
	top := largest(offers, missing)
	for _, offer := range top {
		l.value = c.add(l.value, -offer)
	}
	for _, site := range candidates {
		// A site outside the largest takes the place of the last of them.
		if c.add(l.value, max(0, c.add(top[missing-1], -l.offers[site]))) > c.inUnits(l, c.cutoff-1) {
			b.states[site] = closed
		}
	}
}
