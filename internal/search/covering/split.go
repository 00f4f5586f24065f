package covering

import (
	"slices"

	"melpgen/internal/search/space"
)

// Here converting each product forbids a fused multiply-add, so that every machine splits alike.

// chordLoss is how far a level's chord lies below its envy at that count.
func (d *Diver) chordLoss(level int, whole space.Range, count int64) float64 {
	return float64(float64(d.table.Spans[level]) * float64(count-whole.Low) * float64(whole.High-count))
}

// splitOffDeepSets splits the last priced level if it may count much or little. Its chord would be flat
// otherwise, and no rank would cost anything. The deep sets are left to the covering bound, which has all levels.
func (d *Diver) splitOffDeepSets(f *frame) bool {
	last, cut := len(f.counts)-1, d.table.Total/4
	if count := f.counts[last]; cut < count.Low || count.High <= cut {
		return false
	}
	d.split(f, last, cut)
	return true
}

const (
	minMissingForSplits = 3
	// A range is split if the chords lose more than gapShare of the node's gap plus cutoffShare of the
	// cutoff. That is with usualMissing sites missing. With fewer, a branch on a site settles more.
	gapShare, cutoffShare, usualMissing = 0.82, 0.037, 7
	// The chords seldom lose more than this share of what they can.
	likelyLoss = 0.85
)

// splitIfChordsLose follows an ascent that has reached the bound.
func (d *Diver) splitIfChordsLose(f *frame, missing int, cutoff, bound int64) bool {
	tolerated := float64(gapShare*float64(cutoff-bound)) + float64(cutoffShare*float64(cutoff))
	tolerated *= 0.2 + 0.8*usualMissing/float64(missing)
	if missing < minMissingForSplits || likelyLoss*f.mostLoss <= tolerated {
		return false
	}
	mean := f.relaxation.MeanCounts()
	var loss float64
	for k, whole := range f.counts {
		mean[k] = min(max(mean[k], whole.Low), whole.High)
		loss += d.chordLoss(k, whole, mean[k])
	}
	if loss <= tolerated {
		return false
	}
	level, cut := bestSplit(f.counts, mean)
	d.pricingWork += int64(len(mean) * len(mean))
	d.split(f, level, cut)
	return true
}

// bestSplit needs a mean that lies inside some range. A split also narrows the levels after it in one
// part, and those before it in the other. The best takes the most loss at the mean from both parts.
func bestSplit(counts []space.Range, mean []int64) (level int, cut int64) {
	best := -1.0
	for k, whole := range counts {
		if whole.Low == whole.High {
			continue
		}
		// This lies halfway between the mean and the middle of the range.
		at := min((2*mean[k]+whole.Low+whole.High)/4, whole.High-1)
		var lower, upper float64
		for l := k; l < len(counts) && counts[l].High > at; l++ {
			lower += float64(float64(counts[l].High-at) * float64(mean[l]-counts[l].Low))
		}
		for l := k; l > 0 && counts[l].Low <= at; l-- {
			upper += float64(float64(at+1-counts[l].Low) * float64(counts[l].High-mean[l]))
		}
		if score := lower * upper; score > best {
			best, level, cut = score, k, at
		}
	}
	return level, cut
}

// split puts both parts into rest.
func (d *Diver) split(f *frame, level int, cut int64) {
	lower := d.node(f)
	upper := lower
	upper.Counts = slices.Clone(lower.Counts)
	lower.Counts[level].High = cut
	upper.Counts[level].Low = cut + 1
	upper.box = d.log.Level(level, cut)
	lower.box = d.log.Keep()
	d.rest = append(d.rest, upper, lower)
	d.pricingWork += lower.Bytes() / 4
}
