package datafile

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"melpgen/internal/input"
)

func geoJSON(more string, geometries ...string) string {
	const feature = `{"type": "Feature", "properties": {"name": "%c", "lat": 0, "note": null}, ` +
		`"geometry": {"type": %s}}`
	for i, geometry := range geometries {
		geometries[i] = fmt.Sprintf(feature, 'A'+i, geometry)
	}
	return `{"type": "FeatureCollection", ` + more + `"features": [` + strings.Join(geometries, ",\n") + "]}"
}

var jsonFiles = []readCase{
	// At 60° north a degree east is half a degree north.
	{text: geoJSON("", `"Point", "coordinates": [10, 60]`, `"Point", "coordinates": [10, 60.7, 12]`, `"MultiPoint", "coordinates": [[11, 60]]`), want: "132 213 231 A|B|C"},
	{
		text: geoJSON(`"crs": {"properties": {"name": "urn:ogc:def:crs:EPSG::25829"}}, `,
			`"Point", "coordinates": [10, 60]`,
			`"Point", "coordinates": [10, 60.7]`,
			`"Point", "coordinates": [11, 60]`),
		want: "123 213 231 A|B|C",
	},
	{text: geoJSON("", `"Polygon", "coordinates": [[[0, 0], [1, 1]]]`), want: `feature 1 ("A") is a Polygon`},
	{text: geoJSON("", `"Point", "coordinates": [1, 2]`, `"Point", "coordinates": [1, `), want: ":2: the JSON is damaged"},
	{text: `{"durations": [[0, 5], [4, 0]], "distances": [[0, 9], [9, 0]]}`, want: `set value_column = "durations"`},
	{text: `{"durations": [[7, 5, 6]], "distances": [[1, 9, 3]]}`, options: input.Keys{ValueColumn: "distances"}, want: "132"},
	{text: `{"durations": [[7, null, 6]]}`, want: `set missing = "last"`},
	{text: `{"durations": [[7, null, 6]]}`, options: input.Keys{Missing: input.Last}, want: "231"},
	{text: `{"durations": [[7, 5], [3, 4]], "sources": [{"location": [1, 2]}, {"location": [3, 4]}], "destinations": [{"location": [5, 6]}, {"location": [7, 8]}]}`, want: "21 12"},
	{text: `{"distances": [[0, -0.4, 10], [0.4, 0, 11], [10, 11, 0]]}`, want: "123 213 231"},
	{text: `{"distances": [[3, -1, 10]]}`, want: "has -1 in column 2; write 0 if the two places are one, or null"},
	{text: `{"durations": [[null, null], [null, null], [null, null]]}`, options: input.Keys{Missing: input.Last}, want: "nothing to rank"},
	{text: `{"durations": [[0, null], [null, 0]]}`, options: input.Keys{Missing: input.Last}, want: "nothing to rank"},
	{text: `{"durations": [[7, 5], [3]]}`, want: "row 2 has 1 values"},
}

func TestJSON(t *testing.T) { checkAll(t, jsonFiles) }

const pmedcapProblem = " 1 713\n 3 2 120\n 1 0 0 3\n 2 9 0 14\n 3 1 2 1\n"

var orLibraryFiles = []readCase{
	{text: " 3 2\n 5000 7500.\n capacity 0.\n 5000 7500.\n 146\n 6739.7 10355.05\n 7650.4\n 87\n 3204.8 545.0 3845.4\n", want: "132 213"},
	{text: "3 2\n0 7500\n0 0\n0 7500\n146 6739.7 10355.05 7650.4\n87 3204.8 545.0 3845.4\n", want: "132 213"},
	{text: "3 2\n0 7500\n0 0\n0 7500\n146\n6739.7 10355.05 7650.4\n87\n3204.8\n", want: "the file ends before the demand and the costs of customer 2"},
	// A variant that lists all demands first.
	{name: "cap61", text: "2 5\n9 7500\n9 0\n1 2 3 4 5\n11 12 13 14 15\n25 24 23 22 21\n", want: `"4" does not fit`},
	{text: pmedcapProblem, want: "132 312 231"},
	{text: "2\n" + pmedcapProblem + pmedcapProblem, want: "set problem = 1"},
	{text: "2\n" + pmedcapProblem + strings.Replace(pmedcapProblem, "3 1 2 1", "3 20 2 1", 1), options: input.Keys{Problem: 2}, want: "123 213 321"},
}

func TestORLibrary(t *testing.T) { checkAll(t, orLibraryFiles) }

func TestCountedOrders(t *testing.T) {
	checkAll(t, []readCase{
		{text: testFile(t, "tables/counted-orders.order"), want: "2413 1342 3421 2134 4312 1243 2431 4123 0|1|2|3"},
		{text: "3 1\n0 2 2 0\n0 2 1 2\n", options: input.Keys{Missing: input.Last}, want: "231 312 0|1|2"},
		{text: "3 1\n0 2 2 0\n0 2 1 2\n", want: `:2: the rank of customer 1 to site "1" is missing`},
		{text: "3 1\n0 2 2 0\n0 2 1 1\n", want: ":3: site 1 is repeated or unknown"},
		{text: "3 1\n0 2 2 0\n0 2 1 0\n0 2 1 2\n0 3 1\n", want: ":5: this line is no counted order"},
	})
}

