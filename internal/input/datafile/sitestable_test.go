package datafile

import (
	"fmt"
	"strings"
	"testing"

	"melpgen/internal/input"
	"melpgen/internal/testkit"
)

// advised follows the first remedy of each error, and returns the labels and the ranks at the end.
func advised(t *testing.T, text string, flags ...string) string {
	t.Helper()
	for range 4 {
		_, err := readWithFlags(t, "", text, flags)
		if err == nil || remedies(err) == nil {
			break
		}
		flags = append(flags, remedies(err)[0]...)
	}
	return labelsOf(t, text, flags...)
}

func sitesFile(t *testing.T, text string) string {
	return "--sites-file=" + testkit.WriteFile(t, "sites", text)
}

func TestAdviceForOneTableLeavesTheOtherAlone(t *testing.T) {
	points, sameName := testFile(t, "cases/points.csv"), testFile(t, "cases/same-name.csv")
	checkSaid(t, advised(t, points, sitesFile(t, sameName)), "[Ashby Brook Carr Dale Elm Fen] [] 123 132 213 231 213 123", "")
	checkSaid(t, advised(t, sameName, sitesFile(t, points)), "[] [Ashby Brook Carr Dale Elm Fen] ", "")
	checkSaid(t, labelsOf(t, sameName, sitesFile(t, sameName), "--no-row-labels"), "[] [] 123 213 231", "")

	customers, sites := testFile(t, "cases/misspelt-customers.csv"), testFile(t, "cases/misspelt-sites.csv")
	spelt := replacing("Latittude", "lat", "Latitute", "lat", "Longitute", "lon")
	want := labelsOf(t, spelt(customers), sitesFile(t, spelt(sites)))
	checkSaid(t, want, "[Ashby Brook Carr Dale] [North South Mid East] 1423", "")
	checkSaid(t, advised(t, customers, sitesFile(t, sites)), want, "")
	checkSaid(t, labelsOf(t, customers, sitesFile(t, sites), "--latitude-column=2", "--longitude-column=3"), want, "")

	metres := pointsIn("", "@500900,6e6", "@500100,6e6")
	checkSaid(t, advised(t, "name,E,N\nAna,500000,6e6\n", sitesFile(t, metres), "--x-column=E", "--y-column=N"), "[] 21", "")
	checkSaid(t, advised(t, "name,x,y\nAna,1.5,0\n", sitesFile(t, "name;x;y\nA;1.234;0\nB;7;0\n")), "[A B] 12", "")
	checkSaid(t, said(t, homes, sitesFile(t, "name,x,y\nA,1,1\nB,2,2\nAna\n")), "has no values; fill it in", "skip")
}

func TestTheCustomersKeysApplyToTheSitesOnlyWhereTheyFit(t *testing.T) {
	const sites = "name,x,y\nÁvila,1.125,0.375\nB,8.125,1.375\n"
	const want = "[Ana Bea] [Ávila B] 12 21"
	for _, c := range []struct{ customers, sites, flags string }{
		{"name;x;y\nAna;0,5;0\nBea;9;1\n", sites, "--decimal=comma --delimiter=semicolon --encoding=windows-1250"},
		{"name;x;y\nAna;0,5;0\nBea;9;1\n", workbook(sites), "--decimal=comma --delimiter=semicolon"},
		{"name;x;y\nAna;0;0\nBea;9.000;1\n", "name;x;y\nÁvila;1.125;1.375\nB;8.125;1.375\n", "--decimal=comma"},
		{"Ana,0,0\nBea,9,1\n", sites, "--no-header"},
		{homes, strings.TrimPrefix(sites, "name,x,y\n"), "--header --x-column=2 --y-column=3"},
	} {
		checkSaid(t, labelsOf(t, c.customers, append(strings.Fields(c.flags), sitesFile(t, c.sites))...), want, "")
	}
	checkSaid(t, said(t, homes, "--sites-x-column=1"), "need a sites_file", "")
	checkJoins(t, "--weights-file=second --weight-column=folk --decimal=comma", []joinCase{
		{homes, "name,folk\nAna,1.5\nBea,2\n", "", "[15 20] []"},
		{homes, "name;folk\nAna;1.031\nBea;2\n", "", "[1031 2] []"},
		{homes, workbook("name,folk\nAna,1.031\nBea,2"), "", "[1031 2000] []"},
	})
}

