package datafile

import (
	"fmt"
	"strings"
	"testing"

	"melpgen/internal/testkit"
)

// said returns the error, or else the notices.
func said(t *testing.T, text string, flags ...string) string {
	data, err := readWithFlags(t, "", text, flags)
	if err != nil {
		return "error" + err.Error()
	}
	return strings.Join(data.Notices, "\n")
}

func checkSaid(t *testing.T, got, want, never string) {
	t.Helper()
	if !strings.Contains(got, want) || never != "" && strings.Contains(got, never) {
		t.Errorf("got %s\nwant %q, and never %q", got, want, never)
	}
}

func TestAMarkForNoRouteIsNoticed(t *testing.T) {
	const long = "from,to,km\nx,A,5\nx,B,%s\nx,C,2\ny,A,%s\ny,B,8\ny,C,40\n"
	text := testFile(t, "cases/unreach.csv")
	checkSaid(t, said(t, text), "pairs at a distance of 9999: 3; if that means no route", "error")
	checkSaid(t, said(t, fmt.Sprintf(long, "1e6", "7")), "distance of 1000000: 1;", "error")
	checkSaid(t, said(t, `{"durations": [[0, 99999], [70.5, 0]]}`), "distance of 99999: 1;", "error")
	checkSaid(t, said(t, fmt.Sprintf(long, "5000", "4100")), "read as distances", "no route")
	checkSaid(t, said(t, fmt.Sprintf(long, "5127", "7")), "read as distances", "no route")

	data, err := readWithFlags(t, "", strings.ReplaceAll(text, "9999", ""), []string{"--missing=last"})
	testkit.Must(t, err)
	score, err := data.Problem("", 1).Score([]int{0})
	testkit.Must(t, err)
	if score.Unranked == nil || *score.Unranked != 1 || score.MeanDistance != nil && *score.MeanDistance != 16 {
		t.Errorf("after the advice, site A scores %+v", score)
	}
}

func TestOtherColumnsShowTheDecimalMark(t *testing.T) {
	const weights = "[120 345 86 1520 730 210] []"
	english := testFile(t, "cases/thousands.csv")
	german := replacing(`"`, "", ",2", ".2", ",3", ".3", ",4", ".4", ",1", ".1", ",", ";", ".", ",")(english)
	checkSaid(t, said(t, english, "--weight-column=population"), `"1,200" is taken to have a thousands separator`, "")
	checkJoins(t, "--weight-column=population", []joinCase{
		{english, "", "", weights},
		{german, "", "", weights},
		{longTable("Ashby", "Brook", "Carr", "Dale", "Elm", "Fen"), english, "--weights-file=second", weights},
		{"name;x;y;population\nA;53.77;1;1.200\nB;53.83;2;860\n", "", "", "could have a decimal mark"},
		{"name;x;y;z;population\nA;53.77;1;0,5;1,200\nB;53.83;2;1;860\n", "", "--data=points", "could have a decimal mark"},
	})
}

func TestGeometryInATableIsNoLabel(t *testing.T) {
	const cause = `error:1: column "geometry" holds geometry`
	wkt := testFile(t, "cases/wkt.csv")
	checkSaid(t, said(t, wkt), cause, "set --")
	checkSaid(t, said(t, wkt, "--data=points"), cause, "set --")
	checkSaid(t, said(t, homes, sitesFile(t, wkt)), cause[len("error"):], "set --")
	columns := replacing("geometry", "lon,lat", "POINT (", "", " ", ",", ")", "")(wkt)
	checkSaid(t, labelsOf(t, columns), "[0 1 2 3] [0 1 2 3] 1234 2143 2314 3241", "")
	for _, shape := range []string{
		"POINT Z (1 2 3)", `"MULTIPOLYGON (((0 0, 1 0, 1 1, 0 0)))"`, `"c(10.1, 50.2)"`,
		"0101000000000000000000F03F0000000000000040",
	} {
		text := fmt.Sprintf("name,geometry,Höhe,Preis\nA,%s,520,1.5\nB,%[1]s,610,2.5\n", shape)
		checkSaid(t, said(t, text), cause, "x-column")
	}
	const matrix = "name,geometry,Oak,Elm,Fir\nA,POINT (1 2),5,9,7\nB,POINT (3 4),8,6,4\n"
	checkSaid(t, labelsOf(t, matrix), "[A B] [Oak Elm Fir] 132 321", "")
	checkSaid(t, said(t, matrix), "holds geometry", "")
}

func TestAFileOfUnknownFormGetsNoRemedy(t *testing.T) {
	const routes = "R7\n\nVEHICLE\nNUMBER CAPACITY\n 4 90\n\nCUSTOMER\n" +
		"CUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME\n\n" +
		"0 31 17 0 0 500 0\n1 12 44 8 20 90 10\n2 53 26 15 110 170 10\n3 9 5 4 60 95 10\n"
	for _, text := range []string{
		routes,
		replacing("\n ", "\n", " ", ",")(routes),
		"R7\nNUMBER\tCAPACITY\n4\t90\nCUSTOMER\nNO\tE\tN\tDEMAND\n0\t31\t17\t0\n1\t12\t44\t8\n",
		"N = 3\nCOORDS\n1 10 20\n2 30 44\n3 5 9\nDEMANDS\n1 5\n2 7\n3 9\nEND\n",
		"Hello, this is a note.\nIt has, oddly, several commas, here.\nAnd one, here.\nBye, now.\n",
		"4 90 1\n0 31 17 0 0 500 0\n1 12 44 8 20 90 10\n2 53 26 15 110 170 10\n",
		"2 3 4 2\n0 80\n0 80\n1 31 17 0 7 1\n2 12 44 0 8 1\n3 53 26 0 5 1\n4 9 5 0 4 1\n5 20 20 0\n",
		"Dear all\nthe times are in the other file that I sent\nsee you on Monday at the town hall then or later\nAna\n",
	} {
		got := said(t, text)
		checkSaid(t, got, "the form of this file is unknown", "quotes")
		checkSaid(t, got, "docs/reference/data.md lists the forms", "set --")
	}
	const split = "name A B\nAna 5 9\nBea Cruz 8 6\nEva 4 7\n"
	checkSaid(t, said(t, split), "in quotes", "unknown")
	checkSaid(t, labelsOf(t, strings.Replace(split, "Bea Cruz", `"Bea Cruz"`, 1)), "[Ana Bea Cruz Eva] [A B] 12 21 12", "")
}

func TestRemediesThatSkipRowsAddUp(t *testing.T) {
	checkSaid(t, advised(t, "name,x,y\nA,1,1\nNotes\nB,2,5\nSource\n"), "[A B] [A B] 12 21", "")
}

func TestARowIsSkippedByItsFirstText(t *testing.T) {
	checkSaid(t, labelsOf(t, "lon,lat,name\n1.5,2,A\n2.5,3,B\n3,4.5,C\n", "--skip-rows=B"), "[A C] [A C] 12 21", "")
}
