// Package coverage holds, as bitsets, the customers that each site serves at
// each rank level.
//
// A site covers a customer at level k if the customer ranks it better than k.
// With n_k of the N customers uncovered at level k, envy is the sum over k ≥ 2
// of n_k (N − n_k). With weights, each count of customers is the sum of theirs.
package coverage

import (
	"math/bits"
	"slices"

	"melpgen/instance"
)

// A Set has a bit for each customer.
type Set []uint64

// Table is the coverage of every site at the levels 2 to Top.
type Table struct {
	Top          int
	sites, words int
	bits         []uint64 // by level, then site
	// overlap is the most sites that cover one customer, by level. Without ties it is k−1.
	overlap []int
	// scales is nil without weights.
	scales []scale
}

// Words returns the length of a Set for that many customers.
func Words(customers int) int { return (customers + 63) / 64 }

// NewTable returns the table of the levels 2 to top.
func NewTable(in *instance.Instance, top int) *Table {
	t := &Table{Top: top, sites: in.Sites(), words: Words(in.Customers()), scales: newScales(in)}
	level := t.sites * t.words
	t.bits = make([]uint64, max(0, top-1)*level)
	t.overlap = make([]int, top+1)
	covering := make([]int, in.Customers()) // how many sites cover each so far
	for k := 2; k <= top; k++ {
		if k > 2 {
			copy(t.bits[(k-2)*level:], t.bits[(k-3)*level:(k-2)*level])
		}
		for i := range covering {
			for ; covering[i] < t.sites && in.Rank(i, in.SiteAt(i, covering[i]+1)) < k; covering[i]++ {
				t.Covered(k, in.SiteAt(i, covering[i]+1)).Add(i)
			}
		}
		t.overlap[k] = max(1, slices.Max(covering))
	}
	return t
}

// Covered returns the customers that the site covers at the level.
func (t *Table) Covered(level, site int) Set {
	start := ((level-2)*t.sites + site) * t.words
	return t.bits[start : start+t.words]
}

// Gains sets gains[s] to the number of uncovered customers that sites[s] covers
// at the level, and returns how many of them any of the sites covers.
func (t *Table) Gains(level int, uncovered Set, sites []int32, gains []int) (reachable int) {
	gains = gains[:len(sites)]
	if clear(gains); t.scales != nil {
		return t.weighedGains(level, uncovered, sites, gains)
	}
	for word, wanted := range uncovered {
		ofLevel := t.bits[(level-2)*t.sites*t.words+word:]
		var reached uint64
		for s, site := range sites {
			covered := ofLevel[int(site)*t.words] & wanted
			gains[s] += bits.OnesCount64(covered)
			reached |= covered
		}
		reachable += bits.OnesCount64(reached)
	}
	return reachable
}

// Everyone returns the set of all customers.
func Everyone(customers int) Set {
	set := make(Set, Words(customers))
	for i := range customers {
		set.Add(i)
	}
	return set
}

// Add puts a customer into the set.
func (s Set) Add(customer int) { s[customer/64] |= 1 << (customer % 64) }

// Count returns the number of customers in the set.
func (s Set) Count() int {
	count := 0
	for _, word := range s {
		count += bits.OnesCount64(word)
	}
	return count
}

// Subtract sets s to the customers of a that are not in b.
func (s Set) Subtract(a, b Set) {
	for word := range s {
		s[word] = a[word] &^ b[word]
	}
}

// Extremes describes the r largest and the r smallest of some gains.
type Extremes struct {
	LargestSum, SmallestSum int
	// RthLargest and RthSmallest are the last gains that the sums take in.
	RthLargest, RthSmallest int
}

// FindExtremes needs 1 ≤ r ≤ len(gains), and zeroed scratch space from NewScratch.
func (t *Table) FindExtremes(gains []int, r int, scratch []int) Extremes {
	if t.scales != nil {
		return SelectExtremes(gains, r, scratch)
	}
	counts, largest := scratch, 0
	for _, gain := range gains {
		counts[gain]++
		largest = max(largest, gain)
	}
	var e Extremes
	for gain, wanted := largest, r; wanted > 0; gain-- {
		taken := min(wanted, counts[gain])
		e.LargestSum, e.RthLargest, wanted = e.LargestSum+taken*gain, gain, wanted-taken
	}
	for gain, wanted := 0, r; wanted > 0; gain++ {
		taken := min(wanted, counts[gain])
		e.SmallestSum, e.RthSmallest, wanted = e.SmallestSum+taken*gain, gain, wanted-taken
	}
	clear(counts[:largest+1])
	return e
}

// LeastCovered bounds from below the customers that r more sites cover at the
// level: only so many of them can cover one customer.
func (t *Table) LeastCovered(e Extremes, level, r int) int {
	overlap := min(r, t.overlap[level])
	return max(e.RthSmallest, (e.SmallestSum+overlap-1)/overlap)
}

// NewScratch returns room for FindExtremes and SelectExtremes.
func (t *Table) NewScratch() []int { return make([]int, max(64*t.words+1, 2*t.sites)) }
