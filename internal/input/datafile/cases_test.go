package datafile

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"melpgen/internal/input"
)

// Earlier releases read each of these rightly, or misread it in silence.
func TestTablesThatNeedNoKey(t *testing.T) {
	for name, want := range map[string]string{
		"upgrade/site-name.csv":           "2341 3124 4213 1342 Oak Clinic|Elm Library|Capacity Road|Mill School",
		"upgrade/heading-style.csv":       "2341 3124 4213 1342 101|102|103|Depot",
		"upgrade/same-ranking.csv":        "123 123 123 123 123 123 Near|Middle|Far",
		"upgrade/island.csv":              "132 312 213 321 231 A|B|C",
		"upgrade/sitehead.csv":            "132 312 213 321 S1|S2|S3",
		"upgrade/two-sites.csv":           "21 21 21 2216|9581",
		"tables/choices-out-of-order.csv": "123 231 312 Lugo|Vigo|Ourense",
		"tables/form-grid.csv":            "123 213 312 231 Library|Pool|Park",
		"tables/qgis.csv":                 "132 213 231 101|102|103",
	} {
		text := testFile(t, name)
		for _, save := range []string{"CRLF", "tabs", "quoted", "xlsx"} {
			readCase{name: name, text: waysOfSaving[save](text), want: want}.check(t)
		}
		keys := readCase{name: name, text: text, want: want}.check(t).Reading.Keys
		readCase{name: name, text: text, options: keys, want: want}.check(t)
	}
	data := readCase{text: testFile(t, "tables/year-as-label.csv"), want: "123 231 art|dance|song"}.check(t)
	if !slices.Equal(data.CustomerLabels, []string{"P1", "P2"}) {
		t.Errorf("the customers are %q", data.CustomerLabels)
	}
}

func TestQuestionsNameTheCauseAndLeadToTheRightRanks(t *testing.T) {
	for name, c := range map[string]struct{ cause, flags, ranks string }{
		"postcode.csv":      {`"PLZ" looks like codes`, "--skip-columns=PLZ", "123 312 321 123 213 321 123 321"},
		"postcode-last.csv": {`"PLZ" looks like codes`, "--skip-columns=PLZ", "231 132 213 231 132 213 231 213 132 213 213 231"},
		"long-no-header.csv": {
			"as a long table does", "--customer-column=1 --site-column=2 --value-column=3 --missing=last", "13428888 88884312",
		},
		"points-no-header.txt": {
			"could hold the customers' numbers", "--row-labels --latitude-column=5 --longitude-column=6",
			"163425 614352 361425 652143 263415 624351",
		},
		"size-line-comment.csv": {
			"could be points", "--x-column=1 --y-column=2 --skip-rows=1", "14523 41532 53142 24513 54231",
		},
	} {
		text := testFile(t, "tables/"+name)
		if _, err := readWithFlags(t, name, text, nil); !strings.Contains(fmt.Sprint(err), c.cause) {
			t.Errorf("%s: got %v, want %s", name, err, c.cause)
		}
		if ends := outcomes(t, name, text, nil, 3); ends[c.flags] != c.ranks {
			t.Errorf("%s: %s gives %q, want %s; the advice ends in %q",
				name, c.flags, ends[c.flags], c.ranks, slices.Sorted(maps.Keys(ends)))
		}
	}
}

func TestErrorsNameTheCauseAndNoFalseRemedy(t *testing.T) {
	for name, c := range map[string]struct{ cause, never string }{
		"road-edges.csv":  {"looks like a network", "missing"},
		"modes.csv":       {`column "mode" has "car" there and "walk" here`, "one of the two rows"},
		"zero-column.csv": {"much of the matrix is 0", "sums up"},
		"header-only.csv": {"nothing below the header", "set "},
	} {
		_, err := readWithFlags(t, name, testFile(t, "tables/"+name), nil)
		if said := fmt.Sprint(err); !strings.Contains(said, c.cause) || strings.Contains(said, c.never) {
			t.Errorf("%s: %s", name, said)
		}
	}
}

// The ranks are those of the releases.
func TestOrdersSayWhatAKeyHasDone(t *testing.T) {
	const text = "voter,1st,2nd,3rd\nx,b,a,c\ny,c,a,b\n"
	const asListed, reversed = "123 321 b|a|c", "321 123 b|a|c"
	for _, c := range []struct {
		keys         input.Keys
		want, notice string
	}{
		{input.Keys{HigherIsBetter: new(false)}, asListed, "best first"},
		{input.Keys{HigherIsBetter: new(true)}, reversed, "worst first"},
		{input.Keys{HigherIsBetter: new(true), Data: input.Orders}, asListed, "higher_is_better = true has no effect"},
		{input.Keys{Transpose: new(true)}, asListed, "transpose = true has no effect"},
	} {
		data := readCase{text: text, options: c.keys, want: c.want}.check(t)
		if !strings.Contains(fmt.Sprint(data.Notices), c.notice) {
			t.Errorf("the notices %q lack %q", data.Notices, c.notice)
		}
		// The keys that inspect prints give the same ranks.
		readCase{text: text, options: data.Reading.Keys, want: c.want}.check(t)
	}
}

func TestARepeatedLabelOfATransposedMatrixIsCalledWhatItIs(t *testing.T) {
	keys := input.Keys{Transpose: new(true)}
	checkAll(t, []readCase{
		{text: "site,Ana,Ana,Cruz\nA,1.5,4,5\nB,2,3,6\n", options: keys, want: `:1: column 3: customer "Ana" already`},
		{text: "site,Ana,Bea,Cruz\nA,1.5,4,5\nA,2,3,6\n", options: keys, want: `:3: column 1: site "A" already`},
	})
}
