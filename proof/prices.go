package proof

import (
	"math"
	"math/bits"
)

// The rules of this file take numbers from the proof. So each sum and each product is checked for overflow.

func (c *checker) add(a, b int64) int64 {
	sum := a + b
	if (a^sum)&(b^sum) < 0 || sum == math.MinInt64 {
		c.overflows = true
	}
	return sum
}

// times takes a first factor that is not negative.
func (c *checker) times(a, b int64) int64 {
	if high, low := bits.Mul64(uint64(a), uint64(max(b, -b))); high != 0 || low > math.MaxInt64 {
		c.overflows = true
	}
	return a * b
}

// A lagrangian adds up the least costs of the levels, the customers and the sites, in units of 2^exponent of envy.
type lagrangian struct {
	exponent int64
	// levelPrices start at level 0, and costs adds them up. Later levels have the price 0.
	levelPrices, costs []int64
	// cheapestFrom has the least cost from each level on.
	cheapestFrom []int64
	value        int64
	// offers has what the customers pay each site.
	offers []int64
	// ifOpen and ifClosed have, by site, how much the value rises if it must be so.
	ifOpen, ifClosed []int64
}

// readLevelPrices starts a lagrangian.
func (c *checker) readLevelPrices() *lagrangian {
	l := &lagrangian{exponent: c.between(-62, 62), levelPrices: []int64{0}, costs: []int64{0}}
	for k := range c.level() {
		l.levelPrices = append(l.levelPrices, c.number())
		l.costs = append(l.costs, c.add(l.costs[k], l.levelPrices[k+1]))
	}
	l.cheapestFrom = append(l.cheapestFrom, l.costs...)
	for k := len(l.costs) - 2; k >= 0; k-- {
		l.cheapestFrom[k] = min(l.costs[k], l.cheapestFrom[k+1])
	}
	l.offers, l.ifOpen, l.ifClosed = make([]int64, c.sites), make([]int64, c.sites), make([]int64, c.sites)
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
		for position, e := range list {
			if int(e.level) >= last || c.current.states[e.site] == open {
				list, level = list[:position], l.priced(e.level)
				break
			}
		}
		price := c.add(c.times(customer.weight, l.costs[level]), -kept)
		l.value = c.add(l.value, price)
		for _, e := range list {
			if offer := c.add(price, -c.times(customer.weight, l.costs[e.level])); offer > 0 {
				l.offers[e.site] = c.add(l.offers[e.site], offer)
			}
		}
	}
	c.conclude(l, false)
}

// boundByPrices lets each customer open its own copies of the free sites, at a price for each.
func (c *checker) boundByPrices() {
	l := c.readLevelPrices()
	fine := c.between(0, math.MaxInt64)
	var options []option
	for _, customer := range c.customers {
		count := int(c.between(0, int64(customer.allowed)))
		options = options[:0]
		// end is the position of the first entry that is open, or that has no price.
		end := count
		for position, e := range customer.list[:count] {
			price := c.number()
			switch {
			case c.current == nil || position > end:
			case c.current.states[e.site] == open:
				end = position
			case c.current.states[e.site] == free:
				options = append(options, option{entry: e, price: price})
			}
		}
		if c.current != nil {
			c.addCustomer(l, customer.weight, options, c.costAtEnd(l, customer, end, fine))
		}
	}
	c.conclude(l, true)
}

// costAtEnd is the least that a unit of weight pays if no site before that position serves it.
func (c *checker) costAtEnd(l *lagrangian, customer customer, end int, fine int64) int64 {
	for _, e := range customer.list[end:customer.allowed] {
		switch c.current.states[e.site] {
		case open:
			return l.costs[l.priced(e.level)]
		case free:
			return l.cheapestFrom[l.priced(e.level)]
		}
	}
	// No solution comes here, so any cost will do.
	return c.add(l.costs[len(l.costs)-1], fine)
}

