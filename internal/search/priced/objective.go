package priced

import "melpgen/internal/search/space"

// The objective is the envy once a solution is known. Until then the envy can prune nothing, so the same bound
// serves the total rank, with its cap as the cutoff. Without a cap the objective is 0, and a bound
// above that shows that no set of the node keeps to the limit.

// seeksCover says that only the limit matters.
func (e *Expander) seeksCover() bool { return e.seeksAnySet && e.maxTotalRank == space.NoCap }

// rankScale gives the total rank about the size of an envy.
func (e *Expander) rankScale() int64 {
	if e.seeksCover() {
		return 0
	}
	return max(1, e.Total/4)
}

// rankRoom caps Σ span_k · n_k over the levels after the first.
// It is at least −1, and at most what all levels can count.
func (e *Expander) rankRoom() int64 {
	full := int64(e.Problem.Sites()-1) * e.Total
	return min(max(-1, e.maxTotalRank-e.Spans[0]*e.Total), full)
}

// pricesTheCap says whether the cap on the total rank is a constraint of the linear program.
func (e *Expander) pricesTheCap() bool { return e.maxTotalRank != space.NoCap && !e.seeksAnySet }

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
func (e *Expander) slope(count space.Range) int64 {
	if e.seeksAnySet {
		return e.rankScale()
	}
	return e.Total - count.Low - count.High
}
