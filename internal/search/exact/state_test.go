package exact

import (
	"context"
	"maps"
	"slices"
	"testing"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/search/lanes"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/searchtest"
	"melpgen/internal/search/space"
	"melpgen/internal/testkit"
)

// stoppedEarly searches a few nodes.
func stoppedEarly(t *testing.T, c *searchtest.Trial, from *State, how settings) *State {
	how.maxWork = from.Work() + 1 + c.Random.Int64N(100_000)
	ctx, cancel := context.WithCancel(t.Context())
	s := newSearch(ctx, cancel, levels.NewTable(c.Problem), from, how)
	s.work(ctx, 1)
	return s.result().Rest
}

// The trials that find the leading tree leave the covering search only some dozens of nodes.
func TestADivisionBreaksUpTheCoveringTree(t *testing.T) {
	prob := problem.Problem{Instance: testkit.Seeded(instance.Closest, 250, 101), P: 8}
	if !lanes.Fast {
		t.Skip("without vectors the priced search leads")
	}
	whole := Divide(t.Context(), prob, nil, 4)
	if whole.PricedLeads || !whole.Experience.WithPrices || len(whole.Covering) < 200 {
		t.Errorf("got %d nodes after %+v", len(whole.Covering), whole.Experience)
	}
}

func TestNoSetIsLostBetweenStopsSharesAndJoins(t *testing.T) {
	names, kept := slices.Sorted(maps.Keys(searches)), 0
	for c := range searchtest.Trials(testkit.Sample(300, 1000, 10_000), 14) {
		anyWay := func() settings { return searches[names[c.Random.IntN(len(names))]] }
		whole := stoppedEarly(t, c, unstarted(c.Problem, poorStart(c.Problem)), anyWay())
		whole.PricedLeads = whole.IsFinished() && whole.PricedLeads || c.Random.IntN(2) == 0
		shares := Deal(c.Problem, whole, 1+c.Random.IntN(3))
		for position, share := range shares {
			shares[position] = stoppedEarly(t, c, share, anyWay())
		}
		joined := Join(c.Problem, whole, shares)
		var better [][]int
		for _, open := range c.Wanted {
			if testkit.Envy(c.Problem.Instance, open) < joined.Best.Envy {
				better = append(better, open)
			}
		}
		var parts []space.Part
		for _, node := range joined.Priced {
			parts = append(parts, node.Part)
		}
		c.WantKept(t, better, parts...)
		kept += len(better)
		got := improve(t.Context(), c.Table, joined, anyWay())
		wantOptimum(t, "joined", c.Problem, got, testkit.MinimumEnvy(c.Problem.Instance, c.Problem.P))
	}
	if kept < 100 {
		t.Errorf("only %d better sets were left at the joins", kept)
	}
}
