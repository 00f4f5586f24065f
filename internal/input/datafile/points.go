package datafile

import (
	"cmp"
	"math"

	"melpgen/internal/input"
	"melpgen/internal/input/layout"
)

// readSitesFile returns nil if the customers' points are the sites.
func (s *source) readSitesFile() (*layout.Points, error) {
	if s.SitesFile == "" {
		return nil, nil
	}
	content, err := input.ReadBytes(s.SitesFile, maxFileBytes)
	if err != nil {
		return nil, err
	}
	sites := &source{Source: &input.Source{Keys: s.ForSitesFile(), Path: s.SitesFile}, data: s.data}
	text, err := sites.decode(content)
	if err != nil {
		return nil, err
	}
	t, err := sites.readCells(content, text, s.MaxCells)
	if err != nil {
		return nil, err
	}
	meaning, err := layout.SitePoints(t)
	if err != nil {
		return nil, err
	}
	if meaning.Unused != nil {
		sites.Notice("not used: %s", input.Some(meaning.Unused))
	}
	s.Notices = append(s.Notices, sites.Notices...)
	return meaning.Points, nil
}

// rankPoints takes nil for sites that are the customers' own points.
func (s *source) rankPoints(customers, sites *layout.Points) error {
	samePlaces := sites == nil
	if sites = cmp.Or(sites, customers); sites.Globe != customers.Globe {
		return s.Errorf(0, "only one of this file and %s has latitude and longitude; use the same coordinates in both", s.SitesFile)
	}
	if err := s.CheckSize(0, len(customers.Places), len(sites.Places)); err != nil {
		return err
	}
	s.data.CustomerLabels, s.data.SiteLabels = customers.Labels, sites.Labels
	s.data.CustomerPoints, s.data.SitePoints = customers.Places, sites.Places
	measure := straightLines
	if customers.Globe {
		measure = greatCircles
		s.data.CustomerPoints, s.data.SitePoints = flatten(customers.Places, sites.Places)
	}
	s.Notice("read as %d customers and %d sites, from %s", len(customers.Places), len(sites.Places), s.data.Reading.Form)
	from, to := customers.Places, sites.Places
	measured := measure(from, to)
	err := s.rankByDistance(len(from), len(to), samePlaces, measured)
	if s.data.Distance = func(i, j int) float64 { return math.Hypot(from[i].X-to[j].X, from[i].Y-to[j].Y) }; customers.Globe {
		s.data.Degrees, s.data.Distance = from, func(i, j int) float64 { return measured(i, j) / 1e6 }
	}
	return err
}
