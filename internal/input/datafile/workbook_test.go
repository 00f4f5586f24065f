package datafile

import (
	"archive/zip"
	"fmt"
	"io"
	"strings"
	"testing"

	"melpgen/internal/input"
	"melpgen/internal/testkit"
)

// edited returns a workbook with some texts of its XML replaced.
func edited(t *testing.T, book string, pairs ...string) string {
	archive, err := zip.NewReader(strings.NewReader(book), int64(len(book)))
	testkit.Must(t, err)
	var content strings.Builder
	writer := zip.NewWriter(&content)
	for _, part := range archive.File {
		from, err := part.Open()
		testkit.Must(t, err)
		text, err := io.ReadAll(from)
		testkit.Must(t, err)
		to, err := writer.Create(part.Name)
		testkit.Must(t, err)
		_, err = io.WriteString(to, replacing(pairs...)(string(text)))
		testkit.Must(t, err)
	}
	testkit.Must(t, writer.Close())
	return content.String()
}

func TestAMacroModuleIsNoSheet(t *testing.T) {
	book := testFile(t, "cases/veryhidden.xlsx")
	checkJoins(t, "", []joinCase{
		{book, "", "--weights-sheet=people --weight-column=population", "[120 35 410 76 230] []"},
		{book, "", "", `if the data is in "times", set --sheet=times`},
	})
}

func TestAFormulaNeedsItsResult(t *testing.T) {
	const formula, mark = "<f>4000+100</f><v>0</v>", `fullCalcOnLoad="1"`
	const asked, weights = `:4: column 6: the formula "=4000+100" has not been calculated`, "[120 35 410 76 230] []"
	book := testFile(t, "cases/formula-zero-cell.xlsx")
	distances := testFile(t, "cases/formula-zero.xlsx")
	with := func(cell string) string { return edited(t, book, formula, cell) }
	checkJoins(t, "--weight-column=population", []joinCase{
		{book, "", "", asked},
		{edited(t, book, mark, `calcOnSave="0"`), "", "", asked},
		{edited(t, book, mark, "", "<v>0</v>", "<v></v>"), "", "", asked},
		{edited(t, book, mark, "", "<v>0</v>", ""), "", "", asked},
		{with("<f>4000+100</f><v>3000</v>"), "", "", asked},
		{with("<f>NOSUCH(1)</f><v>0</v>"), "", "", "has not been calculated"},
		// A spreadsheet stores the result, and removes the mark.
		{edited(t, book, mark, "", "<v>0</v>", "<v>4100</v>"), "", "", weights},
		{with("<f>4000+100</f><v>4100</v>"), "", "", weights},
		{with("<f>NOSUCH(1)</f><v>4100</v>"), "", "", weights},
		{with("<f>F2-1200</f><v>0</v>"), "", "", "[120 35 0 76 230] []"},
		{book, "", "--skip-rows=Cedar", "[120 35 76 230] []"},
		{longTable("Ash", "Birch", "Cedar", "Elm", "Fir"), book, "--weights-file=second", "second" + asked},
	})
	checkAll(t, []readCase{
		{text: book, want: "1342 3124 4312 1432 2143 North|Mill|Quay|Park"},
		{text: distances, want: `:2: column 4: the formula "=36+5" has not been calculated`},
		{text: edited(t, distances, "<v>0</v>", ""), options: input.Keys{Missing: input.Last}, want: "not been calculated"},
		{text: distances, options: input.Keys{SkipColumns: []string{"Quay"}}, want: "132 213 321 132 213 North|Mill|Park"},
		{
			text: edited(t, book, "</sheetData>", `<row r="7"><c r="A7"><f>A6</f></c><c r="B7"><f>B6</f></c></row></sheetData>`),
			want: `:7: column 1: the formula "=A6"`,
		},
	})
}

func TestTimesAreReadAsMinutes(t *testing.T) {
	const format, ashToNorth = `formatCode="[h]:mm:ss"`, `<c r="B2" s="1"><v>0.008333333333333333</v>`
	book := testFile(t, "cases/durations.xlsx")
	books := []string{book, edited(t, book, ashToNorth, `<c r="B2"><v>0.00833333333333333</v>`)}
	for _, code := range []string{"h:mm", "[mm]:ss", "[m]", `h&quot; h &quot;mm`, "[$-F400]h:mm:ss AM/PM", "[Red]mm:ss"} {
		books = append(books, edited(t, book, format, `formatCode="`+code+`"`))
	}
	for _, builtIn := range []string{"20", "21", "45", "46"} {
		books = append(books, edited(t, book, `<xf numFmtId="164"`, `<xf numFmtId="`+builtIn+`"`))
	}
	for i, text := range books {
		data, err := readWithFlags(t, "", text, []string{"--max-distance=15"})
		testkit.Must(t, err)
		got := fmt.Sprintln(data.Distance(0, 0), data.Distance(4, 1), data.DistanceUnit, data.Instance.Terms().WorstRanks)
		if got != "12 15 min [1 1 2 1 1]\n" || !strings.Contains(fmt.Sprint(data.Notices), "read as minutes") {
			t.Errorf("workbook %d: got %s %q", i, got, data.Notices)
		}
	}
	const ranks = "1342 3124 4312 1432 2143 North|Mill|Quay|Park"
	checkAll(t, []readCase{
		{text: edited(t, book, ashToNorth, `<c r="B2"><v>12</v>`), want: ":2: column 2: 12 is a plain number, but"},
		{text: edited(t, book, ashToNorth, `<c r="B2"><v>9999</v>`), want: "4231" + ranks[4:]},
		{text: book, options: terms(input.ProblemKeys{WeightColumn: "Park"}), want: `the weight is the time "0:22:00"`},
		{text: book, options: input.Keys{XColumn: "Mill", YColumn: "Park"}, want: `the x is the time "0:30:00"`},
	})
	hours, err := parse("", []byte(edited(t, book, format, `formatCode="0.000&quot; hours&quot;"`)), input.Keys{})
	testkit.Must(t, err)
	if hours.Distance(0, 0) != 0.008333333333333333 {
		t.Errorf("a number with a unit has become %v", hours.Distance(0, 0))
	}
}

func TestNumbersThatAreDisplayedAlikeAreNotOneLabel(t *testing.T) {
	book := workbook("origin,destination,km\n101.01,A,5\n101.02,B,7\n102,A,3\n102,B,4")
	checkSaid(t, said(t, book), `101.01 and 101.02 are both displayed as the label "101"`, "")
	withDigits := edited(t, book, `numFmtId="1"`, `numFmtId="2"`)
	checkSaid(t, labelsOf(t, withDigits, "--missing=last"), "[101.01 101.02 102.00] [A B] 12 21 12", "")
}
