package instance

import (
	"cmp"
	"math"
	"slices"
)

// valued is a site with the sort key of its value.
type valued struct {
	key  uint64
	site int32
}

// sortKey orders as the numbers do.
func sortKey(value float64) uint64 {
	if value == 0 {
		value = 0 // not -0
	}
	bits := math.Float64bits(value)
	return bits ^ (uint64(int64(bits)>>63) | 1<<63)
}

// sortByValue keeps equal values in the order of their sites, in which they
// come. Long rows go by radix, which is several times faster there.
func sortByValue(items, spare []valued) {
	if len(items) < 64 {
		slices.SortStableFunc(items, func(a, b valued) int { return cmp.Compare(a.key, b.key) })
		return
	}
	var differing uint64
	for _, item := range items {
		differing |= item.key ^ items[0].key
	}
	from, to := items, spare[:len(items)]
	for shift := 0; shift < 64; shift += 8 {
		if byte(differing>>shift) == 0 {
			continue
		}
		var next [256]int32
		for _, item := range from {
			next[byte(item.key>>shift)]++
		}
		start := int32(0)
		for digit, count := range &next {
			next[digit], start = start, start+count
		}
		for _, item := range from {
			digit := byte(item.key >> shift)
			to[next[digit]] = item
			next[digit]++
		}
		from, to = to, from
	}
	copy(items, from)
}
