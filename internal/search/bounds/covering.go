package bounds

import (
	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/search/coverage"
	"melpgen/internal/search/space"
)

// A prover narrows domains of one instance.
type prover struct {
	in           *instance.Instance
	customers, p int
	cutoff       int64
	table        *coverage.Table
	everyone     coverage.Set
	stepsLeft    int64

	// Scratch space.
	open, free []int32
	uncovered  coverage.Set
	levels     []level
	scratch    []int
	weight     []int64 // each site's early gains in the last domain narrowed
	upTo       []int64
	beyond     [2][]int64
}

// level describes what the free sites can cover at one level.
type level struct {
	coverage.Extremes
	now   int // customers that the open sites leave uncovered
	gains []int
}

func newProver(in *instance.Instance, p int, cutoff, steps int64) *prover {
	customers, sites, top := in.Customers(), in.Sites(), in.Sites()-p+1
	levels := make([]level, top+1)
	for k := range levels {
		levels[k].gains = make([]int, sites)
	}
	table := coverage.NewTable(in, top)
	return &prover{
		in: in, customers: customers, p: p, cutoff: cutoff, stepsLeft: steps,
		table: table, everyone: coverage.Everyone(customers), uncovered: coverage.Everyone(customers),
		levels: levels, scratch: table.NewScratch(), weight: make([]int64, sites),
		beyond: [2][]int64{make([]int64, customers+1), make([]int64, customers+1)},
	}
}

// Whole returns the domain of all sets of sites that keep to the terms.
func Whole(prob problem.Problem) *space.Box {
	d := space.Root(prob)
	d.EndAt(prob.WorstRank(prob.P))
	return d
}

// narrow applies the covering bounds and the profile program until they close
// no more sites. It reports whether anything is left of the domain.
func (p *prover) narrow(d *space.Box) bool {
	for {
		missing, feasible := p.listSites(d)
		if !feasible || !p.narrowByCovering(d, missing) || !p.narrowProfiles(d) {
			return false
		}
		// With one site missing, to try each would be to enumerate.
		if missing < 2 || !p.closeSites(d) {
			return true
		}
	}
}

// listSites also settles the free sites if their number leaves no choice.
func (p *prover) listSites(d *space.Box) (missing int, feasible bool) {
	missing, free := p.p-countSites(d, space.Open), countSites(d, space.Free)
	if missing < 0 || free < missing {
		return 0, false
	}
	p.open, p.free = p.open[:0], p.free[:0]
	for j := range d.Sites {
		if d.Sites[j] == space.Free && missing == 0 {
			d.Sites[j] = space.Closed
		} else if d.Sites[j] == space.Free && missing == free {
			d.Sites[j] = space.Open
		}
		switch d.Sites[j] {
		case space.Open:
			p.open = append(p.open, int32(j))
		case space.Free:
			p.free = append(p.free, int32(j))
		}
	}
	return p.p - len(p.open), true
}

// narrowByCovering bounds each n_k by what the missing sites can cover, and weighs the free sites.
func (p *prover) narrowByCovering(d *space.Box, missing int) bool {
	clear(p.weight)
	pastCritical := false
	// At the first level past the top, nobody may be left uncovered.
	for k := 2; k <= min(d.Top()+1, p.table.Top); k++ {
		copy(p.uncovered, p.everyone)
		for _, site := range p.open {
			p.uncovered.Subtract(p.uncovered, p.table.Covered(k, int(site)))
		}
		l := &p.levels[k]
		l.now = p.uncovered.Count()
		low, high := l.now, l.now
		if missing > 0 {
			reachable := p.table.Gains(k, p.uncovered, p.free, l.gains)
			l.Extremes = p.table.FindExtremes(l.gains[:len(p.free)], missing, p.scratch)
			low, high = l.now-min(reachable, l.LargestSum), l.now-p.table.LeastCovered(l.Extremes, k, missing)
		}
		p.stepsLeft -= int64((len(p.open) + 3*len(p.free)) * len(p.uncovered))
		if k > d.Top() {
			return low == 0
		}
		d.From(k).Intersect(space.Range{Low: int64(low), High: int64(high)})
		// As in the exact search, gains past the first level that can be all but covered say little.
		if !pastCritical {
			for s, site := range p.free {
				p.weight[site] += int64(l.gains[s])
			}
			pastCritical = l.now-l.LargestSum <= p.customers/16
		}
	}
	return true
}

// closeSites closes each free site with which the covering bounds leave no
// cheap enough value at some level, and reports whether there was one.
func (p *prover) closeSites(d *space.Box) (closed bool) {
	for s, site := range p.free {
		var envy int64
		for k := 2; k <= d.Top() && envy <= p.cutoff; k++ {
			l, gain := &p.levels[k], p.levels[k].gains[s]
			low := max(d.From(k).Low, int64(l.now-l.LargestSum+l.RthLargest-min(gain, l.RthLargest)))
			high := min(d.From(k).High, int64(l.now-gain))
			envy += min(p.pairs(low), p.pairs(high))
			if low > high {
				envy = unreachable
			}
		}
		if envy > p.cutoff {
			d.Sites[site] = space.Closed
			closed = true
		}
	}
	p.stepsLeft -= int64(len(p.free) * d.Top())
	return closed
}
