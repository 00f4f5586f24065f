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
