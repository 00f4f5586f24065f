package exact

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"slices"
	"testing"
	"time"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/search/lanes"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/space"
	"melpgen/internal/search/swap"
	"melpgen/internal/testkit"
)

// vectors is true also where the lanes are portable code.
var vectors = lanes.Fast || runtime.GOARCH != "amd64"

// alone returns the settings of one search without the others, with short dives.
func alone(only method, threads int, vectors bool) settings {
	how := defaults(threads)
	how.only = only
	how.vectors = vectors
	how.dive = 1000
	return how
}

func withoutMemory(how settings) settings {
	how.pointBytes = 0
	how.nodeBytes = 200
	return how
}

func withPrices(how settings) settings {
	how.withPrices = true
	return how
}

// searches has each way in which a search can go alone.
var searches = map[string]settings{
	"plain covering":              alone(byCovering, 2, false),
	"vector covering":             alone(byCovering, 2, vectors),
	"plain covering with prices":  withPrices(alone(byCovering, 1, false)),
	"vector covering with prices": withPrices(alone(byCovering, 2, vectors)),
	"covering without memory":     withoutMemory(alone(byCovering, 1, vectors)),
	"priced":                      alone(byPrices, 2, false),
	"priced without memory":       withoutMemory(alone(byPrices, 1, false)),
}

// poorStart leaves the work to the branch and bound, which local search seldom does.
func poorStart(prob problem.Problem) space.Solution {
	return space.Score(prob.Instance, slices.Concat(prob.Terms().Open, prob.FreeSites())[:prob.P]).OrNone()
}

func fromPoorStart(ctx context.Context, prob problem.Problem, how settings) Result {
	return improve(ctx, levels.NewTable(prob), unstarted(prob, poorStart(prob)), how)
}

func wantOptimum(t *testing.T, name string, prob problem.Problem, got Result, want int64) {
	t.Helper()
	if want == testkit.Infeasible {
		if !got.Infeasible() || got.Optimal() || got.Sites != nil {
			t.Fatalf("%s, %s: got %+v, but no set is feasible", prob.Name, name, got)
		}
		return
	}
	_, err := prob.Score(got.Sites)
	if err != nil || prob.BeyondLimit(got.Sites) != nil {
		t.Fatalf("%s, %s: got %+v (%v), which is no solution", prob.Name, name, got, err)
	}
	if got.Envy != want || got.Bound != want || testkit.Envy(prob.Instance, got.Sites) != want {
		t.Fatalf("%s, %s: got %+v, want envy %d", prob.Name, name, got, want)
	}
}

func wantEnumeratedOptimum(t *testing.T, prob problem.Problem) {
	t.Helper()
	want := testkit.MinimumEnvy(prob.Instance, prob.P)
	wantOptimum(t, "all methods", prob, Search(t.Context(), prob, Options{}), want)
	for name, how := range searches {
		wantOptimum(t, name, prob, fromPoorStart(t.Context(), prob, how), want)
	}
}

func TestEqualsEnumeration(t *testing.T) {
	for prob := range testkit.SmallProblems(testkit.Sample(20, 150, 2000), 11) {
		wantEnumeratedOptimum(t, prob)
	}
}

func TestEqualsEnumerationUnderAllTerms(t *testing.T) {
	for prob := range testkit.MixedProblems(testkit.Sample(100, 800, 16000), 11) {
		wantEnumeratedOptimum(t, prob)
	}
}

func TestEqualsEnumerationUnderALimit(t *testing.T) {
	count := testkit.Sample(200, 1200, 16000)
	infeasible, binding := 0, 0
	for prob := range testkit.LimitedProblems(count, 12) {
		wantEnumeratedOptimum(t, prob)
		terms := prob.Terms()
		terms.WorstRanks = nil
		unlimited, err := prob.With(terms)
		testkit.Must(t, err)
		want := testkit.MinimumEnvy(prob.Instance, prob.P)
		if want == testkit.Infeasible {
			infeasible++
		} else if want > testkit.MinimumEnvy(unlimited, prob.P) {
			binding++
		}
		some := Search(t.Context(), prob, Options{Threads: 2, StopBelow: space.NoEnvy})
		breaksLimit := !some.Infeasible() && prob.BeyondLimit(some.Sites) != nil
		if some.Infeasible() != (want == testkit.Infeasible) || breaksLimit {
			t.Fatalf("%s: the search for any sites gives %+v, and the minimum is %d", prob.Name, some, want)
		}
		if swapped := swap.Search(t.Context(), prob, swap.Effort{Descents: 3, Steps: 1e6}); swapped.Envy < want {
			t.Fatalf("%s: swap search gives %+v, but the minimum is %d", prob.Name, swapped, want)
		}
	}
	if min(infeasible, binding) < count/24 {
		t.Errorf("only %d problems are infeasible, and the limit only binds in %d", infeasible, binding)
	}
}

