package datafile

import (
	"cmp"

	"melpgen/internal/input"
	"melpgen/internal/input/layout"
)

// joinPlaces gives a matrix a map, if its tables of sites and of weights have coordinates.
// These change no rank, so a fault in them is no error until a map is asked for.
func (s *source) joinPlaces() error {
	customers, err := s.weightsTable.joinedPoints()
	if err != nil {
		return err
	}
	sites, err := s.sites.joinedPoints()
	if err != nil {
		return err
	}
	if input.Yes(s.data.Reading.Keys.CustomersAreSites) {
		customers = cmp.Or(sites, customers)
		sites = customers
	}
	if customers == nil || sites == nil {
		return nil
	}
	if s.sites != nil {
		s.SitesFile = s.sites.Path // for the messages
	}
	system, err := s.commonSystem(*customers, *sites)
	if err == nil {
		s.setPlaces(customers.Places, sites.Places, customers.Globe, system)
		s.data.PlacesAreJoined = true
	}
	return err
}

// joinedPoints returns nil if there is no such table, or if it has no coordinates.
func (s *source) joinedPoints() (*pointSet, error) {
	if s == nil || s.joinedRows == nil {
		return nil, nil
	}
	if s.points == nil {
		var err error
		if s.points, err = layout.HeadedPoints(s.table, s.joinedRows); err != nil || s.points == nil {
			return nil, err
		}
	}
	return new(s.pointSet()), s.checkPolygons()
}
