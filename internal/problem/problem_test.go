package problem_test

import (
	"strings"
	"testing"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/testkit"
)

func TestScoresFollowTheDefinition(t *testing.T) {
	for posed := range testkit.SmallProblems(30, 6) {
		for open := range testkit.SiteSets(posed.Sites(), posed.P) {
			score, err := posed.Score(open)
			testkit.Must(t, err)
			for _, rank := range testkit.Ranks(posed.Instance, open) {
				score.CustomersByRank[rank-1]--
			}
			for rank, surplus := range score.CustomersByRank {
				if surplus != 0 {
					t.Fatalf("%s, sites %v: %d customers too many at rank %d", posed.Name, open, surplus, rank+1)
				}
			}
			if want := testkit.Envy(posed.Instance, open); score.Envy != want {
				t.Fatalf("%s, sites %v: envy %d, want %d", posed.Name, open, score.Envy, want)
			}
		}
	}
}

func TestWhatIsNoSolutionHasNoScore(t *testing.T) {
	posed := problem.Problem{Instance: testkit.Seeded(instance.Random, 9, 1), P: 2}
	for want, open := range map[string][]int{
		"1 sites are open instead of 2": {3}, "site 99 is open, but the sites are 1 to 9": {98, 3}, "site 0 is open": {-1, 3}, "site 4 is open twice": {3, 3},
	} {
		if _, err := posed.Score(open); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", open, err, want)
		}
	}
}

func TestTheIdentityCoversNameRanksAndPButNoLabel(t *testing.T) {
	one, other := testkit.Seeded(instance.Random, 2, 1), testkit.Seeded(instance.ClosestNoSelf, 3, 1)
	ids := map[problem.ID]bool{}
	for _, posed := range []problem.Problem{
		{Instance: one, P: 1, Name: "a"}, {Instance: one, P: 1, Name: "a", SiteLabels: []string{"x", "y"}},
		{Instance: one, P: 2, Name: "a"}, {Instance: one, P: 1, Name: "b"}, {Instance: other, P: 1, Name: "a"},
	} {
		ids[posed.ID()] = true
	}
	if len(ids) != 4 {
		t.Errorf("%d identities, want 4", len(ids))
	}
}
