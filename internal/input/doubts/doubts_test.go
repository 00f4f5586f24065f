package doubts

import (
	"slices"
	"strings"
	"testing"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
)

// matrixOf reads rows between slashes. The first row and the first column are labels.
func matrixOf(text string) *Matrix {
	rows := strings.Split(text, "/")
	header := strings.Split(rows[0], ",")
	g := input.NewGrid(len(rows)-1, len(header)-1)
	g.SiteLabels = header[1:]
	for i, row := range rows[1:] {
		own := strings.Split(row, ",")
		g.CustomerLabels = append(g.CustomerLabels, own[0])
		for j, cell := range own[1:] {
			g.Row(i)[j] = cells.Value(cell)
		}
	}
	return &Matrix{Grid: g, Corner: header[0]}
}

// withColumn adds a last column to five customers and three sites, in minutes.
// A dot in the heading gives those decimals.
func withColumn(column string) string {
	rows := []string{"id,Lugo,Vigo,Soria", "a,12,80,41", "b,95,7,60", "c,30,55,9", "d,48,22,66", "e,70,20,35"}
	added := strings.Split(column, ",")
	for i := range rows {
		if i > 0 && strings.HasSuffix(added[0], ".") {
			rows[i] = strings.Replace(strings.ReplaceAll(rows[i], ",", ".5,"), ".5", "", 1) + ".5"
		}
		rows[i] += "," + added[i]
	}
	return strings.Join(rows, "/")
}

func withRow(row string) string {
	return "id,Lugo,Vigo,Soria,Jaca/a,12,80,41,33/b,95,7,60,18/c,30,55,9,71/d,48,22,66,25/" + row
}

// An example gives the start of a rule's wording, or "" where no rule may hold.
type example struct {
	matrix, text string
	strength     Strength
}

var columnExamples = []example{
	{withColumn("Jaca,33,18,71,25,50"), "", 0},
	{withColumn("Row total,33,18,71,25,50"), "looks like a summary", Strong},
	{withColumn("Households,33,18,71,25,50"), "has the heading of an attribute", Fair},
	{withColumn("Total Fitness,33,18,71,25,50"), "has a word in its heading", Weak},
	{withColumn("Price,33,18,71,25,50"), "has a word in its heading", Weak},
	{"id,Area 1,Area 2,Area 3/a,12,80,41/b,95,7,60", "", 0},
	{withColumn("jaca,33,18,71,25,50"), "is headed unlike the sites", Weak},
	{withColumn("CP,78267,78276,78315,78224,78333"), "looks like codes", Strong},
	{withColumn("CP,78267,78267,78267,78267,78267"), "looks like codes", Strong},
	{withColumn("Rok,2019,2021,2020,2019,2023"), "looks like codes", Strong},
	{withColumn("Npa,4860,4852,4899,4870,4811"), "looks like codes", Strong},
	{withColumn("Npa.,1260,1252,1299,1270,1211"), "looks like codes", Strong},
	{withColumn("Ibiza,1260,1252,1269,1270,1241"), "may be codes", Weak},
	{withColumn("Postnr,1260,1252,1299,1270,1211"), "looks like codes", Strong},
	{"id,A,B,C/a,1200,8000,31790/b,9500,700,38011/c,3000,5500,33420/d,4800,2200,35100", "", 0},
	{"id,A,B,C/a,1200,8000,98267/b,7500,700,98276/c,3000,5500,98315/d,4800,2200,98224", "looks like codes", Strong},
	{"id,A,B,C/a,382,229,23695/b,136,331,26893/c,357,98,24955/d,171,368,25856", "is far larger than the rest", Weak},
	{withColumn("Jaca,33,9999,9999,25,9999"), "", 0},
	{withColumn("Jaca,33,86400,86400,25,86400"), "", 0},
	{withColumn("Jaca,33,54321,54321,25,54321"), "", 0},
	{withColumn("Jaca,100000,100000,100000,100000,100000"), "", 0},
	{withColumn("Tulot,31000.5,44000.5,38000.5,35000.5,41000.5"), "is a hundred times the rest", Strong},
	{withColumn("Perth.,14031.5,14018.5,14071.5,14025.5,14050.5"), "is far larger than the rest", Weak},
	{"id,A,B,C/a,5.2,4.7,180.4/b,1,1.1,185.3/c,0.4,0.2,185.2/d,0.2,0.4,185.4/e,0.2,0.6,185.5", "is far larger", Weak},
	{withColumn("Summe,133,162,94,136,125"), "sums up the others", Strong},
	{"id,A,B,C/a,2,3,5/b,2,3,5/c,3,3,6", "", 0},
	{"id,A,B,C,Q/a,1,2,3,6/b,3,1,2,7/c,2,3,1,9", "stands beside ranks", Fair},
	{"id,A,B,Breite,Länge/a,12,80,47.11,8.21/b,95,7,47.35,8.04/c,30,55,46.92,8.47", "looks like a coordinate", Fair},
	{"id,A,B,N,E/a,12.11,80.11,47.11,8.21/b,95.11,7.11,47.35,8.04/c,30.11,55.11,46.92,8.47/d,4.11,5.11,47.02,8.33", "looks like a coordinate", Fair},
	{withColumn("Mittel,44.3,54,31.3,45.3,41.7"), "is the mean of the others", Fair},
	{withColumn("Nächster,12,7,9,22,20"), "is the least of the others", Fair},
	{withColumn("Lfd,1,2,3,4,5"), "is a running number", Fair},
	{"id,A,B,C/a,9,14,1/b,8,13,2/c,7,12,3/d,6,11,4", "", 0},
	{withColumn("Asukkaat,520,80,1200,60,310"), "is of another scale", Fair},
	{withColumn("Ibiza,720,910,1100,760,830"), "is far larger than the rest", Weak},
	{withColumn("Osuus,0.1,0.4,0.2,0.8,0.3"), "is far smaller", Fair},
	{withColumn("Jaca.,33,18,71,25,50"), "is whole numbers", Weak},
	{withColumn("ikä.,33,18,71,25,50"), "is headed unlike the sites, and is whole numbers", Fair},
}

