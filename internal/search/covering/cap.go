package covering

import (
	"math"
	"slices"

	"melpgen/internal/search/levels"
)

// A cappedBounder adds to a bounder that the missing sites must save enough travel to meet the cap.
// Together they save at most the sum of what each would save alone.
type cappedBounder struct {
	bounder
	table     *levels.Table
	maxTravel int64
	// served has, by depth and customer, the level of the best open site, or else the worst.
	served [][]int32
	// savings is by site. After bound, a site that saves less than needed cannot be part of a set within the cap.
	savings []int64
	needed  int64
	sorted  []int64
	spent   int64
}

func withCap(table *levels.Table, maxTravel int64, newBounder func() bounder) func() bounder {
	return func() bounder {
		b := &cappedBounder{bounder: newBounder(), table: table, maxTravel: maxTravel}
		b.served, b.savings = make([][]int32, table.Problem.P+1), make([]int64, table.Problem.Sites())
		for _, c := range table.Customers {
			b.served[0] = append(b.served[0], c.Worst)
		}
		return b
	}
}

func (b *cappedBounder) work() int64 { return b.spent + b.bounder.work() }

func (b *cappedBounder) open(depth int, site int32) {
	b.served[depth+1] = append(b.served[depth+1][:0], b.served[depth]...)
	served := b.served[depth+1]
	for i, c := range b.table.Customers {
		for _, choice := range c.Choices {
			if choice.Level >= served[i] || choice.Site == site {
				served[i] = min(served[i], choice.Level)
				break
			}
		}
		b.spent += 5 + int64(served[i])/2
	}
	b.bounder.open(depth, site)
}

func (b *cappedBounder) bound(depth int, free []int32, missing int, cutoff int64) int64 {
	bound := b.bounder.bound(depth, free, missing, cutoff)
	if bound >= cutoff {
		return bound
	}
	excess := b.findSavings(depth) - b.maxTravel
	b.sorted = b.sorted[:0]
	for _, site := range free {
		b.sorted = append(b.sorted, b.savings[site])
	}
	slices.Sort(b.sorted)
	b.spent += int64(20 * len(free))
	// The last site must save what the others leave of the excess.
	b.needed = max(0, excess)
	for _, saving := range b.sorted[len(free)-missing+1:] {
		b.needed = max(0, b.needed-saving)
	}
	if b.sorted[len(free)-missing] < b.needed {
		return math.MaxInt64
	}
	return bound
}

// findSavings returns the travel with the open sites alone.
func (b *cappedBounder) findSavings(depth int) (travel int64) {
	clear(b.savings)
	for i, c := range b.table.Customers {
		level := b.served[depth][i]
		now := c.Travel[level]
		travel += c.Weight * int64(now)
		for _, choice := range c.Choices {
			if choice.Level >= level {
				break
			}
			b.savings[choice.Site] += c.Weight * int64(max(0, now-c.Travel[choice.Level]))
		}
		b.spent += 5 + int64(level)
	}
	return travel
}

func (b *cappedBounder) choose(depth int, free []int32, cutoff int64) (site int32, boundIfOpened int64, others []int32) {
	site, boundIfOpened, others = b.bounder.choose(depth, free, cutoff)
	return site, boundIfOpened, slices.DeleteFunc(others, func(other int32) bool { return b.savings[other] < b.needed })
}
