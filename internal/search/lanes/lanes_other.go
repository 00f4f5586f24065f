//go:build !amd64

package lanes

// Fast says whether the processor has the vector instructions.
const Fast = false

// Cover is coverPortably.
func Cover(lists *Lists, levels, uncovered *Vector, gains []Vector, before, ranks, after []int16) {
	coverPortably(lists, levels, uncovered, gains, before, ranks, after)
}

// Largest is largestPortably.
func Largest(e *Extremes, gains []Vector, sites []int32, r int, flip int16, _ []Vector) {
	largestPortably(e, gains, sites, r, flip)
}

// AddCosts is addCostsPortably.
func AddCosts(costs []int64, gains []Vector, sites []int32, t *Terms) {
	addCostsPortably(costs, gains, sites, t)
}
