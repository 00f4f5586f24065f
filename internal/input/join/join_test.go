package join

import (
	"fmt"
	"strings"
	"testing"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
)

// secondTable has its values in the column v.
func secondTable(t *testing.T, text string) *Table {
	t.Helper()
	of := cells.New(&input.Source{Path: "w.csv", Keys: input.Keys{MaxCells: input.DefaultMaxCells}}, nil)
	if err := of.ReadDelimited(strings.ReplaceAll(text, " ", "\n")); err != nil || of.Finish(nil) != nil {
		t.Fatalf("%q is no table: %v", text, err)
	}
	table, err := New(of, "weight_column", "v", cells.IsNumber)
	if err != nil {
		t.Fatal(err)
	}
	table.LabelKey = func(column string) input.Keys { return input.Keys{WeightsLabelColumn: column} }
	return table
}

// joined returns the members' values in their order, or else the error.
func joined(table *Table, m Members) string {
	column, err := table.LabelColumn(m)
	if err != nil {
		return err.Error()
	}
	rows, err := table.RowsBy(m, column)
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(cells.Column(rows, table.Values))
}

func TestEachMemberGetsItsOwnRow(t *testing.T) {
	named, codes, numbered := []string{"Ana", "Íñigo"}, []string{"07", "08"}, []string{"2", "1"}
	for name, c := range map[string]struct {
		labels     []string
		text, want string
	}{
		"another order":            {named, "n,v Íñigo,20 Ana,10", "[10 20]"},
		"case and composition":     {named, "v,n 20,i\u0301n\u0303igo 10,ANA", "[10 20]"},
		"the column with all":      {named, "a,b,v Ana,Ana,10 x,Íñigo,20", "[10 20]"},
		"numbers from 1":           {nil, "n,v 2,20 1,10", "[10 20]"},
		"numbers from 0":           {nil, "n,v 1,20 0,10", "[10 20]"},
		"a lost accent":            {named, "n,v Ana,10 Inigo,20", `w.csv:3: customer "Íñigo" of d.csv is not in column "n", which has "Inigo"`},
		"a lost zero":              {codes, "n,v 7,10 8,20", `w.csv:2: customer "07" of d.csv is not in column "n"`},
		"a missing row":            {named, "n,v Ana,10", "add a row for it"},
		"a total":                  {named, "n,v Ana,10 Íñigo,20 Total,30", `w.csv:4: "Total" is no customer of d.csv`},
		"a repeated row":           {named, "n,v Ana,10 Íñigo,20 Ana,30", `w.csv:4: customer "Ana" already stands in line 2`},
		"no labels":                {named, "n,v x,10 y,20", "no column has the labels"},
		"ids and a running number": {numbered, "row,id,v 1,2,10 2,1,20", `if column "id" does, set weights_label_column = "id"`},
	} {
		m := Members{Kind: "customer", Count: 2, Labels: c.labels, Path: "d.csv"}
		if got := joined(secondTable(t, c.text), m); !strings.Contains(got, c.want) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestMarksSayYesOrNoOrAreRefused(t *testing.T) {
	m := Members{Kind: "site", Count: 3, Labels: []string{"A", "B", "C"}, Path: "d.csv"}
	for text, want := range map[string]string{
		"n,v A,x B, C,X":              "[0 2]",
		"n,v C,1.0 B,0 A,closed":      "[2]",
		"n,v A,FAUX B,VRAI C,ja":      "[1 2]",
		"n,v A, A,yes B,no B,no C,no": "[0]",
		"n,v A,yes A,no B,no C,no":    `w.csv:3: column 2: site "A" is marked "no", but otherwise in line 2`,
		"n,v A,x B,✓ C,✓":             `w.csv:2: column 2: "x" could mean yes or no`,
		"n,v A,yes B,2 C,no":          `w.csv:3: column 2: site "B" is marked "2"`,
	} {
		table := secondTable(t, text)
		groups, err := table.GroupsBy(m, 0)
		if err != nil {
			t.Fatal(err)
		}
		if marked, err := table.Marked(m, groups); !strings.Contains(fmt.Sprint(marked, err), want) {
			t.Errorf("%s: got %v (%v), want %s", text, marked, err, want)
		}
	}
}
