package proof

import "slices"

// No sum in this file can overflow, by Problem.check.

// A coverage says who is served before each level. Its weights may be rounded down.
type coverage struct {
	// served is the weight that an open site serves before the level. No open or free site does so for unreachable.
	served, unreachable []int64
	// gains has, by level and site, the further weight that a free site would serve before the level.
	gains [][]int64
}

// measure rounds each weight down to a multiple of the unit. It takes the levels up to last.
func (m *model) measure(b *box, last int, unit int64) (total int64, cov coverage) {
	cov = coverage{make([]int64, last+2), make([]int64, last+2), make([][]int64, last+2)}
	cells := make([]int64, (last+2)*m.sites)
	for k := range cov.gains {
		cov.gains[k] = cells[k*m.sites:][:m.sites]
	}
	// First note only the changes from each level to the next.
	for _, c := range m.customers {
		weight := c.weight / unit * unit
		total += weight
		end, latest := b.firstOpen(c.list, last), last
		if end < len(c.list) {
			latest = min(last, int(c.list[end].level))
		}
		earliest := latest
		for _, e := range c.list[:end] {
			if b.states[e.site] == free {
				earliest = min(earliest, int(e.level))
				cov.gains[e.level+1][e.site] += weight
				cov.gains[latest+1][e.site] -= weight
			}
		}
		cov.served[latest+1] += weight
		cov.unreachable[0] += weight
		cov.unreachable[earliest+1] -= weight
	}
	for k := 1; k <= last; k++ {
		cov.served[k] += cov.served[k-1]
		cov.unreachable[k] += cov.unreachable[k-1]
		for site, gain := range cov.gains[k-1] {
			cov.gains[k][site] += gain
		}
	}
	return total, cov
}

// cover narrows each level by the most and the least that the missing sites can serve before it.
// It closes each site with which those intervals would reach the cutoff.
func (c *checker) cover() {
	last, unit := c.level(), c.between(1, c.total)
	b := c.current
	if b == nil {
		return
	}
	candidates, missing := c.choice(b)
	if !c.canKeepToLimit(b, missing) {
		c.current = nil
		return
	}
	b.deepen(last)
	total, cov := c.measure(b, last, unit)
	gains, losses := make([]int64, len(candidates)), make([]int64, len(candidates))
	ifOpen := make([]int64, len(candidates))
	for k := 1; k <= last; k++ {
		for position, site := range candidates {
			gains[position], losses[position] = cov.gains[k][site], -cov.gains[k][site]
		}
		most, least := largest(gains, missing), largest(losses, missing)
		overlap := int64(min(missing, c.overlaps[k]))
		leastGain := max(-least[missing-1], (-sum(least)+overlap-1)/overlap)
		fewest := total - cov.served[k] - sum(most)
		count := interval{max(fewest, cov.unreachable[k]), min(c.total-cov.served[k]-leastGain, b.counts[k-1].high)}
		count = count.within(b.counts[k])
		b.counts[k] = count
		for position, gain := range gains {
			// A site outside the largest takes the place of the last of them.
			with := count.within(interval{fewest + max(0, most[missing-1]-gain), c.total - cov.served[k] - gain})
			if with.low > with.high {
				b.states[candidates[position]] = closed
			} else {
				ifOpen[position] += c.leastEnvyAt(k, with)
			}
		}
	}
	for position, site := range candidates {
		if ifOpen[position] >= c.cutoff {
			b.states[site] = closed
		}
	}
}

// canKeepToLimit looks at the customers that no open site serves within their limit.
// Each needs a free site that does, and the missing sites must reach them all.
func (c *checker) canKeepToLimit(b *box, missing int) bool {
	var wanted int64
	reached := make([]int64, c.sites)
	for _, customer := range c.customers {
		allowed := customer.list[:customer.allowed]
		if customer.allowed == len(customer.list) || b.firstOpen(allowed, len(c.spans)) < len(allowed) {
			continue
		}
		if !slices.ContainsFunc(allowed, func(e entry) bool { return b.states[e.site] == free }) {
			return false
		}
		wanted++
		for _, e := range allowed {
			if b.states[e.site] == free {
				reached[e.site]++
			}
		}
	}
	return sum(largest(reached, missing)) >= wanted
}
