package datafile

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"melpgen/instance"
	"melpgen/internal/input"
	"melpgen/internal/input/crs"
	"melpgen/internal/input/layout"
)

// A geometry is that of a GeoJSON feature.
type geometry struct {
	Type        string
	Coordinates json.RawMessage
}

var errNoCoordinates = errors.New("has no two numbers for its coordinates; fill them in, or remove it")

func (g geometry) isArea() bool { return g.Type == "Polygon" || g.Type == "MultiPolygon" }

// placeOf returns the two cells of a point, or of the centroid of an area. Its error continues "feature 3".
func (s *source) placeOf(g geometry, system crs.System) ([]string, error) {
	if !g.isArea() {
		return g.point()
	}
	polygons, err := g.polygons()
	if err != nil {
		return nil, err
	}
	centre, err := centroid(polygons, s.periodOf(polygons, system))
	if err != nil {
		err = fmt.Errorf("is a %s that %w; correct it, or give a point in its place", g.Type, err)
	}
	return []string{strconv.FormatFloat(centre.X, 'f', -1, 64), strconv.FormatFloat(centre.Y, 'f', -1, 64)}, err
}

func (g geometry) point() ([]string, error) {
	var position []json.Number
	var several [][]json.Number
	switch {
	case g.Type == "":
		return nil, errors.New("has no geometry; give it a point, or remove it")
	case g.Type == "Point":
		if json.Unmarshal(g.Coordinates, &position) != nil {
			return nil, errNoCoordinates
		}
	case g.Type == "MultiPoint" && json.Unmarshal(g.Coordinates, &several) == nil && len(several) == 1:
		position = several[0]
	default:
		return nil, fmt.Errorf("is a %s, not one point or an area; export a point for each place, such as its centroid",
			input.Shorten(g.Type))
	}
	if len(position) < 2 || position[0] == "" || position[1] == "" {
		return nil, errNoCoordinates
	}
	return []string{position[0].String(), position[1].String()}, nil
}

// polygons returns at least one, each of whose rings has a point.
func (g geometry) polygons() ([]polygon, error) {
	var parts [][][][]*float64
	text := g.Coordinates
	if g.Type == "Polygon" {
		text = slices.Concat([]byte("["), text, []byte("]"))
	}
	if json.Unmarshal(text, &parts) != nil || len(parts) == 0 {
		return nil, errNoCoordinates
	}
	polygons := make([]polygon, len(parts))
	for i, rings := range parts {
		if len(rings) == 0 {
			return nil, errNoCoordinates
		}
		for _, positions := range rings {
			r := ringOf(positions)
			if r == nil {
				return nil, errNoCoordinates
			}
			polygons[i] = append(polygons[i], r)
		}
	}
	return polygons, nil
}

// ringOf returns nil if a position lacks a number.
func ringOf(positions [][]*float64) (r ring) {
	for _, p := range positions {
		if len(p) < 2 || p[0] == nil || p[1] == nil {
			return nil
		}
		r = append(r, instance.Point{X: *p[0], Y: *p[1]})
	}
	return r
}

// periodOf returns the span of x round the globe, or 0 if the polygons lie in a plane.
func (s *source) periodOf(polygons []polygon, system crs.System) float64 {
	isBeyondDegrees := func(p instance.Point) bool {
		return math.Abs(p.X) > layout.MaxLongitude || math.Abs(p.Y) > layout.MaxLatitude
	}
	mayBeDegrees := s.XColumn == "" && (claimsDegrees(system) || s.LongitudeColumn != "")
	switch {
	case mayBeDegrees && !slices.ContainsFunc(polygons[0][0], isBeyondDegrees):
		return 360
	case system.IsWebMercator():
		return crs.WebMercatorWidth
	default:
		return 0
	}
}
