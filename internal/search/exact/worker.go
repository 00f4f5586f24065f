package exact

import "slices"

// A bounder follows the search as it opens sites, and bounds what is below a node.
type bounder interface {
	// open makes depth+1 the state of depth with one more site. Only the free sites matter from there on.
	open(depth int, site int32, free []int32)
	// bound returns a lower bound on the envy after opening missing more sites.
	bound(depth int, free []int32, missing int, cutoff int64) int64
	// choose follows a bound below cutoff. Of the free sites that can be part of a better
	// solution it picks one to branch on, or -1, and returns the others in free's place.
	choose(depth int, free []int32, cutoff int64) (site int32, boundIfOpened int64, others []int32)
}

// A worker searches one subproblem at a time, depth first.
type worker struct {
	*search
	bounder
	opened  []int32
	free    [][]int32 // by number of open sites
	rest    []subproblem
	visited int64
}

func newWorker(s *search, b bounder) *worker {
	return &worker{search: s, bounder: b, free: make([][]int32, s.p+1)}
}

// work calls pause after each dive, with the nodes that it has visited so far.
func (w *worker) work(pause func(nodes int64)) {
	var nodes int64
	for next, more := w.take(); more; next, more = w.take() {
		w.opened, w.rest, w.visited = w.opened[:0], w.rest[:0], 0
		if next.bound < w.cutoff.Load() {
			for depth, site := range next.open {
				w.open(depth, site, next.free)
			}
			w.opened = append(w.opened, next.open...)
			w.explore(next.free, next.bound)
		}
		w.giveBack(next, w.rest, w.visited)
		nodes += w.visited
		pause(nodes)
	}
}

// explore completes the open sites from the free ones in every way that could
// beat the best. What it has no time for goes to w.rest.
func (w *worker) explore(given []int32, bound int64) {
	depth, missing := len(w.opened), w.p-len(w.opened)
	if missing == 0 {
		w.offer(w.opened)
		return
	}
	w.free[depth] = append(w.free[depth][:0], given...)
	for free := w.free[depth]; len(free) >= missing; {
		if w.stopped.Load() || w.visited >= w.dive && w.waitingSites.Load() < maxWaitingSites {
			w.rest = append(w.rest, subproblem{slices.Clone(w.opened), slices.Clone(free), bound})
			return
		}
		w.visited++
		cutoff := w.cutoff.Load()
		if bound = max(bound, w.bound(depth, free, missing, cutoff)); bound >= cutoff {
			return
		}
		site, siteBound, others := w.choose(depth, free, cutoff)
		if free = others; site < 0 || len(free) < missing-1 {
			return
		}
		if w.opened = append(w.opened, site); missing > 1 {
			w.open(depth, site, free)
		}
		w.explore(free, max(bound, siteBound))
		w.opened = w.opened[:depth]
	}
}
