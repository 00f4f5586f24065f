//go:build !amd64

package lanes

// Fast says whether the processor has the vector instructions.
const Fast = false

// Cover is coverPortably.
func Cover(lists *Lists, levels, uncovered *Vector, gains []Vector, before, ranks, after []int16) {
	coverPortably(lists, levels, uncovered, gains, before, ranks, after)
}

// Largest is largestPortably.
func Largest(l *Levels, gains []Vector, sites []int32, r int, _ []Vector, flip int16) {
	largestPortably(l, gains, sites, r, flip)
}

// Bound is boundPortably.
func Bound(l *Levels, gains []Vector, sites []int32, costs []int64, enough int64) (envy int64, critical int) {
	return boundPortably(l, gains, sites, costs, enough)
}
