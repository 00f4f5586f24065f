// Package exact proves the minimum envy with no MILP solver. It shares its threads between
// two branch and bound searches, of which either proves the optimum alone, and a local search.
// The covering search wins where few sites open, and the priced search where many do.
// docs/search.md describes all three.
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
}

// Search returns what it has when ctx ends. Of the sets of least envy that it meets, it returns one of least total rank.
func Search(ctx context.Context, prob problem.Problem, options Options) Result {
	how := defaults(options.Threads)
	how.watcher = options.Watcher
	how.stopBelow = options.StopBelow
	if work := options.Work; work > 0 {
		if covering.PlainTableWork(prob) > work {
			found := swap.Search(ctx, prob, swap.Effort{Descents: 15, Steps: work})
			return Result{Solution: better(found, options.Start)}
		}
		how.maxWork = work
		how.dive = min(work, how.dive)
		how.vectors = false
	}
	table := levels.NewTable(prob)
	return improve(ctx, table, better(firstSites(ctx, table), options.Start), how)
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
	threads int
	watcher func(envy, bound int64)
	// maxTotalRank may be space.NoCap.
	maxTotalRank int64
	// maxWork, unless it is 0, ends the search.
	maxWork int64
	// stopBelow ends the search at the first solution of less envy.
	stopBelow int64
	// vectors allows the fast path of the covering search, and its assignment bound.
	vectors bool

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

func defaults(threads int) settings {
	return settings{
		threads:      max(1, threads),
		maxTotalRank: space.NoCap,
		vectors:      lanes.Fast,
		dive:         millisecond,
		pointBytes:   320 << 20,
		nodeBytes:    160 << 20,
	}
}

// improve searches from start, which has no sites and the envy space.NoEnvy if none are known.
func improve(ctx context.Context, table *levels.Table, start space.Solution, how settings) Result {
	if ctx.Err() != nil || start.Envy < how.stopBelow {
		return Result{Solution: start}
	}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	s := newSearch(ctx, stop, table, start, how)
	defer context.AfterFunc(ctx, s.halt)()

	var workers sync.WaitGroup
	for number := range how.threads {
		workers.Go(func() { s.work(ctx, uint64(1+number)) })
	}
	ended := make(chan struct{})
	go func() {
		workers.Wait()
		close(ended)
	}()
	ticks := time.NewTicker(200 * time.Millisecond)
	defer ticks.Stop()
	for {
		if how.watcher != nil {
			known := s.known()
			how.watcher(known.Envy, known.Bound)
		}
		select {
		case <-ended:
			return s.known()
		case <-ticks.C:
		}
	}
}
