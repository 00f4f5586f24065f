package answer

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"math"
	"regexp"
	"strconv"
	"strings"

	"melpgen/instance"
	"melpgen/internal/output"
	"melpgen/internal/support/escape"
)

// Assignments is the kind of file that CSV and GeoJSON make.
var Assignments = output.Kind{Name: "a table of assignments", Recognises: output.StartsWith(4096, func(start []byte) bool {
	const table = `customer,site,rank,distance,weight\r?\n`
	const features = `\{"type":"FeatureCollection",.*?"properties":\{"customer":".*?","site":".*?","rank":\d+,"distance":`
	return regexp.MustCompile(`\A(?:` + table + "|" + features + ")").Match(start)
})}

// SiteFile is the kind of file that SitesCSV and SitesGeoJSON make.
var SiteFile = output.Kind{Name: "a table of chosen sites", Recognises: output.StartsWith(4096, func(start []byte) bool {
	const features = `\{"type":"FeatureCollection",.*?"properties":\{"decision":"\w+","site":\d+,"label":`
	return regexp.MustCompile(`\A(?:` + strings.Join(siteColumns, ",") + "|" + features + ")").Match(start)
})}

// CSV has a row for each customer.
func (a Answer) CSV() ([]byte, error) {
	rows := [][]string{{"customer", "site", "rank", "distance", "weight"}}
	for _, one := range a.assignments() {
		customer, site := escape.Spreadsheet(one.Customer), escape.Spreadsheet(one.Site)
		rows = append(rows, []string{customer, site, strconv.Itoa(one.Rank), inFull(one.Distance), one.Weight.String()})
	}
	return encodeCSV(rows)
}

func inFull(distance *float64) string {
	if distance == nil {
		return ""
	}
	return strconv.FormatFloat(*distance, 'f', -1, 64)
}

func encodeCSV(rows [][]string) ([]byte, error) {
	var text bytes.Buffer
	err := csv.NewWriter(&text).WriteAll(rows)
	return text.Bytes(), err
}

// GeoJSON has a point for each customer. It needs coordinates.
func (a Answer) GeoJSON() ([]byte, error) { return encodeGeoJSON(a, a.Coordinates, a.assignments()) }

// A decidedSite is one that opens, stays or closes.
type decidedSite struct {
	Decision string `json:"decision"`
	Catchment
}

func (a Answer) decidedSites() (sites []decidedSite) {
	for _, c := range a.catchments(a.assignments()) {
		if c.Existing {
			sites = append(sites, decidedSite{"keep", c})
		} else {
			sites = append(sites, decidedSite{"open", c})
		}
	}
	for _, site := range a.closing(a.open) {
		sites = append(sites, decidedSite{"close", a.catchment(site, nil)})
	}
	return sites
}

var siteColumns = []string{"decision", "site", "label", "customers", "weight", "mean_distance", "worst_distance"}

// SitesCSV has a row for each site that opens, stays or closes.
func (a Answer) SitesCSV() ([]byte, error) {
	rows := [][]string{siteColumns}
	for _, s := range a.decidedSites() {
		rows = append(rows, []string{
			s.Decision, strconv.Itoa(s.Site), escape.Spreadsheet(s.Label), strconv.Itoa(s.Customers),
			s.Weight.String(), inFull(s.MeanDistance), inFull(s.WorstDistance),
		})
	}
	return encodeCSV(rows)
}

// SitesGeoJSON has a point for each of those. It needs coordinates.
func (a Answer) SitesGeoJSON() ([]byte, error) {
	sites := a.decidedSites()
	var places []instance.Point
	for _, s := range sites {
		places = append(places, a.SiteCoordinates[s.Site-1])
	}
	return encodeGeoJSON(a, places, sites)
}

// namedSystem is the member "crs", without which a GIS takes any coordinates for degrees.
type namedSystem struct {
	Type       string `json:"type"`
	Properties struct {
		Name string `json:"name"`
	} `json:"properties"`
}

// encodeGeoJSON keeps the system of the data.
func encodeGeoJSON[Properties assignment | decidedSite](a Answer, places []instance.Point, features []Properties) ([]byte, error) {
	type geometry struct {
		Type        string     `json:"type"`
		Coordinates [2]float64 `json:"coordinates"`
	}
	type feature struct {
		Type       string     `json:"type"`
		Geometry   geometry   `json:"geometry"`
		Properties Properties `json:"properties"`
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
	for i, one := range features {
		at := places[i]
		if a.Degrees != nil && !a.System.IsWebMercator() && math.Abs(at.X) > 180 {
			at.X -= math.Copysign(360, at.X)
		}
		point := geometry{"Point", [2]float64{at.X, at.Y}}
		collection.Features = append(collection.Features, feature{"Feature", point, one})
	}
	content, err := json.Marshal(collection)
	return append(content, '\n'), err
}
