package levels

import (
	"math"
	"slices"

	"melpgen/internal/problem"
	"melpgen/internal/search/space"
)

const (
	// A step is the least power of ten of which no distance has more than maxSteps.
	maxSteps = 1e6
	// A pair without a distance counts as missingFactor times the greatest.
	missingFactor = 1000
)

// NewDistanceTable measures travel by the distances, rounded to whole steps. Without any, the ranks stand in.
func NewDistanceTable(prob problem.Problem) *Table {
	t := NewTable(prob)
	if prob.Distance == nil {
		return t
	}
	t.ByDistance = true
	steps := stepsOf(prob)
	levelOf := make([]int, prob.Sites()+1)
	for level, rank := range t.Ranks {
		levelOf[rank] = level
	}
	position := 0
	for i := range prob.Customers() {
		if prob.Weight(i) == 0 {
			continue
		}
		c := &t.Customers[position]
		position++
		c.Travel, c.LeastTravel = make([]int32, len(t.Ranks)), slices.Repeat([]int32{math.MaxInt32}, len(t.Ranks))
		for site, length := range steps[i] {
			level := levelOf[prob.Rank(i, site)]
			c.Travel[level] = max(c.Travel[level], length)
			c.LeastTravel[level] = c.Travel[level]
		}
		// A customer's own site may be the nearest and yet rank last.
		for level := len(t.Ranks) - 2; level >= 0; level-- {
			c.LeastTravel[level] = min(c.LeastTravel[level], c.LeastTravel[level+1])
		}
	}
	return t
}

// stepsOf returns the distances by customer and site, divided by their greatest common divisor.
func stepsOf(prob problem.Problem) [][]int32 {
	isKnown := func(distance float64) bool { return distance <= math.MaxFloat32 }
	greatest := math.SmallestNonzeroFloat32
	for i := range prob.Customers() {
		for site := range prob.Sites() {
			if distance := prob.Distance(i, site); isKnown(distance) {
				greatest = max(greatest, distance)
			}
		}
	}
	step := math.Pow10(int(math.Ceil(math.Log10(greatest / maxSteps))))
	inSteps := func(distance float64) int32 {
		if !isKnown(distance) {
			return missingFactor * max(1, int32(math.Round(greatest/step)))
		}
		return int32(math.Round(max(0, distance) / step))
	}
	steps := make([][]int32, prob.Customers())
	var divisor int32
	for i := range steps {
		steps[i] = make([]int32, prob.Sites())
		for site := range steps[i] {
			steps[i][site] = inSteps(prob.Distance(i, site))
			for rest := steps[i][site]; rest != 0 && divisor != 1; {
				divisor, rest = rest, divisor%rest
			}
		}
	}
	for i := 0; i < len(steps) && divisor > 1; i++ {
		for site := range steps[i] {
			steps[i][site] /= divisor
		}
	}
	return steps
}

// Score is space.Score with this table's travel.
func (t *Table) Score(sites []int) space.Solution {
	found := space.Score(t.Problem.Instance, sites)
	if !t.ByDistance {
		return found
	}
	found.Travel = 0
	position := 0
	for i, rank := range t.Problem.AssignedRanks(sites) {
		if weight := t.Problem.Weight(i); weight > 0 {
			level, _ := slices.BinarySearch(t.Ranks, rank)
			found.Travel += weight * int64(t.Customers[position].Travel[level])
			position++
		}
	}
	return found
}
