package testkit

import (
	"iter"
	"math"
	"slices"

	"melpgen/instance"
)

// Ranks returns each customer's rank of its best open site.
func Ranks(in *instance.Instance, open []int) []int {
	ranks := make([]int, in.Customers())
	for i := range ranks {
		ranks[i] = math.MaxInt
		for _, site := range open {
			ranks[i] = min(ranks[i], in.Rank(i, site))
		}
	}
	return ranks
}

// Envy follows the definition, pair by pair.
func Envy(in *instance.Instance, open []int) (envy int64) {
	ranks := Ranks(in, open)
	for i, a := range ranks {
		for j, b := range ranks[:i] {
			envy += in.Weight(i) * in.Weight(j) * int64(max(a-b, b-a))
		}
	}
	return envy
}

// SiteSets yields every set of p of that many sites, in one reused slice.
func SiteSets(sites, p int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		var extend func(set []int, from int) bool
		extend = func(set []int, from int) bool {
			if len(set) == p {
				return yield(set)
			}
			for site := from; site < sites; site++ {
				if !extend(append(set, site), site+1) {
					return false
				}
			}
			return true
		}
		extend(make([]int, 0, p), 0)
	}
}

// Solutions yields the sets of p sites that keep to the open and the closed ones, and to the limit.
func Solutions(in *instance.Instance, p int) iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		for set := range SiteSets(in.Sites(), p) {
			if keepsToTerms(in, set) && !yield(set) {
				return
			}
		}
	}
}

func keepsToTerms(in *instance.Instance, set []int) bool {
	terms := in.Terms()
	has := func(site int) bool { return slices.Contains(set, site) }
	lacks := func(site int) bool { return !has(site) }
	if slices.ContainsFunc(terms.Closed, has) || slices.ContainsFunc(terms.Open, lacks) {
		return false
	}
	for i, worst := range terms.WorstRanks {
		isNear := func(site int) bool { return in.Rank(i, site) <= worst }
		if in.Weight(i) > 0 && !slices.ContainsFunc(set, isNear) {
			return false
		}
	}
	return true
}

// TotalRank follows the definition.
func TotalRank(in *instance.Instance, open []int) (total int64) {
	for i, rank := range Ranks(in, open) {
		total += in.Weight(i) * int64(rank)
	}
	return total
}

// Infeasible is the MinimumEnvy of a problem that has no solution.
const Infeasible = math.MaxInt64

// MinimumEnvy tries every set of sites.
func MinimumEnvy(in *instance.Instance, p int) int64 {
	least := int64(Infeasible)
	for open := range Solutions(in, p) {
		least = min(least, Envy(in, open))
	}
	return least
}
