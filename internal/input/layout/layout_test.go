package layout

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/testkit"
)

// tableOf reads rows between slashes.
func tableOf(t *testing.T, text string, keys input.Keys) *table {
	keys.MaxCells = 1000
	read := cells.New(&input.Source{Keys: keys}, RowsAllowed)
	testkit.Must(t, read.ReadDelimited(strings.ReplaceAll(text, "/", "\n")))
	testkit.Must(t, read.Finish(read.SkipRows))
	found, err := newTable(read)
	testkit.Must(t, err)
	return found
}

// Each table is decided by the rule that it stands under.
var edgeExamples = map[string][]string{
	"the only row is words":                                      {"customer,A,B"},
	"there is only one row":                                      {"5,9,7"},
	"numbers are padded with zeros, as labels are":               {"05,09,04/07,03,12"},
	"the first row is words above numbers":                       {"Ort,A,B/x,5,9", "Ort,101,102,Depot/x,5,9,7"},
	"the corner heads a column of labels":                        {"id,7,3/x,5,9"},
	"the corner is empty":                                        {",7,3/x,5,9", ",11,12/1,5,9/2,8,6"},
	"the first row repeats the first column":                     {",7,3/7,0,9/3,9,0"},
	"the first row lacks only the label":                         {"7,3,4/x,5,9,2/y,8,6,1"},
	"below the first row is a square with zeros on its diagonal": {"11,12,13/0,5,9/5,0,6/9,6,0"},
	"the first row is a word and then numbers in order":          {"Ort,11,14/7.5,5,9/3,8,6"},
	"the first row may number the sites": {
		"Ort,11,14/x,5,9/y,8,6", "0,1,2/5,9,7/8,6,4", "Ort,5461,3091/x,4,7/y,183,174",
		"101,102,103/5,9,7/8,6,4", "4,5,6,7,8/5,9,7,2,3/8,6,4,9,2",
		"Ort,14,11,12/w,5.5,9,1/x,8.5,6,2/y,2.5,6,3/z,1.5,6,4",
	},
	"the first row is like the others":                 {"4,5,6/5,9,7/8,6,4", "c1,11,14/c2,5,9", "Ana,14,11/Bea,5,9"},
	"the first column is skipped":                      {"nro,A,B/7,5,9/3,8,6"},
	"the first column has no heading":                  {",A,B/7,5,9/3,8,6"},
	"the first column repeats the header":              {"id,7,3/7,0,9/3,9,0"},
	"the first column is words":                        {"Ort,A,B/x,5,9"},
	"the first column is headed as labels":             {"id,A,B/7,5,9/3,8,6", "town,A,B/3,5,9/7,8,6"},
	"the first column is part of a square or of ranks": {"0,5/5,0", "town,A,B/2,1,3/1,3,2"},
	"the first column stands before the names":         {"nr,Ort,A/7,x,9/3,y,6"},
	"past the first column is a square, or ranks":      {"nr,A,B/7,0,9/3,9,0", "nr,A,B/3,1,2/7,2,1"},
	"the first column may number the customers": {
		"town,A,B/7,5,9/3,8,6", "Nr,A,B/7,5,9/3,8,6", "1,5,9/2,8,6/3,4,7", "801,5,9/302,8,6/455,4,7",
		"3,5,9/7,8,6/8,4,7/12,9,2/20,1,3", "7,5.5,9/3,8.5,6/8,4.5,7/2,9.5,2/20,1.5,3",
	},
	"the first column is numbers, like the others": {
		"7,5,9/3,8,6/4,4,7", "738,53,56/870,51,64/771,49,55", "3,7,17/7,3,13/8,2,12/12,2,8/20,10,1",
	},
}

func TestRulesForTheFirstRowAndColumn(t *testing.T) {
	for _, rule := range slices.Concat(firstRowRules, firstColumnRules) {
		if edgeExamples[rule.evidence] == nil {
			t.Errorf("the rule %q has no example", rule.evidence)
		}
		for _, text := range edgeExamples[rule.evidence] {
			var keys input.Keys
			if strings.HasPrefix(text, "nro") {
				keys.SkipColumns = []string{"nro"}
			}
			f, err := tableOf(t, text, keys).frame()
			isQuestion := errors.As(err, new(*input.Question))
			if !slices.Contains(f.evidence, rule.evidence) || isQuestion != (rule.verdict == unsure) {
				t.Errorf("%s: got %q and %v, want %q", text, f.evidence, err, rule.evidence)
			}
		}
	}
}

