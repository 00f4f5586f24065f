package cells

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"melpgen/internal/input"
)

func tableOf(text string, keys input.Keys) (*Table, error) {
	keys.MaxCells = input.DefaultMaxCells
	t := New(&input.Source{Path: "t.csv", Keys: keys}, nil)
	if err := t.ReadDelimited(text); err != nil {
		return nil, err
	}
	return t, t.Finish(keys.SkipRows)
}

func mustTable(t *testing.T, text string) *Table {
	t.Helper()
	table, err := tableOf(text, input.Keys{})
	if err != nil {
		t.Fatal(err)
	}
	return table
}

// spelled gives each row with its line, or else the error.
func spelled(t *Table, err error) string {
	if err != nil {
		return err.Error()
	}
	var rows []string
	for _, r := range t.Rows {
		rows = append(rows, fmt.Sprint(r.Line, ":", strings.Join(r.Cells, "|")))
	}
	return strings.Join(rows, " ")
}

func TestTextIsSplitIntoCells(t *testing.T) {
	for name, c := range map[string]struct{ text, want string }{
		"commas":                     {"a,b\n1,2\n", "1:a|b 2:1|2"},
		"semicolons, decimal commas": {"a;b\n1,5;2,5\n", "1:a|b 2:1,5|2,5"},
		"spaces, decimal commas":     {"x 1,5 2,5\ny 3,5 4\n", "1:x|1,5|2,5 2:y|3,5|4"},
		"an empty cell between tabs": {"\"a\"\t\tb\nc\t1\t2\n", "1:a||b 2:c|1|2"},
		"Excel's separator line":     {"sep=|\na,b|c\n1|2\n", "2:a,b|c 3:1|2"},
		"a quoted separator":         {"\"a;b\" ,1\n\"c;d\",2\n", "1:a;b|1 2:c;d|2"},
		"a line break in a cell":     {"a,1\n\"b\nc\",2\nd,3\n", "1:a|1 2:b\nc|2 4:d|3"},
		"a quote within a label":     {"5\" pipe,1\nb,2\n", "1:5\" pipe|1 2:b|2"},
		"blank rows and margins":     {",,,\n,a, b\u200b,\n\n,1,2,\n", "2:a|b 4:1|2"},
		"a title":                    {"Travel times\nn,A,B\nx,1,2\ny,3,4\n", "2:n|A|B 3:x|1|2 4:y|3|4"},
		"a triangle is no title":     {"A\nB,1\nC,2,3\n", "1:A 2:B|1 3:C|2|3"},
		"a size above wrapped rows":  {"3\n0 1 2 3\n4 5 6 7 8\n", "2:0|1|2 2:3|4|5 3:6|7|8"},
		"an open quote":              {"a,1\n\"b,2\nc,3\n", "t.csv:2: a quoted cell is not closed"},
		"nothing":                    {" \n,,\n", "t.csv: the file is empty"},
	} {
		table, err := tableOf(c.text, input.Keys{})
		if got := spelled(table, err); got != c.want && (err == nil || !strings.HasPrefix(got, c.want)) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestRowsAreSkippedByLabelBeforeLine(t *testing.T) {
	const text = "a,1\n3,2\nTotal,3\n"
	for name, want := range map[string]string{"TOTAL": "1:a|1 2:3|2", "3": "1:a|1 3:Total|3", "#3": "1:a|1 2:3|2"} {
		if got := spelled(tableOf(text, input.Keys{SkipRows: []string{name}})); got != want {
			t.Errorf("skipping %s leaves %q, want %q", name, got, want)
		}
	}
}

func TestNumbersAreReadByTheirMark(t *testing.T) {
	none := math.NaN()
	for cell, want := range map[string][2]float64{
		"12": {12, 12}, "1.5": {1.5, none}, "1,5": {none, 1.5}, "1,234": {1234, 1.234}, "1.234,5": {none, 1234.5},
		"1 234.5": {1234.5, none}, "−2e3": {-2000, -2000}, "12,34.5": {none, none},
		"": {none, none}, ".": {none, none}, "Inf": {none, none}, "0x10": {none, none}, "12 km": {none, none},
	} {
		if got := [2]float64{ParseNumber(cell, '.'), ParseNumber(cell, ',')}; fmt.Sprint(got) != fmt.Sprint(want) {
			t.Errorf("%q with a point and with a comma is %v, want %v", cell, got, want)
		}
	}
}

func TestPlainNumbersRoundAsInStrconv(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 20_000 {
		digits := strconv.FormatUint(random.Uint64()>>random.IntN(64), 10)
		point := random.IntN(len(digits) + 1)
		cell := digits[:point] + "." + digits[point:]
		if want, _ := strconv.ParseFloat(cell, 64); ParseNumber(cell, '.') != want {
			t.Fatalf("%s is read as %v", cell, ParseNumber(cell, '.'))
		}
	}
}

func TestTheDecimalMarkIsProvenOrAskedFor(t *testing.T) {
	for text, want := range map[string]string{
		"1.234;2.5;x":     ".",
		"1.234;2,5;x":     ",",
		"1.234.567;8;x":   ",",
		"1.234;2.345;x":   ".", // either reading gives the same order
		"1,200;950;53.77": ".",
		"1.234;950;x":     "could have a decimal mark or a thousands separator",
		"1,234;950;x":     "could have a decimal mark or a thousands separator",
		"1.5;2,5;x":       "use one kind",
	} {
		table := mustTable(t, text)
		mark, err := table.DecimalMark(table.Rows, []int{0, 1})
		if err == nil && string(mark) != want || err != nil && (len(want) == 1 || !strings.Contains(err.Error(), want)) {
			t.Errorf("%s: got %q (%v), want %q", text, mark, err, want)
		}
	}
	table := mustTable(t, "1.234;2.345")
	if _, err := table.ExactDecimalMark(table.Rows, []int{0, 1}); err == nil {
		t.Error("weights of 1.234 and 2.345 are read without a question")
	}
}

// A remedy names a column by KeyFor, so following it must lead to that column.
func TestTheKeyOfAColumnChoosesIt(t *testing.T) {
	table := mustTable(t, ",name,4,km,KM,,2\n,a,1,2,3,4,5\n")
	var keys []string
	for column := range table.Width {
		keys = append(keys, table.KeyFor(table.Rows[0], column))
		if found, err := table.ChosenColumn(table.Rows[0], "key", keys[column]); err != nil || found != column {
			t.Errorf("the key %s of column %d chooses %d (%v)", keys[column], column, found, err)
		}
	}
	if want := []string{"name", "3", "#4", "5", "6", "7"}; !slices.Equal(keys, want) {
		t.Errorf("got the keys %q, want %q", keys, want)
	}
}
