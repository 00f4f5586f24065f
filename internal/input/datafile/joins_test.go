package datafile

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"melpgen/internal/testkit"
)

// A joinCase is the file "data", with the file "second" beside it.
type joinCase struct {
	data, second, flags string
	// want is the weights and the open sites, or part of the error.
	want string
}

func termsOf(data *Data) string {
	terms := data.Instance.Terms()
	return fmt.Sprint(terms.Weights, terms.Open)
}

func checkJoins(t *testing.T, flags string, cases []joinCase) {
	t.Helper()
	t.Chdir(t.TempDir())
	for _, c := range cases {
		testkit.Must(t, os.WriteFile("data", []byte(c.data), 0o600))
		testkit.Must(t, os.WriteFile("second", []byte(c.second), 0o600))
		data, err := readWithFlags(t, "data", c.data, strings.Fields(flags+" "+c.flags))
		if err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%.200q with %.200q:\n got %v\nwant %s", c.data, c.second, err, c.want)
		} else if err == nil && termsOf(data) != c.want {
			t.Errorf("%.200q with %.200q:\n got %s\nwant %s", c.data, c.second, termsOf(data), c.want)
		}
	}
}

func longTable(customers ...string) string {
	text := "origin,destination,minutes\n"
	for i, customer := range customers {
		text += fmt.Sprintf("%s,A,%d.5\n%[1]s,B,%[3]d.25\n", customer, 10+i, 12-i)
	}
	return text
}

const routerTable = `{"durations": [[10.5, 60], [70.5, 20], [30, 45.5]]}`

func TestWeightsJoinByLabel(t *testing.T) {
	const joined = "[31 5 7] []"
	towns := longTable("Ávila", "Lugo", "Vigo")
	codes := longTable("007", "7", "08")
	ids := longTable("1", "2", "3")
	checkJoins(t, "--weights-file=second --weight-column=folk", []joinCase{
		{towns, "town,folk\nVigo,7\nÁvila,31\nLugo,5\n", "", joined},
		{towns, "Census\nfolk;area;town\n7;1,5; VIGO\n31;2;A\u0301vila\n5;3;lugo\n", "", joined},
		{towns, "# Exported: 2021-03-21\n# Source: census\nPlace,Counts\ntown,folk\nVigo,7\nÁvila,31\nLugo,5\n", "", joined},
		{towns, "Vigo,7\nÁvila,31\nLugo,5\n", "--weight-column=2", joined},
		{towns, "town,2021\nVigo,7\nÁvila,31\nLugo,5\n", "--weight-column=2021", joined},
		{longTable("Łódź", "Lugo", "Vigo"), "town,folk\nVigo,7\n\xa3\xf3d\x9f,31\nLugo,5\n", "--encoding=windows-1250", joined},
		{towns, "town;folk\nVigo;7\nÁvila;1.031\nLugo;5\n", "", "set --weights-decimal=comma"},
		{towns, "town;folk\nVigo;7\nÁvila;1.031\nLugo;5\n", "--weights-decimal=comma", "[1031 5 7] []"},
		{towns, "town,folk\nVigo,7\nÁvila,31\nLugo,5\n", "--skip-rows=Lugo", "[31 7] []"},
		// Older weights in the data itself are no third site.
		{",A,B,folk\nB,9,0,8\nA,0,9,2\nC,2,8,0\n", "name,folk\nB,31\nC,7\nA,5\n", "--open=#3", `there is no site "#3"`},
		{codes, "tract,folk\n7,5\n08,7\n007,31\n", "", joined},
		// The customers are put in the order of the sites, and the weights follow their labels.
		{",A,B,C\nC,2,8,0\nA,0,9,2\nB,9,0,8\n", "name,folk\nB,5\nC,7\nA,31\n", "", joined},
		{"site,Ana,Bea,Cruz\nA,1.5,4,5\nB,2,3,6\n", "name,folk\nBea,5\nCruz,7\nAna,31\n", "--transpose", joined},
		{ids, "row,id,folk\n1,3,7\n2,1,31\n3,2,5\n", "", "set --weights-label-column=id"},
		{ids, "row,id,folk\n1,003,7\n2,001,31\n3,002,5\n", "", "several columns could name the customers"},
		{ids, "row,id,folk\n1,3,7\n2,1,31\n3,2,5\n", "--weights-label-column=id", joined},
		{routerTable, "source,folk\n3,7\n1,31\n2,5\n", "", joined},
		{routerTable, "source,folk\n2,7\n0,31\n1,5\n", "", joined},
		{routerTable, "town,folk\nÁvila,31\nLugo,5\nVigo,7\n", "", "set --weights-in-order"},
		{routerTable, "town,folk\nÁvila,31\nLugo,5\nVigo,7\n", "--weights-in-order", joined},
	})
}

