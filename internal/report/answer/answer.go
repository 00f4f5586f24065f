// Package answer shows a planner who goes where: in figures, as a table, as GeoJSON and as a map.
package answer

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"math"
	"regexp"
	"slices"
	"strconv"

	"melpgen/internal/input/datafile"
	"melpgen/internal/output"
	"melpgen/internal/problem"
	"melpgen/internal/support/escape"
)

// Answer is a set of open sites on its data.
type Answer struct {
	*datafile.Data
	prob problem.Problem
	open []int
	// compared are the sites that are set beside the open ones, or nil.
	compared []int
}

// New takes sites counted from 0, and at least one open site.
// Without sites to compare, it takes those that must stay open.
func New(data *datafile.Data, open, compared []int) Answer {
	if len(compared) == 0 {
		compared = data.Instance.Terms().Open
	}
	return Answer{
		Data:     data,
		prob:     data.Problem("", len(open)),
		open:     slices.Sorted(slices.Values(open)),
		compared: slices.Sorted(slices.Values(compared)),
	}
}

// exists holds for the sites that are there today.
func (a Answer) exists(site int) bool {
	return slices.Contains(a.compared, site) || slices.Contains(a.prob.Terms().Open, site)
}

// An assignment is a row of the table, and the properties of a feature.
type assignment struct {
	Customer string         `json:"customer"`
	Site     string         `json:"site"`
	Rank     int            `json:"rank"`
	Distance *float64       `json:"distance"`
	Weight   problem.Amount `json:"weight"`

	customer, site int
}

func (a Answer) assignments() []assignment {
	all := make([]assignment, a.prob.Customers())
	for i, site := range a.prob.SitesOf(a.open) {
		all[i] = assignment{
			Customer: strconv.Itoa(i + 1),
			Site:     a.prob.SiteName(site),
			Rank:     a.prob.Rank(i, site),
			Weight:   a.prob.People(a.prob.Weight(i)),
			customer: i,
			site:     site,
		}
		if a.CustomerLabels != nil {
			all[i].Customer = a.CustomerLabels[i]
		}
		// A larger distance stands for an unreachable site, here as in a score.
		if a.Distance != nil && a.Distance(i, site) <= math.MaxFloat32 {
			all[i].Distance = new(a.Distance(i, site))
		}
	}
	return all
}

// Assignments is the kind of file that CSV and GeoJSON make.
var Assignments = output.Kind{Name: "a table of assignments", Recognises: output.StartsWith(4096, func(start []byte) bool {
	const table = `customer,site,rank,distance,weight\r?\n`
	const features = `\{"type":"FeatureCollection",.*?"properties":\{"customer":".*?","site":".*?","rank":\d+,"distance":`
	return regexp.MustCompile(`\A(?:` + table + "|" + features + ")").Match(start)
})}

// CSV has a row for each customer.
func (a Answer) CSV() ([]byte, error) {
	rows := [][]string{{"customer", "site", "rank", "distance", "weight"}}
	for _, one := range a.assignments() {
		distance := ""
		if one.Distance != nil {
			distance = strconv.FormatFloat(*one.Distance, 'f', -1, 64)
		}
		customer, site := escape.Spreadsheet(one.Customer), escape.Spreadsheet(one.Site)
		rows = append(rows, []string{customer, site, strconv.Itoa(one.Rank), distance, one.Weight.String()})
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
		point := geometry{"Point", [2]float64{at.X, at.Y}}
		collection.Features = append(collection.Features, feature{"Feature", point, one})
	}
	content, err := json.Marshal(collection)
	return append(content, '\n'), err
}
