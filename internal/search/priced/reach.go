package priced

import (
	"slices"

	"melpgen/internal/search/levels"
	"melpgen/internal/search/space"
	"melpgen/internal/support/lists"
)

// narrowBySites bounds each count by the earliest and the latest level at which each customer
// can be served. It reports whether each range is left a value.
func (e *Expander) narrowBySites(node *Node, missing int) bool {
	last := e.lastReachedLevel()
	node.Deepen(int(last) + 1)
	e.reach = lists.Zeroed(e.reach, int(last)+1)
	for i := range e.Customers {
		c := &e.Customers[i]
		earliest, latest := e.levelsOf(c, node, last)
		e.reach[earliest].Low += c.Weight
		e.reach[latest].High += c.Weight
	}
	var counted space.Range
	for k := last; k > 0; k-- {
		counted.Low += e.reach[k].Low
		counted.High += e.reach[k].High
		node.Counts[k].Intersect(counted)
	}
	e.narrowFirstLevel(node, missing)
	return node.OrderCounts()
}

// lastReachedLevel is the last program's, as deeper levels seldom matter.
func (e *Expander) lastReachedLevel() int32 {
	return int32(min(len(e.Spans)-1, max(1, len(e.program.Levels)-1)))
}

// levelsOf returns between which levels a customer is served. Both are cut off at last.
func (e *Expander) levelsOf(c *levels.Customer, node *Node, last int32) (earliest, latest int32) {
	earliest, latest = min(c.Worst, last), min(c.Worst, last)
	if c.IsLimited {
		latest = min(c.Worst-1, last)
	}
	if e.Log != nil {
		latest = last
	}
	for _, choice := range c.Choices {
		if choice.Level >= last {
			break
		}
		state := node.Sites[choice.Site]
		if state != space.Closed {
			earliest = min(earliest, choice.Level)
		}
		if state == space.Open {
			latest = choice.Level
			break
		}
	}
	if e.Log != nil {
		return earliest, latest
	}
	// A city cannot be split: it may be too heavy for what a level counts, or for what it leaves out.
	for latest > 0 && c.Weight > node.Counts[latest].High {
		latest--
	}
	for earliest < last && c.Weight > e.Total-node.Counts[earliest+1].Low {
		earliest++
	}
	return earliest, latest
}

// narrowFirstLevel bounds the first count by the most and the least weight
// that the missing sites can serve at the best rank.
// A level's chord is exact only at the ends of its range, and with self-service this one has a single value.
func (e *Expander) narrowFirstLevel(node *Node, missing int) {
	if len(node.Counts) < 2 {
		return
	}
	e.gains = lists.Zeroed(e.gains, len(node.Sites))
	for _, c := range e.Customers {
		if c.Worst == 0 || len(c.Choices) > 1 && c.Choices[1].Level == 0 {
			return // with shared first ranks, the gains of sites do not add up
		}
		if len(c.Choices) > 0 && c.Choices[0].Level == 0 {
			e.gains[c.Choices[0].Site] += c.Weight
		}
	}
	left, gains := e.Total, e.gains[:0]
	for site, state := range node.Sites {
		switch state {
		case space.Open:
			left -= e.gains[site]
		case space.Free:
			gains = append(gains, e.gains[site])
		}
	}
	slices.Sort(gains)
	counted := space.Range{Low: left, High: left}
	for chosen := range missing {
		counted.Low -= gains[len(gains)-1-chosen]
		counted.High -= gains[chosen]
	}
	node.Counts[1].Intersect(counted)
}
