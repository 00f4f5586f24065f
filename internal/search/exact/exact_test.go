package exact

import (
	"context"
	"runtime"
	"slices"
	"testing"
	"time"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/search/lanes"
	"melpgen/internal/search/swap"
	"melpgen/internal/testkit"
)

// vectors is true also where the lanes are portable code.
var vectors = lanes.Fast || runtime.GOARCH != "amd64"

// poorStart leaves the work to the branch and bound, which swap search seldom does.
func poorStart(in *instance.Instance, p int) swap.Solution {
	return swap.Of(in, slices.Concat(in.Terms().Open, in.FreeSites())[:p])
}

func TestEqualsEnumeration(t *testing.T) {
	for posed := range testkit.SmallProblems(2000, 11) {
		in, p := posed.Instance, posed.P
		want := testkit.MinimumEnvy(in, p)
		for _, got := range []Result{Solve(t.Context(), posed, 1), improve(t.Context(), posed, poorStart(in, p), settings{threads: 2, dive: 3}), improve(t.Context(), posed, poorStart(posed.Instance, posed.P), settings{threads: 2, dive: 3, vectors: vectors})} {
			if got.Envy != want || got.Bound != want || len(got.Sites) != p || testkit.Envy(in, got.Sites) != want {
				t.Fatalf("%s: got %+v, want envy %d", posed.Name, got, want)
			}
		}
	}
}

func TestWorkersShareALargeTree(t *testing.T) {
	in := testkit.Rectangular(70, 26, 2)
	want := testkit.MinimumEnvy(in, 5)
	if got := improve(t.Context(), problem.Problem{Instance: in, P: 5}, poorStart(in, 5), settings{threads: 4, dive: 10}); got.Envy != want || !got.Optimal() || got.Nodes <= 100 {
		t.Errorf("got %+v, want envy %d after many dives", got, want)
	}
}

func TestAStoppedSearchHasATrueBound(t *testing.T) {
	in := testkit.Seeded(instance.ClosestNoSelf, 44, 1)
	optimum, stoppedEarly := Solve(t.Context(), problem.Problem{Instance: in, P: 9}, 2).Envy, false
	for _, limit := range []time.Duration{0, time.Millisecond, 5 * time.Millisecond, 20 * time.Millisecond} {
		ctx, cancel := context.WithTimeout(t.Context(), limit)
		got := improve(ctx, problem.Problem{Instance: in, P: 9}, poorStart(in, 9), settings{threads: 2, dive: diveNodes})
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

func TestEveryWatchedBoundIsTrue(t *testing.T) {
	posed := problem.Problem{Instance: testkit.Seeded(instance.ClosestNoSelf, 60, 1), P: 12}
	var seen [][2]int64
	optimum := Watch(t.Context(), posed, 2, func(envy, bound int64) { seen = append(seen, [2]int64{envy, bound}) }).Envy
	glance := Glance(t.Context(), posed, 1_000_000)
	for _, pair := range append(seen, [2]int64{glance.Envy, glance.Bound}) {
		if pair[0] < optimum || pair[1] > optimum {
			t.Errorf("saw envy %d and bound %d, but the optimum is %d", pair[0], pair[1], optimum)
		}
	}
	if len(seen) == 0 || glance.Optimal() {
		t.Errorf("%d reports; a glance gives %+v", len(seen), glance)
	}
}

func TestEqualsEnumerationWithTiesAndGaps(t *testing.T) {
	for seed := range 1500 {
		in := testkit.Tied(1+seed%17, 1+seed%10, uint64(seed))
		for p := 1; p <= in.Sites(); p++ {
			got := improve(t.Context(), problem.Problem{Instance: in, P: p}, poorStart(in, p), settings{threads: 1, dive: 5})
			if want := testkit.MinimumEnvy(in, p); got.Envy != want || got.Bound != want {
				t.Fatalf("seed %d, p=%d: got %+v, want envy %d", seed, p, got, want)
			}
		}
	}
}

func TestEqualsEnumerationUnderAllTerms(t *testing.T) {
	for posed := range testkit.MixedProblems(8000, 11) {
		want := testkit.MinimumEnvy(posed.Instance, posed.P)
		for _, got := range []Result{Solve(t.Context(), posed, 1), improve(t.Context(), posed, poorStart(posed.Instance, posed.P), settings{threads: 2, dive: 3}), improve(t.Context(), posed, poorStart(posed.Instance, posed.P), settings{threads: 2, dive: 3, vectors: vectors})} {
			if _, err := posed.Score(got.Sites); err != nil || got.Envy != want || got.Bound != want || testkit.Envy(posed.Instance, got.Sites) != want {
				t.Fatalf("%s: got %+v (%v), want envy %d", posed.Name, got, err, want)
			}
		}
	}
}

// These have several blocks of levels, and are past enumeration.
func TestTheVectorPathEqualsThePlainOne(t *testing.T) {
	used := 0
	for seed := range uint64(60) {
		in := testkit.Rectangular(20+int(seed), 30+int(seed%20), seed)
		if seed%3 == 0 {
			in = testkit.Tied(20+int(seed), 30+int(seed%20), seed/3)
		}
		var terms instance.Terms
		for i := 0; i < in.Customers() && seed%4 < 2; i++ {
			terms.Weights = append(terms.Weights, int64(1+i*i*i%997))
		}
		in, err := in.With(terms)
		testkit.Must(t, err)
		posed := problem.Problem{Instance: in, P: 2 + int(seed%5)}
		start := poorStart(in, posed.P)
		if table := newVectorTable(posed, start.Sites); table != nil && len(table.levels) > 1 {
			used++
		}
		got, want := improve(t.Context(), posed, start, settings{dive: 50, vectors: vectors}), improve(t.Context(), posed, start, settings{dive: 50})
		if got.Envy != want.Envy || !got.Optimal() {
			t.Errorf("seed %d: got %+v, want %+v", seed, got, want)
		}
	}
	if used < 20 {
		t.Errorf("only %d problems have several blocks", used)
	}
}

func TestALargeProblemStartsFromALocalOptimum(t *testing.T) {
	posed := problem.Problem{Instance: testkit.Seeded(instance.Closest, 120, 1), P: 6}
	found := swap.Search(t.Context(), posed, swap.Effort{Descents: 30, Steps: 1, Overrun: overrunSteps})
	for position := range found.Sites {
		for site := range posed.Sites() {
			other := slices.Clone(found.Sites)
			if other[position] = site; !slices.Contains(found.Sites, site) && posed.Envy(other) < found.Envy {
				t.Fatalf("%v is better than %v", other, found)
			}
		}
	}
}

func TestHalfOfTheSitesOpenInFewNodes(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	reports := 0
	got := Watch(ctx, problem.Problem{Instance: testkit.Seeded(instance.ClosestNoSelf, 80, 101), P: 40}, 1, func(int64, int64) {
		if reports++; reports > 100 {
			cancel()
		}
	})
	if !got.Optimal() || got.Nodes > 100_000 {
		t.Errorf("got %+v", got)
	}
}
