//go:build linux

package benchmarks

import (
	"fmt"
	"testing"

	"melpgen/instance"
	"melpgen/internal/solver"
)

// These benchmarks open few sites among hundreds.

func BenchmarkTenOfThreeHundredPoints(b *testing.B) {
	melpgen, slowest := buildMelpgen(b), 0.0
	for seed := range int64(3) {
		c := seededCase(b, instance.Closest, 300, 10, 1+seed)
		r, used := c.within(b, melpgen, 300)
		b.Logf("%s: %s, %.0f MB", c.name, outcomeOf(r), used.megabytes)
		if r.Status != solver.Optimal {
			b.Errorf("%s is not proven", c.name)
		}
		slowest = max(slowest, r.Seconds)
	}
	b.ReportMetric(slowest, "s-slowest")
}

// BenchmarkFewAmongAPlannersSites gives the release five times our time, or only our time if that is over a minute.
func BenchmarkFewAmongAPlannersSites(b *testing.B) {
	ours, release := buildMelpgen(b), buildRelease(b)
	for _, p := range []int{5, 10} {
		c := plannerCase(b, 2000, 300, p, 1)
		r, used := c.within(b, ours, 900)
		theirs, _ := c.within(b, release, min(5*r.Seconds, max(60, r.Seconds)))
		b.Logf("%s: %s, %.0f MB; the release after %.0f s: %s", c.name, outcomeOf(r), used.megabytes, theirs.Seconds, outcomeOf(theirs))
		atMost(b, used.megabytes, 2000, fmt.Sprint("MB-at-p", p))
		if theirs.Status == solver.Optimal && theirs.Seconds < r.Seconds || *r.Gap > *theirs.Gap {
			b.Errorf("%s is slower than in the release", c.name)
		}
	}
}

// BenchmarkBoundsAgainstTheRelease stops problems of all kinds long before, and shortly before, their proofs.
func BenchmarkBoundsAgainstTheRelease(b *testing.B) {
	const seed, limit = 8, 5
	ours, release := buildMelpgen(b), buildRelease(b)
	cases := []searchCase{plannerCase(b, 2000, 300, 5, seed), plannerCase(b, 2000, 300, 10, seed)}
	for _, kind := range instance.Kinds() {
		for _, shape := range [][2]int{{500, 5}, {250, 8}, {300, 10}, {300, 14}} {
			cases = append(cases, seededCase(b, kind, shape[0], shape[1], seed))
		}
	}
	var worst float64
	for _, c := range cases {
		theirs, _ := c.within(b, release, limit)
		r, _ := c.within(b, ours, limit)
		b.Logf("%s: %s; the release: %s", c.name, outcomeOf(r), outcomeOf(theirs))
		worst = max(worst, 100*(*theirs.Bound-*r.Bound) / *r.Objective)
	}
	atMost(b, worst, 2, "%-below-release")
}
