package datafile

import (
	"archive/zip"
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
