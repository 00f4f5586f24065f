package polish_test

import (
	"slices"
	"testing"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/polish"
	"melpgen/internal/search/space"
	"melpgen/internal/testkit"
)

func TestEveryStepIsASolutionWithItsTrueScores(t *testing.T) {
	problems, optimal := 0, 0
	for prob := range testkit.MixedProblems(2000, 10) {
		walk := polish.New(levels.NewTable(prob)).NewWalk(1)
		minimum := testkit.MinimumEnvy(prob.Instance, prob.P)
		isReached := false
		for range 20 {
			got := walk.Step(t.Context())
			_, err := prob.Score(got.Sites)
			want := space.Solution{
				Envy:      testkit.Envy(prob.Instance, got.Sites),
				TotalRank: testkit.TotalRank(prob.Instance, got.Sites),
			}
			hasTrueScores := got.Envy == want.Envy && got.TotalRank == want.TotalRank
			if err != nil || !hasTrueScores || !slices.IsSorted(got.Sites) {
				t.Fatalf("%s: got %+v (%v), want %+v", prob.Name, got, err, want)
			}
			isReached = isReached || got.Envy == minimum
		}
		problems++
		if isReached {
			optimal++
		}
	}
	if optimal < problems*95/100 {
		t.Errorf("only %d of %d walks reach the optimum", optimal, problems)
	}
}

// Above the cap the cost is linear, so the tangents are exact.
func TestAboveTheCapNoSwapLowersTheTotalRank(t *testing.T) {
	for seed := range int64(20) {
		prob := problem.Problem{Instance: testkit.Seeded(instance.Kinds()[seed%3], 30, seed), P: 2 + int(seed%7)}
		polisher := polish.New(levels.NewTable(prob))
		polisher.MaxTravel = 0
		found := polisher.NewWalk(0).Step(t.Context())
		for position := range found.Sites {
			for site := range prob.Sites() {
				other := slices.Clone(found.Sites)
				other[position] = site
				if testkit.TotalRank(prob.Instance, other) < found.TotalRank {
					t.Fatalf("seed %d: %v is better than %+v", seed, other, found)
				}
			}
		}
	}
}