func TestALabelThatDoesNotJoinIsNamed(t *testing.T) {
	towns := longTable("Ávila", "Lugo", "Vigo")
	checkJoins(t, "--weights-file=second --weight-column=folk", []joinCase{
		{towns, "town,folk\nVigo,7\nÁvila,31\n", "", `second: customer "Lugo" of data is not in column "town"; add a row`},
		{towns, "town,folk\nVigo,7\nAvila,31\nLugo,5\n", "", `second:3: customer "Ávila" of data is not in column "town", which has "Avila"`},
		{towns, "town,folk\nVigo,7\nÁvila,31\nLugi,5\n", "", "these that are no customer: Lugi"},
		{towns, "town,folk\nVigo,7\nÁvila,31\nLugo,5\nTotal,43\n", "", `second:5: "Total" is no customer of data`},
		{towns, "town,folk\nVigo,7\nÁvila,31\nLugo,5\nVIGO,7\n", "", `second:5: customer "VIGO" already stands in line 2`},
		{towns, "town,folk\nVigo,7\nÁvila,31\nLugo,\n", "", `second:4: the weight of customer "Lugo" is missing`},
		{towns, "town,folk\nVigo,7\nÁvila,1,031\nLugo,5\n", "", "second:3: this row has 3 cells"},
		{towns, "town,folk\nA,7\nB,31\n", "", "no column has the labels of the customers of data (Ávila, Lugo, Vigo)"},
		{towns, "town,fork\nVigo,7\n", "", `second:1: weight_column: there is no column "folk"`},
		{towns, "folk\n1\n2\n3\n", "--weights-in-order", "remove weights_in_order"},
		{towns, "town,folk\nVigo,7\n", "--weights-sheet=A", "remove --weights-sheet=A"},
		{longTable("01", "02"), "id,folk\n1,7\n2,5\n", "", `customer "01" of data is not in column "id" (2 are not: 01, 02), which has "1"`},
		{routerTable, "folk\n31\n5\n", "--weights-in-order", "there are 2 rows for the 3 customers"},
	})
	checkJoins(t, "", []joinCase{
		{towns, "", "--weights-file=second", "set --weight-column=NAME"},
		{towns, "", "--weights-in-order", "need a weights_file"},
		{routerTable, "", "--weight-column=folk", "with --weights-file=FILE"},
	})
}

func TestJoinedWeightsAreThoseOfTheSameTable(t *testing.T) {
	for seed := range uint64(30) {
		random := rand.New(rand.NewPCG(seed, 0))
		whole, points := "id,x,y,folk\n", "id,x,y\n"
		var weights []string
		for _, id := range random.Perm(3 + random.IntN(20)) {
			place := fmt.Sprintf("%03d,%d,%d", id, random.IntN(99), random.IntN(99))
			weight := 1 + random.IntN(9000)
			whole += fmt.Sprintf("%s,%d\n", place, weight)
			points += place + "\n"
			weights = append(weights, fmt.Sprintf("%d,%03d\n", weight, id))
		}
		random.Shuffle(len(weights), func(i, j int) { weights[i], weights[j] = weights[j], weights[i] })
		want, err := readWithFlags(t, "", whole, []string{"--weight-column=folk"})
		testkit.Must(t, err)
		checkJoins(t, "--weights-file=second --weight-column=folk",
			[]joinCase{{points, "folk,id\n" + strings.Join(weights, ""), "", termsOf(want)}})
	}
}

const homes = "name,x,y\nAna,0,0\nBea,9,1\n"

func markedSites(marks ...string) string {
	text := "site,x,y,state\n"
	for i, mark := range marks {
		text += fmt.Sprintf("%c,%d,5,%s\n", 'A'+i, 3*i, mark)
	}
	return text
}

func TestMarksOfOpenSites(t *testing.T) {
	var cases []joinCase
	const pairs = `yes/no Y/N 1/0 1.0/0.0 x/ X/- ✓/ TRUE/FALSE t/f ja/nein WAHR/FALSCH oui/non VRAI/FAUX
		Sí/No sim/não tak/nie Да/Нет はい/いいえ existing/candidate open/closed`
	for _, pair := range strings.Fields(pairs) {
		yes, no, _ := strings.Cut(pair, "/")
		cases = append(cases, joinCase{homes, markedSites(no, yes, no, yes), "", "[] [1 3]"})
	}
	checkJoins(t, "--sites-file=second --open-column=state", slices.Concat(cases, []joinCase{
		{homes, markedSites("", "", ""), "", "[] []"},
		{homes, markedSites("x", "", "x"), "--open=A,B", "[] [0 1 2]"},
		{homes, markedSites("x", "", ""), "--closed=A", `site "A" is both open and closed`},
		{homes, markedSites("yes", "maybe"), "", `second:3: column 4: site "B" is marked "maybe", which is not known`},
		{homes, markedSites("1", "2"), "", `is marked "2"`},
		{homes, markedSites("1", "NA"), "", `is marked "NA"`},
		{homes, markedSites("✓", "x"), "", `second:3: column 4: "x" could mean yes or no`},
		{homes, markedSites("1", "0"), "--open-column=status", `open_column: there is no column "status"`},
		{homes, "site,x,y,open\nA,0,1,no\nB,4,4,yes\n", "--open-column=4", "[] [1]"},
		{homes, "state,x,y\nno,0,1\nyes,4,4\n", "", "[] [1]"},
	}))
}

