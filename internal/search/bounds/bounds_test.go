package bounds_test

import (
	"fmt"
	"slices"
	"testing"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/search/bounds"
	"melpgen/internal/search/space"
	"melpgen/internal/testkit"
)

func contains(d *space.Box, in *instance.Instance, open []int) bool {
	for site, state := range d.Sites {
		isOpen := slices.Contains(open, site)
		if state == space.Open && !isOpen || state == space.Closed && isOpen {
			return false
		}
	}
	ranks := testkit.Ranks(in, open)
	for k := 1; k <= d.Top(); k++ {
		atLeastK := len(slices.DeleteFunc(slices.Clone(ranks), func(rank int) bool { return rank < k }))
		if int64(atLeastK) < d.From(k).Low || int64(atLeastK) > d.From(k).High {
			return false
		}
	}
	return slices.Max(ranks) <= d.Top()
}

// A narrowing returns a domain, and the envy up to which it must keep every set.
type narrowing func(prob problem.Problem, slack int64) (*space.Box, int64)

func narrow(prob problem.Problem, slack int64) (*space.Box, int64) {
	cutoff := testkit.MinimumEnvy(prob.Instance, prob.P) + slack
	return bounds.Narrow(prob, cutoff), cutoff
}

func tighten(work int64) narrowing {
	return func(prob problem.Problem, _ int64) (*space.Box, int64) {
		d, best := bounds.Tighten(prob, work)
		return d, testkit.Envy(prob.Instance, best.Sites)
	}
}

// With little work, the cutoff is often above the optimum, and the splitting ends early.
var narrowings = map[string]narrowing{
	"narrow":          narrow,
	"tighten":         tighten(30_000_000),
	"tighten briefly": tighten(50_000),
}

// check returns how many sets of sites were ruled out, of how many above the cutoff.
func check(t *testing.T, prob problem.Problem, slack int64, name string) (ruledOut, above int) {
	d, cutoff := narrowings[name](prob, slack)
	for open := range testkit.Solutions(prob.Instance, prob.P) {
		isKept := contains(d, prob.Instance, open)
		isWanted := testkit.Envy(prob.Instance, open) <= cutoff
		if isWanted && !isKept {
			t.Fatalf("%s, %s, cutoff %d: %+v has lost the sites %v", prob.Name, name, cutoff, d, open)
		}
		if !isWanted {
			above++
		}
		if !isKept {
			ruledOut++
		}
	}
	return ruledOut, above
}

func TestKeepsEverySetWithinTheCutoff(t *testing.T) {
	for name := range narrowings {
		count := 0
		ruledOut, above := 0, 0
		for prob := range testkit.SmallProblems(testkit.Sample(40, 250, 2000), 9) {
			count++
			some, of := check(t, prob, int64(count%3*count%7), name)
			ruledOut += some
			above += of
		}
		if ruledOut < above/2 {
			t.Errorf("%s rules out only %d of %d worse sets", name, ruledOut, above)
		}
	}
}

// On these the priced bound has work left to do. Those with many customers are not probed.
func TestKeepsEverySetOnLargerInstances(t *testing.T) {
	for seed := range testkit.Sample(4, 16, 48) {
		in := testkit.Rectangular(30+20*(seed%16), 13, uint64(seed/2))
		if seed%4 == 0 {
			in = testkit.Seeded(instance.Kinds()[seed%3], 20, int64(seed))
		}
		prob := problem.Problem{Instance: in, P: 2 + seed%5, Name: fmt.Sprint("seed ", seed)}
		check(t, prob, 0, "tighten")
		check(t, prob, 0, "tighten briefly")
	}
}

func TestTightenKeepsEverySetWithinALimit(t *testing.T) {
	for seed := range testkit.Sample(40, 200, 2000) {
		in := testkit.Rectangular(4+seed%30, 5+seed%6, uint64(seed))
		limited, err := in.With(instance.Terms{WorstRanks: slices.Repeat([]int{2 + seed%4}, in.Customers())})
		testkit.Must(t, err)
		prob := problem.Problem{Instance: limited, P: 2 + seed%3, Name: fmt.Sprint("seed ", seed)}
		if testkit.MinimumEnvy(limited, prob.P) != testkit.Infeasible {
			check(t, prob, 0, "tighten")
		} else if d, best := bounds.Tighten(prob, 100_000); d != nil || best.Sites != nil {
			t.Errorf("%s is infeasible, but got %+v and %+v", prob.Name, d, best)
		}
	}
}

// The priced bound alone leaves most sites free on these.
func TestProbesSettleInstancesWithFewOpenSites(t *testing.T) {
	for _, prob := range []problem.Problem{
		{Instance: testkit.Seeded(instance.ClosestNoSelf, 40, 101), P: 2},
		{Instance: testkit.Seeded(instance.Random, 40, 101), P: 4},
		{Instance: testkit.Seeded(instance.Random, 40, 102), P: 4},
	} {
		if d, _ := bounds.Tighten(prob, 1e9); slices.Contains(d.Sites, space.Free) {
			t.Errorf("M=%d p=%d: sites are left free in %v", prob.Sites(), prob.P, d.Sites)
		}
	}
}

// A model has rows for each level that is left, and this instance has 161.
func TestPricesCutOffTheDeepLevels(t *testing.T) {
	prob := problem.Problem{Instance: testkit.Seeded(instance.Closest, 200, 101), P: 40}
	if d, _ := bounds.Tighten(prob, 1e9); d.Top() > 12 {
		t.Errorf("%d levels are left", d.Top())
	}
}
