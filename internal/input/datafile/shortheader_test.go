package datafile

import (
	"strings"
	"testing"

	"melpgen/internal/input"
	"melpgen/internal/testkit"
)

func TestAHeaderThatLacksItsLastHeadingIsRefused(t *testing.T) {
	const refusal = ":1: the header is one cell short, and it seems to lack the last heading"
	checkAll(t, []readCase{
		{text: "C,B,A,\n30,12,0,A\n18,0,12,B\n0,18,30,C\n", want: refusal},
		{text: "A,B,C\n0,12,30,Ana\n12,0,18,Bea\n30,18,0,Eva\n", want: refusal},
		{text: "A,B,C\n1,2,3,Ana\n2,1,3,Bea\n3,2,1,Eva\n", want: refusal},
		{text: "A,B,C\n7,12,30,Ana\n7,25,18,Bea\n30,18,9,Eva\n", want: refusal},
		{text: "A,B,C,\n0,12,30,Ana\n12,0,18,Bea\n30,18,0,Eva\n", options: input.Keys{RowLabels: new(true)}, want: "12 12 21 A|B"},
		{text: "C,B,A,name\n30,12,0,A\n18,0,12,B\n0,18,30,C\n", want: "123 312 321 C|B|A"},
	})
}

// R numbers its rows in any order after a sort, and calls a repeated row 2.1.
func TestRsTablesMayEndInText(t *testing.T) {
	checkAll(t, []readCase{
		{text: "A,B,region\n1,30,12,hill\n2,3,18,coast\n3,9,7,hill\n", want: "21 12 21 A|B"},
		{text: "A,B,region\n25,30,12,hill\n4,3,18,coast\n", want: "21 12 A|B"},
		{text: "A,B,nearest\n2,5,7,A\n2.1,5,7,A\n4,9,4,B\n", want: "12 12 21 A|B"},
	})
}

func TestAShortHeaderAboveTextGetsANotice(t *testing.T) {
	for _, c := range []struct {
		text        string
		keys        input.Keys
		wantsNotice bool
	}{
		{"Weiler,N,S,\nAna,30,12,hill\nBea,3,18,coast\n", input.Keys{}, true},
		{"id,N,S,\n1,30,12,Ana\n2,3,18,Bea\n3,7,9,Eva\n", input.Keys{}, true},
		{"N,S,region\nAna,30,12,hill\nBea,3,18,coast\n", input.Keys{RowLabels: new(true)}, false},
		{",N,S,region\nAna,30,12,hill\nBea,3,18,coast\n", input.Keys{}, false},
		{"N,S\nAna,30,12\nBea,3,18\n", input.Keys{}, false},
	} {
		data, err := parse("f.csv", []byte(c.text), c.keys)
		testkit.Must(t, err)
		notices := strings.Join(data.Notices, "\n")
		if strings.Contains(notices, "the last column that lacks a heading") != c.wantsNotice {
			t.Errorf("%q has the notices %q", c.text, notices)
		}
	}
}