func TestMarksBesideEveryFormOfData(t *testing.T) {
	towns := longTable("Ávila", "Lugo", "Vigo")
	checkJoins(t, "--open-column=state", []joinCase{
		{markedSites("0", "1", "0"), "", "", "[] [1]"},
		{"site,state,Ana,Bea,Cruz\nA,0,1.5,4,5\nB,1,2,3,6\n", "", "--transpose", "[] [1]"},
		{",A,B,C,state\nC,2,8,0,1\nA,0,9,2,0\nB,9,0,8,0\n", "", "", "[] [2]"},
		{"customer,site,km,state\nAna,A,1.5,\nAna,B,2,x\nBea,A,4,\nBea,B,3,\n", "", "", "[] [1]"},
		{"customer,site,km,state\nAna,A,1.5,0\nAna,B,2,1\nBea,A,4,0\nBea,B,3,0\n", "", "", `site "B" is marked "0", but otherwise in line 3`},
		{"customer,A,B,state\nAna,7.5,9,1\nBea,4,3,0\nCruz,5,6,0\n", "", "", "these rows are customers"},
		{towns, "site,state\nB,yes\nA,no\n", "--sites-file=second", "[] [1]"},
		{towns, markedSites("no", "yes"), "--sites-file=second", "[] [1]"},
		{towns, "site,state\nB,yes\n", "--sites-file=second", `site "A" of data is not in column "site"`},
		{towns, "site,state\nB,yes\nA,no\nb,no\n", "--sites-file=second", `site "b" already stands in line 2`},
		{routerTable, "site,state\n2,yes\n1,no\n", "--sites-file=second", "[] [1]"},
		{routerTable, "", "", "name one with --sites-file=FILE"},
	})
}

// bookOfSheets takes the name of each sheet, and then its rows as CSV.
func bookOfSheets(t *testing.T, sheets ...string) string {
	book := excelize.NewFile()
	for sheet := range slices.Chunk(sheets, 2) {
		_, err := book.NewSheet(sheet[0])
		testkit.Must(t, err)
		for i, line := range strings.Split(sheet[1], "\n") {
			testkit.Must(t, book.SetSheetRow(sheet[0], fmt.Sprint("A", i+1), new(strings.Split(line, ","))))
		}
	}
	content, err := book.WriteToBuffer()
	testkit.Must(t, err)
	return content.String()
}

func TestSitesAndWeightsOnOtherSheets(t *testing.T) {
	sites := markedSites("no", "no", "yes")
	census := "name,folk\nBea,5\nAna,31"
	two := bookOfSheets(t, "Sites", sites, "Homes", homes)
	three := bookOfSheets(t, "Homes", homes, "Sites", sites, "Census", census)
	checkJoins(t, "", []joinCase{
		{two, "", "--sites-sheet=sites --open=C", "[] [2]"},
		{two, "", "--sites-sheet=Sites --open-column=state", "[] [2]"},
		{two, "", "--sites-sheet=Sights", `there is no sheet "Sights"`},
		{three, "", "--sites-sheet=Sites", `if the data is in "Homes", set --sheet=Homes`},
		{three, "", "--sites-sheet=Sites --open-column=state --weights-sheet=Census --weight-column=folk", "[31 5] [2]"},
		{homes, three, "--sites-file=second", `if the data is in "Sites", set --sites-sheet=Sites`},
		{homes, three, "--sites-file=second --sites-sheet=Sites --open-column=state", "[] [2]"},
		{homes, three, "--weights-file=second --weight-column=folk", "set --weights-sheet=Census"},
		{bookOfSheets(t, "Homes", homes, "Sites", markedSites("?")), "", "--sites-sheet=Sites --open-column=state", "data[Sites]:2: "},
		{homes, "", "--sites-sheet=Sites", "no xlsx file, so it has no sheets; remove --sites-sheet=Sites"},
	})
}
