package testkit

import (
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"melpgen/instance"
	"melpgen/internal/problem"
)

// MixedProblems yields that many problems, which go through every mix of ties
// and gaps, weights, open sites and closed ones.
func MixedProblems(count, maxSites int) iter.Seq[problem.Problem] {
	return func(yield func(problem.Problem) bool) {
		for seed := range uint64(count) {
			random := rand.New(rand.NewPCG(seed, 3))
			sites := 2 + random.IntN(maxSites-1)
			customers := 2 + random.IntN(maxSites)
			if seed%97 == 96 && maxSites > 8 {
				customers += 64 // past one word of a bitset
			}
			in := Rectangular(customers, sites, random.Uint64())
			p := 1 + random.IntN(sites-1)
			if seed&1 != 0 {
				in = Tied(customers, sites, random.Uint64())
			}
			var terms instance.Terms
			if seed&2 != 0 {
				terms.Weights, terms.Exponent = weights(random, customers, sites)
			}
			order := random.Perm(sites)
			if seed&4 != 0 {
				terms.Open = order[:1+random.IntN(p)]
			}
			if seed&8 != 0 {
				terms.Closed = order[p:][:1+random.IntN(sites-p)]
			}
			in, err := in.With(terms)
			if err != nil {
				panic(err)
			}
			name := fmt.Sprintf("seed %d, N=%d, M=%d, p=%d, %+v", seed, customers, sites, p, terms)
			if !yield(problem.Problem{Instance: in, P: p, Name: name}) {
				return
			}
		}
	}
}

// weights draws one of four kinds of weights.
func weights(random *rand.Rand, customers, sites int) (units []int64, exponent int) {
	const small, shares, upToTheLimit, villagesAndCity = 0, 1, 2, 3
	kind := random.IntN(4)
	limit := instance.MaxTotalWeight(sites)
	largest := []int64{small: 4, shares: 1000, upToTheLimit: limit / int64(customers), villagesAndCity: 50}[kind]
	for range customers {
		units = append(units, random.Int64N(largest))
	}
	units[0]++ // not all may be 0
	switch kind {
	case shares:
		exponent = -3
	case villagesAndCity:
		units[0] = limit / 2
	}
	return units, exponent
}

// LimitedProblems is MixedProblems with a limit on each. It is the same for all customers or their own, and
// drawn near the ranks of one set of sites. So it often cuts off the optimum, and often every set.
func LimitedProblems(count, maxSites int) iter.Seq[problem.Problem] {
	return func(yield func(problem.Problem) bool) {
		random := rand.New(rand.NewPCG(1, 5))
		for prob := range MixedProblems(count, maxSites) {
			terms := prob.Terms()
			free := prob.FreeSites()
			random.Shuffle(len(free), func(a, b int) { free[a], free[b] = free[b], free[a] })
			ranks := Ranks(prob.Instance, slices.Concat(terms.Open, free)[:prob.P])
			isCommon := random.IntN(2) == 0
			common := slices.Max(ranks) - random.IntN(2)
			for _, rank := range ranks {
				worst := min(rank+random.IntN(4), prob.Sites())
				if isCommon {
					worst = common
				} else if random.IntN(2*len(ranks)) == 0 {
					worst = rank - 1
				}
				terms.WorstRanks = append(terms.WorstRanks, worst)
			}
			limited, err := prob.With(terms)
			if err != nil {
				panic(err)
			}
			prob.Instance = limited
			prob.Name += fmt.Sprint(", worst ranks ", terms.WorstRanks)
			if !yield(prob) {
				return
			}
		}
	}
}

// WithDistances gives the problem whole distances that rise with the ranks, and are equal where those are.
// But the last rank may be near, as a customer's own site is, or have no distance.
func WithDistances(prob problem.Problem, random *rand.Rand) problem.Problem {
	const near, missing = 0, 1
	longestStep, last := []int{2, 30, 9000}[random.IntN(3)], random.IntN(4)
	byRank := make([][]float64, prob.Customers())
	for i := range byRank {
		byRank[i] = []float64{0, float64(random.IntN(longestStep))}
		for rank := 2; rank <= prob.Sites(); rank++ {
			byRank[i] = append(byRank[i], byRank[i][rank-1]+float64(1+random.IntN(longestStep)))
		}
		if last == near {
			byRank[i][prob.Sites()] = 0
		} else if last == missing && i%2 == 1 {
			byRank[i][prob.Sites()] = math.NaN()
		}
	}
	prob.Distance = func(customer, site int) float64 { return byRank[customer][prob.Rank(customer, site)] }
	return prob
}

// TotalDistance follows the manual: a missing distance counts as 1,000 times the greatest. It needs whole distances.
func TotalDistance(prob problem.Problem, open []int) (total int64) {
	greatest := 1.0
	for i := range prob.Customers() {
		for site := range prob.Sites() {
			if distance := prob.Distance(i, site); distance > greatest {
				greatest = distance
			}
		}
	}
	for i, rank := range Ranks(prob.Instance, open) {
		site := open[slices.IndexFunc(open, func(site int) bool { return prob.Rank(i, site) == rank })]
		distance := prob.Distance(i, site)
		if math.IsNaN(distance) {
			distance = 1000 * greatest
		}
		total += prob.Weight(i) * int64(distance)
	}
	return total
}
