// Package exact proves the minimum envy by branch and bound on the sites, with
// no MILP solver. docs/methods.md describes the bound.
package exact

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/search/coverage"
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
	// maxTableWords caps the bitsets at 256 MiB. Levels past it count as 0 in a bound.
	maxTableWords = 32 << 20
	// maxWaitingSites caps the queue at some hundred MiB. Beyond it the search goes depth first.
	maxWaitingSites = 32 << 20
	// diveNodes is how long a worker goes depth first before it returns to the weakest bound.
	diveNodes = 2000
)

// Solve searches on that many threads. When ctx ends it returns what it has.
func Solve(ctx context.Context, posed problem.Problem, threads int) Result {
	// A better start saves little time on small instances and much on large ones.
	effort := swap.Effort{Descents: max(30, posed.Sites()*posed.Sites()/16), Steps: 500_000_000}
	return improve(ctx, posed, threads, swap.Search(ctx, posed, effort), diveNodes)
}

func improve(ctx context.Context, posed problem.Problem, threads int, start swap.Solution, dive int64) Result {
	in, p := posed.Instance, posed.P
	top := min(in.Sites()-p+1, 1+maxTableWords/(in.Sites()*coverage.Words(in.Customers())))
	root := subproblem{free: make([]int32, in.Sites())}
	for j := range root.free {
		root.free[j] = int32(j)
	}
	s := &search{
		in: in, p: p, table: coverage.NewTable(in, top), best: start, dive: dive,
		waiting: queue.New(func(a, b subproblem) bool { return a.bound < b.bound }, root),
	}
	s.changed = sync.NewCond(&s.mutex)
	s.cutoff.Store(start.Envy)
	s.waitingSites.Store(int64(len(root.free)))
	s.stopped.Store(ctx.Err() != nil)
	defer context.AfterFunc(ctx, func() { s.stopped.Store(true) })()

	var workers sync.WaitGroup
	for range max(1, threads) {
		workers.Go(newWorker(s).work)
	}
	workers.Wait()
	result := Result{Solution: s.best, Bound: s.best.Envy, Nodes: s.nodes}
	if s.waiting.Len() > 0 {
		result.Bound = min(result.Bound, s.waiting.Pop().bound)
	}
	return result
}

// A subproblem has some sites open, some free, and the rest closed.
type subproblem struct {
	open, free []int32
	bound      int64
}

// search is what the workers share. Every set of sites that could beat best
// lies in a waiting subproblem, or in one that a worker has taken.
type search struct {
	in    *instance.Instance
	p     int
	table *coverage.Table
	dive  int64 // see diveNodes

	cutoff       atomic.Int64 // best.Envy
	waitingSites atomic.Int64
	stopped      atomic.Bool

	mutex   sync.Mutex
	changed *sync.Cond
	waiting *queue.Queue[subproblem]
	busy    int
	best    swap.Solution
	nodes   int64
}

// take waits for the subproblem with the least bound, or for the end of the search.
func (s *search) take() (subproblem, bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for s.waiting.Len() == 0 && s.busy > 0 {
		s.changed.Wait()
	}
	if s.waiting.Len() == 0 || s.stopped.Load() {
		return subproblem{}, false
	}
	s.busy++
	next := s.waiting.Pop()
	s.waitingSites.Add(-int64(len(next.open) + len(next.free)))
	return next, true
}

// giveBack ends the work on a subproblem, of which rest is left undone.
func (s *search) giveBack(rest []subproblem, nodes int64) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for _, part := range rest {
		s.waiting.Push(part)
		s.waitingSites.Add(int64(len(part.open) + len(part.free)))
	}
	s.busy--
	s.nodes += nodes
	s.changed.Broadcast()
}

// offer considers a complete set of sites.
func (s *search) offer(open []int32) {
	sites := make([]int, len(open))
	for i, site := range open {
		sites[i] = int(site)
	}
	slices.Sort(sites)
	envy := s.in.Envy(sites)
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if envy < s.best.Envy {
		s.best = swap.Solution{Sites: sites, Envy: envy}
		s.cutoff.Store(envy)
	}
}
