package covering

import (
	"math"
	"slices"

	"melpgen/internal/search/coverage"
	"melpgen/internal/search/levels"
)

// A limitedBounder adds to a bounder that the missing sites must bring every customer within its limit.
type limitedBounder struct {
	bounder
	// within has, by site, the customers whose limit it meets.
	within []coverage.Set
	// beyond has, by depth, the customers whose limit no open site meets.
	beyond           []coverage.Set
	unreached, other coverage.Set
	gains, scratch   []int
	spent            int64
}

// withLimit returns a maker of bounders that share their sets.
func withLimit(table *levels.Table, newBounder func() bounder) func() bounder {
	sites, p := table.Problem.Sites(), table.Problem.P
	newSets := func(count int) []coverage.Set {
		sets := make([]coverage.Set, count)
		for position := range sets {
			sets[position] = make(coverage.Set, coverage.Words(len(table.Customers)))
		}
		return sets
	}
	within, limited := newSets(sites), newSets(1)[0]
	for i, c := range table.Customers {
		if !c.IsLimited {
			continue
		}
		limited.Add(i)
		for _, choice := range c.Choices {
			within[choice.Site].Add(i)
		}
	}
	return func() bounder {
		b := &limitedBounder{bounder: newBounder(), within: within, beyond: newSets(p + 1)}
		b.beyond[0], b.unreached, b.other = limited, slices.Clone(limited), slices.Clone(limited)
		b.scratch = make([]int, 2*p)
		return b
	}
}

func (b *limitedBounder) work() int64 { return b.spent + b.bounder.work() }

func (b *limitedBounder) open(depth int, site int32) {
	b.beyond[depth+1].Subtract(b.beyond[depth], b.within[site])
	b.bounder.open(depth, site)
}

func (b *limitedBounder) bound(depth int, free []int32, missing int, cutoff int64) int64 {
	if !b.canReachAll(b.beyond[depth], free, missing) {
		return math.MaxInt64
	}
	return b.bounder.bound(depth, free, missing, cutoff)
}

// canReachAll asks that each customer has a free site, and that the sites that reach most reach enough.
func (b *limitedBounder) canReachAll(beyond coverage.Set, free []int32, missing int) bool {
	wanted := beyond.Count()
	if wanted == 0 {
		return true
	}
	b.spent += int64(len(free) * (10 + 3*len(beyond)))
	copy(b.unreached, beyond)
	b.gains = b.gains[:0]
	for _, site := range free {
		b.other.Subtract(beyond, b.within[site])
		b.gains = append(b.gains, wanted-b.other.Count())
		b.unreached.Subtract(b.unreached, b.within[site])
	}
	return b.unreached.Count() == 0 && coverage.SelectExtremes(b.gains, missing, b.scratch).LargestSum >= wanted
}
