package datafile

import (
	"strings"
	"testing"

	"melpgen/internal/search/exact"
	"melpgen/internal/testkit"
)

func TestLabelsThatDifferInCaseAreNeverMergedInSilence(t *testing.T) {
	const cause = `"a0X5e000001GkY" is taken for "a0X5e000001Gky", as letter case`
	sparse, long := testFile(t, "cases/case-sparse.csv"), testFile(t, "cases/case-long.csv")
	checkSaid(t, said(t, sparse), `taken for one customer: "a0X5e000001Gky" and "a0X5e000001GkY"`, "")
	checkSaid(t, said(t, long), cause, "keep one")
	checkSaid(t, said(t, long, "--skip-rows=a0X5e000001Gky"), `"a0X5e000001Gky" and "a0X5e000001GkY"`, "")
	checkSaid(t, said(t, "from,to,km\nx,ab,5\nx,C,6\ny,AB,7\ny,C,2\n"), `one site: "ab" and "AB"`, "")
	checkSaid(t, said(t, "from,to,km\nx,AB,5\nx,C,6\ny,ab,7\ny,C,2\n"), `one site: "AB" and "ab"`, "")
	checkSaid(t, said(t, "voter,1st,2nd\nx,ab,c\ny,c,AB\n"), `one site: "ab" and "AB"`, "")
	checkSaid(t, said(t, "voter,1st,2nd\nx,ab,AB\ny,c,AB\n"), `"AB" is taken for "ab"`, "")
	checkSaid(t, said(t, "name,x,y\nab,1,1\nAB,2,2\n"), `"AB" is taken for "ab"`, "")
	checkSaid(t, said(t, longTable("Ana", "Bea")), "read as", "taken for one")

	data, err := readWithFlags(t, "", strings.ReplaceAll(sparse, "GkY", "GkY2"), []string{"--missing=last"})
	testkit.Must(t, err)
	if envy := exact.Solve(t.Context(), data.Problem("", 1), 1).Envy; envy != 10 || len(data.CustomerLabels) != 5 {
		t.Errorf("after the advice, %q have envy %d", data.CustomerLabels, envy)
	}
}
