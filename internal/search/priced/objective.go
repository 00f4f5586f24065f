package priced

import "melpgen/internal/search/space"

// The objective is the envy once a solution is known. Until then the envy can prune nothing, so the same bound
// serves the travel, with its cap as the cutoff. Without a cap the objective is 0, and a bound
// above that shows that no set of the node keeps to the limit.

func (e *Expander) isCapped() bool { return e.maxTravel != space.NoCap }

// seeksCover says that only the limit matters.
func (e *Expander) seeksCover() bool { return e.seeksAnySet && !e.isCapped() }

func (e *Expander) cutoff() int64 {
	switch {
	case e.seeksCover():
		return 1
	case e.seeksAnySet:
		return e.worthOfCap(e.fixedFare()) + 1
	default:
		return e.goal.Cutoff()
	}
}

// objectiveAt is what a level adds if it counts that weight. It is concave in the count.
func (e *Expander) objectiveAt(level int, count int64) int64 {
	if e.seeksAnySet {
		return 0
	}
	return e.EnvyAt(level, count)
}

// slope is that of a level's chord over a range, for each rank of its span.
func (e *Expander) slope(count space.Range) int64 {
	if e.seeksAnySet {
		return 0
	}
	return e.Total - count.Low - count.High
}
