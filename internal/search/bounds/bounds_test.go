package bounds_test

import (
	"slices"
	"testing"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/search/bounds"
	"melpgen/internal/testkit"
)

func contains(d *bounds.Domain, in *instance.Instance, open []int) bool {
	for site, state := range d.Sites {
		if isOpen := slices.Contains(open, site); state == bounds.Open && !isOpen || state == bounds.Closed && isOpen {
			return false
		}
	}
	ranks := testkit.Ranks(in, open)
	for k := 1; k <= d.Top(); k++ {
		if n := len(slices.DeleteFunc(slices.Clone(ranks), func(rank int) bool { return rank < k })); n < d.Low[k] || n > d.High[k] {
			return false
		}
	}
	return slices.Max(ranks) <= d.Top()
}

var efforts = []bounds.Effort{{Steps: 1e9}, {Depth: 2, Shavings: 3, Steps: 1e9}, {Depth: 2, Shavings: 3, Steps: 5000}}

// check returns how many sets of sites were ruled out, of how many above the cutoff.
func check(t *testing.T, posed problem.Problem, slack int64, effort bounds.Effort) (ruledOut, above int) {
	cutoff := testkit.MinimumEnvy(posed.Instance, posed.P) + slack
	d := bounds.Narrow(posed, cutoff, effort)
	for open := range testkit.SiteSets(posed.Sites(), posed.P) {
		kept := contains(d, posed.Instance, open)
		if testkit.Envy(posed.Instance, open) <= cutoff {
			if !kept {
				t.Fatalf("%s, cutoff %d, %+v: %+v has lost the sites %v", posed.Name, cutoff, effort, d, open)
			}
		} else if above++; !kept {
			ruledOut++
		}
	}
	return ruledOut, above
}

func TestKeepsEverySetWithinTheCutoff(t *testing.T) {
	for _, effort := range efforts {
		count, ruledOut, above := 0, 0, 0
		for posed := range testkit.SmallProblems(2000, 9) {
			count++
			some, of := check(t, posed, int64(count%3*count%7), effort)
			ruledOut, above = ruledOut+some, above+of
		}
		if ruledOut < above/2 {
			t.Errorf("%+v rules out only %d of %d worse sets", effort, ruledOut, above)
		}
	}
}

// On these the Lagrangian bound and shaving have work left to do.
func TestKeepsEverySetOnLargerInstances(t *testing.T) {
	for seed := range 24 {
		in := testkit.Rectangular(30+3*seed, 16, uint64(seed))
		if seed%4 < 3 {
			in = testkit.Seeded(instance.Kinds()[seed%4], 20, int64(seed))
		}
		check(t, problem.Problem{Instance: in, P: 2 + seed%5, Name: t.Name()}, int64(seed%3*8), efforts[1])
	}
}

// With the sites in the order of their gains at all levels, 12 or more stay free on each of these.
func TestProbesByEarlyGainsSettleHardInstances(t *testing.T) {
	for _, posed := range []problem.Problem{
		{Instance: testkit.Seeded(instance.ClosestNoSelf, 20, 5), P: 3},
		{Instance: testkit.Seeded(instance.Random, 40, 4), P: 4},
		{Instance: testkit.Seeded(instance.Random, 40, 5), P: 4},
	} {
		if d := bounds.Narrow(posed, testkit.MinimumEnvy(posed.Instance, posed.P), efforts[1]); slices.Contains(d.Sites, bounds.Free) {
			t.Errorf("M=%d p=%d: sites are left free in %v", posed.Sites(), posed.P, d.Sites)
		}
	}
}
