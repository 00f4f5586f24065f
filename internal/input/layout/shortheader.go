package layout

import (
	"slices"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/support/lists"
)

// checkShortHeader doubts a header that was given a corner, if the last column is text.
// R leaves out the first heading, but people leave out that of a last column of names or remarks.
func (f *frame) checkShortHeader() error {
	wasGivenCorner := f.hasShortFirstRow && f.hasHeader() && f.header.Cell(0) == ""
	endsInText := cells.MostlyWords(cells.Column(firstRows(f.body), f.width-1))
	if !wasGivenCorner || !endsInText || f.RowLabels != nil {
		return nil
	}
	if f.lacksLastHeading() {
		return f.Ask(f.header.Line, "the header is one cell short, and it seems to lack the last heading; add that",
			input.Choice{If: "it lacks the first, above the row labels", Keys: input.Keys{RowLabels: new(true)}})
	}
	f.Notice("the header is one cell short, so %q is taken to head the second column; "+
		"if it is the last column that lacks a heading, give it one", input.Shorten(f.header.Cell(1)))
	return nil
}

// lacksLastHeading holds if the first column is numbers that can hardly be R's row names.
func (f *frame) lacksLastHeading() bool {
	last := f.width - 1
	side := cells.Column(f.body, 0)
	if len(side) < 2 || !lists.All(side, cells.IsNumber) {
		return false
	}
	numbers := make([]cells.Row, len(f.body))
	for i, r := range f.body {
		numbers[i].Cells = r.Cells[:min(last, len(r.Cells))]
	}
	areRanks := lists.All(numbers, func(r cells.Row) bool { return holdRanks([]cells.Row{r}, 0) })
	lastHeadingIsAName := slices.Contains(cells.Column(f.body, last), f.header.Cell(last))
	return !lists.AreDistinct(side) || zeroDiagonal(numbers, 0) || areRanks || lastHeadingIsAName
}
