package covering

import (
	"melpgen/internal/search/assignment"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/space"
	"melpgen/internal/support/lists"
)

// The numbers in this file and in split.go were tuned together, on pmed files and on points in a square.
const (
	// With fewer sites missing, the covering bound is as good as the assignment bound.
	minMissingForPrices = 2
	// A node gets firstSteps, and laterSteps each time that it has closed a site.
	firstSteps, laterSteps = 14, 3
	// The relaxation is built anew once the chords can lose this share less.
	rebuildShare = 0.075
)

// pricing is what a frame has for the assignment bound.
type pricing struct {
	counts     []space.Range
	relaxation *assignment.Relaxation
	// mostLoss is how far the chords can lie below the envy, and builtLoss what that was at the last Build.
	mostLoss, builtLoss float64
}

// lastPricedRank lies past nearly all ranks of a set that is about as good as the good one.
func lastPricedRank(table *levels.Table, good []int) int {
	prob, total := table.Problem, float64(table.Total)
	if good == nil {
		return prob.Sites()
	}
	// Ranks that spread evenly over a width have the envy width·W²/6.
	width := 6 * float64(prob.Envy(good)) / total / total
	return 2 + int(float64(1.8*width)+float64(0.4*float64(prob.Sites())/float64(prob.P)))
}

func (d *Diver) pricesPay(missing int) bool {
	return d.assignment != nil && missing >= minMissingForPrices
}

func (d *Diver) resumePricing(f *frame, node Node) {
	if d.assignment == nil {
		return
	}
	box := space.Box{Counts: append(f.counts[:0], node.Counts...)}
	if node.Counts == nil {
		box.Counts = append(box.Counts, space.Range{Low: d.table.Total, High: d.table.Total})
	}
	box.Deepen(d.assignment.Levels)
	f.counts = box.Counts[:d.assignment.Levels]
	f.relaxation.SetPrices(node.Prices)
}

// price follows the covering bound with the assignment bound. It is false if
// that has pruned the node or split a range. isNew is false once the node has closed a site.
func (d *Diver) price(f *frame, missing int, cutoff int64, isNew bool) bool {
	if !d.narrowCounts(f, missing, isNew) || f.bound >= cutoff {
		return false
	}
	if d.splitOffDeepSets(f) {
		return false
	}
	maxSteps := int32(laterSteps)
	if isNew {
		maxSteps = firstSteps
	}
	if isNew || f.mostLoss < (1-rebuildShare)*f.builtLoss {
		f.relaxation.Build(f.free, f.counts)
		f.builtLoss = f.mostLoss
	}
	bound, left := f.relaxation.Ascend(f.free, missing, cutoff, maxSteps)
	f.free, f.bound = left, max(f.bound, bound)
	return f.bound < cutoff && !d.splitIfChordsLose(f, missing, cutoff, bound)
}

// narrowCounts reports whether each range is left a value. It raises the bound to the least envy of the ranges.
func (d *Diver) narrowCounts(f *frame, missing int, isNew bool) bool {
	box := space.Box{Counts: f.counts}
	d.bounder.narrow(f.counts, d.table.Ranks)
	if isNew {
		f.relaxation.Narrow(f.counts, missing)
	}
	if !box.OrderCounts() {
		return false
	}
	var least int64
	f.mostLoss = 0
	for k, count := range f.counts {
		least += min(d.table.EnvyAt(k, count.Low), d.table.EnvyAt(k, count.High))
		f.mostLoss += d.chordLoss(k, count, (count.Low+count.High)/2)
	}
	f.bound = max(f.bound, least)
	d.pricingWork += int64(100 + 12*len(f.counts))
	return true
}

// takePromisingSite removes the site to branch on from the free ones.
// Those that cover many customers do best, at the median rank and at 2.4 times that.
func (d *Diver) takePromisingSite(f *frame) int32 {
	depth, median := len(d.opened), f.relaxation.MedianRank()
	d.gains = lists.Zeroed(d.gains, len(f.free))
	d.bounder.addGains(d.gains, depth, f.free, median)
	d.bounder.addGains(d.gains, depth, f.free, median*12/5)
	best, most := 0, float32(-1)
	for position, site := range f.free {
		if score := float32(d.gains[position]) * f.relaxation.Promise(position, site); score > most {
			best, most = position, score
		}
	}
	d.pricingWork += int64(5 * len(f.free))
	site, last := f.free[best], len(f.free)-1
	f.free[best] = f.free[last]
	f.free = f.free[:last]
	return site
}
