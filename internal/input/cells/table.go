// Package cells reads the cells of a text file or a sheet, and leaves what they
// mean to package layout.
package cells

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"

	"melpgen/internal/input"
	"melpgen/internal/support/pages"
)

// A Table is trimmed cells, without titles, empty rows and empty outer columns.
type Table struct {
	*input.Source
	Rows []Row
	// Width is that of most rows.
	Width int
	// FirstColumn counts the empty columns that were dropped on the left.
	FirstColumn int
	// IsSpaced means that spaces separate the cells, so that none can be empty.
	IsSpaced bool

	isText   bool // its numbers are written alike, whereas a workbook or JSON has a point in any language
	mayGroup bool // "1.234" could be a thousand, as commas do not separate the cells
	// count is that of all cells so far, and rowLimit has no rows until the head has been judged.
	count    int
	rowLimit RowLimit
	judge    Judge
	// uncalculated are the formulas of a sheet whose stored values are not their results.
	uncalculated []input.Cell
	// times are the cells that a sheet shows as such, with their text.
	times map[position]string
}

// A Judge looks at the first rows of a large table, and says how many it may have.
// Its error is one that the rest of the table could not change.
type Judge func(head *Table) (RowLimit, error)

// RowLimit is how many rows the limit on cells leaves a table.
type RowLimit struct {
	Rows     int
	OfPoints bool
}

// Row is one line of a table.
type Row struct {
	Line  int
	Cells []string
	// shown is how a spreadsheet displays the cells, if that differs.
	shown *[]string
}

// Cell returns "" for a column that the row lacks.
func (r Row) Cell(column int) string {
	if column < 0 || column >= len(r.Cells) {
		return ""
	}
	return r.Cells[column]
}

// HasNumbers reports whether any cell is one.
func (r Row) HasNumbers() bool { return slices.ContainsFunc(r.Cells, IsNumber) }

// Label returns a cell as it is displayed.
func (r Row) Label(column int) string {
	if r.shown != nil && column >= 0 && column < len(*r.shown) {
		return (*r.shown)[column]
	}
	return r.Cell(column)
}

// Labels returns some cells as they are displayed.
func (r Row) Labels(columns []int) []string {
	labels := make([]string, len(columns))
	for i, column := range columns {
		labels[i] = r.Label(column)
	}
	return labels
}

// Rewritten returns a copy of the row with some cells changed.
func (r Row) Rewritten(columns []int, change func(cell string) string) Row {
	r.Cells = slices.Clone(r.Cells)
	for _, column := range columns {
		if column < len(r.Cells) {
			r.Cells[column] = change(r.Cells[column])
		}
	}
	return r
}

// Indented returns the row with an empty cell in front.
func (r Row) Indented() Row {
	r.Cells = append([]string{""}, r.Cells...)
	if r.shown != nil {
		r.shown = new(append([]string{""}, *r.shown...))
	}
	return r
}

// Without returns the row with one column cut out.
func (r Row) Without(column int) Row {
	if column < 0 || column >= len(r.Cells) {
		return r
	}
	if len(r.Cells) == 1 {
		return Row{Line: r.Line, Cells: []string{""}}
	}
	r.Cells = slices.Delete(slices.Clone(r.Cells), column, column+1)
	if r.shown != nil && column < len(*r.shown) {
		r.shown = new(slices.Delete(slices.Clone(*r.shown), column, column+1))
	}
	for len(r.Cells) > 1 && r.Cells[len(r.Cells)-1] == "" {
		r.Cells = r.Cells[:len(r.Cells)-1]
	}
	return r
}

// Column returns the cells of one column.
func Column(rows []Row, index int) []string {
	cells := make([]string, len(rows))
	for i, r := range rows {
		cells[i] = r.Cell(index)
	}
	return cells
}

// New returns a table to Add rows to. Finish it.
func New(s *input.Source, judge Judge) *Table { return &Table{Source: s, judge: judge} }

