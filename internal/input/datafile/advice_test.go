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
