package exact

import (
	"slices"

	"melpgen/internal/problem"
	"melpgen/internal/search/space"
)

// A bounder follows the covering search as it opens sites, and bounds what is below a node.
type bounder interface {
	// open makes depth+1 the state of depth with one more site. Only the free sites matter from there on.
	open(depth int, site int32, free []int32)
	// bound returns a lower bound on the envy after opening missing more sites.
	bound(depth int, free []int32, missing int, cutoff int64) int64
	// choose follows a bound below cutoff. Of the free sites that can be part of a better
	// solution it picks one to branch on, or -1, and returns the others in free's place.
	choose(depth int, free []int32, cutoff int64) (site int32, boundIfOpened int64, others []int32)
	// work adds up about the nanoseconds of all calls.
	work() int64
}

// With fewer sites than this for each open one, the plain bound saves more nodes than the vectors save time.
const minSitesForVectors = 4

// bounders returns a maker of bounders that share their tables.
func (s *search) bounders() func() bounder {
	if s.table.Problem.Limited() {
		return withLimit(s.table, s.envyBounders())
	}
	return s.envyBounders()
}

func (s *search) envyBounders() func() bounder {
	prob := s.table.Problem
	if s.vectors && s.maxTotalRank == space.NoCap && prob.Sites() >= minSitesForVectors*prob.P {
		if table := newVectorTable(prob, s.known().Sites); table != nil {
			return table.newBounder
		}
	}
	return plainBounders(prob, s.maxTotalRank)
}

// A subproblem has some sites open, some free, and the rest closed.
type subproblem struct {
	open, free []int32
	bound      int64
}

func coveringRoot(prob problem.Problem) subproblem {
	return subproblem{open: converted[int32](prob.Terms().Open), free: converted[int32](prob.FreeSites())}
}

func converted[To, From int | int32](sites []From) []To {
	list := make([]To, len(sites))
	for position, site := range sites {
		list[position] = To(site)
	}
	return list
}

func (p subproblem) bytes() int64 { return int64(64 + 4*(len(p.open)+len(p.free))) }

// A diver searches one subproblem at a time, depth first.
type diver struct {
	*search
	bounder bounder
	opened  []int32
	free    [][]int32 // by number of open sites
	// At the bounder's work until, the dive leaves what it has not done in rest.
	until   int64
	rest    []subproblem
	visited int64
	// ownWork is that of the last run, less the opening of all its sites but the last.
	ownWork int64
	// listsOnly sends each child to rest, in place of searching it.
	listsOnly bool
}

func (w *worker) ownDiver() *diver {
	if w.diver == nil {
		w.diver = &diver{search: w.search, bounder: w.newBounder(), free: make([][]int32, w.table.Problem.P+1)}
	}
	return w.diver
}

// diveOnce works on the covering search's subproblem of least bound. If the memory is full, it finishes it.
func (w *worker) diveOnce() {
	node, bound := w.coveringTree.take()
	w.coveringBytes -= node.bytes()
	budget := w.dive
	if w.coveringBytes > w.nodeBytes {
		budget = forever
	}
	var work int64
	w.unlocked(func() { work = w.ownDiver().run(node, budget) })
	for _, part := range w.diver.rest {
		w.coveringBytes += part.bytes()
	}
	w.coveringTree.giveBack(bound, w.diver.rest)
	w.nodes += w.diver.visited
	w.schedule.spent[byCovering] += work
}

// run searches a subproblem for about that much work, and returns what it has spent.
func (d *diver) run(node subproblem, budget int64) int64 {
	before := d.bounder.work()
	lastOpening := before
	for depth, site := range node.open {
		lastOpening = d.bounder.work()
		d.bounder.open(depth, site, node.free)
	}
	d.opened = append(d.opened[:0], node.open...)
	d.rest, d.visited = d.rest[:0], 0
	d.until = d.bounder.work() + budget
	d.explore(node.free, node.bound)
	d.ownWork = d.bounder.work() - lastOpening
	return d.bounder.work() - before
}

// explore completes the open sites from the free ones in every way that could beat the best.
func (d *diver) explore(given []int32, bound int64) {
	depth := len(d.opened)
	missing := d.table.Problem.P - depth
	if missing == 0 {
		d.Offer(space.Score(d.table.Problem.Instance, converted[int](d.opened)))
		return
	}
	d.free[depth] = append(d.free[depth][:0], given...)
	for free := d.free[depth]; len(free) >= missing; {
		if d.halted.Load() || d.bounder.work() >= d.until {
			d.putOff(free, bound)
			return
		}
		d.visited++
		cutoff := d.cutoff.Load()
		bound = max(bound, d.bounder.bound(depth, free, missing, cutoff))
		if bound >= cutoff {
			return
		}
		site, boundIfOpened, others := d.bounder.choose(depth, free, cutoff)
		free = others
		if site < 0 || len(free) < missing-1 {
			return
		}
		d.opened = append(d.opened, site)
		switch {
		case missing == 1:
			d.explore(nil, 0)
		case d.listsOnly:
			d.putOff(free, max(bound, boundIfOpened))
		default:
			d.bounder.open(depth, site, free)
			d.explore(free, max(bound, boundIfOpened))
		}
		d.opened = d.opened[:depth]
	}
}

func (d *diver) putOff(free []int32, bound int64) {
	d.rest = append(d.rest, subproblem{slices.Clone(d.opened), slices.Clone(free), bound})
}
