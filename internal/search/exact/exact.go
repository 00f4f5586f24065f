// Package exact proves the minimum envy by branch and bound on the sites, with
// no MILP solver. docs/methods.md describes the bound.
package exact

import (
	"context"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/search/coverage"
	"melpgen/internal/search/lanes"
	"melpgen/internal/search/swap"
	"melpgen/internal/support/queue"
)

// Result is the best set of sites found, and how good it is known to be.
type Result struct {
	swap.Solution
	// Bound is a proven lower bound on the minimum envy.
	Bound int64
	Nodes int64
}

// Optimal reports whether the search has proven its solution.
func (r Result) Optimal() bool { return r.Bound == r.Envy }

const (
	// maxWaitingSites caps the queue at some hundred MiB. Beyond it the search goes depth first.
	maxWaitingSites = 32 << 20
	// diveNodes is how long a worker goes depth first before it returns to the weakest bound.
	diveNodes = 4000
	// After patientNodes, and each time that their number has grown fourfold, one worker looks for a better start.
	patientNodes = 200_000
	// With fewer sites than this for each open one, good starts are hard to find, and the
	// plain bound saves more nodes than the vectors save time.
	roomy = 4
	// overrunSteps, a second or two, let swap search reach a local optimum on thousands of sites.
	overrunSteps = 1_000_000_000
)

// Solve searches on that many threads. When ctx ends it returns what it has.
func Solve(ctx context.Context, posed problem.Problem, threads int) Result {
	return Watch(ctx, posed, threads, nil)
}

// Watch is Solve, and tells watcher the best envy and the bound a few times a second.
func Watch(ctx context.Context, posed problem.Problem, threads int, watcher func(envy, bound int64)) Result {
	effort := swap.Effort{Descents: 30, Steps: 200_000_000, Overrun: overrunSteps}
	if posed.Sites() < roomy*posed.P {
		effort.Descents, effort.Steps = max(30, posed.Sites()*posed.Sites()/16), 500_000_000
	}
	return improve(ctx, posed, swap.Search(ctx, posed, effort), settings{threads: threads, dive: diveNodes, watcher: watcher, vectors: lanes.Fast && posed.Sites() >= roomy*posed.P})
}

// Glance searches for about that many nanoseconds, counted in steps so that the
// answer is the same everywhere. On small problems that proves the optimum.
func Glance(ctx context.Context, posed problem.Problem, steps int64) Result {
	start := swap.Search(ctx, posed, swap.Effort{Descents: 15, Steps: steps / 2})
	nodes := steps / 2 / int64(posed.Sites()*posed.Sites()*coverage.Words(posed.Customers()))
	if nodes == 0 {
		return Result{Solution: start}
	}
	return improve(ctx, posed, start, settings{threads: 1, dive: min(nodes, diveNodes), maxNodes: nodes})
}

type settings struct {
	threads int
	dive    int64 // see diveNodes
	// maxNodes, unless it is 0, ends the search after the dive that reaches it.
	maxNodes int64
	watcher  func(envy, bound int64)
	// maxTotal, unless it is 0, caps the total rank.
	maxTotal int64
	// vectors allows the fast path, which takes no cap.
	vectors bool
}

func improve(ctx context.Context, posed problem.Problem, start swap.Solution, how settings) Result {
	if ctx.Err() != nil {
		return Result{Solution: start}
	}
	in, p := posed.Instance, posed.P
	root := subproblem{open: narrowed(in.Terms().Open), free: narrowed(in.FreeSites())}
	s := &search{
		in: in, p: p, best: start, settings: how,
		waiting: queue.New(func(a, b subproblem) bool { return a.bound < b.bound }, root),
	}
	s.changed = sync.NewCond(&s.mutex)
	s.cutoff.Store(start.Envy)
	s.waitingSites.Store(int64(len(root.open) + len(root.free)))
	s.stopped.Store(ctx.Err() != nil)
	defer context.AfterFunc(ctx, func() { s.stopped.Store(true) })()

	var workers sync.WaitGroup
	newBounder, pause := chooseBounders(posed, start, how), s.restarter(ctx, posed)
	for range max(1, how.threads) {
		own := pause
		// Each allocates on its own thread, which keeps their cache lines apart.
		workers.Go(func() { newWorker(s, newBounder()).work(own) })
		pause = func(int64) {}
	}
	ended := make(chan struct{})
	go func() { workers.Wait(); close(ended) }()
	for ticks := time.Tick(200 * time.Millisecond); ; {
		if how.watcher != nil {
			known := s.known()
			how.watcher(known.Envy, known.Bound)
		}
		select {
		case <-ended:
			return s.known()
		case <-ticks:
		}
	}
}

