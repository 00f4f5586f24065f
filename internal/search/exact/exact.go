// Package exact proves the minimum envy with no MILP solver. It shares its threads between
// two branch and bound searches, of which either proves the optimum alone, and a local search.
// The covering search wins where few sites open, and the priced search where many do.
// docs/mathematics/search.md describes all three.
package exact

import (
	"context"
	"sync"
	"time"

	"melpgen/internal/problem"
	"melpgen/internal/search/covering"
	"melpgen/internal/search/lanes"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/polish"
	"melpgen/internal/search/space"
	"melpgen/internal/search/swap"
)

// Result is the best set of sites found, and how good it is known to be.
type Result struct {
	// Solution has no sites, and the envy space.NoEnvy, if no set was found that keeps to the limit.
	space.Solution
	// Bound is a proven lower bound on the minimum envy.
	Bound int64
	// Nodes adds up those of both searches.
	Nodes int64
	// Rest is what is left to search. It is nil after a search with too little Work to begin.
	Rest *State
}

// Optimal reports whether the search has proven its solution.
func (r Result) Optimal() bool { return r.Sites != nil && r.Bound == r.Envy }

// Infeasible reports whether the search has proven that no set of sites keeps to the limit.
func (r Result) Infeasible() bool { return r.Bound == space.NoEnvy }

// Options say how to search. The zero value searches on one thread until the optimum is proven.
type Options struct {
	Threads int
	// Start, if it has any sites, is a solution to begin with.
	Start space.Solution
	// Work, unless it is 0, ends the search after about that many nanoseconds. They are counted in
	// steps, so that on one thread the answer does not depend on the machine.
	Work int64
	// StopBelow ends the search at the first solution of less envy. With space.NoEnvy that is any solution.
	StopBelow int64
	// Watcher, if it is not nil, is told the best envy and the bound a few times a second.
	Watcher func(envy, bound int64)
	// From, if it is not nil, is where an earlier search has stopped. The result is then about the sets that it has left.
	From *State
	// Save, if it is not nil, is given the state after each SaveEvery, while the search goes on.
	// It returns any solution that has been found elsewhere.
	Save      func(*State) space.Solution
	SaveEvery time.Duration
}

// Search returns what it has when ctx ends. Of the sets of least envy that it meets, it returns one of least total rank.
func Search(ctx context.Context, prob problem.Problem, options Options) Result {
	how := defaults(options.Threads)
	how.watcher = options.Watcher
	how.stopBelow = options.StopBelow
	how.save, how.saveEvery = options.Save, options.SaveEvery
	if work := options.Work; work > 0 {
		if covering.PlainTableWork(prob) > work {
			found := swap.Search(ctx, prob, swap.Effort{Descents: 15, Steps: work})
			return Result{Solution: better(found, options.Start)}
		}
		how.maxWork = work
		how.dive = min(work, how.dive)
		how.vectors, how.prices = false, false
	}
	table := levels.NewTable(prob)
	from := unstarted(prob, firstSites(ctx, table))
	if options.From != nil {
		first := from.Best
		*from = *options.From
		from.Best = better(first, from.Best)
	}
	from.Best = better(from.Best, options.Start)
	return improve(ctx, table, from, how)
}

// better prefers the start, unless it has no sites or more envy.
func better(found, start space.Solution) space.Solution {
	if start.Sites != nil && start.Envy <= found.Envy {
		return start
	}
	return found
}

func firstSites(ctx context.Context, table *levels.Table) space.Solution {
	return polish.New(table).NewWalk(0).Step(ctx).OrNone()
}

// Work is counted in steps of about a nanosecond, so that one thread always goes the same way.
const (
	millisecond = 1_000_000
	second      = 1000 * millisecond
)

type settings struct {
	threads   int
	watcher   func(envy, bound int64)
	save      func(*State) space.Solution
	saveEvery time.Duration
	// shares, unless it is 0, ends the search once it is ready to be divided into that many.
	shares int
	// maxTravel may be space.NoCap.
	maxTravel int64
	// maxWork, unless it is 0, ends the search.
	maxWork int64
	// stopBelow ends the search at the first solution of less envy.
	stopBelow int64
	// vectors allows the fast path of the covering search, and prices its assignment bound.
	vectors, prices bool

	// Only tests change the rest.

	// only, unless it is anyMethod, keeps the other methods out.
	only method
	// withPrices makes the covering search use the assignment bound from the start.
	withPrices bool
	// dive is the work after which the covering search returns to its weakest bound.
	dive int64
	// A search keeps the points of its waiting nodes up to pointBytes, and takes on waiting nodes up to nodeBytes.
	pointBytes, nodeBytes int64
}

// goesOn says that a later search takes over at the time limit, so that the bound then matters little.
func (how settings) goesOn() bool { return how.save != nil }

func defaults(threads int) settings {
	return settings{
		threads:    max(1, threads),
		maxTravel:  space.NoCap,
		vectors:    lanes.Fast,
		prices:     true,
		dive:       millisecond,
		pointBytes: 320 << 20,
		nodeBytes:  160 << 20,
	}
}

// grace is how long a stopped search waits for its workers, one of which may be building large tables.
const grace = 200 * time.Millisecond

func improve(ctx context.Context, table *levels.Table, from *State, how settings) Result {
	if ctx.Err() != nil || from.Best.Envy < how.stopBelow {
		return Result{Solution: from.Best, Bound: from.Bound(), Nodes: from.Nodes, Rest: from}
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	s := newSearch(ctx, stop, table, from, how)
	defer context.AfterFunc(ctx, s.halt)()

	var workers sync.WaitGroup
	for number := range how.threads {
		// A search that goes on from a state does not repeat the walks that it has made.
		workers.Go(func() { s.work(ctx, uint64(1+int64(number)+from.Work())) })
	}
	ended := make(chan struct{})
	go func() {
		workers.Wait()
		close(ended)
	}()
	s.watch(ctx)
	select {
	case <-ended:
	case <-time.After(grace):
	}
	return s.result()
}

// watch reports and saves until the search is halted.
func (s *search) watch(ctx context.Context) {
	reports := time.Tick(200 * time.Millisecond)
	saves := time.Tick(s.saveEvery) // which is nil for 0
	for {
		if s.watcher != nil {
			known := s.known()
			s.watcher(known.Envy, known.Bound)
		}
		select {
		case <-ctx.Done():
			return
		case <-saves:
			if found := s.save(s.result().Rest); found.Sites != nil {
				s.Offer(found)
			}
		case <-reports:
		}
	}
}
