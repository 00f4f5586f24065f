package bounds

import (
	"cmp"
	"slices"

	"melpgen/internal/problem"
)

// Effort says how hard Narrow tries.
type Effort struct {
	// Depth is how many sites a probe assumes to be open: 0, 1 or 2.
	Depth int
	// Shavings is how often the deepest probes split each level. With 0 they
	// use no Lagrangian bound either.
	Shavings int
	// Steps, of about a nanosecond each, end the probing early.
	Steps int64
}

// Narrow returns a domain that contains every set of p sites whose envy is at
// most cutoff. There must be such a set, and neither ties nor weights.
func Narrow(posed problem.Problem, cutoff int64, effort Effort) *Domain {
	prover := newProver(posed.Instance, posed.P, cutoff, effort.Steps)
	d := prover.everything()
	prover.narrow(d)
	// Cheap probes come first, and leave less to the costly ones.
	for before := new(Domain); prover.stepsLeft > 0 && !d.equal(before); {
		before, d = d, prover.splitOnMedian(d, Effort{Depth: min(1, effort.Depth)})
	}
	if effort.Shavings == 0 {
		return d
	}
	if ranks := posed.Customers() * posed.Sites(); ranks > smallRanks && ranks*d.width() > maxProbedWork {
		effort, prover.stepsLeft = Effort{Shavings: 1}, min(prover.stepsLeft, effort.Steps*2/5)
	}
	return prover.splitOnMedian(d, effort)
}

// Deep probing that runs out of steps gains nothing, and on a large instance with
// a wide domain it does run out. There one shaving of each median case pays more.
const smallRanks, maxProbedWork = 2500, 1_000_000

// splitOnMedian probes each value of the median rank, and joins what is left.
// In each case the envy of a level either falls or rises with n_k.
func (p *prover) splitOnMedian(d *Domain, effort Effort) *Domain {
	var joined *Domain
	for median, half := 1, p.customers/2; median <= d.Top(); median++ {
		part := d.clone()
		if part.Low[median] = max(part.Low[median], half+1); median < d.Top() {
			part.High[median+1] = min(part.High[median+1], half)
		}
		if part.Low[median] <= part.High[median] {
			joined = hull(joined, p.probe(part, effort, 0))
		}
	}
	p.narrow(joined)
	return joined
}

// probe splits d by which free site is the first to be open, in the order of
// their early gains, and joins what is left of the parts. It returns nil for nothing.
//
// A first assumption leaves at least one site undecided, and a second at least
// two, so no probe ever completes a set of sites.
func (p *prover) probe(d *Domain, effort Effort, assumed int) *Domain {
	if !p.narrow(d) {
		return nil
	}
	order := slices.Clone(p.free)
	slices.SortStableFunc(order, func(a, b int32) int { return cmp.Compare(p.weight[b], p.weight[a]) })
	var joined *Domain
	for _, site := range order {
		if assumed == effort.Depth || p.stepsLeft <= 0 || p.p-d.count(Open) <= assumed+1 {
			break
		}
		if d.Sites[site] != Free {
			continue
		}
		with := d.clone()
		with.Sites[site], d.Sites[site] = Open, Closed
		if joined = hull(joined, p.probe(with, effort, assumed+1)); !p.narrow(d) {
			return joined
		}
	}
	return hull(joined, p.shave(d, effort.Shavings))
}

// shave halves the range of one n_k after another, bounds both halves by the
// Lagrangian relaxation, and joins what is left. It returns nil for nothing.
func (p *prover) shave(d *Domain, passes int) *Domain {
	if passes == 0 {
		return d
	}
	d = p.relax(d)
	for before := new(Domain); passes > 0 && d != nil && !d.equal(before); passes-- {
		before = d.clone()
		for k := 2; d != nil && k <= d.Top() && p.stepsLeft > 0; k++ {
			if d.Low[k] < d.High[k] {
				lower, upper := d, d.clone()
				middle := (d.Low[k] + d.High[k]) / 2
				lower.High[k], upper.Low[k] = middle, middle+1
				d = hull(p.relax(lower), p.relax(upper))
			}
		}
	}
	return d
}
