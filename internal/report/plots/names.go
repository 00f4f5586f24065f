package plots

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	maxNameWidth = 4.5 * vg.Centimeter
	// A name stands nameGap from its marker, or up to maxLeader further away with a line to it.
	nameGap, leaderStep, maxLeader vg.Length = 2, 5, 70
)

// drawNames names the decision first, which is the sites that open and close. The worst
// served follow, and then the existing sites if they are few, and other customers where there is room.
func (d *mapDrawing) drawNames() {
	const maxNamedCustomers, namedHeavyCustomers = 40, 10
	named := map[Point]bool{}
	name := func(place Place, size vg.Length, colour color.Color, radius vg.Length) {
		style := d.text
		style.Font.Size, style.Color = size, colour
		d.nameAnyhow(place, style, radius)
		named[place.Point] = true
	}
	added, grey := d.sitesThatExist(false), color.Gray{Y: 0x48}
	for _, site := range added {
		if len(added) <= maxNamedSites {
			name(site.Place, 9, color.Black, newSite.Radius)
		} else {
			name(site.Place, 5.5, color.Black, newSite.Radius/2)
		}
	}
	for _, site := range d.Closing {
		name(site, 7.5, grey, closingSite.Radius)
	}
	for _, customer := range d.WorstServed {
		name(customer, 8, worstServed.Color, d.ringRadiusAt(customer.Point))
	}
	for _, site := range d.sitesThatExist(true) {
		if len(d.Open) <= maxNamedSites {
			name(site.Place, 9, color.Black, newSite.Radius)
		}
		named[site.Point] = true
	}
	style := d.text
	style.Font.Size, style.Color = 7.5, grey
	for position, c := range d.heaviestFirst() {
		isHeavy := d.Weighted && position < namedHeavyCustomers && !d.isCrowded()
		if !named[c.Point] && (len(d.Customers) <= maxNamedCustomers || isHeavy) {
			d.name(c.Place, style, d.dotRadiusAt(c.Point), 0, d.isClear)
		}
	}
}

// nameAnyhow covers dots and crosses if no clear spot is within reach.
func (d *mapDrawing) nameAnyhow(place Place, style text.Style, radius vg.Length) {
	radius = max(radius, d.dotRadiusAt(place.Point))
	// Among thousands of dots a clear spot is far from its site, if there is one.
	if d.isCrowded() || !d.name(place, style, radius, maxLeader, d.isClear) {
		d.name(place, style, radius, maxLeader, d.isUnreserved)
	}
}

// name writes a name at the nearest spot that is allowed, and reports whether there is one.
func (d *mapDrawing) name(
	place Place, style text.Style, radius, reach vg.Length, allowed func(vg.Rectangle) bool,
) bool {
	name := shorten(place.Name, style, maxNameWidth) + place.Detail
	if name == "" {
		return true
	}
	marker := d.at(place.Point)
	size := vg.Point{X: style.Width(name), Y: style.Font.Size}
	for leader := vg.Length(0); leader <= reach; leader += leaderStep {
		boxes := boxesAround(marker, radius+nameGap+leader, size)
		if found := slices.IndexFunc(boxes, allowed); found >= 0 {
			if leader > 0 || isDiagonal(boxes[found], marker) {
				d.drawLeader(marker, radius, boxes[found], style.Color)
			}
			d.write(name, style, boxes[found])
			return true
		}
	}
	return false
}

// boxesAround lists the boxes of a size that lie a gap to the right, to the left, above, below, and in the corners.
func boxesAround(centre vg.Point, gap vg.Length, size vg.Point) (boxes []vg.Rectangle) {
	sides := []vg.Point{{X: 1}, {X: -1}, {Y: 1}, {Y: -1}, {X: 1, Y: 1}, {X: -1, Y: 1}, {X: 1, Y: -1}, {X: -1, Y: -1}}
	for _, side := range sides {
		middle := centre.Add(vg.Point{X: side.X * (gap + size.X/2), Y: side.Y * (gap + size.Y/2)})
		boxes = append(boxes, vg.Rectangle{Min: middle.Sub(size.Scale(0.5)), Max: middle.Add(size.Scale(0.5))})
	}
	return boxes
}

// isDiagonal holds for a name that is neither beside, above nor below its marker, and so could be another's.
func isDiagonal(box vg.Rectangle, marker vg.Point) bool {
	return (marker.X < box.Min.X || marker.X > box.Max.X) && (marker.Y < box.Min.Y || marker.Y > box.Max.Y)
}

// drawLeader joins the edge of a marker to the nearest point of its name.
func (d *mapDrawing) drawLeader(marker vg.Point, radius vg.Length, box vg.Rectangle, colour color.Color) {
	end := vg.Point{X: min(max(marker.X, box.Min.X), box.Max.X), Y: min(max(marker.Y, box.Min.Y), box.Max.Y)}
	way := end.Sub(marker)
	start := marker.Add(way.Scale(radius / vg.Length(math.Hypot(float64(way.X), float64(way.Y)))))
	d.StrokeLines(draw.LineStyle{Color: colour, Width: 0.5}, []vg.Point{start, end})
	corner := vg.Point{X: 1, Y: 1}
	for along := vg.Length(0); along < 1; along += 0.1 {
		at := start.Add(end.Sub(start).Scale(along))
		d.minorMarkers = append(d.minorMarkers, vg.Rectangle{Min: at.Sub(corner), Max: at.Add(corner)})
	}
}

func (d *mapDrawing) write(name string, style text.Style, box vg.Rectangle) {
	padding := vg.Point{X: 1, Y: 0.5}
	backing := vg.Rectangle{Min: box.Min.Sub(padding), Max: box.Max.Add(padding)}
	d.SetColor(color.NRGBA{0xff, 0xff, 0xff, 0xd8})
	d.Fill(backing.Path())
	style.YAlign = draw.YCenter
	d.FillText(style, box.Min.Add(vg.Point{Y: box.Size().Y / 2}), name)
	d.reserved = append(d.reserved, backing)
}

func (d *mapDrawing) isUnreserved(box vg.Rectangle) bool {
	return d.Contains(box.Min) && d.Contains(box.Max) && !overlapsAny(box, d.reserved)
}

func (d *mapDrawing) isClear(box vg.Rectangle) bool {
	return d.isUnreserved(box) && !overlapsAny(box, d.minorMarkers)
}

func overlapsAny(box vg.Rectangle, others []vg.Rectangle) bool {
	return slices.ContainsFunc(others, func(other vg.Rectangle) bool {
		return box.Min.X < other.Max.X && other.Min.X < box.Max.X && box.Min.Y < other.Max.Y && other.Min.Y < box.Max.Y
	})
}
