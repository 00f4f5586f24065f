// Package polish improves sets of sites by swaps, fast enough to follow each rounding of the priced search.
//
// It replaces each level's envy by its tangent, which prices all swaps in one pass over the customers'
// first choices. As the envy is concave, a swap gains at least what the tangents say.
// Its results are the same on every machine.
package polish

import (
	"context"
	"math"
	"slices"

	"melpgen/internal/search/levels"
	"melpgen/internal/search/space"
)

// A Polisher is for one thread.
type Polisher struct {
	*levels.Table
	// MaxTravel is space.NoCap at first.
	MaxTravel int64
	// Work adds up about the nanoseconds that were spent.
	Work int64

	isOpen, isFixed []bool
	servings        []serving // by customer
	// firstServed has, by site, the first customer of a chain through serving.next, or -1.
	firstServed []int32
	served      []int64   // the weight, by level
	costs       []float64 // of a unit of weight, by level
	// fine is the same for each customer beyond its limit, and above any cost.
	fine       float64
	isAboveCap bool
	// ifAdded has the change of the cost if a site opens as well, and ifReplacing what comes
	// on top if it takes the place of one site. The latter is 0 but for the sites in touched.
	ifAdded, ifReplacing []float64
	touched              []int32
}

// A serving has the positions in a customer's choices, and the levels, of its first two open sites.
type serving struct {
	first, second           int32
	firstLevel, secondLevel int32
	next                    int32
}

// New returns a Polisher without a cap.
func New(t *levels.Table) *Polisher {
	sites, terms := t.Problem.Sites(), t.Problem.Terms()
	p := &Polisher{
		Table:       t,
		MaxTravel:   space.NoCap,
		isOpen:      make([]bool, sites),
		isFixed:     make([]bool, sites),
		servings:    make([]serving, len(t.Customers)),
		firstServed: make([]int32, sites),
		served:      make([]int64, len(t.Spans)),
		costs:       make([]float64, len(t.Spans)),
		ifAdded:     make([]float64, sites),
		ifReplacing: make([]float64, sites),
	}
	for _, site := range slices.Concat(terms.Open, terms.Closed) {
		p.isFixed[site] = true
	}
	return p
}

// IsBetter counts first the customers beyond their limit, then how far the travel lies above the cap,
// then the envy, and then the travel.
func (p *Polisher) IsBetter(a, b space.Solution) bool {
	excessA, excessB := max(0, a.Travel-p.MaxTravel), max(0, b.Travel-p.MaxTravel)
	switch {
	case a.Beyond != b.Beyond:
		return a.Beyond < b.Beyond
	case excessA != excessB:
		return excessA < excessB
	case a.Envy != b.Envy:
		return a.Envy < b.Envy
	default:
		return a.Travel < b.Travel
	}
}

// Score returns the solution of the sites, which it sorts and keeps.
// If they break the limit, its envy and totals may be too low.
func (p *Polisher) Score(sites []int) space.Solution {
	clear(p.isOpen)
	for _, site := range sites {
		p.isOpen[site] = true
	}
	slices.Sort(sites)
	return p.serve(sites)
}

// Polish swaps within sites until the most promising swap does not help, or ctx ends.
func (p *Polisher) Polish(ctx context.Context, sites []int) space.Solution {
	best := p.Score(sites)
	for ctx.Err() == nil {
		p.setCosts(best)
		position, in := p.bestSwap(sites)
		if position < 0 {
			break
		}
		p.isOpen[sites[position]], p.isOpen[in] = false, true
		swapped := p.serve(sites)
		if !p.IsBetter(swapped, best) {
			break
		}
		sites[position], best = in, swapped
	}
	slices.Sort(sites)
	return best
}

// serve assigns the customers by isOpen.
func (p *Polisher) serve(sites []int) space.Solution {
	solution := space.Solution{Sites: sites}
	clear(p.served)
	for site := range p.firstServed {
		p.firstServed[site] = -1
	}
	for i := range p.Customers {
		c, s := &p.Customers[i], &p.servings[i]
		s.first, s.firstLevel = p.nextOpen(c, 0)
		s.second, s.secondLevel = p.nextOpen(c, s.first+1)
		p.served[s.firstLevel] += c.Weight
		solution.Travel += c.Weight * int64(c.Travel[s.firstLevel])
		if int(s.first) < len(c.Choices) {
			site := c.Choices[s.first].Site
			s.next, p.firstServed[site] = p.firstServed[site], int32(i)
		} else if c.IsLimited {
			solution.Beyond++
		}
		p.Work += 25 + int64(s.second)
	}
	count := p.Total
	for k := 0; count > 0; k++ {
		solution.Envy += p.EnvyAt(k, count)
		solution.TotalRank += p.Spans[k] * count
		count -= p.served[k]
	}
	return solution
}