func chooseBounders(posed problem.Problem, start swap.Solution, how settings) func() bounder {
	if how.vectors {
		if table := newVectorTable(posed, start.Sites); table != nil {
			return table.newBounder
		}
	}
	return plainBounders(posed, how.maxTotal)
}

// restarter spends a share of a long search on swap search, as a better start saves much there.
func (s *search) restarter(ctx context.Context, posed problem.Problem) func(nodes int64) {
	const stepsPerNode = 30
	// A node of a large problem counts as many.
	due, size := int64(patientNodes), int64(max(1, posed.Sites()*posed.Customers()/posed.P/1000))
	return func(nodes int64) {
		if nodes*size >= due && s.maxTotal == 0 && s.maxNodes == 0 {
			s.offer(narrowed(swap.Search(ctx, posed, swap.Effort{Descents: math.MaxInt, Steps: stepsPerNode * min(due, 100*patientNodes), Overrun: overrunSteps, Seed: uint64(due)}).Sites))
			due *= 4
		}
	}
}

func narrowed(sites []int) (narrow []int32) {
	for _, site := range sites {
		narrow = append(narrow, int32(site))
	}
	return narrow
}

func (s *search) known() Result {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	bound := slices.Min(append([]int64{s.best.Envy}, s.taken...))
	if s.waiting.Len() > 0 {
		bound = min(bound, s.waiting.Least().bound)
	}
	return Result{Solution: s.best, Bound: bound, Nodes: s.nodes}
}

// A subproblem has some sites open, some free, and the rest closed.
type subproblem struct {
	open, free []int32
	bound      int64
}

// search is what the workers share. Every set of sites that could beat best
// lies in a waiting subproblem, or in one that a worker has taken.
type search struct {
	in *instance.Instance
	p  int
	settings

	cutoff       atomic.Int64 // best.Envy
	waitingSites atomic.Int64
	stopped      atomic.Bool

	mutex   sync.Mutex
	changed *sync.Cond
	waiting *queue.Queue[subproblem]
	taken   []int64 // the bounds of the subproblems that workers have
	best    swap.Solution
	nodes   int64
}

// take waits for the subproblem with the least bound, or for the end of the search.
func (s *search) take() (subproblem, bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for s.waiting.Len() == 0 && len(s.taken) > 0 {
		s.changed.Wait()
	}
	if s.waiting.Len() == 0 || s.stopped.Load() {
		return subproblem{}, false
	}
	next := s.waiting.Pop()
	s.taken = append(s.taken, next.bound)
	s.waitingSites.Add(-int64(len(next.open) + len(next.free)))
	return next, true
}

// giveBack ends the work on a subproblem, of which rest is left undone.
func (s *search) giveBack(taken subproblem, rest []subproblem, nodes int64) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for _, part := range rest {
		s.waiting.Push(part)
		s.waitingSites.Add(int64(len(part.open) + len(part.free)))
	}
	position := slices.Index(s.taken, taken.bound)
	s.taken = slices.Delete(s.taken, position, position+1)
	if s.nodes += nodes; s.maxNodes > 0 && s.nodes >= s.maxNodes {
		s.stopped.Store(true)
	}
	s.changed.Broadcast()
}

// offer considers a complete set of sites.
func (s *search) offer(open []int32) {
	sites := make([]int, len(open))
	for i, site := range open {
		sites[i] = int(site)
	}
	found := swap.Of(s.in, sites)
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if found.Envy < s.best.Envy && (s.maxTotal == 0 || found.TotalRank <= s.maxTotal) {
		s.best = found
		s.cutoff.Store(found.Envy)
	}
}
