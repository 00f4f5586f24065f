package bounds

import (
	"cmp"
	"slices"
)

const (
	// scale is the unit of the fixed-point prices.
	scale = 1 << 12
	// maxRelaxedCells, with the caps on prices, keeps every sum within an int64.
	maxRelaxedCells = 1 << 20

	// The subgradient method: how long it runs, how many iterations without a
	// better bound halve its step, and by how much a level's price moves less
	// than a customer's.
	iterations = 150
	patience   = 10
	damping    = 64
)

// A relaxation replaces each level's envy by its chord, and lets every customer
// and every level decide alone, at prices that push them to agree. Whatever the
// prices, its value is a lower bound on the envy.
type relaxation struct {
	*prover
	d       *Domain
	missing int
	// choices lists, customer by customer, the sites that can serve each.
	choices []choice
	ends    []int
	// levelPrice[k] is what an uncovered customer pays on top of the chord's slope.
	levelPrice []int64

	// The outcome of the last evaluation.
	rankCost, assigned, sitePrice []int64
	order                         []int32 // the free sites, by falling price
	chosen                        []bool
}

// A choice is one customer's own copy of a site's y.
type choice struct {
	site, rank  int32
	free, taken bool
	price       int64
}

// relax narrows d, and closes the sites that the relaxation rules out. It
// returns nil if nothing is left.
func (p *prover) relax(d *Domain) *Domain {
	if !p.narrow(d) {
		return nil
	}
	missing := p.p - len(p.open)
	if missing == 0 || p.stepsLeft <= 0 || p.customers*d.Top() > maxRelaxedCells {
		return d
	}
	r, limit := p.newRelaxation(d, missing), scale*p.cutoff
	best, stalled, halvings, closed := int64(-unreachable), 0, 0, false
	for range iterations {
		value := r.evaluate()
		if value > limit {
			return nil
		} else if value > best {
			best, stalled, closed = value, 0, r.closeDearSites(limit-value) || closed
		} else if stalled++; stalled == patience {
			stalled, halvings = 0, halvings+1
		}
		// Polyak's step, aimed a little above the cutoff.
		if target := limit + limit/10 + scale; !r.movePrices(2 * (target - value) >> halvings) {
			break
		}
	}
	if closed && !p.narrow(d) {
		return nil
	}
	return d
}

func (p *prover) newRelaxation(d *Domain, missing int) *relaxation {
	levels, sites := len(d.High), len(d.Sites)
	r := &relaxation{
		prover: p, d: d, missing: missing, order: slices.Clone(p.free),
		levelPrice: make([]int64, levels), rankCost: make([]int64, levels), assigned: make([]int64, levels),
		sitePrice: make([]int64, sites), chosen: make([]bool, sites),
	}
	for i := range p.customers {
		for rank := 1; rank <= d.Top(); rank++ {
			site := p.in.SiteAt(i, rank)
			if d.Sites[site] != Closed {
				r.choices = append(r.choices, choice{site: int32(site), rank: int32(rank), free: d.Sites[site] == Free})
			}
			if d.Sites[site] == Open {
				break
			}
		}
		r.ends = append(r.ends, len(r.choices))
	}
	return r
}

// evaluate returns the bound at the current prices, in units of 1/scale.
func (r *relaxation) evaluate() int64 {
	var value int64
	for k := 2; k <= r.d.Top(); k++ {
		// Between low and high, n(N−n) ≥ low·high + (N − low − high) n.
		low, high, price := int64(r.d.Low[k]), int64(r.d.High[k]), r.levelPrice[k]
		r.rankCost[k] = r.rankCost[k-1] + scale*(int64(r.customers)-low-high) + price
		value += scale*low*high - max(price*low, price*high)
	}
	clear(r.assigned)
	clear(r.sitePrice)
	start := 0
	for _, end := range r.ends {
		if start == end {
			return unreachable
		}
		value, start = value+r.serve(r.choices[start:end]), end
	}
	slices.SortFunc(r.order, func(a, b int32) int { return cmp.Or(cmp.Compare(r.sitePrice[b], r.sitePrice[a]), cmp.Compare(a, b)) })
	for position, site := range r.order {
		if r.chosen[site] = position < r.missing; r.chosen[site] {
			value -= r.sitePrice[site]
		}
	}
	r.stepsLeft -= int64(6*len(r.choices) + 20*len(r.order))
	return value
}

// serve returns one customer's least cost. It takes one site, none that it
// prefers to that, and any later ones that it is paid to take.
func (r *relaxation) serve(choices []choice) int64 {
	best, cost, later := 0, int64(unreachable), int64(0)
	for position := len(choices) - 1; position >= 0; position-- {
		c := &choices[position]
		if total := r.rankCost[c.rank] + c.price + later; total <= cost {
			best, cost = position, total
		}
		later += min(0, c.price)
		r.sitePrice[c.site] += c.price
	}
	r.assigned[choices[best].rank]++
	for position := range choices {
		c := &choices[position]
		c.taken = position == best || position > best && (c.price < 0 || c.price == 0 && r.chosen[c.site])
	}
	return cost
}

// closeDearSites closes each site that would raise the bound by more than slack
// if it took the place of the last chosen one.
func (r *relaxation) closeDearSites(slack int64) (closed bool) {
	last := r.sitePrice[r.order[r.missing-1]]
	for _, site := range r.order[r.missing:] {
		if last-r.sitePrice[site] > slack && r.d.Sites[site] == Free {
			r.d.Sites[site], closed = Closed, true
		}
	}
	return closed
}

// movePrices takes a subgradient step that would gain so much if the bound were
// linear. It reports whether any price has moved.
func (r *relaxation) movePrices(gain int64) bool {
	var disagreements, squares, uncovered int64
	for _, c := range r.choices {
		if c.free && c.taken != r.chosen[c.site] {
			disagreements++
		}
	}
	excess := r.assigned // overwritten from the top down
	for k := r.d.Top(); k >= 2; k-- {
		uncovered += r.assigned[k]
		low, high := int64(r.d.Low[k]), int64(r.d.High[k])
		if r.levelPrice[k] > 0 {
			low = high
		} else if r.levelPrice[k] < 0 {
			high = low
		}
		excess[k] = uncovered - min(max(uncovered, low), high)
		squares += excess[k] * excess[k]
	}
	norm := disagreements + squares/damping
	if norm == 0 {
		return false
	}
	maxLevelPrice := 4 * scale * int64(r.customers)
	maxPrice := maxLevelPrice * int64(r.d.Top())
	step := min(gain/norm, maxPrice)
	for position := range r.choices {
		if c := &r.choices[position]; c.free && c.taken && !r.chosen[c.site] {
			c.price = min(c.price+step, maxPrice)
		} else if c.free && !c.taken && r.chosen[c.site] {
			c.price = max(c.price-step, -maxPrice)
		}
	}
	for k := 2; k <= r.d.Top(); k++ {
		// A price stops at 0, where its level may take any count.
		low, high := -maxLevelPrice, maxLevelPrice
		if r.levelPrice[k] > 0 {
			low = 0
		} else if r.levelPrice[k] < 0 {
			high = 0
		}
		r.levelPrice[k] = min(max(r.levelPrice[k]+step*excess[k]/damping, low), high)
	}
	return step > 0
}
