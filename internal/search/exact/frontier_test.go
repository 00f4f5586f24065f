package exact

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"melpgen/internal/problem"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/space"
	"melpgen/internal/testkit"
)

// travelAndEnvy takes the distances if there are any.
func travelAndEnvy(prob problem.Problem, open []int) [2]int64 {
	if prob.Distance != nil {
		return [2]int64{testkit.TotalDistance(prob, open), testkit.Envy(prob.Instance, open)}
	}
	return [2]int64{testkit.TotalRank(prob.Instance, open), testkit.Envy(prob.Instance, open)}
}

// enumeratedFrontier has the pairs of travel and envy.
func enumeratedFrontier(prob problem.Problem) (frontier [][2]int64) {
	var all [][2]int64
	for open := range testkit.Solutions(prob.Instance, prob.P) {
		all = append(all, travelAndEnvy(prob, open))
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
	random := rand.New(rand.NewPCG(1, 0))
	for _, prob := range problems {
		problems = append(problems, testkit.WithDistances(prob, random))
	}
	ways := []settings{defaults(2), searches["vector covering with prices"], searches["plain covering"], searches["priced"], searches["priced without memory"]}
	for _, prob := range problems {
		want := enumeratedFrontier(prob)
		median, isProven := LeastTravel(t.Context(), levels.NewDistanceTable(prob), 2)
		if !isProven || (median.Sites == nil) != (want == nil) || want != nil && travelAndEnvy(prob, median.Sites)[0] != want[0][0] {
			t.Fatalf("%s: the p-median is %+v (proven: %v), but the frontier is %v", prob.Name, median, isProven, want)
		}
		for _, how := range ways {
			// Without the sketch, the rounds have to find every point themselves.
			points, complete := refine(t.Context(), levels.NewDistanceTable(prob), nil, how, func(int) {})
			var got [][2]int64
			for _, point := range points {
				got = append(got, travelAndEnvy(prob, point.Sites))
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
		if seed%2 == 0 {
			prob = testkit.WithDistances(prob, rand.New(rand.NewPCG(seed, 0)))
		}
		ctx, cancel := context.WithCancel(t.Context())
		table := levels.NewDistanceTable(prob)
		start := []space.Solution{table.Score(poorStart(prob).Sites)}
		points, _ := refine(ctx, table, start, defaults(1), func(rounds int) {
			if rounds == int(seed%5) {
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
			if !slices.Contains(enumeratedFrontier(prob), travelAndEnvy(prob, point.Sites)) {
				t.Errorf("seed %d: %+v is not on the frontier", seed, point)
			}
		}
	}
	if proven == 0 || unproven == 0 {
		t.Errorf("%d points were proven and %d were not", proven, unproven)
	}
}

func TestAPointIsNotProvenWhileAsLittleEnvyMayComeWithLessTravel(t *testing.T) {
	point := space.Solution{Sites: []int{0}, Envy: 7, Travel: 20}
	for below, want := range map[int64]bool{7: false, 8: true} {
		f := front{points: []space.Solution{point}, bounds: map[int64]int64{space.NoCap: 7, 19: below}}
		if f.isProven(point) != want {
			t.Errorf("with the bound %d below it, proven is not %v", below, want)
		}
	}
}
