// Package swap finds good sets of sites by local search. Its effort is counted
// in steps, so its answer is the same on every machine.
package swap

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"melpgen/instance"
	"melpgen/internal/problem"
)

// Solution is a set of open sites, in increasing order, and its envy.
type Solution struct {
	Sites []int
	Envy  int64
}

// Effort limits a search. A step is about one customer looked at once.
type Effort struct {
	Descents int
	Steps    int64
}

// Quick is the effort that models are built with: some tens of milliseconds at most.
var Quick = Effort{Descents: 300, Steps: 20_000_000}

const (
	// descentsPerStart follow one random start, each from its best set with a few sites replaced.
	descentsPerStart = 15
	maxReplaced      = 4
)

// Search returns the best set of p sites that it meets within the effort, or
// before ctx ends.
func Search(ctx context.Context, posed problem.Problem, effort Effort) Solution {
	s := newSearch(posed.Instance, posed.P, effort.Steps)
	best := Solution{Envy: math.MaxInt64}
	var home []int // the best order of sites since the last random start
	var homeEnvy int64
	for descent := 0; descent == 0 || descent < effort.Descents && best.Envy > 0 && s.goOn(ctx); descent++ {
		if descent%descentsPerStart == 0 {
			s.replace(s.p)
			homeEnvy = math.MaxInt64
		} else {
			copy(s.order, home)
			s.replace(2 + s.below(maxReplaced-1))
		}
		envy := s.descend(ctx)
		if envy <= homeEnvy {
			home, homeEnvy = append(home[:0], s.order...), envy
		}
		if envy < best.Envy {
			best = Solution{slices.Sorted(slices.Values(s.order[:s.p])), envy}
		}
	}
	return best
}

type search struct {
	customers, p int
	ranks        [][]int32 // by site, then customer
	order        []int     // all sites; the first p are open
	without      []int32   // each customer's rank if one open site closes
	counts       []int32   // customers by rank
	random       *rand.PCG
	stepsLeft    int64
}

func newSearch(in *instance.Instance, p int, steps int64) *search {
	s := &search{
		customers: in.Customers(), p: p, stepsLeft: steps, random: rand.NewPCG(1, uint64(p)),
		without: make([]int32, in.Customers()), counts: make([]int32, in.Sites()+1),
	}
	for j := range in.Sites() {
		column := make([]int32, in.Customers())
		for i := range column {
			column[i] = int32(in.Rank(i, j))
		}
		s.ranks, s.order = append(s.ranks, column), append(s.order, j)
	}
	return s
}

func (s *search) goOn(ctx context.Context) bool { return s.stepsLeft > 0 && ctx.Err() == nil }

// below uses only the generator's raw stream, which no Go release changes.
func (s *search) below(n int) int { return int(s.random.Uint64() % uint64(n)) }

// replace swaps that many random open sites for random closed ones.
func (s *search) replace(count int) {
	if closed := len(s.order) - s.p; closed > 0 {
		for range count {
			out, in := s.below(s.p), s.p+s.below(closed)
			s.order[out], s.order[in] = s.order[in], s.order[out]
		}
	}
}

// descend gives each open site in turn its best replacement, until none helps.
func (s *search) descend(ctx context.Context) int64 {
	for out, unimproved := 0, 0; ; out = (out + 1) % s.p {
		s.closeOne(out)
		in, envy := out, s.envyWith(s.order[out])
		for candidate := s.p; candidate < len(s.order); candidate++ {
			if swapped := s.envyWith(s.order[candidate]); swapped < envy {
				in, envy, unimproved = candidate, swapped, 0
			}
		}
		s.order[out], s.order[in] = s.order[in], s.order[out]
		if unimproved++; unimproved >= s.p || !s.goOn(ctx) {
			return envy
		}
	}
}

func (s *search) closeOne(position int) {
	for i := range s.without {
		s.without[i] = int32(len(s.order))
	}
	for other, site := range s.order[:s.p] {
		if other != position {
			for i, rank := range s.ranks[site] {
				s.without[i] = min(s.without[i], rank)
			}
		}
	}
	s.stepsLeft -= int64(s.p * s.customers)
}

// envyWith adds up n(N−n) over the rank levels, with n customers beyond each.
func (s *search) envyWith(site int) int64 {
	counts, without := s.counts, s.without
	for i, rank := range s.ranks[site] {
		counts[min(rank, without[i])]++
	}
	var envy int64
	beyond, rank := int64(s.customers), 1
	for ; beyond > 0; rank++ {
		beyond -= int64(counts[rank])
		counts[rank] = 0
		envy += beyond * (int64(s.customers) - beyond)
	}
	s.stepsLeft -= int64(s.customers + rank)
	return envy
}
