package coverage

import (
	"math"

	"melpgen/instance"
)

// A scale has the weight of each value of each byte of one word of a Set.
type scale [8][256]int

func newScales(in *instance.Instance) []scale {
	if !in.Weighted() {
		return nil
	}
	scales := make([]scale, Words(in.Customers()))
	for i := range in.Customers() {
		ofByte, bit := &scales[i/64][i%64/8], 1<<(i%8)
		for value := range bit {
			ofByte[bit+value] = ofByte[value] + int(in.Weight(i))
		}
	}
	return scales
}

func (s *scale) weigh(word uint64) int {
	return s[0][byte(word)] + s[1][byte(word>>8)] + s[2][byte(word>>16)] + s[3][byte(word>>24)] +
		s[4][byte(word>>32)] + s[5][byte(word>>40)] + s[6][byte(word>>48)] + s[7][word>>56]
}

// Weigh returns the weight of the customers in the set.
func (t *Table) Weigh(set Set) (weight int) {
	if t.scales == nil {
		return set.Count()
	}
	for word, customers := range set {
		weight += t.scales[word].weigh(customers)
	}
	return weight
}

func (t *Table) weighedGains(level int, uncovered Set, sites []int32, gains []int) (reachable int) {
	for word, wanted := range uncovered {
		ofLevel, s := t.bits[(level-2)*t.sites*t.words+word:], &t.scales[word]
		var reached uint64
		for position, site := range sites {
			covered := ofLevel[int(site)*t.words] & wanted
			gains[position] += s.weigh(covered)
			reached |= covered
		}
		reachable += s.weigh(reached)
	}
	return reachable
}

// SelectExtremes is FindExtremes for gains of any size.
func SelectExtremes(gains []int, r int, scratch []int) Extremes {
	largest, negated := scratch[:r], scratch[r:2*r]
	for position := range r {
		largest[position], negated[position] = math.MinInt, math.MinInt
	}
	for _, gain := range gains {
		keepLargest(largest, gain)
		keepLargest(negated, -gain)
	}
	e := Extremes{RthLargest: largest[r-1], RthSmallest: -negated[r-1]}
	for position := range r {
		e.LargestSum, e.SmallestSum = e.LargestSum+largest[position], e.SmallestSum-negated[position]
	}
	clear(scratch[:2*r])
	return e
}

// keepLargest inserts a value into a falling list, whose last then drops out.
func keepLargest(list []int, value int) {
	position := len(list) - 1
	if value <= list[position] {
		return
	}
	for ; position > 0 && list[position-1] < value; position-- {
		list[position] = list[position-1]
	}
	list[position] = value
}
