package covering

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// A sample stands for that many nodes of its depth.
type sample struct {
	Node
	count float64
}

// Estimate returns about the work that the nodes would take in all. It goes down their trees with a beam of
// samples, as in Knuth's estimator. It gives up after the budget, and stops at an estimate of enough.
func (d *Diver) Estimate(ctx context.Context, nodes []Node, beam int, budget int64, enough float64) (work float64, isKnown bool) {
	d.listsOnly = true
	defer func() { d.listsOnly = false }()
	d.until = d.Work() + budget
	var samples []sample
	for _, node := range nodes {
		samples = append(samples, sample{node, 1})
	}
	for len(samples) > 0 && work < enough {
		var children []sample
		for _, s := range thinned(samples, beam, d.goal.Cutoff()) {
			work += float64(s.count * float64(d.listChildren(ctx, s.Node)))
			if d.mustStop(ctx) {
				return work, false
			}
			for _, child := range d.rest {
				children = append(children, sample{child, s.count})
			}
		}
		samples = children
	}
	return work, true
}

// listChildren leaves them in rest. It returns the node's own work, with the opening of its last site.
func (d *Diver) listChildren(ctx context.Context, node Node) int64 {
	d.rest = d.rest[:0]
	d.openAll(node.Open[:max(0, len(node.Open)-1)])
	before := d.Work()
	d.openAll(node.Open)
	d.resume(ctx, node)
	return d.Work() - before
}

// thinned keeps about beam of the samples, and raises their counts to stand for all. It takes them at
// even steps along their guessed sizes, so that the large nodes are not missed.
func thinned(samples []sample, beam int, cutoff int64) (kept []sample) {
	if len(samples) <= beam {
		return samples
	}
	fewestOpen := len(slices.MinFunc(samples, func(a, b sample) int { return len(a.Open) - len(b.Open) }).Open)
	// A node is larger with more free sites, with fewer open ones, and with more room below the cutoff.
	size := func(s sample) float64 {
		room := 1 - float64(s.Bound)/float64(cutoff)
		return math.Ldexp(float64(len(s.Free)+1)*max(room, 1e-9), -min(len(s.Open)-fewestOpen, 30))
	}
	slices.SortStableFunc(samples, func(a, b sample) int { return cmp.Compare(size(a), size(b)) })
	var all float64
	for _, s := range samples {
		all += float64(s.count * size(s))
	}
	step := all / float64(beam)
	passed := step / 2
	for _, s := range samples {
		passed += float64(s.count * size(s))
		if hits := math.Floor(passed / step); hits > 0 {
			passed -= float64(hits * step)
			kept = append(kept, sample{s.Node, hits * step / size(s)})
		}
	}
	return kept
}
