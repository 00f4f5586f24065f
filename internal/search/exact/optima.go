package exact

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"sync"

	"melpgen/internal/problem"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/space"
	"melpgen/internal/search/steps"
)

// A collector is the goal of a pass that lists the optimal sets.
type collector struct {
	envy   int64
	wanted int
	stop   context.CancelFunc
	mutex  sync.Mutex
	sets   map[string]space.Solution
}

// Optima lists up to that many sets that are as good as an optimal result. Its own comes first, and
// the others by their total rank. The list is complete if there are no more, and ctx has not ended first.
func Optima(ctx context.Context, prob problem.Problem, found Result, threads, most int) (sets [][]int, complete bool) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	c := &collector{envy: found.Envy, wanted: most, stop: stop, sets: map[string]space.Solution{}}
	c.Offer(found.Solution)
	noLog := func() (*steps.Log, func()) { return nil, func() {} }
	rest := found.Rest
	pass{levels.NewTable(prob), c, max(1, threads), found.Sites, rest.PricedLeads, rest.Experience.WithPrices, noLog}.run(ctx)

	delete(c.sets, fmt.Sprint(found.Sites))
	others := slices.SortedFunc(maps.Values(c.sets), func(a, b space.Solution) int {
		return cmp.Or(cmp.Compare(a.TotalRank, b.TotalRank), slices.Compare(a.Sites, b.Sites))
	})
	sets = [][]int{found.Sites}
	for _, other := range others[:min(len(others), most-1)] {
		sets = append(sets, other.Sites)
	}
	return sets, ctx.Err() == nil
}

func (c *collector) Cutoff() int64 { return c.envy + 1 }

func (c *collector) Offer(found space.Solution) {
	if found.Beyond > 0 || found.Envy > c.envy {
		return
	}
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.sets[fmt.Sprint(found.Sites)] = found
	if len(c.sets) > c.wanted {
		c.stop()
	}
}
