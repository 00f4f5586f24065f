package datafile

import (
	"fmt"
	"strings"
	"testing"

	"melpgen/internal/search/exact"
	"melpgen/internal/testkit"
)

// labelsOf returns those of the customers and of the sites, and the ranks.
func labelsOf(t *testing.T, text string, flags ...string) string {
	t.Helper()
	data, err := readWithFlags(t, "", text, flags)
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(data.CustomerLabels, data.SiteLabels, " ", ranksOf(data.Instance))
}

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
	if envy := exact.Search(t.Context(), data.Problem("", 1), exact.Options{}).Envy; envy != 10 || len(data.CustomerLabels) != 5 {
		t.Errorf("after the advice, %q have envy %d", data.CustomerLabels, envy)
	}
}

func TestNoPlaceGetsTheDistancesOfAnother(t *testing.T) {
	const told = "--customers-are-sites"
	const respelt = ",Lugo,Vigo,Orense\nLugo,0,150,95\nVigo,150,0,90\nOurense,95,90,0\n"
	const shuffled = ",Lugo,Vigo,Orense\nOurense,95,90,0\nLugo,0,150,95\nVigo,150,0,90\n"
	links := testFile(t, "cases/links.csv")
	checkSaid(t, labelsOf(t, links, told, "--missing=last"), "[A B C D] [A B C D] 1324 4132 4312 4441", "")
	checkSaid(t, labelsOf(t, links, told), `customer "A" to site "D" is missing`, "")
	checkSaid(t, said(t, links), "if every place is both a customer and a site, set "+told, "")
	checkSaid(t, labelsOf(t, "from,to,km\nA,D,9\nA,B,2\nB,D,4\n", told, "--missing=last"), "[A D B] [A D B]", "")
	const inOrderByChance = "from,to,km\nA,D,9\nA,B,2\nB,C,4\nC,B,4\n"
	checkSaid(t, labelsOf(t, inOrderByChance, told, "--missing=last"), "[A D B C] [A D B C]", "")
	checkSaid(t, said(t, respelt, told), "gets its label: Ourense is Orense", "error")
	checkSaid(t, labelsOf(t, ",1,2,3\n0,0,5,9\n1,5,0,4\n2,9,4,0\n", told), "[1 2 3] [1 2 3] 123 312 321", "")
	checkSaid(t, said(t, shuffled, told), "correct the label, as the rows are not in the order", "")
	checkSaid(t, said(t, shuffled), "correct the label", "set "+told)
}

func TestAMisspeltLabelOfALongTableIsNamed(t *testing.T) {
	typo := testFile(t, "cases/typo.csv")
	right := strings.ReplaceAll(typo, "Ashby.", "Ashby")
	checkSaid(t, said(t, typo), `customer "Ashby." may be a misspelling of "Ashby"`, "--missing")
	checkSaid(t, said(t, typo, "--missing=last"), `customer "Ashby." may be a misspelling of "Ashby"`, "error")
	checkSaid(t, labelsOf(t, right), "[Ashby Brook Carr Dale Elm] [North Clinic Mill Road Harbour Eastgate] 1342 ", "")
	for _, slip := range []string{"Harbor", "Habrour", "Hárbour", "Har-bour"} {
		text := strings.Replace(right, "Carr,Harbour", "Carr,"+slip, 1)
		checkSaid(t, said(t, text), fmt.Sprintf(`site %q may be a misspelling of "Harbour"`, slip), "--missing")
	}
	sparse := strings.Replace(typo, "Ashby,Harbour,41.7,1200\n", "", 1)
	checkSaid(t, said(t, sparse), "if they are two, and a pair without a row", "")
	for _, two := range [][2]string{{"Ward 1", "Ward 2"}, {"Zone A", "Zone B"}, {"North", "South"}} {
		checkSaid(t, said(t, replacing("Ashby.", two[0], "Ashby", two[1])(typo)), "--missing=last", "misspelling")
	}
	checkSaid(t, said(t, strings.Replace(typo, "Ashby.,North Clinic", "Ashby.,Harbour", 1)), "--missing=last", "misspelling")
	checkSaid(t, said(t, "from,to,km\nVigo,Viga,5\nViga,Vigo,6\n"), "read as distances", "misspelling")
}

func TestTheIDsOfPointsAreTheirLabels(t *testing.T) {
	ids := testFile(t, "cases/ids.csv")
	headed := func(heading string) string { return strings.Replace(ids, "cell_id", heading, 1) }
	for _, heading := range []string{"cell_id", "CellID", "cellid", "ID_ZONA", "Ward code", "OBJECTID"} {
		checkSaid(t, labelsOf(t, headed(heading)), "[0 1 2 3] [0 1 2 3] 1234 2134 3412 3421", "")
	}
	checkSaid(t, labelsOf(t, "region_id,x,y\n7,0,0\n7,1,5\n"), "[] [] 12 21", "")
	checkSaid(t, said(t, headed("Zelle")), `numbered from 1; if column "Zelle" names them, set --customer-column=Zelle`, "")
	checkSaid(t, labelsOf(t, headed("Zelle"), "--customer-column=Zelle"), "[0 1 2 3] [0 1 2 3]", "")
	checkSaid(t, said(t, headed("population")), "not used", "numbered from 1")
	checkSaid(t, said(t, pointsIn("", `"id": 0,@1,1`, `"id": 1,@2,2`)), "ids count from 0, but", "")
	checkSaid(t, said(t, ids, "--open=2"), `the one with the label "2", which is '#3' by position`, "")
	checkJoins(t, "", []joinCase{
		{ids, "", "--open=2", "[] [2]"},
		{"cell_id,x,y\n101,0,0\n102,1,5\n", "", "--open=2", "[] [1]"},
	})
	checkJoins(t, "--weights-file=second --weight-column=folk", []joinCase{
		{ids, "cell,folk\n3,9\n0,31\n1,5\n2,7\n", "", "[31 5 7 9] []"},
		{ids, "row,folk\n4,9\n1,31\n2,5\n3,7\n", "", "[31 5 7 9] []"},
		{ids, "folk\n31\n5\n7\n9\n", "--weights-in-order", "[31 5 7 9] []"},
	})
}

func TestAFeatureIsLeftOutBeforeItsGeometryIsRead(t *testing.T) {
	const rest = "[B C D] [B C D] 123 213 231"
	null := testFile(t, "cases/null.geojson")
	checkSaid(t, said(t, null), `feature 1 ("A") has no geometry`, "")
	checkSaid(t, advised(t, null), rest, "")
	for _, name := range []string{"A", "a", "1", "#1"} {
		checkSaid(t, labelsOf(t, null, "--skip-rows="+name), rest, "")
	}
	checkSaid(t, said(t, null, "--skip-rows=A,E"), `no feature has the label "E"`, "")
	checkSaid(t, said(t, homes, sitesFile(t, null)), "has no geometry", "skip")
	numbered := pointsIn("", `"id": 2,@1,1`, `"id": 3,@1,200`, `"id": 4,@2,2`)
	checkSaid(t, labelsOf(t, numbered, "--skip-rows=3"), "[2 4] [2 4]", "")
}
