package testkit

import (
	"fmt"
	"iter"
	"math/rand/v2"

	"melpgen/instance"
	"melpgen/internal/problem"
)

// MixedProblems yields that many problems, which go through every mix of ties
// and gaps, weights, open sites and closed ones.
func MixedProblems(count, maxSites int) iter.Seq[problem.Problem] {
	return func(yield func(problem.Problem) bool) {
		for seed := range uint64(count) {
			random := rand.New(rand.NewPCG(seed, 3))
			sites, customers := 2+random.IntN(maxSites-1), 2+random.IntN(maxSites)
			if seed%97 == 96 && maxSites > 8 {
				customers += 64 // past one word of a bitset
			}
			in, p := Rectangular(customers, sites, random.Uint64()), 1+random.IntN(sites-1)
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
			if !yield(problem.Problem{Instance: in, P: p, Name: fmt.Sprintf("seed %d, N=%d, M=%d, p=%d, %+v", seed, customers, sites, p, terms)}) {
				return
			}
		}
	}
}

// weights are small, or shares, or up to the limit, or those of villages beside one city.
func weights(random *rand.Rand, customers, sites int) (units []int64, exponent int) {
	kind, limit := random.IntN(4), instance.MaxTotalWeight(sites)
	largest := []int64{4, 1000, limit / int64(customers), 50}[kind]
	for range customers {
		units = append(units, random.Int64N(largest))
	}
	if units[0]++; kind == 3 {
		units[0] = limit / 2
	}
	return units, []int{0, -3, 0, 0}[kind]
}