func TestOtherFormatsAreNamed(t *testing.T) {
	checkAll(t, []readCase{
		{name: "f.geojson", text: "\n", want: "the file is empty"},
		{text: `[[0, 5], [4, 0]]`, want: "this is JSON"},
		{text: "<?xml version=\"1.0\"?>\n<kml>", want: "this is XML"},
		{text: "data;\nparam d : 1 2 :=\n1 0 5\n2 4 0;\n", want: "a modelling language"},
		{text: "%%MatrixMarket matrix coordinate\n2 2 1\n1 2 5\n", want: "Matrix Market"},
		{text: "\x1f\x8b\x08", want: "unpack it"},
		{name: "a.parquet", text: "PAR1", want: "Parquet"},
		{name: "a.ods", text: "PK\x03\x04", want: "OpenDocument"},
		{name: "a.zip", text: "PK\x03\x04", want: "a zip archive"},
		{name: "a.xlsx", text: "PK\x03\x04", want: "the workbook is damaged"},
	})
}

// Each file ends in a fault that only a reader that goes on would meet.
func TestEveryReaderRefusesAsSoonAsTheLimitIsPassed(t *testing.T) {
	lines := func(count int, line func(i int) string) string {
		var text strings.Builder
		for i := range count {
			text.WriteString(line(i))
		}
		return text.String()
	}
	random := rand.New(rand.NewPCG(1, 1))
	const unclosed = "\"x"
	points := "name,x,y\n" + lines(3000, func(i int) string { return fmt.Sprintf("p%d,%d,%d\n", i, i*i%997, i%89) })
	for name, text := range map[string]string{
		"points.csv":  points + unclosed,
		"points.xlsx": workbook(points + "x,y,z,extra"),
		"matrix.csv": lines(3000, func(i int) string {
			return fmt.Sprintf("c%d,%d,%d,%d,%d,%d\n",
				i, random.IntN(99), random.IntN(99), random.IntN(99), random.IntN(99), random.IntN(99))
		}) + unclosed,
		"long.csv":    "from,to,km\n" + lines(150, func(i int) string { return fmt.Sprintf("c%d,s%d,1\n", i, i) }) + ",s1,1\n",
		"f.geojson":   `{"type": "FeatureCollection", "features": [` + strings.Repeat("{},", 200),
		"osrm.json":   `{"durations": [` + strings.Repeat("[1,2,3,4,5],", 3000),
		"f.tsp":       "EDGE_WEIGHT_TYPE: EUC_2D\nDIMENSION: 200\nnonsense",
		"pmed.txt":    "200 1 2\n1 2 x\n",
		"f.soc":       "# NUMBER ALTERNATIVES: 3\n4000: 1,2,3\nnonsense",
		"cap.txt":     "2 6000\n1 1\n1 1\n5\nnonsense",
		"pmedcap.txt": "1 713\n200 2 120\n1 0 0 3\n2 9 0 14\nnonsense",
	} {
		_, err := parse(name, []byte(text), input.Keys{MaxCells: 10_000})
		if err == nil || !strings.Contains(err.Error(), "past the limit of 10000 cells") {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func FuzzJSON(f *testing.F)      { fuzzParser(f, "f.json", jsonFiles) }
func FuzzORLibrary(f *testing.F) { fuzzParser(f, "cap.txt", orLibraryFiles) }

// Each of these is cut down from a fault that a public file showed.
func TestTablesAsTheyAreFoundInTheWild(t *testing.T) {
	last := input.Keys{Missing: input.Last}
	checkAll(t, []readCase{
		{text: "student,preference1,preference2,preference3\n1,P1,P2,P1\n2,P2,P3,P1\n3,P1,P3,P3\n", options: last, want: `:2: this row lists "P1" twice; list each site once, here and in line 4`},
		{text: "a,P1,P2,P1\nb,P2,P3,P1\nc,P1,P3,P2\nd,P3,P1,P2\n", options: input.Keys{Data: input.Orders}, want: `:1: this row lists "P1" twice`},
		{text: "id,day,1st_preference,2nd_preference,priority\nS1,mon,Art,Go,high\nS1,tue,Go,Art,low\nS2,mon,Go,Art,low\n", want: "12 21 21 Art|Go"},
		{text: "Stud_ID,Pref1,Pref2,Pref3\n1,P2,P5,P3\n2,P5\n3,P3,P2\n", options: last, want: "123 313 231 P2|P5|P3"},
		{text: "Customer,Latittude,Longitude,Visits\n1,47.0546,8.3946,25\n2,47.1233,8.352,13\n", want: `latitude_column = "Latittude"`},
		{text: "Population;Ville;A;B;C\n4795;A;0;;\n3400;B;562;0;\n3093;C;100;700;0\n", want: "132 213 231 A|B|C"},
		{text: "5 2\n409154 435528 720 50\n409151 435683 720 4\n409277 435420 720 33\n409260 435538 720 15\n409240 435695 720 1\n", want: `x_column = "1"`},
		{text: "3 2\n0 7500\n0 0\n0 7500\n146 6739.7 10355.05 7650.4\n87 3204.8 545.0 3845.4\n\n \n", want: "132 213"},
		{text: "from,A,B\n\"Old Mill\n 1 Main St\n Salt Lake\",5,9\n\"New Mill\n 2 High St\n Salt Lake\",8,3\n", want: "12 21 A|B"},
	})
}
