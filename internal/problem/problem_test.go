package problem_test

import (
	"reflect"
	"strings"
	"testing"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/testkit"
)

func TestScoresFollowTheDefinition(t *testing.T) {
	for prob := range testkit.SmallProblems(30, 6) {
		for open := range testkit.SiteSets(prob.Sites(), prob.P) {
			score, err := prob.Score(open)
			testkit.Must(t, err)
			for _, rank := range testkit.Ranks(prob.Instance, open) {
				score.CustomersByRank[rank-1]--
			}
			for rank, surplus := range score.CustomersByRank {
				if surplus != 0 {
					t.Fatalf("%s, sites %v: %d customers too many at rank %d", prob.Name, open, surplus, rank+1)
				}
			}
			if want := testkit.Envy(prob.Instance, open); score.Envy != problem.NewAmount(want, 0) {
				t.Fatalf("%s, sites %v: envy %v, want %d", prob.Name, open, score.Envy, want)
			}
		}
	}
}

func TestWhatIsNoSolutionHasNoScore(t *testing.T) {
	prob := problem.Problem{Instance: testkit.Seeded(instance.Random, 9, 1), P: 2}
	for want, open := range map[string][]int{
		"1 sites are open instead of 2":             {3},
		"site 99 is open, but the sites are 1 to 9": {98, 3},
		"site 0 is open":                            {-1, 3},
		"site 4 is open twice":                      {3, 3},
	} {
		if _, err := prob.Score(open); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", open, err, want)
		}
	}
}

func TestTheIdentityCoversNameRanksAndPButNoLabel(t *testing.T) {
	one, other := testkit.Seeded(instance.Random, 2, 1), testkit.Seeded(instance.ClosestNoSelf, 3, 1)
	ids := map[problem.ID]bool{}
	for _, prob := range []problem.Problem{
		{Instance: one, P: 1, Name: "a"}, {Instance: one, P: 1, Name: "a", SiteLabels: []string{"x", "y"}},
		{Instance: one, P: 2, Name: "a"}, {Instance: one, P: 1, Name: "b"}, {Instance: other, P: 1, Name: "a"},
	} {
		ids[prob.ID()] = true
	}
	if len(ids) != 4 {
		t.Errorf("%d identities, want 4", len(ids))
	}
}

func TestStoredRanksKeepTheirTerms(t *testing.T) {
	for prob := range testkit.MixedProblems(200, 7) {
		read, err := problem.DecodeRanks(string(problem.EncodeRanks(prob.Instance)))
		testkit.Must(t, err)
		if !reflect.DeepEqual(read, prob.Instance) {
			t.Fatalf("%s came back as %+v", prob.Name, read)
		}
	}
}

func TestWholeWeightsScoreLikeCopiesOfTheCustomers(t *testing.T) {
	rows := [][]int{{1, 2, 3}, {3, 1, 2}, {2, 3, 1}}
	single, _ := instance.New(rows)
	copies, _ := instance.New([][]int{rows[0], rows[0], rows[0], rows[2], rows[2]})
	weighted, err := single.With(instance.Terms{Weights: []int64{3, 0, 2}})
	testkit.Must(t, err)
	for site := range 3 {
		got, _ := problem.Problem{Instance: weighted, P: 1}.Score([]int{site})
		want, _ := problem.Problem{Instance: copies, P: 1}.Score([]int{site})
		got.CustomersByRank, want.CustomersByRank = nil, nil
		if !reflect.DeepEqual(got, want) {
			t.Errorf("site %d: got %+v, want %+v", site+1, got, want)
		}
	}
}