// Add trims the cells, and keeps the row unless it is empty. It fails as soon as
// the table is known to be past the limit.
func (t *Table) Add(r Row) error {
	for i, cell := range r.Cells {
		r.Cells[i] = Trim(cell)
	}
	t.count += len(r.Cells)
	for len(r.Cells) > 0 && r.Cells[len(r.Cells)-1] == "" {
		r.Cells = r.Cells[:len(r.Cells)-1]
	}
	if len(r.Cells) > 0 {
		t.Rows = pages.Append(t.Rows, r)
	}
	if t.rowLimit.Rows == 0 && t.hasFullHead() {
		if err := t.judgeHead(); err != nil {
			return err
		}
	}
	isPast := t.rowLimit.Rows > 0 && len(t.Rows) > t.rowLimit.Rows
	if isPast && t.rowLimit.OfPoints {
		return t.TooManyPoints(r.Line, "by this line the table")
	}
	const cellsPerPair, otherCells = 3, 1000 // as a long table has, with its header and notes
	if isPast || t.count > cellsPerPair*t.MaxCells+otherCells {
		return t.TooLarge(r.Line, "by this line the table")
	}
	return nil
}

// hasFullHead reports whether enough has been read to tell the form of the table.
func (t *Table) hasFullHead() bool {
	const headRows, headCells, fewRows = 2000, 200_000, 20
	return len(t.Rows) == headRows || t.count > headCells && len(t.Rows) > fewRows
}

// judgeHead sets the limit on rows from those read so far.
func (t *Table) judgeHead() error {
	const titlesAndNotes = 100 // rows
	head := &Table{
		Source:   &input.Source{Keys: t.Keys, Path: t.Path},
		Rows:     slices.Clone(t.Rows),
		isText:   t.isText,
		mayGroup: t.mayGroup,
	}
	t.rowLimit.Rows = math.MaxInt
	if !head.tidyHead() {
		return nil
	}
	allowed, err := t.judge(head)
	if err != nil {
		return err
	}
	t.rowLimit = allowed
	t.rowLimit.Rows += titlesAndNotes + len(t.SkipRows)
	return nil
}

// tidyHead is Finish for the first rows, which need not have all the rows to skip. It reports whether any are left.
func (t *Table) tidyHead() bool {
	for _, name := range t.SkipRows {
		t.skipRow(name)
	}
	t.SkipRows = nil
	return t.tidy() == nil
}

// Finish leaves out some rows, by label or by line, and what is no part of the table.
func (t *Table) Finish(skipped []string) error {
	for i, name := range skipped {
		// A remedy repeats the earlier names, and may be added to a command that has them.
		if !t.skipRow(name) && !slices.Contains(skipped[:i], name) {
			return t.Errorf(0,
				"skip_rows: no row has the label %q; give the first text in the row, or its line number as '#7'", name)
		}
	}
	return t.tidy()
}

func (t *Table) tidy() error {
	if len(t.Rows) == 0 {
		return t.Errorf(0, "the file is empty; it needs a row for each customer")
	}
	t.dropTitles()
	t.dropSizeLine()
	t.dropEmptyColumns()
	t.Width = commonWidth(t.Rows)
	return nil
}

// Trim also removes the spaces that have no width.
func Trim(cell string) string {
	if cell == "" || isVisibleASCII(cell[0]) && isVisibleASCII(cell[len(cell)-1]) {
		return cell
	}
	return strings.TrimFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' })
}

func isVisibleASCII(c byte) bool { return '!' <= c && c <= '~' }

// commonWidth returns the most frequent row length, the greater one on a tie.
func commonWidth(rows []Row) int {
	counts := map[int]int{}
	common := 0
	for _, r := range rows {
		width := len(r.Cells)
		counts[width]++
		if counts[width] > counts[common] || counts[width] == counts[common] && width > common {
			common = width
		}
	}
	return common
}

func (t *Table) dropEmptyColumns() {
	for !slices.ContainsFunc(t.Rows, func(r Row) bool { return r.Cell(t.FirstColumn) != "" }) {
		t.FirstColumn++
	}
	for i, r := range t.Rows {
		t.Rows[i].Cells = r.Cells[t.FirstColumn:]
		if r.shown != nil {
			t.Rows[i].shown = new((*r.shown)[min(t.FirstColumn, len(*r.shown)):])
		}
	}
}

// Number is what a user calls a column.
func (t *Table) Number(column int) int { return t.FirstColumn + column + 1 }

// Identity is what two spellings of one label have in common.
func Identity(label string) string {
	for i := range len(label) {
		if label[i] >= unicode.MaxASCII || label[i] == ' ' {
			return cases.Fold().String(norm.NFC.String(strings.Join(strings.Fields(label), " ")))
		}
	}
	return strings.ToLower(label)
}
