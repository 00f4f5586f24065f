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
	"melpgen/internal/search/space"
)

// A cost counts first the customers beyond their limit, and then the envy.
type cost struct{ beyond, envy int64 }

func (c cost) less(other cost) bool {
	if c.beyond != other.beyond {
		return c.beyond < other.beyond
	}
	return c.envy < other.envy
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
// before ctx ends. It returns no sites if all that it meets break the limit.
// It descends again and again, from random sites or from good ones with a few replaced.
func Search(ctx context.Context, prob problem.Problem, effort Effort) space.Solution {
	s := newSearch(prob.Instance, prob.P, effort)
	worst := cost{beyond: math.MaxInt64}
	var home, best []int // the best order of sites since the last random start, and of all
	homeCost, bestCost := worst, worst
	for descent := 0; s.p > 0; descent++ {
		if descent%descentsPerStart == 0 {
			s.replace(s.p)
			homeCost = worst
		} else {
			copy(s.order, home)
			s.replace(2 + s.below(maxReplaced-1))
		}
		reached := s.descend(ctx)
		if !homeCost.less(reached) {
			home, homeCost = append(home[:0], s.order...), reached
		}
		if reached.less(bestCost) {
			best, bestCost = slices.Clone(s.order[:s.p]), reached
		}
		isPerfect := bestCost == cost{}
		if isPerfect || descent+1 >= effort.Descents || !s.goOn(ctx) {
			break
		}
	}
	return space.Score(prob.Instance, append(best, prob.Terms().Open...)).OrNone()
}

// Descend makes swaps in a solution until none lowers its envy, or ctx ends.
// It also returns its steps.
func Descend(ctx context.Context, prob problem.Problem, start space.Solution) (space.Solution, int64) {
	s := newSearch(prob.Instance, prob.P, Effort{Steps: math.MaxInt64})
	if s.p == 0 {
		return start, 0
	}
	placed := 0
	for position, site := range s.order {
		if _, isOpen := slices.BinarySearch(start.Sites, site); isOpen {
			s.order[position], s.order[placed] = s.order[placed], site
			placed++
		}
	}
	s.descend(ctx)
	return space.Score(prob.Instance, slices.Concat(s.order[:s.p], prob.Terms().Open)), math.MaxInt64 - s.stepsLeft
}

type search struct {
	customers, p int       // p leaves out the sites that must be open
	ranks        [][]int32 // by site, then customer
	order        []int     // the free sites; the first p are open
	fixed        []int32   // each customer's rank from the sites that must be open
	without      []int32   // each customer's rank if one open site closes
	allowed      []int32   // each customer's worst allowed rank, or nil without a limit
	weights      []int64
	atRank       []int64 // the weight at each rank
	total        int64
	random       *rand.PCG
	stepsLeft    int64
}

func newSearch(in *instance.Instance, p int, effort Effort) *search {
	s := &search{
		customers: in.Customers(),
		p:         p - len(in.Terms().Open),
		order:     in.FreeSites(),
		without:   make([]int32, in.Customers()),
		atRank:    make([]int64, in.Sites()+1),
		total:     in.TotalWeight(),
		random:    rand.NewPCG(1, uint64(p)),
		stepsLeft: effort.Steps,
	}
	for i, rank := range in.AssignedRanks(in.Terms().Open) {
		s.fixed = append(s.fixed, int32(rank))
		s.weights = append(s.weights, in.Weight(i))
		if in.Limited() {
			s.allowed = append(s.allowed, int32(in.WorstAllowed(i)))
		}
	}
	for j := range in.Sites() {
		column := make([]int32, in.Customers())
		for i := range column {
			column[i] = int32(in.Rank(i, j))
		}
		s.ranks = append(s.ranks, column)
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
func (s *search) descend(ctx context.Context) cost {
	unimproved := 0
	for out := 0; ; out = (out + 1) % s.p {
		s.closeOne(out)
		in, least := out, s.costWith(s.order[out])
		for candidate := s.p; candidate < len(s.order); candidate++ {
			if swapped := s.costWith(s.order[candidate]); swapped.less(least) {
				in, least = candidate, swapped
				unimproved = 0
			}
		}
		s.order[out], s.order[in] = s.order[in], s.order[out]
		unimproved++
		if unimproved >= s.p || !s.goOn(ctx) {
			return least
		}
	}
}

func (s *search) closeOne(position int) {
	copy(s.without, s.fixed)
	for other, site := range s.order[:s.p] {
		if other != position {
			for i, rank := range s.ranks[site] {
				s.without[i] = min(s.without[i], rank)
			}
		}
	}
	s.stepsLeft -= int64(s.p * s.customers)
}

// costWith adds up n(W−n) over the rank levels, with the weight n beyond each.
func (s *search) costWith(site int) cost {
	atRank, ranks := s.atRank, s.ranks[site]
	without, weights := s.without[:len(ranks)], s.weights[:len(ranks)]
	for i, rank := range ranks {
		atRank[min(rank, without[i])] += weights[i]
	}
	var envy int64
	beyond, rank := s.total, 1
	for ; beyond > 0; rank++ {
		beyond -= atRank[rank]
		atRank[rank] = 0
		envy += beyond * (s.total - beyond)
	}
	s.stepsLeft -= int64(s.customers + rank)
	found := cost{envy: envy}
	for i, allowed := range s.allowed {
		if min(ranks[i], without[i]) > allowed {
			found.beyond++
		}
	}
	return found
}
