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
func Narrow(prob problem.Problem, cutoff int64) *Domain {
	if cutoff == space.NoEnvy {
		return nil
	}
	prover := newProver(prob.Instance, prob.P, cutoff, coveringSteps)
	return prover.narrowByCases(prover.everything())
}

// A narrowing returns what is left of a domain, which it may change, or nil for nothing.
type narrowing func(*Domain) *Domain

func keep(d *Domain) *Domain { return d }

// narrowByCases applies the covering bounds to the whole domain, and then to each case of the median.
func (p *prover) narrowByCases(d *Domain) *Domain {
	p.narrow(d)
	return p.narrowUntilStable(d, func(part *Domain) *Domain { return p.probe(part, 0, 0, keep) })
}

func (p *prover) narrowUntilStable(d *Domain, each narrowing) *Domain {
	for before := new(Domain); p.stepsLeft > 0 && !d.equal(before); {
		before, d = d, p.splitOnMedian(d, each)
	}
	return d
}

// splitOnMedian narrows the domain for each value of the median rank, and joins what is left.
// In each case the envy of a level either falls or rises with n_k.
func (p *prover) splitOnMedian(d *Domain, each narrowing) *Domain {
	var joined *Domain
	half := p.customers / 2
	for median := 1; median <= d.Top(); median++ {
		part := d.clone()
		part.Low[median] = max(part.Low[median], half+1)
		if median < d.Top() {
			part.High[median+1] = min(part.High[median+1], half)
		}
		if part.Low[median] <= part.High[median] {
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
func (p *prover) probe(d *Domain, depth, assumed int, each narrowing) *Domain {
	if !p.narrow(d) {
		return nil
	}
	order := slices.Clone(p.free)
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(p.weight[b], p.weight[a]) })
	var joined *Domain
	for _, site := range order {
		if assumed == depth || p.stepsLeft <= 0 || p.p-d.count(Open) <= assumed+1 {
			break
		}
		if d.Sites[site] != Free {
			continue
		}
		with := d.clone()
		with.Sites[site], d.Sites[site] = Open, Closed
		joined = hull(joined, p.probe(with, depth, assumed+1, each))
		if !p.narrow(d) {
			return joined
		}
	}
	return hull(joined, each(d))
}
