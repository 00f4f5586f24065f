// Package lanes has the three inner loops of the exact search, on vectors with a
// lane for each of 16 rank levels. This file says what they do; lanes_amd64.s
// does the same with AVX2.
package lanes

import (
	"math"
	"slices"
)

const (
	// Width is the number of lanes.
	Width = 16
	// MaxWeight, for all customers together, keeps four gains within a lane.
	MaxWeight = 8000
	// End is the rank that ends a customer's list.
	End = math.MaxInt16
)

// A Vector has a number for each level.
type Vector [Width]int16

// An Entry is a site on a customer's list.
type Entry struct{ Site, Rank int16 }

// Lists says how the customers rank the sites. What is by customer is padded to whole vectors.
type Lists struct {
	// Entries has each customer's sites, best first, from its First on.
	Entries []Entry
	First   []int32
	Weights []int16
}

// Extremes describes the r largest of some gains.
type Extremes struct {
	// Sum stops at the greatest int16.
	Sum, Last Vector
}

// Terms give, for a site with gain g, the least weight that is left uncovered,
// max(0, Fewest − min(g, Last)), and the least that is covered, max(Covered, Now + g).
type Terms struct{ Fewest, Last, Covered, Now, Total Vector }

// coverPortably takes away, from uncovered and from each site's gain, the
// customers whose rank improves from before to ranks. It sets after to the better of the two.
func coverPortably(lists *Lists, levels, uncovered *Vector, gains []Vector, before, ranks, after []int16) {
	for i, old := range before {
		after[i] = min(old, ranks[i])
		for lane, level := range levels {
			if ranks[i] < level && level <= old {
				uncovered[lane] -= lists.Weights[i]
				for e := lists.First[i]; lists.Entries[e].Rank < level; e++ {
					gains[lists.Entries[e].Site][lane] -= lists.Weights[i]
				}
			}
		}
	}
}

// largestPortably looks at each gain XOR flip, so a flip of -1 finds the smallest.
func largestPortably(e *Extremes, gains []Vector, sites []int32, r int, flip int16) {
	values := make([]int16, len(sites))
	for lane := range Width {
		for s, site := range sites {
			values[s] = gains[site][lane] ^ flip
		}
		slices.Sort(values)
		sum := 0
		for _, value := range values[len(values)-r:] {
			sum += int(value)
		}
		e.Sum[lane], e.Last[lane] = int16(min(sum, math.MaxInt16)), values[len(values)-r]
	}
}

// addCostsPortably adds to each site's cost the least envy of the levels. n(W−n)
// is least at whichever of its two ends lies nearer to 0 or to W.
func addCostsPortably(costs []int64, gains []Vector, sites []int32, t *Terms) {
	for s, site := range sites {
		for lane, gain := range gains[site] {
			n := max(0, min(t.Fewest[lane]-min(gain, t.Last[lane]), max(t.Covered[lane], t.Now[lane]+gain)))
			costs[s] += int64(n) * int64(t.Total[lane]-n)
		}
	}
}
