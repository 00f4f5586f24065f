package datafile

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"melpgen/internal/input"
	"melpgen/internal/search/exact"
	"melpgen/internal/testkit"
)

// pointsIn returns a GeoJSON file whose features are the given members.
func pointsIn(system string, features ...string) string {
	for i, f := range features {
		members, position, _ := strings.Cut(f, "@")
		features[i] = fmt.Sprintf(`{%s "geometry": {"type": "Point", "coordinates": [%s]}}`, members, position)
	}
	if system != "" {
		system = `"crs": {"type": "name", "properties": {"name": "` + system + `"}},`
	}
	return `{"type": "FeatureCollection", ` + system + `"features": [` + strings.Join(features, ",") + "]}"
}

func TestEnvyInNationalSystems(t *testing.T) {
	for _, c := range []struct {
		file string
		keys input.Keys
		p    int
		envy int64
	}{
		{file: "degrees-6668", p: 1, envy: 10},
		{file: "metres-4647", p: 2, envy: 6},
		{file: "metres-no-crs", keys: input.Keys{XColumn: "x", YColumn: "y"}, p: 2, envy: 6},
	} {
		data, err := Read("testdata/geo/"+c.file+".geojson", c.keys)
		testkit.Must(t, err)
		if envy := exact.Search(t.Context(), data.Problem("", c.p), exact.Options{}).Envy; envy != c.envy {
			t.Errorf("%s has envy %d, want %d", c.file, envy, c.envy)
		}
		again, err := Read("testdata/geo/"+c.file+".geojson", data.Reading.Keys)
		testkit.Must(t, err)
		if ranksOf(again.Instance) != ranksOf(data.Instance) || again.System != data.System {
			t.Errorf("%s: the pins %v select another reading", c.file, data.Reading.Keys.Spelled(false))
		}
	}
}

func TestSystemAndCoordinatesMustAgree(t *testing.T) {
	// At 60° north a degree east is half a degree north, so the globe and the plane rank these differently.
	const onGlobe, inPlane = "132 213 231", "123 213 231"
	degrees := func(system string) string { return pointsIn(system, "@10.5,60", "@10.5,60.7", "@11.5,60") }
	metres := func(system string) string { return pointsIn(system, "@5e5,6e6", "@5e5,6000700", "@501000,6e6") }
	plane := input.Keys{XColumn: "x", YColumn: "y"}
	withProperties := pointsIn("", `"properties": {"x": 0, "y": 0},@10,60`, `"properties": {"x": 0, "y": 7},@10,60.7`,
		`"properties": {"x": 10, "y": 0},@11,60`)
	checkAll(t, []readCase{
		{text: degrees("EPSG:7844"), want: onGlobe},
		{text: degrees("EPSG:99999"), want: "EPSG:99999 is not known as a system in degrees"},
		{text: degrees("EPSG:25832"), want: `set latitude_column = "latitude" and longitude_column = "longitude"`},
		{text: degrees("EPSG:25832"), options: input.Keys{LatitudeColumn: "latitude", LongitudeColumn: "longitude"}, want: onGlobe},
		{text: degrees("EPSG:25832"), options: plane, want: inPlane},
		{text: metres("EPSG:4647"), want: inPlane},
		{text: metres("Site grid"), want: inPlane},
		{text: metres(""), want: `set x_column = "x" and y_column = "y"`},
		{text: metres("EPSG:4326"), want: "EPSG:4326 is in degrees, but"},
		{text: pointsIn("", "@43.1,141.1", "@43.2,141.9"), want: "with the latitude first"},
		{text: pointsIn("", "@1,2", "@null,2"), want: "feature 2 has no two numbers"},
		{text: pointsIn("", "@1,2", "@1,200"), want: "feature 2 is at 1, 200"},
		{text: withProperties, want: onGlobe},
		{text: withProperties, options: plane, want: inPlane},
	})
}

func TestTwoLayersNeedOneSystem(t *testing.T) {
	sites := func(name, text string) input.Keys { return input.Keys{SitesFile: testkit.WriteFile(t, name, text)} }
	metres := pointsIn("urn:ogc:def:crs:EPSG::25832", "@500000,6000000", "@501000,6000000")
	degrees := pointsIn("", "@10.1,60.1", "@11.1,60.1")
	checkAll(t, []readCase{
		{
			text:    testFile(t, "geo/customers-25832.geojson"),
			options: input.Keys{SitesFile: "testdata/geo/sites-3857.geojson"},
			want:    "in EPSG:25832, but the sites of testdata/geo/sites-3857.geojson in EPSG:3857",
		},
		{text: metres, options: sites("s.geojson", pointsIn("EPSG:25832", "@500900,6e6", "@500100,6e6")), want: "21 12"},
		{text: metres, options: sites("s.csv", "x,y\n500900,6000000\n500100,6000000\n"), want: "21 12"},
		{text: metres, options: sites("s.geojson", degrees), want: "in latitude and longitude; export both"},
		{text: metres, options: sites("s.csv", "x,y\n10.1,60.1\n11.1,60.1\n"), want: "looks like degrees"},
		{text: degrees, options: sites("s.geojson", pointsIn("EPSG:4258", "@11,60", "@10,60")), want: "21 12"},
	})
}

