package audit

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat/combin"

	"melpgen/internal/support/lists"
)

// maxScoredRanks bounds the work of scoring every set, to find all optimal ones.
const maxScoredRanks = 1e8

// chooseSets returns all sets if they are few enough. Otherwise it returns a
// sample, the given sets, and the optimal ones as far as they can be listed.
// best and picked, which are the search's and the solver's, may be nil.
func (a *auditor) chooseSets(best, picked []int) (sets [][]int, areAll bool) {
	prob := a.Problem
	free := prob.FreeSites()
	missing := prob.P - len(prob.Terms().Open)
	// complete adds the sites that must be open to some positions in free.
	complete := func(positions []int) []int {
		open := slices.Clone(prob.Terms().Open)
		for _, position := range positions {
			open = append(open, free[position])
		}
		return slices.Sorted(slices.Values(open))
	}
	seen := map[string]bool{}
	add := func(open []int) {
		key := fmt.Sprint(open)
		if open != nil && !seen[key] {
			seen[key] = true
			sets = append(sets, open)
		}
	}
	least := int64(math.MaxInt64)
	if best != nil {
		least = prob.Envy(best)
	}
	isBest := func(open []int) bool { return prob.Envy(open) <= least && prob.BeyondLimit(open) == nil }
	count := math.Round(combin.GeneralizedBinomial(float64(len(free)), float64(missing)))
	areFew := count <= float64(a.MaxSets)
	canScoreAll := count*float64(prob.Customers()*prob.P) <= maxScoredRanks
	if areFew || canScoreAll {
		generator := combin.NewCombinationGenerator(len(free), missing)
		for generator.Next() && len(sets) < a.MaxSets {
			open := complete(generator.Combination(nil))
			if areFew || isBest(open) {
				add(open)
			}
		}
	}
	add(best)
	add(picked)
	random := rand.New(rand.NewPCG(a.Seed, 0))
	wanted := int(min(count, float64(len(sets)+a.MaxSets)))
	if prob.Limited() && best != nil && len(sets) < wanted {
		steps := (wanted - len(sets)) * 3 / 4 // the last quarter stays a uniform sample
		for _, open := range a.walk(best, steps, random) {
			add(open)
		}
	}
	for len(sets) < wanted {
		add(complete(random.Perm(len(free))[:missing]))
	}
	if a.Budget > 0 {
		// The budget may end at any set, and those before it should still be the best one and a fair sample.
		random.Shuffle(len(sets), func(i, j int) { sets[i], sets[j] = sets[j], sets[i] })
		first := max(0, slices.IndexFunc(sets, isBest))
		sets[0], sets[first] = sets[first], sets[0]
	}
	return sets, float64(len(sets)) == count
}

// walk swaps one site at a time, and goes on only from sets that keep to the limit. So it meets
// those, and sets that barely break it, where a uniform sample may have neither.
func (a *auditor) walk(from []int, steps int, random *rand.Rand) (met [][]int) {
	free := a.Problem.FreeSites()
	for range steps {
		isOpen := func(site int) bool { return slices.Contains(from, site) }
		opened := lists.Filter(free, isOpen)
		closed := slices.DeleteFunc(slices.Clone(free), isOpen)
		leaving := opened[random.IntN(len(opened))]
		entering := closed[random.IntN(len(closed))]
		next := slices.Clone(from)
		next[slices.Index(next, leaving)] = entering
		slices.Sort(next)
		met = append(met, next)
		if a.Problem.BeyondLimit(next) == nil {
			from = next
		}
	}
	return met
}
