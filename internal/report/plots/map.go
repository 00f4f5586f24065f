package plots

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"melpgen/internal/support/escape"
)

// Map shows which sites are open and who goes where.
type Map struct {
	Sites     []Point
	Open      []Place
	Customers []Customer
	Weighted  bool
	// Unit names the length of which one step in the coordinates has PerStep. Without it there is no scale.
	Unit    string
	PerStep float64
}

// Place is a point with its name, which may be empty.
type Place struct {
	Point
	Name string
}

// Customer is a place, and how it is served.
type Customer struct {
	Place
	Site   Point
	Rank   int
	Weight float64
}

// rankColours run from light to dark, so that their order survives grey print.
var rankColours = []color.Color{
	color.RGBA{0xfd, 0xe7, 0x25, 0xff}, color.RGBA{0x7a, 0xd1, 0x51, 0xff}, color.RGBA{0x22, 0xa8, 0x84, 0xff},
	color.RGBA{0x2a, 0x78, 0x8e, 0xff}, color.RGBA{0x41, 0x44, 0x87, 0xff}, color.RGBA{0x44, 0x01, 0x54, 0xff},
}

var (
	closedSite = draw.GlyphStyle{Color: color.Gray{Y: 0x70}, Radius: 2.4, Shape: draw.CrossGlyph{}}
	openSite   = draw.GlyphStyle{Color: palette[1], Radius: 4.2, Shape: draw.BoxGlyph{}}
)

// A mapDrawing is a map on its way to a canvas.
type mapDrawing struct {
	*Map
	draw.Canvas
	text text.Style
	// The canvas's centre shows middle, and a step is stride long both across and up.
	middle                    Point
	stride                    float64
	worstRank, ranksPerColour int
	heaviest                  float64
	taken                     []vg.Rectangle // by names and open sites
}

func (m *Map) draw(p *plot.Plot, area draw.Canvas) {
	const legendWidth = 3.2 * vg.Centimeter
	area.FillText(p.Title.TextStyle, vg.Point{X: area.Center().X, Y: area.Max.Y - p.Title.TextStyle.Height("M")/2}, p.Title.Text)
	area.Max.Y -= 4 * margin
	d := &mapDrawing{Map: m, Canvas: draw.Crop(area, 0, -legendWidth, 0, 0), text: p.Legend.TextStyle}
	for _, c := range m.Customers {
		d.worstRank, d.heaviest = max(d.worstRank, c.Rank), max(d.heaviest, c.Weight)
	}
	d.ranksPerColour = (d.worstRank + len(rankColours) - 1) / len(rankColours)
	d.fit()
	d.drawPlaces()
	d.drawNames()
	d.drawScale()
	legend := d.legend()
	legend.Draw(draw.Crop(area, area.Size().X-legendWidth, 0, 0, 0))
}

func (d *mapDrawing) fit() {
	const border = 1.6 * vg.Centimeter
	all := slices.Clone(d.Sites)
	for _, c := range d.Customers {
		all = append(all, c.Point)
	}
	west, east, south, north := plotter.XYRange(plotter.XYs(all))
	d.middle = Point{X: (west + east) / 2, Y: (south + north) / 2}
	if d.stride = min(float64(d.Size().X-border)/(east-west), float64(d.Size().Y-border)/(north-south)); math.IsInf(d.stride, 0) {
		d.stride = float64(border) // all in one place
	}
}

func (d *mapDrawing) at(p Point) vg.Point {
	return d.Center().Add(vg.Point{X: vg.Length((p.X - d.middle.X) * d.stride), Y: vg.Length((p.Y - d.middle.Y) * d.stride)})
}

// dot has an area in proportion to the weight, down to a least size.
func (d *mapDrawing) dot(rank int, weight float64) draw.GlyphStyle {
	largest := min(11, max(3, 70/math.Sqrt(float64(len(d.Customers)))))
	if !d.Weighted {
		largest = min(largest/2, 3.5)
	}
	classes := (d.worstRank + d.ranksPerColour - 1) / d.ranksPerColour
	colour := rankColours[(rank-1)/d.ranksPerColour*(len(rankColours)-1)/max(1, classes-1)]
	return draw.GlyphStyle{Color: colour, Radius: vg.Length(max(1, largest*math.Sqrt(weight/d.heaviest))), Shape: outlinedDot{}}
}

