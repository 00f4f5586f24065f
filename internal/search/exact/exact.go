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
	"melpgen/internal/search/lanes"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/polish"
	"melpgen/internal/search/swap"
)

// Result is the best set of sites found, and how good it is known to be.
type Result struct {
	// Solution has no sites, and the envy swap.NoEnvy, if no set was found that keeps to the limit.
	swap.Solution
	// Bound is a proven lower bound on the minimum envy.
	Bound int64
	// Nodes adds up those of both searches.
	Nodes int64
}

// Optimal reports whether the search has proven its solution.
func (r Result) Optimal() bool { return r.Sites != nil && r.Bound == r.Envy }

// Infeasible reports whether the search has proven that no set of sites keeps to the limit.
func (r Result) Infeasible() bool { return r.Bound == swap.NoEnvy }

// Solve searches on that many threads. When ctx ends it returns what it has.
// Of the sets of least envy that it meets, it returns one of least total rank.
func Solve(ctx context.Context, prob problem.Problem, threads int) Result {
	return Watch(ctx, prob, threads, nil)
}

// Watch is Solve, and tells watcher the best envy and the bound a few times a second.
func Watch(ctx context.Context, prob problem.Problem, threads int, watcher func(envy, bound int64)) Result {
	how := defaults(threads)
	how.watcher = watcher
	table := levels.NewTable(prob)
	return improve(ctx, table, firstSites(ctx, table), how)
}

// SolveBriefly searches for about that many nanoseconds, counted in steps so that the answer
// does not depend on the machine's speed. On small problems that proves the optimum.
func SolveBriefly(ctx context.Context, prob problem.Problem, steps int64) Result {
	if plainTableWork(prob) > steps {
		return Result{Solution: swap.Search(ctx, prob, swap.Effort{Descents: 15, Steps: steps})}
	}
	how := defaults(1)
	how.maxWork = steps
	how.dive = min(steps, how.dive)
	how.vectors = false
	table := levels.NewTable(prob)
	return improve(ctx, table, firstSites(ctx, table), how)
}

// AnySites is Solve, but ends with the first set that keeps to the limit.
func AnySites(ctx context.Context, prob problem.Problem, threads int) Result {
	how := defaults(threads)
	how.takesAny = true
	table := levels.NewTable(prob)
	return improve(ctx, table, firstSites(ctx, table), how)
}

func firstSites(ctx context.Context, table *levels.Table) swap.Solution {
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
	// maxTotalRank may be swap.NoCap.
	maxTotalRank int64
	// maxWork, unless it is 0, ends the search.
	maxWork int64
	// takesAny ends the search at its first solution.
	takesAny bool
	// vectors allows the fast path of the covering search.
	vectors bool

	// Only tests change the rest.

	// only, unless it is anyMethod, keeps the other methods out.
	only method
	// dive is the work after which the covering search returns to its weakest bound.
	dive int64
	// A search keeps the points of its waiting nodes up to pointBytes, and takes on waiting nodes up to nodeBytes.
	pointBytes, nodeBytes int64
}

func defaults(threads int) settings {
	return settings{
		threads:      max(1, threads),
		maxTotalRank: swap.NoCap,
		vectors:      lanes.Fast,
		dive:         millisecond,
		pointBytes:   320 << 20,
		nodeBytes:    160 << 20,
	}
}

// improve searches from start, which has no sites and the envy swap.NoEnvy if none are known.
func improve(ctx context.Context, table *levels.Table, start swap.Solution, how settings) Result {
	if ctx.Err() != nil || how.takesAny && start.Sites != nil {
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
