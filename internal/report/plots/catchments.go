package plots

import (
	"cmp"
	"image/color"
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

var catchmentBorder = draw.LineStyle{Color: color.Gray{Y: 0x70}, Width: 0.6}

func catchmentSample() *plotter.Line { return &plotter.Line{LineStyle: catchmentBorder} }

// drawCatchments draws a border around each open site's customers.
// Where customers go to the nearest site in a straight line, no two borders cross.
func (d *mapDrawing) drawCatchments() {
	customersOf := make([][]vg.Point, len(d.Open))
	for _, c := range d.Customers {
		customersOf[c.Site] = append(customersOf[c.Site], d.at(c.Point))
	}
	var borders [][]vg.Point
	for _, customers := range customersOf {
		if len(customers) > 0 {
			borders = append(borders, convexHull(customers))
		}
	}
	d.StrokeLines(catchmentBorder, borders...)
}

// convexHull is Andrew's monotone chain. It runs anticlockwise, and ends where it starts.
func convexHull(points []vg.Point) []vg.Point {
	sorted := slices.SortedFunc(slices.Values(points), func(a, b vg.Point) int {
		return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y))
	})
	lower := leftTurningChain(sorted)
	slices.Reverse(sorted)
	return append(lower, leftTurningChain(sorted)[1:]...)
}

func leftTurningChain(sorted []vg.Point) (chain []vg.Point) {
	for _, next := range sorted {
		for len(chain) >= 2 && turn(chain[len(chain)-2], chain[len(chain)-1], next) <= 0 {
			chain = chain[:len(chain)-1]
		}
		chain = append(chain, next)
	}
	return chain
}

// turn is positive if the way from a over b to c bends to the left.
func turn(a, b, c vg.Point) vg.Length { return (b.X-a.X)*(c.Y-a.Y) - (b.Y-a.Y)*(c.X-a.X) }
