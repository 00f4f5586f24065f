package datafile

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"melpgen/internal/input/cells"
	"melpgen/internal/input/crs"
)

func looksLikeGeoJSON(text string) bool { return isJSONObjectWith(text, "FeatureCollection") }

// A layer is the content of a GeoJSON file.
type layer struct {
	system   crs.System
	features []feature
	// labels is nil if the features have none.
	labels []string
}

type feature struct {
	ID         json.RawMessage
	Properties map[string]json.RawMessage
	Geometry   geometry
}

// crsMember is the member "crs" of GeoJSON before RFC 7946, which GDAL still writes.
type crsMember struct {
	Properties struct {
		Name, Href string
		Code       json.RawMessage
	}
}

// readGeoJSON makes a table of points, with a column for each property.
func (s *source) readGeoJSON(t *cells.Table, text string, maxPoints int) error {
	l, err := s.decodeLayer(text, maxPoints)
	if err != nil {
		return err
	}
	if len(l.features) == 0 {
		return s.Errorf(0, "the file has no features; export it again")
	}
	headings, rows := l.attributes()
	s.hasIDsFromZero = l.countsFromZero()
	s.Header = new(true)
	if s.role != weightsTable {
		l.labels = s.labelsOfFeatures(headings, rows)
		if rows, err = s.skipFeatures(l, rows); err != nil {
			return err
		}
		if headings, err = s.addPlaces(l, headings, rows); err != nil {
			return err
		}
	}
	for _, r := range slices.Insert(rows, 0, cells.Row{Cells: headings}) {
		if err := t.Add(r); err != nil {
			return err
		}
	}
	return nil
}

// attributes returns a row for each feature, with its properties and its id.
func (l layer) attributes() (headings []string, rows []cells.Row) {
	headings = l.propertyNames()
	rows = make([]cells.Row, len(l.features))
	for i, f := range l.features {
		rows[i].Line = i + 1
		for _, name := range headings {
			rows[i].Cells = append(rows[i].Cells, cellOf(f.Properties[name]))
		}
	}
	if ids := l.labellingIDs(); ids != nil && !hasHeading(headings, "id") {
		headings = append(headings, "id")
		for i, id := range ids {
			rows[i].Cells = append(rows[i].Cells, id)
		}
	}
	return headings, rows
}

// addPlaces puts two coordinates in front of each row, and returns all headings.
func (s *source) addPlaces(l layer, properties []string, rows []cells.Row) ([]string, error) {
	areas := 0
	for i, r := range rows {
		f := l.features[r.Line-1]
		place, err := s.placeOf(f.Geometry, l.system)
		if errors.Is(err, errTangled) {
			s.tangled = cmp.Or(s.tangled, s.featureError(l, r.Line, err))
		} else if err != nil {
			return nil, s.featureError(l, r.Line, err)
		}
		rows[i].Cells = append(place, rows[i].Cells...)
		if f.Geometry.isArea() {
			areas++
		}
	}
	axes, err := s.chooseAxes(l.system, rows, properties)
	if areas > 0 && !hasHeading(properties, cmp.Or(s.XColumn, s.LongitudeColumn)) {
		s.Notice("polygons: %d; each is taken at its centroid, which need not be where its people live", areas)
	}
	return slices.Concat(axes[:], properties), err
}

func (s *source) decodeLayer(text string, maxPoints int) (layer, error) {
	var l layer
	var member crsMember
	decoder := json.NewDecoder(strings.NewReader(text))
	err := eachField(decoder, func(key string) error {
		switch key {
		case "crs":
			return decoder.Decode(&member)
		case "features":
			return eachItem(decoder, '[', func() error {
				if len(l.features) == maxPoints {
					return s.TooManyPoints(0, fmt.Sprintf("a file of more than %d points", maxPoints))
				}
				l.features = append(l.features, feature{})
				return decoder.Decode(&l.features[len(l.features)-1])
			})
		default:
			return errSkip
		}
	})
	l.system.Name = cmp.Or(member.Properties.Name, member.Properties.Href)
	if code := cellOf(member.Properties.Code); code != "" && !l.system.IsNamed() {
		l.system.Name = "EPSG:" + code
	}
	return l, jsonError(s.Source, text, decoder, err)
}

func (l layer) propertyNames() []string {
	names := map[string]bool{}
	for _, f := range l.features {
		for name := range f.Properties {
			names[name] = true
		}
	}
	delete(names, "")
	return slices.Sorted(maps.Keys(names))
}

// labellingIDs returns nil unless each feature has an id of its own. Ids that only count the
// features from 0, as GeoPandas writes them, are no labels: site 2 would become the third.
func (l layer) labellingIDs() (ids []string) {
	seen := map[string]bool{"": true} // so that a missing id counts as repeated
	for _, f := range l.features {
		id := cells.Trim(cellOf(f.ID))
		if seen[cells.Identity(id)] {
			return nil
		}
		seen[cells.Identity(id)] = true
		ids = append(ids, id)
	}
	if l.countsFromZero() {
		return nil
	}
	return ids
}

func (l layer) countsFromZero() bool {
	for i, f := range l.features {
		if cells.Trim(cellOf(f.ID)) != strconv.Itoa(i) {
			return false
		}
	}
	return true
}

// cellOf unquotes text, and leaves any other value as it is spelt.
func cellOf(value json.RawMessage) string {
	var text string
	if json.Unmarshal(value, &text) != nil {
		return string(value)
	}
	return text
}

func hasHeading(headings []string, name string) bool {
	return slices.ContainsFunc(headings, func(heading string) bool {
		return cells.Identity(heading) == cells.Identity(name)
	})
}
