package bounds

import (
	"cmp"
	"slices"

	"melpgen/internal/problem"
	"melpgen/internal/search/space"
)

// coveringSteps, of about a nanosecond each, end the narrowing by cases.
const coveringSteps = 20_000_000

// Narrow returns a domain that contains every set of p sites whose envy is at most cutoff. There
// must be such a set, and neither ties nor weights. It returns nil for the cutoff space.NoEnvy.
func Narrow(prob problem.Problem, cutoff int64) *space.Box {
	if cutoff == space.NoEnvy {
		return nil
	}
	prover := newProver(prob.Instance, prob.P, cutoff, coveringSteps)
	return prover.narrowByCases(Whole(prob))
}

// A narrowing returns what is left of a domain, which it may change, or nil for nothing.
type narrowing func(*space.Box) *space.Box

func keep(d *space.Box) *space.Box { return d }

// narrowByCases applies the covering bounds to the whole domain, and then to each case of the median.
func (p *prover) narrowByCases(d *space.Box) *space.Box {
	p.narrow(d)
	return p.narrowUntilStable(d, func(part *space.Box) *space.Box { return p.probe(part, 0, 0, keep) })
}

func (p *prover) narrowUntilStable(d *space.Box, each narrowing) *space.Box {
	for before := new(space.Box); p.stepsLeft > 0 && !d.Equal(before); {
		before, d = d, p.splitOnMedian(d, each)
	}
	return d
}

// splitOnMedian narrows the domain for each value of the median rank, and joins what is left.
// In each case the envy of a level either falls or rises with n_k.
func (p *prover) splitOnMedian(d *space.Box, each narrowing) *space.Box {
	var joined *space.Box
	half := int64(p.customers / 2)
	for median := 1; median <= d.Top(); median++ {
		part := d.Clone()
		part.From(median).Low = max(part.From(median).Low, half+1)
		if median < d.Top() {
			part.From(median + 1).High = min(part.From(median+1).High, half)
		}
		if part.From(median).Low <= part.From(median).High {
			joined = hull(joined, each(part))
		}
	}
	p.narrow(joined)
	return joined
}

// probe splits d by which free site is the first to be open, in the order of their early gains,
// until depth sites are assumed. It narrows each part, and joins what is left. It returns nil for nothing.
//
// A first assumption leaves at least one site undecided, and a second at least
// two, so no probe ever completes a set of sites.
func (p *prover) probe(d *space.Box, depth, assumed int, each narrowing) *space.Box {
	if !p.narrow(d) {
		return nil
	}
	order := slices.Clone(p.free)
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(p.weight[b], p.weight[a]) })
	var joined *space.Box
	for _, site := range order {
		if assumed == depth || p.stepsLeft <= 0 || p.p-countSites(d, space.Open) <= assumed+1 {
			break
		}
		if d.Sites[site] != space.Free {
			continue
		}
		with := d.Clone()
		with.Sites[site], d.Sites[site] = space.Open, space.Closed
		joined = hull(joined, p.probe(with, depth, assumed+1, each))
		if !p.narrow(d) {
			return joined
		}
	}
	return hull(joined, each(d))
}
