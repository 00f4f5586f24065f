package exact

import (
	"cmp"
	"slices"

	"melpgen/internal/search/space"
	"melpgen/internal/support/lists"
)

// A front is what is known of a frontier.
type front struct {
	// points are the solutions that no known one beats, by rising travel.
	points []space.Solution
	// bounds has, by cap, a lower bound on the envy within it.
	bounds map[int64]int64
}

func (f *front) add(found space.Solution) {
	if found.Sites == nil || found.Beyond > 0 {
		return
	}
	all := append(slices.Clone(f.points), found)
	slices.SortStableFunc(all, func(a, b space.Solution) int {
		return cmp.Or(cmp.Compare(a.Travel, b.Travel), cmp.Compare(a.Envy, b.Envy))
	})
	f.points = append(f.points[:0], all[0])
	for _, known := range all[1:] {
		if known.Envy < f.points[len(f.points)-1].Envy {
			f.points = append(f.points, known)
		}
	}
}

// width needs a point.
func (f *front) width() int64 { return f.points[len(f.points)-1].Travel - f.points[0].Travel }

func (f *front) bestWithin(maxTravel int64) space.Solution {
	for _, known := range slices.Backward(f.points) {
		if known.Travel <= maxTravel {
			return known
		}
	}
	return space.Solution{Envy: space.NoEnvy}
}

// boundWithin uses that a bound also holds within any lower cap.
func (f *front) boundWithin(maxTravel int64) (bound int64) {
	if maxTravel < 0 {
		return space.NoEnvy
	}
	for searched, proven := range f.bounds {
		if searched >= maxTravel {
			bound = max(bound, proven)
		}
	}
	return bound
}

// isSettled reports whether the best point within the cap is proven to have the least envy there.
func (f *front) isSettled(maxTravel int64) bool {
	return f.boundWithin(maxTravel) >= f.bestWithin(maxTravel).Envy
}

func (f *front) isProven(point space.Solution) bool {
	return f.boundWithin(point.Travel) >= point.Envy && f.boundWithin(point.Travel-1) > point.Envy
}

// nextDownwards returns the highest cap that is not settled. The frontier is complete if there is none.
func (f *front) nextDownwards() (maxTravel int64, isLeft bool) {
	maxTravel = space.NoCap
	for _, point := range slices.Backward(f.points) {
		if !f.isSettled(maxTravel) {
			break
		}
		maxTravel = point.Travel - 1
	}
	return maxTravel, !f.isSettled(maxTravel)
}

// nextSpread proves both ends first. It then takes the point that lies furthest from any proven one.
func (f *front) nextSpread() (maxTravel int64, isLeft bool) {
	if len(f.points) == 0 || !f.isProven(f.points[len(f.points)-1]) {
		return f.nextDownwards()
	}
	target := f.points[0]
	if f.isProven(target) {
		target = f.furthestFromProven()
	}
	switch {
	case f.isProven(target):
		return f.nextDownwards()
	case f.boundWithin(target.Travel-1) <= target.Envy:
		return target.Travel - 1, true
	default:
		return target.Travel, true
	}
}

// furthestFromProven needs both ends to be proven.
func (f *front) furthestFromProven() space.Solution {
	proven := lists.Filter(f.points, f.isProven)
	furthest, most := f.points[0], int64(0)
	for _, point := range f.points {
		for len(proven) > 2 && proven[1].Travel < point.Travel {
			proven = proven[1:]
		}
		if distance := min(point.Travel-proven[0].Travel, proven[min(1, len(proven)-1)].Travel-point.Travel); distance > most {
			furthest, most = point, distance
		}
	}
	return furthest
}
