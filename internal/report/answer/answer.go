// Package answer shows a planner who goes where: as a table, as GeoJSON and as a map.
package answer

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"math"
	"slices"
	"strconv"

	"melpgen/internal/input/datafile"
	"melpgen/internal/problem"
	"melpgen/internal/report/plots"
	"melpgen/internal/support/escape"
)

// Answer is a set of open sites on its data.
type Answer struct {
	*datafile.Data
	posed problem.Problem
	open  []int
}

// New takes sites counted from 0.
func New(data *datafile.Data, open []int) Answer {
	return Answer{data, data.Problem("", len(open)), open}
}

// An assignment is a row of the table, and the properties of a feature.
type assignment struct {
	Customer string         `json:"customer"`
	Site     string         `json:"site"`
	Rank     int            `json:"rank"`
	Distance *float64       `json:"distance"`
	Weight   problem.Amount `json:"weight"`

	site int
}

func (a Answer) assignments() []assignment {
	all := make([]assignment, a.posed.Customers())
	for i := range all {
		site := a.posed.SiteOf(i, a.open)
		all[i] = assignment{strconv.Itoa(i + 1), a.posed.SiteName(site), a.posed.Rank(i, site), nil, a.posed.People(a.posed.Weight(i)), site}
		if a.CustomerLabels != nil {
			all[i].Customer = a.CustomerLabels[i]
		}
		if a.Distance != nil && a.Distance(i, site) <= math.MaxFloat64 {
			all[i].Distance = new(a.Distance(i, site))
		}
	}
	return all
}

// CSV has a row for each customer.
func (a Answer) CSV() ([]byte, error) {
	rows := [][]string{{"customer", "site", "rank", "distance", "weight"}}
	for _, one := range a.assignments() {
		distance := ""
		if one.Distance != nil {
			distance = strconv.FormatFloat(*one.Distance, 'f', -1, 64)
		}
		rows = append(rows, []string{escape.Spreadsheet(one.Customer), escape.Spreadsheet(one.Site), strconv.Itoa(one.Rank), distance, one.Weight.String()})
	}
	var text bytes.Buffer
	err := csv.NewWriter(&text).WriteAll(rows)
	return text.Bytes(), err
}

// namedSystem is the member "crs", without which a GIS takes any coordinates for degrees.
type namedSystem struct {
	Type       string `json:"type"`
	Properties struct {
		Name string `json:"name"`
	} `json:"properties"`
}

// GeoJSON has a point for each customer, in the system of the data. It needs coordinates.
func (a Answer) GeoJSON() ([]byte, error) {
	type geometry struct {
		Type        string     `json:"type"`
		Coordinates [2]float64 `json:"coordinates"`
	}
	type feature struct {
		Type       string     `json:"type"`
		Geometry   geometry   `json:"geometry"`
		Properties assignment `json:"properties"`
	}
	collection := struct {
		Type     string       `json:"type"`
		CRS      *namedSystem `json:"crs,omitempty"`
		Features []feature    `json:"features"`
	}{Type: "FeatureCollection"}
	if a.System.IsNamed() {
		collection.CRS = &namedSystem{Type: "name"}
		collection.CRS.Properties.Name = a.System.Name
	}
	for i, one := range a.assignments() {
		at := a.Coordinates[i]
		if a.Degrees != nil && !a.System.IsWebMercator() && math.Abs(at.X) > 180 {
			at.X -= math.Copysign(360, at.X)
		}
		collection.Features = append(collection.Features, feature{"Feature", geometry{"Point", [2]float64{at.X, at.Y}}, one})
	}
	content, err := json.Marshal(collection)
	return append(content, '\n'), err
}

// Map needs coordinates. It has a scale if the data has distances.
func (a Answer) Map() *plots.Map {
	const kilometresPerDegree = 111.195
	m := &plots.Map{Weighted: a.posed.Weighted(), Ranks: a.posed.Sites()}
	if a.Degrees != nil {
		m.Unit, m.PerStep = "km", kilometresPerDegree
	} else if a.Distance != nil {
		m.Unit, m.PerStep = "in the coordinates' unit", 1
	}
	for _, site := range a.SitePoints {
		m.Sites = append(m.Sites, plots.Point(site))
	}
	for _, site := range a.open {
		m.Open = append(m.Open, plots.OpenSite{Place: plots.Place{Point: m.Sites[site], Name: a.posed.SiteName(site)}})
	}
	for i, one := range a.assignments() {
		place := plots.Place{Point: plots.Point(a.CustomerPoints[i])}
		if a.CustomerLabels != nil {
			place.Name = one.Customer
		}
		m.Customers = append(m.Customers, plots.Customer{Place: place, Site: slices.Index(a.open, one.site), Rank: one.Rank, Weight: one.Weight.Float()})
	}
	return m
}
