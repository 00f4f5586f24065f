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

// Estimate goes down the tree with a beam of samples, as in Knuth's
// estimator. It gives up after the budget, and stops at an estimate of hopeless.
func (d *Diver) Estimate(ctx context.Context, beam int, budget int64, hopeless float64) (work float64, isKnown bool) {
	until := d.Work() + budget
	d.listsOnly = true
	defer func() { d.listsOnly = false }()
	samples := []sample{{Root(d.table.Problem), 1}}
	for len(samples) > 0 && work < hopeless {
		var children []sample
		for _, s := range samples {
			budget := until - d.bounder.work()
			if budget <= 0 || ctx.Err() != nil {
				return work, false
			}
			d.Dive(ctx, s.Node, budget)
			work += float64(s.count * float64(d.ownWork))
			for _, child := range d.rest {
				children = append(children, sample{child, s.count})
			}
		}
		samples = thinned(children, beam, d.goal.Cutoff())
	}
	return work, true
}

// thinned keeps about beam of the samples, and raises their counts to stand for all. It takes them at
// even steps along their guessed sizes, so that the large nodes are not missed.
func thinned(samples []sample, beam int, cutoff int64) (kept []sample) {
	if len(samples) <= beam {
		return samples
	}
	// A node is larger with more free sites, and with more room below the cutoff.
	size := func(s sample) float64 {
		room := 1 - float64(s.Bound)/float64(cutoff)
		return float64(len(s.free)+1) * max(room, 1e-9)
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