func (p *Polisher) nextOpen(c *levels.Customer, from int32) (position, level int32) {
	for position := from; int(position) < len(c.Choices); position++ {
		if p.isOpen[c.Choices[position].Site] {
			return position, c.Choices[position].Level
		}
	}
	return int32(len(c.Choices)), c.Worst
}

// setCosts takes the tangents at the last counts. Above the cap, only the travel counts.
func (p *Polisher) setCosts(current space.Solution) {
	total := float64(p.Total)
	p.fine = total * total * float64(p.Problem.Sites())
	if p.isAboveCap = current.Travel > p.MaxTravel; p.isAboveCap {
		p.fine = total * math.MaxInt32
		return
	}
	count := p.Total
	p.costs[0] = 0
	for k := 1; k < len(p.Spans); k++ {
		count -= p.served[k-1]
		p.costs[k] = p.costs[k-1] + float64(p.Spans[k]*(p.Total-2*count))
	}
}

// turnTo makes the costs those of a customer, as far as its second open site.
func (p *Polisher) turnTo(c *levels.Customer, s *serving) {
	if p.isAboveCap {
		for k, travel := range c.Travel[:s.secondLevel+1] {
			p.costs[k] = float64(travel)
		}
	}
}

// costAt adds the fine beyond the limit.
func (p *Polisher) costAt(c *levels.Customer, level int32) float64 {
	if !c.IsLimited || level < c.Worst {
		return p.costs[level]
	}
	return p.costs[level] + p.fine/float64(c.Weight)
}

// bestSwap returns the position of the site to close and the site to open, or -1 if no swap is possible.
// Here and in remove, converting each product forbids a fused multiply-add.
func (p *Polisher) bestSwap(sites []int) (position, in int) {
	clear(p.ifAdded)
	for i, s := range p.servings {
		c := &p.Customers[i]
		p.turnTo(c, &s)
		weight, now := float64(c.Weight), p.costAt(c, s.firstLevel)
		for _, choice := range c.Choices[:s.first] {
			p.ifAdded[choice.Site] += float64(weight * (p.costs[choice.Level] - now))
		}
		p.Work += 45 + 7*int64(s.second)
	}
	bestAdded := int32(-1)
	for site, change := range p.ifAdded {
		if !p.isOpen[site] && !p.isFixed[site] && (bestAdded < 0 || change < p.ifAdded[bestAdded]) {
			bestAdded = int32(site)
		}
	}
	position, least := -1, math.Inf(1)
	for at, out := range sites {
		if p.isFixed[out] || bestAdded < 0 {
			continue
		}
		p.touched = append(p.touched[:0], bestAdded)
		ifRemoved := p.remove(out)
		for _, site := range p.touched {
			if change := ifRemoved + p.ifAdded[site] + p.ifReplacing[site]; change < least {
				position, in, least = at, int(site), change
			}
		}
		for _, site := range p.touched {
			p.ifReplacing[site] = 0
		}
	}
	return position, in
}

// remove returns the change of the cost if an open site closes, and fills ifReplacing.
func (p *Polisher) remove(site int) (change float64) {
	for i := p.firstServed[site]; i >= 0; i = p.servings[i].next {
		c, s := &p.Customers[i], &p.servings[i]
		p.turnTo(c, s)
		weight, fallback := float64(c.Weight), p.costAt(c, s.secondLevel)
		change += float64(weight * (fallback - p.costs[s.firstLevel]))
		for position, choice := range c.Choices[:s.second] {
			if position == int(s.first) {
				continue
			}
			if p.ifReplacing[choice.Site] == 0 {
				p.touched = append(p.touched, choice.Site)
			}
			p.ifReplacing[choice.Site] += float64(weight * (p.costs[max(choice.Level, s.firstLevel)] - fallback))
		}
	}
	return change
}