// Ranks as a user may give them: with no first choice, with numbers left out, or all the same.
func TestEqualsEnumerationOnAnyRanks(t *testing.T) {
	for seed := range uint64(testkit.Sample(100, 600, 600)) {
		in := testkit.Scored(1+int(seed%17), 1+int(seed%10), seed)
		p := 1 + int(seed/10)%in.Sites()
		wantEnumeratedOptimum(t, problem.Problem{Instance: in, P: p, Name: fmt.Sprint("seed ", seed)})
	}
}

// These are past enumeration.
func TestThePricedSearchEqualsTheCoveringOne(t *testing.T) {
	var nodes int64
	count := testkit.Sample(32, 160, 3200)
	problems := slices.Collect(testkit.MixedProblems(count, 24))
	problems = slices.AppendSeq(problems, testkit.LimitedProblems(count, 24))
	for _, prob := range problems {
		want := fromPoorStart(t.Context(), prob, alone(byCovering, 1, vectors)).Envy
		for _, name := range []string{"priced", "priced without memory"} {
			got := fromPoorStart(t.Context(), prob, searches[name])
			wantOptimum(t, name, prob, got, want)
			nodes += got.Nodes
		}
	}
	if nodes < 9*int64(count) {
		t.Errorf("the priced search has hardly branched: %d nodes", nodes)
	}
}

func TestWorkersShareALargeTree(t *testing.T) {
	prob := problem.Problem{Instance: testkit.Rectangular(70, 26, 2), P: 5}
	want := testkit.MinimumEnvy(prob.Instance, prob.P)
	for _, only := range []method{anyMethod, byCovering, byPrices} {
		got := fromPoorStart(t.Context(), prob, alone(only, 4, false))
		wantOptimum(t, fmt.Sprint("method ", only), prob, got, want)
		if got.Nodes <= 100 {
			t.Errorf("method %d has only %d nodes", only, got.Nodes)
		}
	}
}

func TestAStoppedSearchHasATrueBound(t *testing.T) {
	prob := problem.Problem{Instance: testkit.Seeded(instance.ClosestNoSelf, 44, 1), P: 9}
	optimum := fromPoorStart(t.Context(), prob, searches["vector covering"]).Envy
	for name, how := range searches {
		var stopped []Result
		for _, limit := range []time.Duration{0, time.Millisecond, 5 * time.Millisecond, 20 * time.Millisecond} {
			ctx, cancel := context.WithTimeout(t.Context(), limit)
			stopped = append(stopped, fromPoorStart(ctx, prob, how))
			cancel()
		}
		for how.maxWork = millisecond / 4; how.maxWork < 50*millisecond; how.maxWork *= 3 {
			stopped = append(stopped, fromPoorStart(t.Context(), prob, how))
		}
		for _, got := range stopped {
			if got.Bound > optimum || got.Envy < optimum || got.Envy != testkit.Envy(prob.Instance, got.Sites) {
				t.Errorf("%s: got %+v, but the optimum is %d", name, got, optimum)
			}
		}
		if !slices.ContainsFunc(stopped, func(r Result) bool { return r.Bound > 0 && !r.Optimal() }) {
			t.Errorf("%s was never stopped halfway", name)
		}
	}
}

func TestTheBoundKeepsRisingWhenTheMemoryIsFull(t *testing.T) {
	prob := problem.Problem{Instance: testkit.Seeded(instance.ClosestNoSelf, 70, 101), P: 14}
	how := alone(byPrices, 1, false)
	how.pointBytes = 0
	how.nodeBytes = 4000
	var before int64
	for how.maxWork = 10 * millisecond; how.maxWork <= 160*millisecond; how.maxWork *= 4 {
		ctx, cancel := context.WithCancel(t.Context())
		s := newSearch(ctx, cancel, levels.NewTable(prob), unstarted(prob, poorStart(prob)), how)
		s.work(ctx, 1)
		bound := s.known().Bound
		isFull := s.pricedMemory.stage != 0 && s.pricedTree.waiting.Len() <= 20
		if bound <= before || !isFull {
			t.Errorf("after %d steps: bound %d after %d, with %d nodes",
				how.maxWork, bound, before, s.pricedTree.waiting.Len())
		}
		before = s.known().Bound
	}
}

func TestEveryWatchedBoundIsTrue(t *testing.T) {
	prob := problem.Problem{Instance: testkit.Seeded(instance.ClosestNoSelf, 60, 1), P: 12}
	var seen [][2]int64
	watch := func(envy, bound int64) { seen = append(seen, [2]int64{envy, bound}) }
	optimum := Search(t.Context(), prob, Options{Threads: 2, Watcher: watch}).Envy
	brief := Search(t.Context(), prob, Options{Work: 1_000_000})
	for _, pair := range append(seen, [2]int64{brief.Envy, brief.Bound}) {
		if pair[0] < optimum || pair[1] > optimum {
			t.Errorf("saw envy %d and bound %d, but the optimum is %d", pair[0], pair[1], optimum)
		}
	}
	if len(seen) == 0 || brief.Optimal() {
		t.Errorf("%d reports; a brief search gives %+v", len(seen), brief)
	}
}

