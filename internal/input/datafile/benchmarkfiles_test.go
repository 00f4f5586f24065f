package datafile

import (
	"slices"
	"testing"

	"melpgen/internal/input"
)

func explicit(layout, weights string) readCase {
	return readCase{
		name: layout + ".tsp", want: "1324 4123 2314 4321",
		text: "NAME : t\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT : " + layout + "\nEDGE_WEIGHT_SECTION\n" + weights + "\nEOF\n",
	}
}

func nodes(metric, coordinates, want string) readCase {
	return readCase{name: "t.tsp", want: want, text: "DIMENSION: 3\nEDGE_WEIGHT_TYPE: " + metric + "\nNODE_COORD_SECTION\n" + coordinates}
}

// The matrix has d12 = 8, d13 = 2, d14 = 9, d23 = 3, d24 = 7 and d34 = 6, which no other layout reads alike.
var tsplibFiles = []readCase{
	explicit("FULL_MATRIX", "0 8 2 9\n8 0 3 7\n2 3 0 6\n9 7 6 0"),
	explicit("UPPER_ROW", "8 2 9 3 7 6"),
	explicit("LOWER_ROW", "8 2 3 9 7 6"),
	explicit("UPPER_COL", "8 2 3 9 7 6"),
	explicit("LOWER_COL", "8 2 9 3 7 6"),
	explicit("UPPER_DIAG_ROW", "0 8 2 9 0 3 7 0 6 0"),
	explicit("LOWER_DIAG_ROW", "0 8 0 2 3 0 9 7 6 0"),
	explicit("UPPER_DIAG_COL", "0 8 0 2 3 0 9 7 6 0"),
	explicit("LOWER_DIAG_COL", "0 8 2 9 0 3 7 0 6 0"),
	nodes("EUC_2D", "1 0 0\n3 3.6 0\n2 0 4.4\n", "123 213 231"), // both round to 4
	nodes("MAN_3D", "1 0 0 0\n2 1 1 5\n3 3 3 0\n", "132 213 231"),
	nodes("EUC_2D", "1 0 0\n2 1 1\n", "NODE_COORD_SECTION has 6 numbers, but DIMENSION 3 needs 9"),
	nodes("EUC_2D", "1 0 0\n1 1 1\n2 2 2\n", "t.tsp:5: node 1 is repeated"),
	nodes("EUC_2D", "1 0 x\n", `t.tsp:4: "x" in NODE_COORD_SECTION is not a number`),
	nodes("EUC2D", "", `did you mean "EUC_2D"`),
	{name: "t.tsp", text: "DIMENSION: 1000000\n", want: "t.tsp:1: 1000000 customers by 1000000 sites is past the limit"},
}

func TestTSPLIB(t *testing.T) { checkAll(t, tsplibFiles) }

// The distances are worked by hand from the definitions in TSPLIB 95.
func TestTSPLIBMetrics(t *testing.T) {
	flat, deep := coordinates{3.2, -4.1}, coordinates{350, 3, 12.65}
	for _, c := range []struct {
		metric string
		to     coordinates
		want   float64
	}{
		{"EUC_2D", flat, 5}, {"CEIL_2D", flat, 6}, {"MAN_2D", flat, 7}, {"MAX_2D", flat, 4}, {"ATT", flat, 2},
		{"EUC_3D", coordinates{2, 3, 6}, 7}, {"MAN_3D", deep, 366}, {"MAX_3D", coordinates{1, 2, -3.6}, 4},
		{"XRAY1", deep, 1265}, {"XRAY2", deep, 1100}, {"GEO", coordinates{1.30, 0}, 167},
	} {
		if got := tsplibMetrics[c.metric].distance(coordinates{}, c.to); got != c.want {
			t.Errorf("%s to %v: got %v, want %v", c.metric, c.to, got, c.want)
		}
	}
}

var pmedFiles = []readCase{
	// The last cost of edge 1-2 counts, and the way from 1 to 2 then leads through 3.
	{name: "graph.txt", text: " 4 5 2\n 1 2 1\n 2 3 4\n 3 1 2\n 3 4 9\n 2 1 50\n", want: "1324 3124 2314 3421"},
	{name: "pmed9.txt", text: "4 3 2\n1 2 1\n", want: "promises 3 edges, but 1 follow"},
	{name: "pmed9.txt", text: "3 1 2\n1 2 1\n", want: "no path leads from node 1 to node 3"},
	{name: "pmed9.txt", text: "3 1 2\n1 4 1\n", want: "pmed9.txt:2: \"1 4 1\" is not an edge"},
}

func TestPmed(t *testing.T) {
	if checkAll(t, pmedFiles); pmedFiles[0].check(t).P != 2 {
		t.Error("the file's p is lost")
	}
}

const prefLibHead = "# NUMBER ALTERNATIVES: 3\n# NUMBER VOTERS: 3\n# ALTERNATIVE NAME 1: a: b\n# ALTERNATIVE NAME 2: c\n# ALTERNATIVE NAME 3: d\n"

var prefLibFiles = []readCase{
	{name: "v.soc", text: prefLibHead + "2: 3,1,2\n1: 1,2,3\n", want: "231 231 123 a: b|c|d"},
	{name: "v.soc", text: "3\n1,a: b \n2,c\n3,d\n3,3,2\n2,3,1,2\n1,1,2,3\n", want: "231 231 123 a: b|c|d"},
	{name: "v.soc", text: prefLibHead + "2: 3,1,2\n", want: "declares 3 voters, but its orders add up to 2"},
	{name: "v.soc", text: prefLibHead + "3: 3,{1,2}\n", want: `set ties = "share"`},
	{name: "v.toc", text: prefLibHead + "3: 3,{1,2}\n", options: input.Keys{Ties: input.Share}, want: "221 221 221 a: b|c|d"},
	{name: "v.toi", text: prefLibHead + "2: {3,1}\n1: 2\n", options: input.Keys{Ties: input.Share, Missing: input.Last}, want: "131 131 313 a: b|c|d"},
	{name: "v.soi", text: prefLibHead + "3: 3\n", want: `set missing = "last"`},
	{name: "v.txt", text: "# DATA TYPE: toi\n" + prefLibHead + "3: 3,{1},2\n", want: "231 231 231 a: b|c|d"},
	{name: "v.soc", text: prefLibHead + "3: 3,{1,2\n", want: "is not an order"},
	{name: "v.soc", text: prefLibHead + "3: 3,1,1\n", want: "alternative 1 is repeated"},
	{name: "v.soc", text: prefLibHead + "20000000: 3,1,2\n", want: "past the limit"},
}

func TestPrefLib(t *testing.T) { checkAll(t, prefLibFiles) }

func TestBenchmarkFilesSavedOnWindows(t *testing.T) {
	for _, c := range slices.Concat(tsplibFiles[:1], pmedFiles[:1], prefLibFiles[:2]) {
		for _, way := range []string{"byte-order mark", "UTF-16", "CRLF"} {
			readCase{name: c.name, text: waysOfSaving[way](c.text), want: c.want}.check(t)
		}
	}
}

func FuzzTSPLIB(f *testing.F)  { fuzzParser(f, "f.tsp", tsplibFiles) }
func FuzzPmed(f *testing.F)    { fuzzParser(f, "pmed.txt", pmedFiles) }
func FuzzPrefLib(f *testing.F) { fuzzParser(f, "f.soc", prefLibFiles) }
