package datafile

import (
	"math"
	"slices"

	"melpgen/instance"
	"melpgen/internal/input/layout"
)

// In this package a product that feeds a sum is wrapped in float64(). That
// forbids fused multiply-add, which would round differently on some processors.

const (
	earthRadiusMillimetres = 6_371_008_800
	radiansPerDegree       = math.Pi / 180
)

// straightLines returns squared distances. Decimal coordinates are scaled to
// integers first, so that 0.2 is exactly as far from 0.1 as from 0.3.
func straightLines(customers, sites []instance.Point) func(i, j int) float64 {
	scale := decimalScale(slices.Concat(customers, sites))
	scaled := func(value float64) float64 {
		if scale == 0 {
			return value
		}
		return math.Round(value * scale)
	}
	return func(i, j int) float64 {
		dx, dy := scaled(customers[i].X)-scaled(sites[j].X), scaled(customers[i].Y)-scaled(sites[j].Y)
		return float64(dx*dx) + float64(dy*dy)
	}
}

// decimalScale returns the least power of ten that makes all coordinates whole, or 0.
func decimalScale(points []instance.Point) float64 {
	for scale := 1.0; scale <= 1e12; scale *= 10 {
		broken := func(value float64) bool {
			return math.Abs(value*scale) > layout.MaxCoordinate || math.Round(value*scale)/scale != value
		}
		if !slices.ContainsFunc(points, func(p instance.Point) bool { return broken(p.X) || broken(p.Y) }) {
			return scale
		}
	}
	return 0
}

// greatCircles returns haversine distances in whole millimetres. The rounding
// keeps ties tied, whatever the last bits of a processor's sine.
func greatCircles(customers, sites []instance.Point) func(i, j int) float64 {
	return func(i, j int) float64 {
		a, b := customers[i], sites[j]
		north, east := math.Sin((a.Y-b.Y)*radiansPerDegree/2), math.Sin((a.X-b.X)*radiansPerDegree/2)
		cosines := math.Cos(a.Y*radiansPerDegree) * math.Cos(b.Y*radiansPerDegree)
		haversine := float64(north*north) + float64(cosines*east*east)
		return math.Round(2 * earthRadiusMillimetres * math.Asin(math.Sqrt(min(1, haversine))))
	}
}

// flatten projects longitude and latitude for a map that is true to scale at
// the middle latitude of the sites, and in one piece across the date line.
func flatten(customers, sites []instance.Point) (flatCustomers, flatSites []instance.Point) {
	south, north := 90.0, -90.0
	for _, p := range sites {
		south, north = min(south, p.Y), max(north, p.Y)
	}
	shrink := math.Round(1000*math.Cos((south+north)/2*radiansPerDegree)) / 1000
	flat := slices.Concat(customers, sites)
	isEastern := func(p instance.Point) bool { return p.X > 0 }
	isFarFromDateLine := func(p instance.Point) bool { return p.X > -60 && p.X < 90 }
	crosses := slices.ContainsFunc(flat, isEastern) && !slices.ContainsFunc(flat, isFarFromDateLine)
	for i, p := range flat {
		if crosses && p.X < 0 {
			p.X += 360
		}
		flat[i].X = p.X * shrink
	}
	return flat[:len(customers)], flat[len(customers):]
}