// An option is a free site with a price. here is the customer's least cost if that site
// serves it, and later if a later one does.
type option struct {
	entry
	price, here, later int64
}

func (c *checker) addCustomer(l *lagrangian, weight int64, options []option, costAtEnd int64) {
	// Besides the site that serves it, the customer opens each later one of negative price.
	least, rebates := costAtEnd, int64(0)
	for position := len(options) - 1; position >= 0; position-- {
		o := &options[position]
		o.here, o.later = c.add(c.add(l.costs[l.priced(o.level)], o.price), rebates), least
		least = min(least, o.here)
		rebates = c.add(rebates, min(0, o.price))
	}
	l.value = c.add(l.value, c.times(weight, least))
	var earlier int64
	for position, o := range options {
		withSite, withoutSite := o.here, o.later
		if position > 0 {
			withSite = min(withSite, c.add(earlier, max(0, o.price)))
			withoutSite = min(withoutSite, c.add(earlier, -min(0, o.price)))
		}
		if position == 0 || o.here < earlier {
			earlier = o.here
		}
		l.offers[o.site] = c.add(l.offers[o.site], c.times(weight, o.price))
		l.ifOpen[o.site] = c.add(l.ifOpen[o.site], c.times(weight, c.add(withSite, -least)))
		l.ifClosed[o.site] = c.add(l.ifClosed[o.site], c.times(weight, c.add(withoutSite, -least)))
	}
}

// conclude adds the levels and the sites to the lagrangian. It then removes
// from the box each count and each state of a site with which it would reach the cutoff.
func (c *checker) conclude(l *lagrangian, opensSites bool) {
	b := c.current
	if b == nil {
		return
	}
	b.deepen(len(l.costs) - 1)
	for k := range l.costs {
		l.value = c.add(l.value, c.leastLevelCost(l, k))
	}
	candidates, missing := c.choice(b)
	offers := make([]int64, len(candidates))
	for position, site := range candidates {
		offers[position] = l.offers[site]
	}
	top := largest(offers, missing+1)
	for _, offer := range top[:missing] {
		l.value = c.add(l.value, -offer)
	}
	slack := c.add(c.inUnits(l, c.cutoff-1), -l.value)
	if slack < 0 {
		c.current = nil
		return
	}
	for k := range l.costs {
		allowed := c.add(slack, c.leastLevelCost(l, k))
		count := &b.counts[k]
		count.low = c.firstAllowed(l, k, count.low, count.high, allowed)
		count.high = c.firstAllowed(l, k, count.high, count.low, allowed)
	}
	for _, site := range candidates {
		offer := l.offers[site]
		canOpen := c.add(l.ifOpen[site], max(0, c.add(top[missing-1], -offer))) <= slack
		canClose := !opensSites || c.add(l.ifClosed[site], max(0, c.add(offer, -top[missing]))) <= slack
		switch {
		case !canOpen && !canClose:
			c.current = nil
		case !canOpen:
			b.states[site] = closed
		case !canClose:
			b.states[site] = open
		}
	}
}

// levelCost is concave in the count, but for being rounded down.
func (c *checker) levelCost(l *lagrangian, level int, count int64) int64 {
	return c.add(c.inUnits(l, c.envyAt(level, count)), -c.times(count, l.levelPrices[level]))
}

func (c *checker) leastLevelCost(l *lagrangian, level int) int64 {
	count := c.current.counts[level]
	return min(c.levelCost(l, level, count.low), c.levelCost(l, level, count.high))
}

// firstAllowed moves an end of an interval towards the other, past the counts that cost too much.
// If two counts cost too much, so do all between them.
func (c *checker) firstAllowed(l *lagrangian, level int, end, other, allowed int64) int64 {
	if c.levelCost(l, level, end) <= allowed {
		return end
	}
	for max(end-other, other-end) > 1 {
		if middle := (end + other) / 2; c.levelCost(l, level, middle) > allowed {
			end = middle
		} else {
			other = middle
		}
	}
	return other
}
