package exact

import (
	"math"
	"slices"

	"melpgen/internal/search/coverage"
)

// A worker searches one subproblem at a time, depth first.
type worker struct {
	*search
	total, words int // total is the weight of all customers
	open         []int32
	frames       []*frame // by number of open sites
	rest         []subproblem
	visited      int64

	// Scratch space of one bound, by position among the free sites.
	gains, coverage, scratch []int
	ifOpened                 []int64
	// These add up the levels of the last bound: who is uncovered now, and who at the least in the end.
	nowUncovered, fewestUncovered int
}

// A frame is the state of the search with some number of sites open.
type frame struct {
	free []int32
	// uncovered has a set for each level from 2 on, up to the last that is not empty.
	uncovered coverage.Set
}

func newWorker(s *search) *worker {
	customers, sites := s.in.Customers(), s.in.Sites()
	w := &worker{
		search: s, total: int(s.in.TotalWeight()), words: coverage.Words(customers), frames: make([]*frame, s.p+1),
		gains: make([]int, sites), coverage: make([]int, sites), scratch: s.table.NewScratch(), ifOpened: make([]int64, sites),
	}
	for depth := range w.frames {
		w.frames[depth] = new(frame)
	}
	w.frames[0].uncovered = slices.Repeat(coverage.Everyone(customers), s.table.Top-1)
	return w
}

func (w *worker) work() {
	for next, more := w.take(); more; next, more = w.take() {
		w.open, w.rest, w.visited = w.open[:0], w.rest[:0], 0
		if next.bound < w.cutoff.Load() {
			for _, site := range next.open {
				w.openSite(site)
			}
			w.explore(next.free, next.bound)
		}
		w.giveBack(next, w.rest, w.visited)
	}
}

func (w *worker) openSite(site int32) {
	before, after := w.frames[len(w.open)].uncovered, w.frames[len(w.open)+1]
	w.open = append(w.open, site)
	after.uncovered = slices.Grow(after.uncovered[:0], len(before))[:len(before)]
	for level, start := 2, 0; start < len(before); level, start = level+1, start+w.words {
		set := after.uncovered[start : start+w.words]
		if set.Subtract(before[start:], w.table.Covered(level, int(site))); set.Count() == 0 {
			after.uncovered = after.uncovered[:start]
			return
		}
	}
}

// explore completes the open sites from the free ones in every way that could
// beat the best. What it has no time for goes to w.rest.
func (w *worker) explore(free []int32, bound int64) {
	f, missing := w.frames[len(w.open)], w.p-len(w.open)
	if missing == 0 {
		w.offer(w.open)
		return
	}
	for f.free = append(f.free[:0], free...); len(f.free) >= missing; {
		if w.stopped.Load() || w.visited >= w.dive && w.waitingSites.Load() < maxWaitingSites {
			w.rest = append(w.rest, subproblem{slices.Clone(w.open), slices.Clone(f.free), bound})
			return
		}
		w.visited++
		cutoff := w.cutoff.Load()
		if bound = max(bound, w.bound(f, missing, cutoff)); bound >= cutoff || w.maxTotal > 0 && !w.keepsToCap(f, missing) {
			return
		}
		site, siteBound := w.chooseSite(f, cutoff)
		if site < 0 || len(f.free) < missing-1 {
			return
		}
		w.openSite(site)
		w.explore(f.free, max(bound, siteBound))
		w.open = w.open[:len(w.open)-1]
	}
}

// bound returns a lower bound on the envy after opening missing more sites.
// Unless that reaches cutoff, it also sets ifOpened to the bound with each free
// site among them, and coverage to each site's gains at all levels.
//
// At each level the number of uncovered customers ends between fewest and most,
// and n(N−n) is concave, so it is least at one of the two.
func (w *worker) bound(f *frame, missing int, cutoff int64) int64 {
	total := int64(w.total)
	pairs := func(n int) int64 { return int64(n) * (total - int64(n)) }
	gains, ifOpened, covers := w.gains[:len(f.free)], w.ifOpened[:len(f.free)], w.coverage[:len(f.free)]
	clear(ifOpened)
	clear(covers)
	var bound int64
	most := w.total
	w.nowUncovered, w.fewestUncovered = 0, 0
	for level, start := 2, 0; start < len(f.uncovered); level, start = level+1, start+w.words {
		uncovered := f.uncovered[start : start+w.words]
		now := w.table.Weigh(uncovered)
		unreachable := now - w.table.Gains(level, uncovered, f.free, gains)
		extremes := w.table.FindExtremes(gains, missing, w.scratch)
		most = min(most, now-w.table.LeastCovered(extremes, level, missing))
		fewest := max(unreachable, now-extremes.LargestSum)
		w.nowUncovered, w.fewestUncovered = w.nowUncovered+now, w.fewestUncovered+fewest
		if bound += min(pairs(fewest), pairs(most)); bound >= cutoff {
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

// keepsToCap reports whether the total rank, which is W + Σ n_k, can stay within
// its cap. It rules out each free site with which it cannot.
func (w *worker) keepsToCap(f *frame, missing int) bool {
	covers, room := w.coverage[:len(f.free)], w.maxTotal-int64(w.total)
	best := coverage.SelectExtremes(covers, missing, w.scratch)
	least := w.nowUncovered - best.LargestSum
	for s, covered := range covers {
		if int64(least+max(0, best.RthLargest-covered)) > room {
			w.ifOpened[s] = math.MaxInt64
		}
	}
	return int64(max(least, w.fewestUncovered)) <= room
}

// chooseSite closes the free sites that cannot be part of a better solution.
// Of the others it takes out the one of most coverage, or returns -1.
func (w *worker) chooseSite(f *frame, cutoff int64) (site int32, bound int64) {
	kept, chosen, mostCoverage := f.free[:0], -1, -1
	for s, candidate := range f.free {
		if w.ifOpened[s] < cutoff {
			if w.coverage[s] > mostCoverage {
				chosen, mostCoverage, bound = len(kept), w.coverage[s], w.ifOpened[s]
			}
			kept = append(kept, candidate)
		}
	}
	if chosen < 0 {
		return -1, 0
	}
	site, kept[chosen] = kept[chosen], kept[len(kept)-1]
	f.free = kept[:len(kept)-1]
	return site, bound
}
