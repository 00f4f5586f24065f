package priced

import "melpgen/internal/search/swap"

// The objective is the envy, but for one case. While no set is known that keeps to the cap on the
// total rank, the envy can prune nothing. The same bound then serves the total rank, with the cap as its cutoff.

// rankScale gives the total rank about the size of an envy.
func (e *Expander) rankScale() int64 { return max(1, e.Total/4) }

// rankRoom caps Σ span_k · n_k over the levels after the first. It is at least −1, and at most what all levels can count.
func (e *Expander) rankRoom() int64 {
	full := int64(e.Problem.Sites()-1) * e.Total
	return min(max(-1, e.maxTotalRank-e.Spans[0]*e.Total), full)
}

// pricesTheCap says whether the cap on the total rank is a constraint of the linear program.
func (e *Expander) pricesTheCap() bool { return e.maxTotalRank != swap.NoCap && !e.seeksAnySet }

func (e *Expander) cutoff() int64 {
	if e.seeksAnySet {
		return e.rankScale()*e.rankRoom() + 1
	}
	return e.goal.Cutoff()
}

// objectiveAt is what a level adds if it counts that weight. It is concave in the count.
func (e *Expander) objectiveAt(level int, count int64) int64 {
	if e.seeksAnySet {
		return e.Spans[level] * (count * e.rankScale())
	}
	return e.EnvyAt(level, count)
}

// slope is that of a level's chord over a range, for each rank of its span.
func (e *Expander) slope(count Range) int64 {
	if e.seeksAnySet {
		return e.rankScale()
	}
	return e.Total - count.Low - count.High
}
