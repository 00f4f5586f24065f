package audit

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/combin"
)

// maxScoredRanks bounds the work of scoring every set, to find all optimal ones.
const maxScoredRanks = 1e8

// chooseSets returns all sets if they are few enough. Otherwise it returns a
// sample, the given sets, and the optimal ones as far as they can be listed.
func (a *auditor) chooseSets(given ...[]int) (sets [][]int, all bool) {
	posed, seen := a.Problem, map[string]bool{}
	free, missing := posed.FreeSites(), posed.P-len(posed.Terms().Open)
	complete := func(positions []int) []int {
		open := slices.Clone(posed.Terms().Open)
		for _, position := range positions {
			open = append(open, free[position])
		}
		return slices.Sorted(slices.Values(open))
	}
	add := func(open []int) {
		if key := fmt.Sprint(open); open != nil && !seen[key] {
			seen[key], sets = true, append(sets, open)
		}
	}
	count := math.Round(combin.GeneralizedBinomial(float64(len(free)), float64(missing)))
	if all = count <= float64(a.MaxSets); all || count*float64(posed.Customers()*posed.P) <= maxScoredRanks {
		least := posed.Envy(given[0])
		for generator := combin.NewCombinationGenerator(len(free), missing); generator.Next() && len(sets) < a.MaxSets; {
			if open := complete(generator.Combination(nil)); all || posed.Envy(open) <= least {
				add(open)
			}
		}
	}
	for _, open := range given {
		add(open)
	}
	random := rand.New(rand.NewPCG(a.Seed, 0))
	for wanted := int(min(count, float64(len(sets)+a.MaxSets))); len(sets) < wanted; {
		add(complete(random.Perm(len(free))[:missing]))
	}
	if a.Budget > 0 {
		// The budget may end at any set, and those before it should still be the best one and a fair sample.
		random.Shuffle(len(sets), func(i, j int) { sets[i], sets[j] = sets[j], sets[i] })
		best := slices.IndexFunc(sets, func(open []int) bool { return posed.Envy(open) <= posed.Envy(given[0]) })
		sets[0], sets[best] = sets[best], sets[0]
	}
	return sets, float64(len(sets)) == count
}
