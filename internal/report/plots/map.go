package plots

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"melpgen/internal/support/lists"
)

// Map shows which sites are open and who goes where.
type Map struct {
	Sites []Point
	Open  []OpenSite
	// Closing are the sites that exist today and are not open.
	Closing   []Place
	Customers []Customer
	// WorstServed are ringed and named.
	WorstServed []Place
	Weighted    bool
	// Ranks is the last rank of the colour scale. Maps with the same Ranks have the same colours.
	Ranks int
	// Unit is that of the scale bar, and empty for none. A difference of 1 in a coordinate is UnitsPerCoordinate long.
	Unit               string
	UnitsPerCoordinate float64
}

// Place is a point with its name, which may be empty.
type Place struct {
	Point
	Name string
	// Detail follows the name, and is kept whole where that is shortened.
	Detail string
}

// OpenSite is a site of the answer. It is new unless it exists today.
type OpenSite struct {
	Place
	Existing bool
}

// Customer is a place, and how it is served.
type Customer struct {
	Place
	// Site is an index of the open sites.
	Site   int
	Rank   int
	Weight float64
}

// The kinds of site differ in shape too, for grey print.
var (
	otherSite    = draw.GlyphStyle{Color: color.Gray{Y: 0x70}, Radius: 2.4, Shape: draw.CrossGlyph{}}
	newSite      = draw.GlyphStyle{Color: palette[1], Radius: 6, Shape: haloed{draw.PyramidGlyph{}}}
	existingSite = draw.GlyphStyle{Color: color.Black, Radius: 4.6, Shape: haloed{draw.BoxGlyph{}}}
	closingSite  = draw.GlyphStyle{Color: color.Black, Radius: 4.6, Shape: haloed{hollowBox{}}}
	worstServed  = draw.GlyphStyle{Color: color.RGBA{0xb0, 0x00, 0x20, 0xff}, Radius: 5, Shape: thickRing{}}
)

// With more lines to sites, or more names of existing sites, those would hide the map.
const (
	maxJoinedCustomers = 500
	maxNamedSites      = 30
)

// A mapDrawing is a map on its way to a canvas.
type mapDrawing struct {
	*Map
	draw.Canvas
	text text.Style
	// The canvas's centre shows middle. A difference of 1 in either coordinate is scale long on the canvas.
	middle   Point
	scale    float64
	classes  []rankClass
	heaviest float64
	// A name never covers what is reserved, and covers a dot or a cross only if it must.
	reserved, minorMarkers []vg.Rectangle
}

func (m *Map) draw(p *plot.Plot, area draw.Canvas) {
	title := p.Title.TextStyle
	area.FillText(title, vg.Point{X: area.Center().X, Y: area.Max.Y - title.Height("M")/2}, p.Title.Text)
	area.Max.Y -= 5 * margin
	d := &mapDrawing{Map: m, text: p.Legend.TextStyle, classes: rankClasses(m.Ranks)}
	for _, c := range m.Customers {
		d.heaviest = max(d.heaviest, c.Weight)
	}
	legend := d.legend()
	legendWidth := legend.Rectangle(area).Size().X
	d.Canvas = draw.Crop(area, 0, -legendWidth, 0, 0)
	d.fit()
	if d.isCrowded() {
		d.drawCatchments()
	} else {
		d.drawJourneys()
	}
	d.drawCustomers()
	d.drawSites()
	d.drawScale()
	d.drawNames()
	legend.Draw(draw.Crop(area, area.Size().X-legendWidth, 0, 0, 0))
}

func (m *Map) isCrowded() bool { return len(m.Customers) > maxJoinedCustomers }

func (d *mapDrawing) fit() {
	const border = 1.6 * vg.Centimeter
	all := slices.Clone(d.Sites)
	for _, c := range d.Customers {
		all = append(all, c.Point)
	}
	west, east, south, north := plotter.XYRange(plotter.XYs(all))
	d.middle = Point{X: (west + east) / 2, Y: (south + north) / 2}
	d.scale = min(float64(d.Size().X-border)/(east-west), float64(d.Size().Y-border)/(north-south))
	if math.IsInf(d.scale, 0) {
		d.scale = float64(border) // all in one place
	}
}

func (d *mapDrawing) at(p Point) vg.Point {
	offset := vg.Point{X: vg.Length((p.X - d.middle.X) * d.scale), Y: vg.Length((p.Y - d.middle.Y) * d.scale)}
	return d.Center().Add(offset)
}