var rowExamples = []example{
	{withRow("e,70,20,35,50"), "", 0},
	{withRow("Mean,70,20,35,50"), "looks like a summary", Strong},
	{withRow("Fixed cost,70,20,35,50"), "has the label of an attribute", Fair},
	{withRow("Rent Street,70,20,35,50"), "has a word in its label", Weak},
	{withRow("Kosten,21000,17000,18000,26000"), "is a hundred times the rest", Strong},
	{withRow("Summe,185,164,176,147"), "sums up the others", Strong},
	{"id,A,B,C/a,1,2,3/b,3,1,2/c,2,3,1/Plätze,20,30,25", "holds no ranks", Fair},
	{withRow("Mittel,46.25,41,44,36.75"), "is the mean of the others", Fair},
	{withRow("Kosten,900,4500,2100,3000"), "is of another scale", Fair},
	{withRow("Island,900,1500,410,700"), "is larger than the rest, and varies more", Weak},
	{withRow("Perth,14000,14900,15600,14300"), "is far larger than the rest", Weak},
	{withRow("Island,1903,1901,1908,1940"), "is far larger than the rest", Weak},
}

var matrixExamples = []example{
	{"id,A,B,C/a,12,80,41/b,95,7,60", "", 0},
	{"id,a,b/A,1,3/B,2,1/C,3,2", "each column holds ranks", Strong},
	{"site,Ana,Bea,Cy/Lugo,12,80,41/Vigo,95,7,60", "by their headings, the rows are sites", Fair},
	{",Client 1,Client 2,Client 3/Lugo,12,80,41/Vigo,95,7,60", "by their headings, the rows are sites", Fair},
	{"site,S1,S2,S3/Ana,12,80,41/Bea,95,7,60", "the corner speaks of sites", Weak},
	{"id,Rank 1,Rank 2,Rank 3/a,2,3,1/b,3,1,2", "the headings could be places in an order", Fair},
	{"id,A,B,C/a,1,2,0/b,0,1,2", "the rows are ranks but for their zeros", Fair},
	{"id,A,B,C/a,11,12,13/b,13,11,12/c,12,13,11/d,11,13,12", "every row holds the same numbers", Fair},
	{",A,B,C/A,1,0.2,0.7/B,0.2,1,0.4/C,0.7,0.4,1", "the diagonal is 1", Fair},
	{"Rating,A,B,C/a,12,80,41/b,95,7,60", "the headings speak of values", Fair},
	{"Trips from,A,B,C/a,12,80,41/b,95,7,60", "a word in the corner", Weak},
	{"id,A,B,C,D/x,0,6,0,3/y,7,0,0,0/z,0,0,9,4", "much of the matrix is 0", Fair},
	{"id,A,B,C/a,3,12,25/b,2,11,26/c,4,13,24/d,1,12,27/e,3,10,23", "every customer has the same ranking", Weak},
	{"id,A,B,C/a,3,12,25/b,2,11,26", "", 0},
}

// check wants the last finding to be the example's, and an example for each rule.
func check(t *testing.T, examples []example, rules []string, find func(*Matrix) []Finding) {
	for _, e := range examples {
		found := append([]Finding{{}}, find(matrixOf(e.matrix))...)
		if last := found[len(found)-1]; last.Strength != e.strength || !strings.HasPrefix(last.Text, e.text) {
			t.Errorf("%s: got %v, want %d %q", e.matrix, found[1:], e.strength, e.text)
		}
	}
	for _, rule := range rules {
		isItsExample := func(e example) bool { return e.text != "" && strings.HasPrefix(rule, e.text) }
		if !slices.ContainsFunc(examples, isItsExample) {
			t.Errorf("the rule %q has no example", rule)
		}
	}
}

func (r strayRules) texts() (texts []string) {
	for _, rule := range slices.Concat(r.ofLabel, r.ofNumbers) {
		texts = append(texts, rule.text)
	}
	return texts
}

func TestRulesForColumns(t *testing.T) {
	check(t, columnExamples, columnRules.texts(), (*Matrix).StrayColumns)
}

func TestRulesForRows(t *testing.T) { check(t, rowExamples, rowRules.texts(), (*Matrix).StrayRows) }

func TestRulesForTheWhole(t *testing.T) {
	var rules []string
	for _, rule := range matrixRules {
		rules = append(rules, rule.text)
	}
	check(t, matrixExamples, rules, func(m *Matrix) (found []Finding) {
		for _, d := range m.Doubts() {
			found = append(found, d.Finding)
		}
		return found
	})
}

func TestWhatStopsTheReading(t *testing.T) {
	plain := new(Matrix)
	told := &Matrix{Keys: input.Keys{Data: input.Distances}}
	for strength, want := range map[Strength][2]bool{Weak: {false, false}, Fair: {true, false}, Strong: {true, true}} {
		if got := [2]bool{plain.Stops(strength), told.Stops(strength)}; got != want {
			t.Errorf("strength %d stops the reading without and with data: %v, want %v", strength, got, want)
		}
	}
}
