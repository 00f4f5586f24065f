package priced

import (
	"math"
	"math/bits"

	"melpgen/internal/support/lists"
)

// buckets is into how many equal steps a detours sorts the extra costs. They reach to between W and 2W.
const buckets = 16

// A detours has the weight that can be moved to one side of a level, by its extra cost for each unit.
type detours [buckets]int64

// affordable returns the most weight that moves for the slack, with each extra cost rounded down to its bucket.
func (d *detours) affordable(slack int64, bucketShift int) int64 {
	moved := d[0]
	for bucket := 1; bucket < buckets; bucket++ {
		cost := int64(bucket) << bucketShift
		if d[bucket] > slack/cost {
			return moved + slack/cost
		}
		moved += d[bucket]
		slack -= d[bucket] * cost
	}
	return moved
}

// narrowByDetours bounds each count by a knapsack. A customer that is served on the other side of a level
// than it would choose raises the lagrangian, and all those rises together must stay within the slack.
// It follows priceSiteStates, whose options it reads.
func (e *Expander) narrowByDetours(node *Node, slack int64) {
	p := e.program
	shift := max(0, bits.Len64(uint64(e.Total))-e.exponent-bits.Len(buckets-1))
	e.later, e.earlier = lists.Zeroed(e.later, len(p.Levels)), lists.Zeroed(e.earlier, len(p.Levels))
	add := func(d *detours, extra, weight int64) { d[min(extra>>shift, buckets-1)] += weight }
	for i, c := range p.Customers {
		weight, last := e.Customers[i].Weight, int(c.Last)
		// byLevel has the least cost of a unit of the customer's weight if it is served at a level.
		byLevel := e.byLevel[:0]
		for range last {
			byLevel = append(byLevel, math.MaxInt64)
		}
		byLevel = append(byLevel, e.endCosts[i])
		least := e.endCosts[i]
		for position := c.First; position < c.End; position++ {
			level := p.Cells[position].Level
			byLevel[level] = min(byLevel[level], e.options[position].here)
			least = min(least, byLevel[level])
		}
		e.byLevel = byLevel

		best := int64(math.MaxInt64)
		for k := min(last, len(p.Levels)-1); k > 0; k-- {
			best = min(best, byLevel[k])
			if best < math.MaxInt64 {
				add(&e.later[k], best-least, weight)
			}
		}
		for k := last + 1; k < len(p.Levels) && e.ends[i] == cutShort; k++ {
			add(&e.later[k], e.endCosts[i]+e.costs[k]-e.costs[last]-least, weight)
		}
		best = math.MaxInt64
		for k := 1; k < len(p.Levels); k++ {
			if k <= last+1 {
				best = min(best, byLevel[k-1])
			}
			if best < math.MaxInt64 {
				add(&e.earlier[k], best-least, weight)
			}
		}
	}
	for k := 1; k < len(p.Levels); k++ {
		count := &node.Counts[k]
		count.High = min(count.High, e.later[k].affordable(slack, shift))
		count.Low = max(count.Low, e.Total-e.earlier[k].affordable(slack, shift))
	}
}

// LimitDepth follows Narrow, and finds a level that counts nobody. The lagrangian leaves out the levels
// past the program's, and each of them that counts somebody, but not everybody, adds at least W − 1.
func (e *Expander) LimitDepth(node *Node) {
	first := len(e.program.Levels)
	if node.start != e.program || node.Count(first).High == e.Total {
		return
	}
	room := e.cutoff() - 1 - e.inEnvy(e.value)
	empty := int64(first) + room/max(1, e.Total-1)
	if room >= 0 && empty < int64(len(e.Spans)) && node.Count(int(empty)).Low == 0 {
		node.Deepen(int(empty) + 1)
		node.Counts[empty].High = 0
		node.OrderCounts()
	}
}
