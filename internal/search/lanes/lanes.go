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
	// MaxWeight of all customers together keeps twice that within a lane, and the envy of 16 levels within an int32.
	MaxWeight = 16000
	// Batch is the number of customers to which their lists are padded.
	Batch = 64
	// End is the rank that ends a customer's list.
	End = math.MaxInt16
)

// A Vector has a number for each level.
type Vector [Width]int16

// An Entry is a site on a customer's list.
type Entry struct{ Site, Rank int16 }

// Close ends a list. Cover reads four entries at a time.
func (l *Lists) Close() { l.Entries = append(l.Entries, slices.Repeat([]Entry{{Rank: End}}, 5)...) }

// Lists says how the customers rank the sites. What is by customer is padded to whole batches.
type Lists struct {
	// Entries has each customer's sites, best first, from its First on.
	Entries []Entry
	First   []int32
	Weights []int16
}

// Levels is what a node knows of 16 levels, with r sites still to open.
type Levels struct {
	// Sum is that of the r largest gains, and stops at the greatest int16.
	// Last is the least of those, and Least the least of all.
	Sum, Last, Least Vector
	// Uncovered is the weight that is uncovered now, of Total.
	Uncovered, Total Vector
	// r sites cover at least Spread times the least gain.
	Spread Vector
}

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

// largestPortably sets Sum, Last and Least. With a flip of −1 it takes each gain
// g as −1 − g, and so finds the smallest; with 0 as it is.
func largestPortably(l *Levels, gains []Vector, sites []int32, r int, flip int16) {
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
		l.Sum[lane] = int16(max(math.MinInt16, min(sum, math.MaxInt16)))
		l.Last[lane] = values[len(values)-r]
		l.Least[lane] = values[0]
	}
}

// boundPortably returns the least envy of the levels, and the first lane in which
// a sixteenth of the weight or less can be left uncovered, or else Width. Unless the
// envy reaches enough, it adds to each site's cost the least envy with that site.
func boundPortably(l *Levels, gains []Vector, sites []int32, costs []int64, enough int64) (envy int64, critical int) {
	// n(W−n) is least at whichever end of n's range lies nearer to 0 or to W.
	least := func(lane int, taken, gain int16) int64 {
		fewest := l.Uncovered[lane] - l.Sum[lane] + l.Last[lane] - taken
		covered := l.Total[lane] - l.Uncovered[lane] + max(gain, l.Spread[lane]*l.Least[lane])
		n := max(0, min(fewest, covered))
		return int64(n) * int64(l.Total[lane]-n)
	}
	critical = Width
	for lane := Width - 1; lane >= 0; lane-- {
		envy += least(lane, l.Last[lane], 0)
		if l.Uncovered[lane]-l.Sum[lane] <= l.Total[lane]/16 {
			critical = lane
		}
	}
	for s := 0; s < len(sites) && envy < enough; s++ {
		for lane, gain := range gains[sites[s]] {
			costs[s] += least(lane, min(gain, l.Last[lane]), gain) // it takes the place of the last of the largest
		}
	}
	return envy, critical
}