type outlinedDot struct{}

func (outlinedDot) DrawGlyph(c *draw.Canvas, style draw.GlyphStyle, at vg.Point) {
	draw.CircleGlyph{}.DrawGlyph(c, style, at)
	style.Color = color.Gray{Y: 0x50}
	draw.RingGlyph{}.DrawGlyph(c, style, at)
}

// heaviestFirst keeps small dots on top, and names the large ones first.
func (d *mapDrawing) heaviestFirst() []Customer {
	return slices.SortedStableFunc(slices.Values(d.Customers), func(a, b Customer) int { return cmp.Compare(b.Weight, a.Weight) })
}

func (d *mapDrawing) drawPlaces() {
	for _, c := range d.Customers {
		d.StrokeLines(draw.LineStyle{Color: color.Gray{Y: 0xb8}, Width: 0.6}, []vg.Point{d.at(c.Point), d.at(c.Site)})
	}
	hasCustomer := map[Point]bool{}
	for _, c := range d.heaviestFirst() {
		hasCustomer[c.Point] = true
		d.DrawGlyph(d.dot(c.Rank, c.Weight), d.at(c.Point))
	}
	for _, site := range d.Sites {
		if !hasCustomer[site] {
			d.DrawGlyph(closedSite, d.at(site))
		}
	}
	for _, site := range d.Open {
		d.DrawGlyph(openSite, d.at(site.Point))
		corner := vg.Point{X: openSite.Radius, Y: openSite.Radius}
		d.taken = append(d.taken, vg.Rectangle{Min: d.at(site.Point).Sub(corner), Max: d.at(site.Point).Add(corner)})
	}
}

// drawNames names every open site, and the largest customers where there is room.
func (d *mapDrawing) drawNames() {
	const maxNamedCustomers = 40
	radius := map[Point]vg.Length{}
	for _, c := range d.Customers {
		radius[c.Point] = max(radius[c.Point], d.dot(c.Rank, c.Weight).Radius)
	}
	style := d.text
	style.Font.Size, style.YAlign = 10, draw.YCenter
	for _, site := range d.Open {
		d.name(site, style, max(radius[site.Point], openSite.Radius), true)
	}
	style.Font.Size, style.Color = 7.5, color.Gray{Y: 0x48}
	for position, c := range d.heaviestFirst() {
		if len(d.Customers) <= maxNamedCustomers || d.Weighted && position < maxNamedCustomers/4 {
			if !slices.Contains(d.Open, c.Place) {
				d.name(c.Place, style, radius[c.Point], false)
			}
		}
	}
}

// name tries to the right, to the left, above and below.
func (d *mapDrawing) name(place Place, style text.Style, radius vg.Length, always bool) {
	name := fmt.Sprintf("%.24s", escape.Line(place.Name))
	w, h, gap := style.Width(name), style.Font.Size, radius+1.5
	corners := []vg.Point{{X: gap, Y: -h / 2}, {X: -gap - w, Y: -h / 2}, {X: -w / 2, Y: gap}, {X: -w / 2, Y: -gap - h}}
	for try, corner := range append(corners, corners[0]) {
		box := vg.Rectangle{Min: d.at(place.Point).Add(corner)}
		box.Max = box.Min.Add(vg.Point{X: w, Y: h})
		overlaps := func(o vg.Rectangle) bool {
			return box.Min.X < o.Max.X && o.Min.X < box.Max.X && box.Min.Y < o.Max.Y && o.Min.Y < box.Max.Y
		}
		if name != "" && (d.Contains(box.Min) && d.Contains(box.Max) && !slices.ContainsFunc(d.taken, overlaps) || always && try == len(corners)) {
			d.FillText(style, box.Min.Add(vg.Point{Y: h / 2}), name)
			d.taken = append(d.taken, box)
			return
		}
	}
}