func TestDistancesBesideTheSitesPlacesStayDistances(t *testing.T) {
	matrix, sites := testFile(t, "cases/matrix.csv"), testFile(t, "cases/matrix-sites.csv")
	checkSaid(t, labelsOf(t, matrix, sitesFile(t, sites)), "Harbour Eastgate] 1342 3124 4312 1432 3241", "")
	checkSaid(t, said(t, matrix, sitesFile(t, strings.Replace(sites, "Harbour", "Port", 1))), `"Harbour" of  is not in`, "")
	checkSaid(t, said(t, matrix, sitesFile(t, markedSites("", ""))), "no column has the labels of the sites", "--latitude")

	two := sitesFile(t, "name,x,y\nB,7,8\nA,1,2\n")
	const long = "customer,x,y,store,km\nAna,0,0,A,9\nAna,0,0,B,2\nBea,7,8,A,1\nBea,7,8,B,3\n"
	checkSaid(t, labelsOf(t, long, two), "[Ana Bea] [A B] 21 12", "")
	checkSaid(t, labelsOf(t, long, two, "--site-column=store", "--value-column=km"), "[Ana Bea] [A B] 21 12", "")
	checkSaid(t, labelsOf(t, "Ana,0,0\nBea,7,8\n", two), "[Ana Bea] [B A] 21 12", "")
	square, err := readWithFlags(t, "", ",A,B\nA,0,5.5\nB,6,0\n", []string{two})
	testkit.Must(t, err)
	if got := fmt.Sprint(square.CustomerPoints, square.SitePoints, square.Distance(0, 1)); got != "[{1 2} {7 8}] [{1 2} {7 8}] 5.5" {
		t.Errorf("got %s", got)
	}
}

func TestAMatrixGetsItsPlacesFromTheTablesOfSitesAndWeights(t *testing.T) {
	matrix := testkit.WriteFile(t, "minutes.csv", "district,Mill,Dock\nAsh,12.5,30\nBrook,25,7.9\nCray,3,44\n")
	const sites, people = "site,status,lat,lon\nDock,existing,53.7,-1.4\nMill,candidate,53.8,-1.5\n", "district,lat,lon,people\n"
	for _, c := range []struct{ people, openColumn, wantError string }{
		{people + "Cray,53.3,-1.3,5\nAsh,53.1,-1.1,7\nBrook,53.2,-1.2,9\n", "status", ""},
		{people + "Cray,53.3,-1.3,5\nAsh,53.1,-1.1,7\nBrook,53.2,-1.2,9\n", "", ""},
		{people + "Cray,53.3,-1.3,5\nAsh,north,-1.1,7\nBrook,53.2,-1.2,9\n", "status", "people.csv:3"},
		{"district,x,y,people\nCray,3,3,5\nAsh,1,1,7\nBrook,2,2,9\n", "status", "one system"},
		{"district,area,age,people\nCray,53.3,1.3,5\nAsh,53.1,1.1,7\nBrook,53.2,1.2,9\n", "status", "<nil>"},
	} {
		keys := input.Keys{SitesFile: testkit.WriteFile(t, "sites.csv", sites), WeightsFile: testkit.WriteFile(t, "people.csv", c.people)}
		keys.WeightColumn, keys.OpenColumn = "people", c.openColumn
		data, err := Read(matrix, keys)
		testkit.Must(t, err)
		if c.wantError != "" {
			if data.SitePoints != nil || !strings.Contains(fmt.Sprint(data.PlacesError), c.wantError) {
				t.Errorf("got the points %v and %v, want %q", data.SitePoints, data.PlacesError, c.wantError)
			}
			continue
		}
		got := fmt.Sprint(data.Coordinates, data.SiteCoordinates, data.Distance(0, 1))
		if want := "[{-1.1 53.1} {-1.2 53.2} {-1.3 53.3}] [{-1.5 53.8} {-1.4 53.7}] 30"; got != want {
			t.Errorf("got %s (%v), want %s", got, data.PlacesError, want)
		}
	}
}