// dot has an area in proportion to the weight, down to a least size.
func (d *mapDrawing) dot(rank int, weight float64) draw.GlyphStyle {
	// The radii are in points. The largest shrinks as the customers grow in number, so that dots cover the same area.
	const minLargest, maxLargest, maxUnweighted, radiusOfAll = 1.6, 11, 3.5, 60
	largest := min(maxLargest, max(minLargest, radiusOfAll/math.Sqrt(float64(len(d.Customers)))))
	if !d.Weighted {
		largest = min(largest/2, maxUnweighted)
	}
	style := draw.GlyphStyle{Color: colourOf(rank, d.classes), Shape: outlinedDot{}}
	style.Radius = vg.Length(max(1, largest*math.Sqrt(weight/d.heaviest)))
	if d.isCrowded() {
		style.Shape = draw.CircleGlyph{} // outlines would hide the colours
	}
	return style
}

// heaviestFirst keeps small dots on top, and names the large ones first.
func (d *mapDrawing) heaviestFirst() []Customer {
	return slices.SortedStableFunc(slices.Values(d.Customers), func(a, b Customer) int {
		return cmp.Compare(b.Weight, a.Weight)
	})
}

func (d *mapDrawing) drawJourneys() {
	style := draw.LineStyle{Color: color.Gray{Y: 0xb8}, Width: 0.6}
	for _, c := range d.Customers {
		d.StrokeLines(style, []vg.Point{d.at(c.Point), d.at(d.Open[c.Site].Point)})
	}
}

func (d *mapDrawing) drawCustomers() {
	for _, c := range d.heaviestFirst() {
		d.minorMarkers = append(d.minorMarkers, d.mark(d.dot(c.Rank, c.Weight), c.Point))
	}
}

func (d *mapDrawing) drawSites() {
	for _, site := range d.otherSites() {
		d.minorMarkers = append(d.minorMarkers, d.mark(otherSite, site))
	}
	for _, customer := range d.WorstServed {
		ring := worstServed
		ring.Radius = d.ringRadiusAt(customer.Point)
		d.reserved = append(d.reserved, d.mark(ring, customer.Point))
	}
	for _, site := range d.Closing {
		d.reserved = append(d.reserved, d.mark(sized(closingSite, len(d.Closing)), site.Point))
	}
	// The new sites come last, so that nothing covers them.
	for _, site := range d.sitesThatExist(true) {
		d.reserved = append(d.reserved, d.mark(sized(existingSite, len(d.Open)), site.Point))
	}
	added := d.sitesThatExist(false)
	for _, site := range added {
		d.reserved = append(d.reserved, d.mark(sized(newSite, len(added)), site.Point))
	}
}

func (m *Map) sitesThatExist(exist bool) []OpenSite {
	return lists.Filter(m.Open, func(site OpenSite) bool { return site.Existing == exist })
}

// sized makes a marker smaller if there are many of its kind.
func sized(style draw.GlyphStyle, count int) draw.GlyphStyle {
	if count > maxNamedSites {
		style.Radius /= 2
	}
	return style
}

// otherSites are those at a place that nothing else marks.
func (m *Map) otherSites() []Point {
	marked := map[Point]bool{}
	for _, c := range m.Customers {
		marked[c.Point] = true
	}
	for _, site := range m.Open {
		marked[site.Point] = true
	}
	for _, site := range m.Closing {
		marked[site.Point] = true
	}
	return slices.DeleteFunc(slices.Clone(m.Sites), func(site Point) bool { return marked[site] })
}

// dotRadiusAt is 0 where there is no customer.
func (d *mapDrawing) dotRadiusAt(place Point) (radius vg.Length) {
	for _, c := range d.Customers {
		if c.Point == place {
			radius = max(radius, d.dot(c.Rank, c.Weight).Radius)
		}
	}
	return radius
}

// ringRadiusAt leaves a gap between a customer's dot and the ring around it.
func (d *mapDrawing) ringRadiusAt(place Point) vg.Length {
	const gap = 2
	return max(worstServed.Radius, d.dotRadiusAt(place)+gap)
}

// mark draws a marker, and returns the square that it takes.
func (d *mapDrawing) mark(style draw.GlyphStyle, place Point) vg.Rectangle {
	d.DrawGlyph(style, d.at(place))
	return style.Rectangle().Add(d.at(place))
}
