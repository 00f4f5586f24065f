package datafile

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
)

func looksLikeGeoJSON(text string) bool { return isJSONObjectWith(text, "FeatureCollection") }

type feature struct {
	Properties map[string]json.RawMessage
	Geometry   struct {
		Type        string
		Coordinates json.RawMessage
	}
}

// readGeoJSON makes a table of points, with a column for each property.
func readGeoJSON(t *cells.Table, text string, maxPoints int) error {
	var features []feature
	var system struct{ Properties struct{ Name string } }
	decoder := json.NewDecoder(strings.NewReader(text))
	err := eachField(decoder, func(key string) error {
		switch key {
		case "crs":
			return decoder.Decode(&system)
		case "features":
			return eachItem(decoder, '[', func() error {
				if features = append(features, feature{}); len(features) > maxPoints {
					return t.TooLarge(0, fmt.Sprintf("a file of more than %d points", maxPoints))
				}
				return decoder.Decode(&features[len(features)-1])
			})
		default:
			return errSkip
		}
	})
	if err != nil {
		return jsonError(t.Source, text, decoder, err)
	}
	// Older files can name a projected system, whose coordinates lie in a plane.
	axes := []string{"longitude", "latitude"}
	if name := system.Properties.Name; name != "" && !regexp.MustCompile(`CRS8[34]|\b4\d\d\d$`).MatchString(name) {
		axes = []string{"x", "y"}
	}
	return addFeatures(t, features, axes)
}

func addFeatures(t *cells.Table, features []feature, axes []string) error {
	names := map[string]bool{}
	for _, f := range features {
		for name := range f.Properties {
			names[name] = true
		}
	}
	delete(names, "")
	properties := slices.Sorted(maps.Keys(names))
	if len(features) == 0 {
		return t.Errorf(0, "the file has no features; export it again")
	} else if err := t.Add(cells.Row{Cells: slices.Concat(axes, properties)}); err != nil {
		return err
	}
	for number, f := range features {
		var position []json.Number
		var several [][]json.Number
		if json.Unmarshal(f.Geometry.Coordinates, &several) == nil && len(several) == 1 && f.Geometry.Type == "MultiPoint" {
			position = several[0]
		} else if f.Geometry.Type != "Point" || json.Unmarshal(f.Geometry.Coordinates, &position) != nil {
			position = nil
		}
		if len(position) < 2 {
			return t.Errorf(0, "feature %d is a %s, not one point; export a point for each place, such as its centroid", number+1, cmp.Or(input.Shorten(f.Geometry.Type), "feature without geometry"))
		}
		row := []string{position[0].String(), position[1].String()}
		for _, name := range properties {
			cell := string(f.Properties[name])
			if _ = json.Unmarshal(f.Properties[name], &cell); cell == "null" { // what is no text stays as it is spelt
				cell = ""
			}
			row = append(row, cell)
		}
		if err := t.Add(cells.Row{Line: number + 1, Cells: row}); err != nil {
			return err
		}
	}
	// The geometry counts, whatever properties there are of the same name.
	if t.Header = new(true); t.XColumn+t.LongitudeColumn == "" && axes[0] == "x" {
		t.XColumn, t.YColumn = "#1", "#2"
	} else if t.XColumn+t.LongitudeColumn == "" {
		t.LongitudeColumn, t.LatitudeColumn = "#1", "#2"
	}
	return nil
}