// fullGrid has a row for each of so many numbered customers and sites, and a name for each row if it is to have one.
func fullGrid(customers, sites int, named bool) string {
	var rows []string
	for i := range customers * sites {
		rows = append(rows, fmt.Sprintf("%d,%d,%d", 11+i/sites, 21+i%sites, 7+i*37%101))
		if named {
			rows[i] = fmt.Sprintf("r%d,%s", i, rows[i])
		}
	}
	return strings.Join(rows, "/")
}

func TestSupportForEachForm(t *testing.T) {
	const none = -1
	long, points, orders := (*table).asLong, (*table).asPoints, (*table).asOrders
	for _, c := range []struct {
		rule, text string
		reading    func(*table) *candidate
		want       support
	}{
		{"roles in the headings", "InputID,TargetID,km/1,7,5/1,8,6", long, certain},
		{"a site called Depot", "customer,Depot,A/x,5,9/y,8,6", long, none},
		{"sites called I and J", "id,H,I,J/x,5,9,7/y,8,9,6", long, none},
		{"one headed value", "u,v,km/x,A,5/y,B,6", long, certain},
		{"a pair of names", "x,A,5/x,B,6/y,A,7/y,B,8", long, certain},
		{"a grid beyond chance", fullGrid(4, 4, true), long, certain},
		{"a small grid beside names", fullGrid(3, 2, true), long, none},
		{"a small grid", fullGrid(3, 2, false), long, possible},
		{"the smallest grid, of minutes", fullGrid(2, 2, false), long, conceivable},
		{"the smallest grid, of identifiers", "1,1,9/1,2,8/2,1,7/2,2,6", long, possible},
		{"a grid with gaps beside wider values", "1,1,90/2,2,18/1,3,75/3,1,6/2,3,44/3,2,31", long, possible},
		{"each customer's nearest sites", "1,107,9/1,104,8/2,103,7/2,109,6", long, possible},
		{"nearest sites by name", "G1,T1,27/G1,T2,88/G2,T3,11/G2,T4,53", long, possible},
		{"nearest sites in no order", "4101,5207,9/4102,5204,8/4101,5203,7/4102,5209,6", long, possible},
		{"roads in one direction", "source,target,weight/A,B,4/B,C,5/C,D,1", long, certain},

		{"headed coordinates", "name,x,y,a,b/A,1,2,5,6/B,3,4,7,8", points, certain},
		{"letters of a series", "id,X,Y,Z/u,5,9,7", points, possible},
		{"coordinates and sites", "town,lat,lon,S1,S2/A,1,2,5,6", points, possible},
		{"customers, coordinates and sites", "customer,lat,lon,A,B,C/x,1,2,5,6,7", points, conceivable},
		{"one headed coordinate", "id,Latittude,Longitude/A,47.1,8.3/B,47.2,8.1", points, possible},
		{"headings with X and Y", "id,KoordX,KoordY,n/A,47,8,3/B,41,9,5", points, possible},
		{"sites with X and Y", "id,Site X,Site Y,Holt/A,47,8,3/B,41,9,5", points, none},
		{"headings like degrees", "id,PTLAT,PTLON,n/A,47.123,8.123,3.123/B,41.123,9.123,5.123", points, possible},
		{"sites like degrees", "id,Flat Lane,London Road,n/A,47.1,8.1,300/B,41.1,9.1,5", points, conceivable},
		{"negative numbers", "id,a,b,c/A,47.1,-8.1,300/B,41.1,-9.1,5", points, possible},
		{"two columns", "4,5/6,7/8,3/3,9", points, possible},
		{"two columns under sites", "id,S1,S2/a,4,5/b,6,7/c,8,3/d,3,9", points, none},
		{"two fine columns", "id,a,b,c/A,47.123,48.123,300/B,41.123,9.123,5/C,1.123,2.123,7", points, possible},

		{"headed choices", "id,1st school,2nd school/a,7,9/b,7,8", orders, certain},
		{"headed choices of any numbers", "id,1st,2nd/a,17,9/b,7,8", orders, possible},
		{"streets", "id,1st Avenue,2nd Avenue,3rd Avenue/a,7,9,4/b,7,8,5", orders, none},
		{"the items of a question", "id,Your choice [A],Your choice [B]/a,2,1/b,2,1", orders, none},
		{"names from one set", "a,Lugo,Vigo,Jaca/b,Vigo,Jaca,Lugo", orders, certain},
		{"grades", "id,Lugo,Vigo,Jaca/a,good,bad,fair/b,bad,fair,good", orders, possible},
	} {
		got := support(none)
		if found := c.reading(tableOf(t, c.text, input.Keys{})); found != nil {
			got = found.support
		}
		if got != c.want {
			t.Errorf("%s: %s has support %d, want %d", c.rule, c.text, got, c.want)
		}
	}
}
