package covering

import (
	"slices"

	"melpgen/internal/problem"
	"melpgen/internal/search/coverage"
	"melpgen/internal/search/space"
)

// A plainBounder counts every gain afresh from bitsets. It takes any problem on any processor.
type plainBounder struct {
	table        *coverage.Table
	total, words int // total is the weight of all customers
	// uncovered has, by depth, a set for each level from 2 on, up to the last that is not empty.
	uncovered      []coverage.Set
	gains, scratch []int
	// The last bound leaves, for each free site, the bound if it opens, and its gains at all levels.
	ifOpened []int64
	covers   []int
	// reached has the ranges of the last bound, from the rank 2 on.
	reached []space.Range
	// wordWork is that of one word of a set, and spent adds up all work.
	wordWork, spent int64
}

// maxTableWords caps the bitsets at 256 MiB. Levels past it count as 0 in a bound.
const maxTableWords = 32 << 20

// weightedWordWork is how much longer it takes to weigh the customers of a word than to count them.
const weightedWordWork = 7

// PlainTableWork is about the nanoseconds that plainBounders takes.
func PlainTableWork(prob problem.Problem) int64 {
	sites, customers := int64(prob.Sites()), int64(prob.Customers())
	return sites * (10*customers + 4*sites*int64(coverage.Words(prob.Customers())))
}

// plainBounders returns a maker of bounders that share their table.
func plainBounders(prob problem.Problem) func() bounder {
	words := coverage.Words(prob.Customers())
	levelsThatFit := 1 + maxTableWords/(prob.Sites()*words)
	table := coverage.NewTable(prob.Instance, min(prob.WorstRank(prob.P), levelsThatFit))
	return func() bounder {
		b := &plainBounder{
			table:     table,
			total:     int(prob.TotalWeight()),
			words:     words,
			uncovered: make([]coverage.Set, prob.P+1),
			gains:     make([]int, prob.Sites()),
			scratch:   table.NewScratch(),
			ifOpened:  make([]int64, prob.Sites()),
			covers:    make([]int, prob.Sites()),
			wordWork:  1,
		}
		if prob.Weighted() {
			b.wordWork = weightedWordWork
		}
		b.uncovered[0] = slices.Repeat(coverage.Everyone(prob.Customers()), table.Top-1)
		return b
	}
}

func (b *plainBounder) open(depth int, site int32) {
	before := b.uncovered[depth]
	after := slices.Grow(b.uncovered[depth+1][:0], len(before))[:len(before)]
	for level, start := 2, 0; start < len(after); level, start = level+1, start+b.words {
		set := after[start : start+b.words]
		set.Subtract(before[start:], b.table.Covered(level, int(site)))
		if set.Count() == 0 {
			after = after[:start]
		}
	}
	b.uncovered[depth+1] = after
	b.spent += int64(20 + 3*len(after))
}

func (b *plainBounder) work() int64 { return b.spent }

// bound relies on n(N−n) being concave: at each level the number of uncovered
// customers ends between fewest and most, and it is least at one of the two.
func (b *plainBounder) bound(depth int, free []int32, missing int, cutoff int64) int64 {
	total := int64(b.total)
	pairs := func(n int) int64 { return int64(n) * (total - int64(n)) }
	gains, ifOpened, covers := b.gains[:len(free)], b.ifOpened[:len(free)], b.covers[:len(free)]
	clear(ifOpened)
	clear(covers)
	b.reached = b.reached[:0]
	var bound int64
	most := b.total
	for level, start := 2, 0; start < len(b.uncovered[depth]); level, start = level+1, start+b.words {
		uncovered := b.uncovered[depth][start : start+b.words]
		b.spent += 40 + int64(len(free))*(5+b.wordWork*int64(b.words))
		now := b.table.Weigh(uncovered)
		unreachable := now - b.table.Gains(level, uncovered, free, gains)
		extremes := b.table.FindExtremes(gains, missing, b.scratch)
		most = min(most, now-b.table.LeastCovered(extremes, level, missing))
		fewest := max(unreachable, now-extremes.LargestSum)
		b.reached = append(b.reached, space.Range{Low: int64(fewest), High: int64(most)})
		bound += min(pairs(fewest), pairs(most))
		if bound >= cutoff {
			return bound
		}
		// A site outside the largest takes the place of the last of them.
		withoutLast := now - extremes.LargestSum + extremes.RthLargest
		for s, gain := range gains {
			fewest := max(unreachable, withoutLast-min(gain, extremes.RthLargest))
			ifOpened[s] += min(pairs(fewest), pairs(min(most, now-gain)))
			covers[s] += gain
		}
		if missing > 1 && unreachable == 0 && withoutLast <= 0 {
			break // deeper levels will hardly add to any bound
		}
	}
	return bound
}

func (b *plainBounder) reach() (rank int, unit int64) { return 1 + len(b.reached), 1 }

func (b *plainBounder) narrow(counts []space.Range, ranks []int) {
	for k := 1; k < len(counts) && ranks[k]-2 < len(b.reached); k++ {
		counts[k].Intersect(b.reached[ranks[k]-2])
	}
}

func (b *plainBounder) addGains(gains []int, depth int, free []int32, rank int) {
	uncovered := b.uncovered[depth]
	level := min(rank, 1+len(uncovered)/b.words)
	if level < 2 {
		return
	}
	b.table.Gains(level, uncovered[(level-2)*b.words:][:b.words], free, b.gains)
	for s := range free {
		gains[s] += b.gains[s]
	}
	b.spent += int64(len(free)) * b.wordWork * int64(b.words)
}

// choose picks the site of most coverage, and drops those whose bound reaches the cutoff.
func (b *plainBounder) choose(_ int, free []int32, cutoff int64) (site int32, boundIfOpened int64, others []int32) {
	kept := free[:0]
	chosen, most := -1, -1
	for s, candidate := range free {
		if b.ifOpened[s] >= cutoff {
			continue
		}
		if b.covers[s] > most {
			chosen, most = len(kept), b.covers[s]
			boundIfOpened = b.ifOpened[s]
		}
		kept = append(kept, candidate)
	}
	if chosen < 0 {
		return -1, 0, nil
	}
	site = kept[chosen]
	kept[chosen] = kept[len(kept)-1]
	return site, boundIfOpened, kept[:len(kept)-1]
}
