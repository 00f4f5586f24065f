package datafile

import (
	"errors"
	"math"

	"melpgen/instance"
)

// A ring is a closed line, whichever way it runs. Its last point need not repeat its first.
type ring []instance.Point

// A polygon is its outer ring, and then its holes.
type polygon []ring

var (
	errNoArea     = errors.New("has no area")
	errAroundPole = errors.New("goes round a pole")
)

// centroid returns the centre of the polygons' area, in the plane of their coordinates, as a GIS does.
// period is the span of x round the globe, or 0 in a plane. On the globe, polygons may cross
// the antimeridian or be cut at it. With errTangled, it returns one of their corners.
func centroid(polygons []polygon, period float64) (instance.Point, error) {
	// Moments about a point of the polygons lose no digits to a far origin.
	origin := polygons[0][0][0]
	var area, momentX, momentY, reach float64
	locals := make([]polygon, len(polygons))
	for part, rings := range polygons {
		for i, r := range rings {
			local, err := r.relativeTo(origin, period)
			if err != nil {
				return instance.Point{}, err
			}
			locals[part] = append(locals[part], local)
			ringArea, ringX, ringY := local.moments()
			sign := math.Copysign(1, ringArea)
			if i > 0 { // a hole
				sign = -sign
			}
			area += float64(sign * ringArea)
			momentX += float64(sign * ringX)
			momentY += float64(sign * ringY)
			reach = max(reach, local.reach())
		}
	}
	if !isSound(locals) {
		return origin, errTangled
	}
	const leastShare = 1e-12 // of the square of its reach; less is rounding
	if !(area > leastShare*reach*reach) {
		return instance.Point{}, errNoArea
	}
	centre := instance.Point{X: origin.X + momentX/area, Y: origin.Y + momentY/area}
	if period > 0 && math.Abs(origin.X) <= period/2 {
		centre.X = math.Remainder(centre.X, period)
	}
	return rounded(centre, max(reach, ring{origin}.reach())), nil
}

// relativeTo moves the origin, and takes each step in x the short way round the globe.
func (r ring) relativeTo(origin instance.Point, period float64) (ring, error) {
	local := make(ring, len(r))
	previous := 0.0
	for i, p := range r {
		x := p.X - origin.X
		if period > 0 {
			x -= float64(period * math.Round((x-previous)/period))
		}
		local[i] = instance.Point{X: x, Y: p.Y - origin.Y}
		previous = x
	}
	if period > 0 && math.Abs(previous-local[0].X) > period/2 {
		return nil, errAroundPole
	}
	return local, nil
}

// moments returns the signed area by the shoelace formula, and the integrals of x and y over it.
func (r ring) moments() (area, x, y float64) {
	for i, a := range r {
		b := r[(i+1)%len(r)]
		cross := float64(a.X*b.Y) - float64(b.X*a.Y)
		area += cross
		x += float64((a.X + b.X) * cross)
		y += float64((a.Y + b.Y) * cross)
	}
	return area / 2, x / 6, y / 6
}

// reach is the greatest size of a coordinate.
func (r ring) reach() (most float64) {
	for _, p := range r {
		most = max(most, math.Abs(p.X), math.Abs(p.Y))
	}
	return most
}

// rounded keeps twelve digits of the reach, so that the cells of a grid stay equally far apart.
func rounded(p instance.Point, reach float64) instance.Point {
	const twelveDigits = 1e11
	const finestScale = 1e20
	scale := 1.0
	for reach*scale < twelveDigits && scale < finestScale {
		scale *= 10
	}
	return instance.Point{X: math.Round(p.X*scale) / scale, Y: math.Round(p.Y*scale) / scale}
}
