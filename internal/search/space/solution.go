// Package space has the words that all searches share: a solution, and a box of sets of sites.
package space

import (
	"math"
	"slices"

	"melpgen/instance"
)

// Solution is a set of open sites, in increasing order, with its envy and total rank.
type Solution struct {
	Sites           []int
	Envy, TotalRank int64
	// Travel is what a cap applies to. It is the total rank, unless a levels.Table measures it by distance.
	Travel int64
	// Beyond counts the customers that are served beyond their limit. If there are any, the sites are no solution.
	Beyond int
}

// OrNone returns a Solution without sites in place of one that breaks the limit.
func (s Solution) OrNone() Solution {
	if s.Beyond > 0 {
		return Solution{Envy: NoEnvy}
	}
	return s
}

// NoEnvy is the envy of a Solution without sites.
const NoEnvy = math.MaxInt64

// NoCap lets the travel be anything.
const NoCap = math.MaxInt64

// Score sorts the sites and returns their solution.
func Score(in *instance.Instance, sites []int) Solution {
	slices.Sort(sites)
	envy, totalRank := in.EnvyAndTotalRank(sites)
	found := Solution{Sites: sites, Envy: envy, TotalRank: totalRank, Travel: totalRank}
	if in.Limited() {
		found.Beyond = len(in.BeyondLimit(sites))
	}
	return found
}

// A Goal is the search that a tree works for.
type Goal interface {
	// Cutoff is the least envy that is of no interest, or NoEnvy. It never rises within one piece of work.
	Cutoff() int64
	// Offer takes any set of p sites.
	Offer(Solution)
}
