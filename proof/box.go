package proof

import "slices"

type state uint8

const (
	free state = iota
	open
	closed
)

type interval struct{ low, high int64 }

func (i interval) within(other interval) interval {
	return interval{max(i.low, other.low), min(i.high, other.high)}
}

// A box stands for the sets of P sites that agree with its states, and whose counts lie in its intervals.
// A nil box is empty.
type box struct {
	states []state
	// counts starts at level 0. A later level than its last may count from 0 to that one's high.
	counts []interval
}

func (m *model) root() *box {
	b := &box{states: make([]state, m.sites), counts: []interval{{m.total, m.total}}}
	for _, site := range m.Open {
		b.states[site] = open
	}
	for _, site := range m.Closed {
		b.states[site] = closed
	}
	return b
}

func (b *box) clone() *box { return &box{slices.Clone(b.states), slices.Clone(b.counts)} }

func (b *box) withSite(site int, wanted state) *box {
	if b == nil || b.states[site] != free && b.states[site] != wanted {
		return nil
	}
	part := b.clone()
	part.states[site] = wanted
	return part
}

func (b *box) withCount(level int, count interval) *box {
	if b == nil {
		return nil
	}
	part := b.clone()
	part.deepen(level)
	part.counts[level] = part.counts[level].within(count)
	return part
}

// deepen gives the box an interval for each level up to last.
func (b *box) deepen(last int) {
	for len(b.counts) <= last {
		b.counts = append(b.counts, interval{0, b.counts[len(b.counts)-1].high})
	}
}

func (b *box) sitesThatAre(wanted state) []int {
	sites := make([]int, 0, len(b.states))
	for site, s := range b.states {
		if s == wanted {
			sites = append(sites, site)
		}
	}
	return sites
}

// firstOpen returns the first position whose site is open or whose level is last or later, or else the list's length.
func (b *box) firstOpen(list []entry, last int) int {
	for position, e := range list {
		if b.states[e.site] == open || int(e.level) >= last {
			return position
		}
	}
	return len(list)
}

// choice returns the free sites, and how many of them must open.
func (c *checker) choice(b *box) (candidates []int, missing int) {
	return b.sitesThatAre(free), c.P - len(b.sitesThatAre(open))
}

// tidied follows each step. It returns nil if the box has no set, if it has one and that is not below
// the cutoff, or if its intervals alone reach the cutoff. It uses that no level counts more than the one before.
func (c *checker) tidied(b *box) *box {
	if b == nil {
		return nil
	}
	candidates, missing := c.choice(b)
	if missing == 0 || missing == len(candidates) {
		sites := append(b.sitesThatAre(open), candidates[:missing]...)
		if envy, isSolution := c.score(sites); isSolution && envy < c.cutoff {
			c.fail("the claim is false: this step leaves a solution that refutes it")
		}
	}
	if missing <= 0 || missing >= len(candidates) {
		return nil
	}
	for k := 1; k < len(b.counts); k++ {
		b.counts[k].high = min(b.counts[k].high, b.counts[k-1].high)
	}
	var low, envy int64
	for k := len(b.counts) - 1; k >= 0; k-- {
		low = max(low, b.counts[k].low)
		b.counts[k].low = low
		if low > b.counts[k].high {
			return nil
		}
		envy += c.leastEnvyAt(k, b.counts[k])
	}
	if envy >= c.cutoff {
		return nil
	}
	return b
}

// largest returns the r largest values, in falling order. There must be at least r.
func largest(values []int64, r int) []int64 {
	top := slices.Clone(values[:r])
	slices.Sort(top)
	slices.Reverse(top)
	for _, value := range values[r:] {
		position := r
		for ; position > 0 && top[position-1] < value; position-- {
			if position < r {
				top[position] = top[position-1]
			}
		}
		if position < r {
			top[position] = value
		}
	}
	return top
}

func sum(values []int64) (total int64) {
	for _, value := range values {
		total += value
	}
	return total
}
