package datafile

import (
	"cmp"
	"errors"
	"math"
	"slices"
)

var errTangled = errors.New("crosses itself, overlaps itself, or has a hole outside its outline")

// A cut is a horizontal line through some polygons, which stands for a strip of the given height.
type cut struct {
	y, height float64
	crossings []crossing
}

// A crossing changes by its step how often the centroid's formula counts the ground to its right.
type crossing struct {
	x    float64
	step int
}

// A mass is an area with its moments.
type mass struct{ area, x, y float64 }

func (m *mass) add(area, x, y float64) {
	m.area += area
	m.x += float64(area * x)
	m.y += float64(area * y)
}

// isSound reports whether the centroid's formula gives the centre of the ground that the rings enclose.
// It does if it counts each part once, and it may count some twice or negatively. Boundary files are
// full of slivers like that, so what matters is how far they move the centre.
func isSound(polygons []polygon) bool {
	const tolerance = 0.005 // of the side of a square with the same area
	var counted, enclosed mass
	for _, c := range cutsThrough(polygons) {
		slices.SortFunc(c.crossings, func(a, b crossing) int { return cmp.Compare(a.x, b.x) })
		times := 0
		for i, to := range c.crossings {
			if times != 0 {
				from := c.crossings[i-1]
				area, middle := float64((to.x-from.x)*c.height), (from.x+to.x)/2
				enclosed.add(area, middle, c.y)
				counted.add(float64(float64(times)*area), middle, c.y)
			}
			times += to.step
		}
	}
	if counted == enclosed {
		return true
	}
	shiftX := counted.x/counted.area - enclosed.x/enclosed.area
	shiftY := counted.y/counted.area - enclosed.y/enclosed.area
	return counted.area > 0 && math.Hypot(shiftX, shiftY) <= tolerance*math.Sqrt(enclosed.area)
}

func cutsThrough(polygons []polygon) []cut {
	cuts := emptyCuts(polygons)
	firstFrom := func(y float64) int {
		index, _ := slices.BinarySearchFunc(cuts, y, func(c cut, y float64) int { return cmp.Compare(c.y, y) })
		return index
	}
	for _, rings := range polygons {
		for i, r := range rings {
			area, _, _ := r.moments()
			isReversed := (area < 0) != (i > 0) // an outline counts anticlockwise, and a hole clockwise
			for j, a := range r {
				b := r[(j+1)%len(r)]
				step := 1
				if (a.Y < b.Y) != isReversed {
					step = -1
				}
				for k := firstFrom(min(a.Y, b.Y)); k < len(cuts) && cuts[k].y < max(a.Y, b.Y); k++ {
					x := a.X + float64((b.X-a.X)*(cuts[k].y-a.Y))/(b.Y-a.Y)
					cuts[k].crossings = append(cuts[k].crossings, crossing{x, step})
				}
			}
		}
	}
	return cuts
}

// emptyCuts has a few between each two heights at which the polygons have corners, or between some of those.
func emptyCuts(polygons []polygon) (cuts []cut) {
	const mostBands, cutsPerBand = 250, 4
	var heights []float64
	for _, p := range slices.Concat(slices.Concat(polygons...)...) {
		heights = append(heights, p.Y)
	}
	slices.Sort(heights)
	heights = slices.Compact(heights)
	stride := 1 + len(heights)/mostBands
	for i := 0; i < len(heights)-1; i += stride {
		height := (heights[min(i+stride, len(heights)-1)] - heights[i]) / cutsPerBand
		for k := range cutsPerBand {
			cuts = append(cuts, cut{y: heights[i] + float64((float64(k)+0.5)*height), height: height})
		}
	}
	return cuts
}
