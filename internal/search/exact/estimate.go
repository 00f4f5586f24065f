package exact

import (
	"cmp"
	"math"
	"slices"
)

// A sample stands for that many subproblems of its depth.
type sample struct {
	subproblem
	count float64
}

// estimateOnce finds out how long the covering search would take in all.
func (w *worker) estimateOnce() {
	budget, beam := w.schedule.beginEstimate()
	var estimate float64
	var work int64
	var isKnown bool
	w.unlocked(func() {
		d := w.ownDiver()
		before := d.bounder.work()
		estimate, isKnown = d.estimate(beam, before+budget)
		work = d.bounder.work() - before
	})
	w.schedule.endEstimate(estimate, isKnown, work)
}

// estimate goes down the covering search's tree with a beam of samples, as in Knuth's
// estimator. It gives up at the bounder's work until, and stops at a hopeless estimate.
func (d *diver) estimate(beam int, until int64) (work float64, isKnown bool) {
	d.listsOnly = true
	defer func() { d.listsOnly = false }()
	samples := []sample{{coveringRoot(d.table.Problem), 1}}
	for len(samples) > 0 && work < hopeless {
		var children []sample
		for _, s := range samples {
			budget := until - d.bounder.work()
			if budget <= 0 || d.halted.Load() {
				return work, false
			}
			d.run(s.subproblem, budget)
			work += float64(s.count * float64(d.ownWork))
			for _, child := range d.rest {
				children = append(children, sample{child, s.count})
			}
		}
		samples = thinned(children, beam, d.cutoff.Load())
	}
	return work, true
}

// thinned keeps about beam of the samples, and raises their counts to stand for all. It takes them at
// even steps along their guessed sizes, so that the large subproblems are not missed.
func thinned(samples []sample, beam int, cutoff int64) (kept []sample) {
	if len(samples) <= beam {
		return samples
	}
	// A subproblem is larger with more free sites, and with more room below the cutoff.
	size := func(s sample) float64 {
		room := 1 - float64(s.bound)/float64(cutoff)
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
			kept = append(kept, sample{s.subproblem, hits * step / size(s)})
		}
	}
	return kept
}
