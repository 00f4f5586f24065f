package exact

import (
	"context"
	"slices"
	"testing"

	"melpgen/internal/problem"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/space"
	"melpgen/internal/testkit"
)

func totalRankAndEnvy(prob problem.Problem, open []int) [2]int64 {
	return [2]int64{testkit.TotalRank(prob.Instance, open), testkit.Envy(prob.Instance, open)}
}

// enumeratedFrontier has the pairs of total rank and envy.
func enumeratedFrontier(prob problem.Problem) (frontier [][2]int64) {
	var all [][2]int64
	for open := range testkit.Solutions(prob.Instance, prob.P) {
		all = append(all, totalRankAndEnvy(prob, open))
	}
	slices.SortFunc(all, func(a, b [2]int64) int { return slices.Compare(a[:], b[:]) })
	for _, pair := range all {
		if frontier == nil || pair[1] < frontier[len(frontier)-1][1] {
			frontier = append(frontier, pair)
		}
	}
	return frontier
}

func TestTheFrontierEqualsEnumeration(t *testing.T) {
	count := testkit.Sample(32, 160, 4000)
	problems := slices.Collect(testkit.MixedProblems(count, 12))
	problems = slices.AppendSeq(problems, testkit.LimitedProblems(count, 12))
	// Its weights are near 10^8, and one cap misses a set by 1. Splitting ranges never prunes that set.
	problems = append(problems, slices.Collect(testkit.MixedProblems(2004, 12))[2003])
	ways := []settings{defaults(2), searches["plain covering"], searches["priced"], searches["priced without memory"]}
	for _, prob := range problems {
		want := enumeratedFrontier(prob)
		for _, how := range ways {
			// Without the sketch, the rounds have to find every point themselves.
			points, complete := refine(t.Context(), levels.NewTable(prob), nil, how, func(int) {})
			var got [][2]int64
			for _, point := range points {
				got = append(got, totalRankAndEnvy(prob, point.Sites))
				complete = complete && point.Proven
			}
			if !complete || !slices.Equal(got, want) {
				t.Fatalf("%s, %+v: got %+v, want %v", prob.Name, how, points, want)
			}
		}
	}
}

func TestAStoppedFrontierCallsOnlyTruePointsProven(t *testing.T) {
	proven, unproven := 0, 0
	for seed := range uint64(200) {
		prob := problem.Problem{Instance: testkit.Rectangular(12, 12, seed), P: 1 + int(seed%4)}
		ctx, cancel := context.WithCancel(t.Context())
		start := []space.Solution{poorStart(prob)}
		points, _ := refine(ctx, levels.NewTable(prob), start, defaults(1), func(rounds int) {
			if rounds == int(seed%3) {
				cancel()
			}
		})
		cancel()
		for _, point := range points {
			if !point.Proven {
				unproven++
				continue
			}
			proven++
			if !slices.Contains(enumeratedFrontier(prob), [2]int64{point.TotalRank, point.Envy}) {
				t.Errorf("seed %d: %+v is not on the frontier", seed, point)
			}
		}
	}
	if proven == 0 || unproven == 0 {
		t.Errorf("%d points were proven and %d were not", proven, unproven)
	}
}