func TestOfEqualEnviesTheLeastTotalRankWins(t *testing.T) {
	tied := 0
	for prob := range testkit.MixedProblems(1500, 8) {
		got := Search(t.Context(), prob, Options{})
		least, most := int64(math.MaxInt64), int64(0)
		for open := range testkit.Solutions(prob.Instance, prob.P) {
			if testkit.Envy(prob.Instance, open) == got.Envy {
				least = min(least, testkit.TotalRank(prob.Instance, open))
				most = max(most, testkit.TotalRank(prob.Instance, open))
			}
		}
		if total := testkit.TotalRank(prob.Instance, got.Sites); total != least {
			t.Fatalf("%s: got the total rank %d, want %d", prob.Name, total, least)
		}
		if least < most {
			tied++
		}
	}
	if tied < 50 {
		t.Errorf("only %d problems have optima that differ in their total rank", tied)
	}
}

// These have several blocks of levels, and are past enumeration.
func TestTheVectorPathEqualsThePlainOne(t *testing.T) {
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
		prob := problem.Problem{Instance: in, P: 2 + int(seed%5), Name: fmt.Sprint("seed ", seed)}
		want := fromPoorStart(t.Context(), prob, searches["plain covering"]).Envy
		wantOptimum(t, "vectors", prob, fromPoorStart(t.Context(), prob, searches["vector covering"]), want)
	}
}

// The work is counted in steps, so this does not depend on the machine's speed.
func TestMostWorkGoesToTheSearchThatWins(t *testing.T) {
	for _, c := range []struct {
		kind          instance.Kind
		sites, p      int
		winner, loser method
	}{
		{instance.Random, 90, 4, byCovering, byPrices},
		{instance.Closest, 160, 32, byPrices, byCovering},
		{instance.Closest, 140, 18, byPrices, byCovering},
	} {
		prob := problem.Problem{Instance: testkit.Seeded(c.kind, c.sites, 101), P: c.p}
		how := defaults(1)
		how.vectors = vectors
		how.maxWork = 2 * second
		ctx, cancel := context.WithCancel(t.Context())
		s := newSearch(ctx, cancel, levels.NewTable(prob), unstarted(prob, poorStart(prob)), how)
		s.work(ctx, 1)
		if spent := s.schedule.Spent; !s.known().Optimal() || spent[c.winner] < 3*spent[c.loser] {
			t.Errorf("%+v: got %+v after the work %v", c, s.known(), spent)
		}
	}
}

func TestNoSwapImprovesADescent(t *testing.T) {
	for prob := range testkit.LimitedProblems(320, 20) {
		start := poorStart(prob)
		if start.Sites == nil {
			continue
		}
		found, _ := swap.Descend(t.Context(), prob, start)
		if _, err := prob.Score(found.Sites); err != nil || found.Beyond > 0 || found.Envy > start.Envy {
			t.Fatalf("%s: got %+v (%v) from %+v", prob.Name, found, err, start)
		}
		for position := range found.Sites {
			for site := range prob.Sites() {
				other := slices.Clone(found.Sites)
				other[position] = site
				_, err := prob.Score(other)
				if err == nil && prob.BeyondLimit(other) == nil && prob.Envy(other) < found.Envy {
					t.Fatalf("%s: %v is better than %+v", prob.Name, other, found)
				}
			}
		}
	}
}

func TestOneThreadAlwaysGoesTheSameWay(t *testing.T) {
	prob := problem.Problem{Instance: testkit.Seeded(instance.Random, 50, 101), P: 10}
	first, again := Search(t.Context(), prob, Options{}), Search(t.Context(), prob, Options{})
	if first.Nodes != again.Nodes || !slices.Equal(first.Sites, again.Sites) {
		t.Errorf("got %+v, and then %+v", first, again)
	}
}

func TestASearchIsNeverWorseThanItsStart(t *testing.T) {
	prob := problem.Problem{Instance: testkit.Seeded(instance.Random, 50, 101), P: 10}
	best := Search(t.Context(), prob, Options{})
	if unaided := Search(t.Context(), prob, Options{Work: 1}); unaided.Envy == best.Envy {
		t.Fatal("the problem is too easy to show a start")
	}
	for _, options := range []Options{{Work: 1}, {Work: 2_000_000}, {StopBelow: best.Envy + 1}} {
		options.Start = best.Solution
		if got := Search(t.Context(), prob, options); got.Envy != best.Envy || got.Nodes >= best.Nodes {
			t.Errorf("%+v gives %+v, and the whole search %+v", options, got, best)
		}
	}
}
