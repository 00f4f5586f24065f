package datafile

import (
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"

	"melpgen/instance"
	"melpgen/internal/input"
)

func looksLikeRoutingTable(text string) bool {
	return isJSONObjectWith(text, "durations", "distances") && !looksLikeGeoJSON(text)
}

// A waypoint is where a router has put a source or a destination.
type waypoint struct{ Location [2]float64 }

// readRoutingTable reads the answer of OSRM's table service or of openrouteservice's matrix.
func (s *source) readRoutingTable(text string) error {
	allowed := []string{"value_column", "customers_are_sites", "transpose"}
	if err := s.rejectTableKeys("a router's table", input.Distances, allowed...); err != nil {
		return err
	}
	tables := map[string][][]*float64{}
	waypoints := map[string][]waypoint{}
	decoder := json.NewDecoder(strings.NewReader(text))
	err := eachField(decoder, func(key string) error {
		switch key {
		case "durations", "distances":
			return eachItem(decoder, '[', func() error {
				var row []*float64
				if err := decoder.Decode(&row); err != nil {
					return err
				}
				tables[key] = append(tables[key], row)
				return s.CheckSize(0, len(tables[key]), len(row))
			})
		case "sources", "destinations":
			var list []waypoint
			err := decoder.Decode(&list)
			waypoints[key] = list
			return err
		default:
			return errSkip
		}
	})
	if err != nil {
		return jsonError(s.Source, text, decoder, err)
	}
	name, err := s.chooseRoutingTable(slices.Sorted(maps.Keys(tables)))
	if err != nil {
		return err
	}
	g, err := s.routingGrid(tables[name])
	if err != nil {
		return err
	}
	if name == "durations" {
		s.data.DistanceUnit = "s"
	}
	from, to := waypoints["sources"], waypoints["destinations"]
	if input.Yes(s.Transpose) {
		g = g.Transposed()
		from, to = to, from
	}
	s.data.Reading.Form = "the " + name + " of a router's table"
	if len(from) == g.Customers && len(to) == g.Sites {
		s.locate(from, to)
	}
	return s.rankGrid(g)
}

func (s *source) chooseRoutingTable(names []string) (string, error) {
	var choices []input.Choice
	for _, name := range names {
		if strings.EqualFold(name, s.ValueColumn) || s.ValueColumn == "" && len(names) == 1 {
			s.data.Reading.Keys.ValueColumn = name
			return name, nil
		}
		choices = append(choices, input.Choice{If: "the " + name + " count", Keys: input.Keys{ValueColumn: name}})
	}
	if choices == nil {
		return "", s.Errorf(0, "this JSON has no table of durations or distances at its top; %s", exportTable)
	}
	return "", s.Ask(0, "it is not clear which of the router's tables is meant", choices...)
}

func (s *source) routingGrid(rows [][]*float64) (*input.Grid, error) {
	if err := s.CheckSize(0, len(rows), len(rows[0])); err != nil {
		return nil, err
	}
	g := input.NewGrid(len(rows), len(rows[0]))
	g.Holds = input.Distances
	g.Origin = func(i, j int) input.Cell {
		if rows[i][j] == nil {
			return input.Cell{Text: "null"}
		}
		return input.Cell{Text: fmt.Sprint(*rows[i][j])}
	}
	overshoots := 0
	for i, row := range rows {
		if len(row) != g.Sites {
			return nil, s.Errorf(0, "row %d has %d values, but row 1 has %d; export the table again",
				i+1, len(row), g.Sites)
		}
		for j, value := range row {
			switch {
			case value == nil:
			case isOvershoot(*value):
				g.Row(i)[j] = 0
				overshoots++
			case *value < 0:
				return nil, s.Errorf(0,
					"row %d has %v in column %d; write 0 if the two places are one, or null if there is no route",
					i+1, *value, j+1)
			default:
				g.Row(i)[j] = *value
			}
		}
	}
	if overshoots > 0 {
		s.Notice("values just below 0: %d; each is taken for 0, as routers give such for places that nearly coincide",
			overshoots)
	}
	return g, nil
}

// isOvershoot holds for a few metres or seconds below 0. A -1 may as well mean that there is no route.
func isOvershoot(value float64) bool {
	const limit, noRoute = -10, -1
	return limit < value && value < 0 && value != noRoute
}

// locate keeps the waypoints for maps, and settles whether the customers are the sites.
func (s *source) locate(from, to []waypoint) {
	points := func(list []waypoint) (places []instance.Point) {
		for _, w := range list {
			places = append(places, instance.Point{X: w.Location[0], Y: w.Location[1]})
		}
		return places
	}
	if slices.Contains(from, waypoint{}) || slices.Contains(to, waypoint{}) {
		return
	}
	s.CustomersAreSites = cmp.Or(s.CustomersAreSites, new(slices.Equal(from, to)))
	s.data.Degrees = points(from)
	s.data.Coordinates, s.data.SiteCoordinates = s.data.Degrees, points(to)
	s.data.CustomerPoints, s.data.SitePoints = flatten(points(from), points(to))
}