func TestWebMercatorIsMeasuredOnTheGlobe(t *testing.T) {
	// At 60° north the projection doubles every length.
	data := readCase{text: pointsIn("EPSG:3857", "@0,8399738", "@2000,8399738"), want: "12 21"}.check(t)
	if kilometres := data.Distance(0, 1); math.Abs(kilometres-1) > 0.002 {
		t.Errorf("the points are %v km apart, want 1", kilometres)
	}
}

func TestAFeaturesIDIsItsLabel(t *testing.T) {
	named := func(id, name string) string { return `"id": ` + id + `, "properties": {"name": "` + name + `"},` }
	checkAll(t, []readCase{
		{text: pointsIn("", `"id": "way/7",@1,1`, `"id": 12,@2,2`), want: "12 21 way/7|12"},
		{text: pointsIn("", named("7", "A")+"@1,1", named("9", "B")+"@2,2"), want: "12 21 A|B"},
		{text: pointsIn("", `"id": "0",@1,1`, `"id": "1",@2,2`), want: "12 21"},
		{text: pointsIn("", `"id": "a",@1,1`, `"id": "a",@2,2`), want: "12 21"},
	})
}

func TestTooManyPointsAreOfferedASitesFile(t *testing.T) {
	small := input.Keys{MaxCells: 8}
	checkAll(t, []readCase{
		{text: pointsIn("", "@1,1", "@2,2", "@3,4"), options: small, want: "sites_file"},
		{text: "x,y\n1,1\n2,2\n3,4\n", options: small, want: "sites_file"},
		{text: "x,y\n" + strings.Repeat("1,2\n", 20_000), want: "sites_file"},
	})
}

func TestTheUnitIsGivenOnlyWhereItIsKnown(t *testing.T) {
	for text, want := range map[string]string{
		"name,lat,lon\nA,43.0,-7.5\nB,42.2,-8.7\n": "km",
		"name,x,y\nA,0,0\nB,9,0\n":                 "",
		`{"durations": [[0, 60.5], [70.5, 0]]}`:    "s",
		`{"distances": [[0, 60.5], [70.5, 0]]}`:    "",
	} {
		data, err := parse("", []byte(text), input.Keys{})
		testkit.Must(t, err)
		if data.DistanceUnit != want {
			t.Errorf("%q has the unit %q, want %q", text, data.DistanceUnit, want)
		}
	}
}

func TestNoDistanceIsComputedInASystemThatDistorts(t *testing.T) {
	const refusal = "does not keep distances"
	north := func(system string) string { return pointsIn(system, "@1219159,8382395", "@1277925,8409031") }
	cases := []readCase{
		{text: pointsIn("EPSG:4807", "@1.5,54.2", "@1.9,53.7"), want: refusal},
		{text: north("EPSG:3395"), options: input.Keys{XColumn: "x", YColumn: "y"}, want: refusal},
		{text: homes, options: input.Keys{SitesFile: "testdata/cases/north-4087.geojson"}, want: "north-4087-2.geojson"},
		{text: pointsIn("EPSG:3395", "@4098000,-142000", "@4099000,-143000"), want: "12 21"},
	}
	for _, system := range []string{
		"EPSG:3395", "http://www.opengis.net/def/crs/EPSG/0/32662", "EPSG:4936", "EPSG:6933", "EPSG:8857", "EPSG:3832",
		"urn:ogc:def:crs:ESRI::54009", "EPSG:54030", "+proj=merc +datum=WGS84", "World_Robinson",
	} {
		cases = append(cases, readCase{text: north(system), want: refusal})
	}
	for _, system := range []string{"EPSG:25832", "EPSG:2154", "EPSG:2056", "EPSG:3002", "EPSG:3035", "+proj=tmerc"} {
		cases = append(cases, readCase{text: north(system), want: "12 21"})
	}
	checkAll(t, cases)
	checkSaid(t, said(t, north("EPSG:3035")), "drawn for a continent", "")
	checkSaid(t, said(t, north("EPSG:25832")), "read as", "continent")
}

func TestALayerWithoutASystemIsInWGS84(t *testing.T) {
	plain, madrid := testFile(t, "cases/no-crs.geojson"), testFile(t, "cases/madrid-1870.geojson")
	checkSaid(t, said(t, plain, sitesFile(t, madrid)), "error: the customers are in WGS 84", "")
	checkSaid(t, said(t, madrid, sitesFile(t, plain)), "error: the customers are in EPSG:4903, but", "")
	for code, want := range map[string]string{"4230": "error", "4121": "error", "4269": "only one of", "7844": "only one of"} {
		checkSaid(t, said(t, plain, sitesFile(t, strings.Replace(madrid, "4903", code, 1))), want, "")
	}

	needGDAL(t)
	keys := input.Keys{SitesFile: testkit.WriteFile(t, "sites.json", madrid)}
	convert(t, "testdata/cases/no-crs.geojson", keys)
	keys.SitesFile = strings.TrimSuffix(keys.SitesFile, "json") + "geojson"
	data, err := Read("testdata/cases/no-crs.geojson", keys)
	testkit.Must(t, err)
	if km := data.Distance(1, 1); km > 0.5 {
		t.Errorf("Vigo is %v km from itself", km)
	}
}
