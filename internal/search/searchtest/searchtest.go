// Package searchtest has what the tests of both trees share.
package searchtest

import (
	"iter"
	"math/rand/v2"
	"slices"
	"testing"

	"melpgen/internal/problem"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/space"
	"melpgen/internal/testkit"
)

// A Trial is a space.Goal that wants every set below one cutoff and within a cap.
type Trial struct {
	*levels.Table
	Below, Cap int64
	// Wanted has some or all of those sets.
	Wanted, Offered [][]int
	Random          *rand.Rand
}

// Cutoff never changes.
func (c *Trial) Cutoff() int64 { return c.Below }

// Offer only remembers the sites.
func (c *Trial) Offer(found space.Solution) { c.Offered = append(c.Offered, found.Sites) }

// Trials yields problems under all terms. Each has its cutoff at one of its sets, and every other one a cap at another.
func Trials(count, maxSites int) iter.Seq[*Trial] {
	return func(yield func(*Trial) bool) {
		random := rand.New(rand.NewPCG(1, 2))
		problems := slices.Collect(testkit.MixedProblems(count, maxSites))
		problems = slices.AppendSeq(problems, testkit.LimitedProblems(count/2, maxSites))
		for _, prob := range problems {
			if c := newTrial(prob, random); c != nil && !yield(c) {
				return
			}
		}
	}
}

func newTrial(prob problem.Problem, random *rand.Rand) *Trial {
	var sets [][]int
	for open := range testkit.Solutions(prob.Instance, prob.P) {
		sets = append(sets, slices.Clone(open))
	}
	if sets == nil {
		return nil
	}
	draw := func() []int { return sets[random.IntN(len(sets))] }
	if random.IntN(2) == 0 {
		prob = testkit.WithDistances(prob, random)
	}
	c := &Trial{Table: levels.NewDistanceTable(prob), Cap: space.NoCap, Random: random}
	c.Below = 1 + min(testkit.Envy(prob.Instance, draw()), testkit.Envy(prob.Instance, draw()))
	if random.IntN(2) == 0 {
		c.Cap = c.Score(draw()).Travel
	}
	for _, open := range sets {
		if testkit.Envy(prob.Instance, open) < c.Below && c.Score(open).Travel <= c.Cap {
			c.Wanted = append(c.Wanted, open)
		}
	}
	return c
}

// Holds follows the definition of a box.
func (c *Trial) Holds(box *space.Box, open []int) bool {
	for site, state := range box.Sites {
		isOpen := slices.Contains(open, site)
		if state == space.Open && !isOpen || state == space.Closed && isOpen {
			return false
		}
	}
	ranks := testkit.Ranks(c.Problem.Instance, open)
	for k, rank := range c.Ranks {
		var count int64
		for i := range ranks {
			if ranks[i] >= rank {
				count += c.Problem.Weight(i)
			}
		}
		if count < box.Count(k).Low || count > box.Count(k).High {
			return false
		}
	}
	return true
}

// SetsOf returns the wanted sets that a box holds, and forgets what was offered.
func (c *Trial) SetsOf(box *space.Box) (sets [][]int) {
	c.Offered = nil
	for _, open := range c.Wanted {
		if c.Holds(box, open) {
			sets = append(sets, open)
		}
	}
	return sets
}

// WantKept fails unless each set was offered, or lies in one of the parts and is no better than its bound.
func (c *Trial) WantKept(t *testing.T, sets [][]int, parts ...space.Part) {
	t.Helper()
	for _, open := range sets {
		isOffered := slices.ContainsFunc(c.Offered, func(offered []int) bool { return slices.Equal(offered, open) })
		isHeld := slices.ContainsFunc(parts, func(part space.Part) bool {
			return c.Holds(&part.Box, open) && part.Bound <= testkit.Envy(c.Problem.Instance, open)
		})
		if !isOffered && !isHeld {
			t.Fatalf("%s, cutoff %d, cap %d: the sites %v are lost", c.Problem.Name, c.Below, c.Cap, open)
		}
	}
}
