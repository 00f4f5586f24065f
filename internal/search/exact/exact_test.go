package exact

import (
	"context"
	"testing"
	"time"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/search/swap"
	"melpgen/internal/testkit"
)

// poorStart leaves the work to the branch and bound, which swap search seldom does.
func poorStart(in *instance.Instance, p int) swap.Solution {
	sites := make([]int, p)
	for i := range sites {
		sites[i] = i
	}
	return swap.Solution{Sites: sites, Envy: in.Envy(sites)}
}

func TestEqualsEnumeration(t *testing.T) {
	for posed := range testkit.SmallProblems(2000, 11) {
		in, p := posed.Instance, posed.P
		want := testkit.MinimumEnvy(in, p)
		for _, got := range []Result{Solve(t.Context(), posed, 1), improve(t.Context(), posed, 2, poorStart(in, p), 3)} {
			if got.Envy != want || got.Bound != want || len(got.Sites) != p || testkit.Envy(in, got.Sites) != want {
				t.Fatalf("%s: got %+v, want envy %d", posed.Name, got, want)
			}
		}
	}
}

func TestWorkersShareALargeTree(t *testing.T) {
	in := testkit.Rectangular(70, 26, 2)
	want := testkit.MinimumEnvy(in, 5)
	if got := improve(t.Context(), problem.Problem{Instance: in, P: 5}, 4, poorStart(in, 5), 10); got.Envy != want || !got.Optimal() || got.Nodes <= 100 {
		t.Errorf("got %+v, want envy %d after many dives", got, want)
	}
}

func TestAStoppedSearchHasATrueBound(t *testing.T) {
	in := testkit.Seeded(instance.ClosestNoSelf, 44, 1)
	optimum, stoppedEarly := Solve(t.Context(), problem.Problem{Instance: in, P: 9}, 2).Envy, false
	for _, limit := range []time.Duration{0, time.Millisecond, 5 * time.Millisecond, 20 * time.Millisecond} {
		ctx, cancel := context.WithTimeout(t.Context(), limit)
		got := improve(ctx, problem.Problem{Instance: in, P: 9}, 2, poorStart(in, 9), diveNodes)
		cancel()
		if got.Bound > optimum || got.Envy < optimum || got.Envy != testkit.Envy(in, got.Sites) {
			t.Errorf("after %v: got %+v, but the optimum is %d", limit, got, optimum)
		}
		stoppedEarly = stoppedEarly || !got.Optimal()
	}
	if !stoppedEarly {
		t.Error("no search was stopped")
	}
}
