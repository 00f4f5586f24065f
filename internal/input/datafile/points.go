package datafile

import (
	"cmp"
	"fmt"
	"math"

	"melpgen/instance"
	"melpgen/internal/input/crs"
)

// rankPoints takes nil for sites that are the customers' own points.
func (s *source) rankPoints(customers pointSet, sites *pointSet) error {
	samePlaces := sites == nil
	sites = cmp.Or(sites, &customers)
	if err := cmp.Or(s.checkPolygons(), s.checkSystem()); err != nil {
		return err
	}
	system, err := s.commonSystem(customers, *sites)
	if err != nil {
		return err
	}
	from, to := customers.Places, sites.Places
	if float64(len(from))*float64(len(to)) > float64(s.MaxCells) {
		return s.TooManyPoints(0, fmt.Sprintf("%d customers by %d sites", len(from), len(to)))
	}
	s.data.CustomerLabels, s.data.SiteLabels = customers.Labels, sites.Labels
	s.data.sitesHaveIDs = sites.AreIDs
	s.setPlaces(from, to, customers.Globe, system)
	s.Notice("read as %d customers and %d sites, from %s", len(from), len(to), s.data.Reading.Form)
	switch {
	case customers.Globe:
		return s.rankOnGlobe(from, to, samePlaces)
	case system.IsWebMercator():
		s.Notice("Web Mercator stretches distances, so they are measured on the globe, in kilometres")
		return s.rankOnGlobe(crs.FromWebMercator(from), crs.FromWebMercator(to), samePlaces)
	default:
		return s.rankInPlane(from, to, samePlaces)
	}
}

// setPlaces keeps the points for maps.
func (s *source) setPlaces(from, to []instance.Point, onGlobe bool, system crs.System) {
	s.data.Coordinates, s.data.SiteCoordinates, s.data.System = from, to, system
	if !onGlobe && system.IsWebMercator() {
		from, to = crs.FromWebMercator(from), crs.FromWebMercator(to)
		onGlobe = true
	}
	s.data.CustomerPoints, s.data.SitePoints = from, to
	if onGlobe {
		s.data.CustomerPoints, s.data.SitePoints = flatten(from, to)
		s.data.Degrees = from
	}
}

func (s *source) rankInPlane(from, to []instance.Point, samePlaces bool) error {
	err := s.rankByDistance(len(from), len(to), samePlaces, straightLines(from, to))
	s.data.Distance = func(i, j int) float64 { return math.Hypot(from[i].X-to[j].X, from[i].Y-to[j].Y) }
	return err
}

func (s *source) rankOnGlobe(from, to []instance.Point, samePlaces bool) error {
	millimetres := greatCircles(from, to)
	err := s.rankByDistance(len(from), len(to), samePlaces, millimetres)
	s.data.DistanceUnit = "km"
	s.data.Distance = func(i, j int) float64 { return millimetres(i, j) / 1e6 }
	return err
}
