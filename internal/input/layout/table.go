package layout

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/input/headings"
)

// A table is cells with what the readings share of them.
type table struct {
	*cells.Table
	// header is empty unless the first row is headings that no reading could take for data.
	// A matrix decides for itself, as its sites may have numbers for names.
	header cells.Row
	body   []cells.Row
	// sample is rows from all over the body, in order.
	sample  []cells.Row
	skipped []int
	// weight is the column of the weights, or -1. It is among the skipped.
	weight   int
	profiles map[int]*profile
	// hasSpelledRanks means that cells such as "2nd" have been made numbers.
	hasSpelledRanks bool
	// hasShortFirstRow means that the first row lacked its corner, as it was written.
	hasShortFirstRow bool
}

func newTable(of *cells.Table) (*table, error) {
	t := &table{Table: of, body: of.Rows, weight: -1, profiles: map[int]*profile{}}
	startsWithWords := !t.Rows[0].HasNumbers()
	if input.Yes(t.Header) || t.Header == nil && startsWithWords {
		t.header, t.body = t.Rows[0], t.Rows[1:]
	}
	t.hasShortFirstRow = t.isShortOfCorner(t.Rows[0])
	if t.isShortOfCorner(t.header) && len(t.body) > 2 && countsRows(cells.Column(t.body, 0)) {
		t.header = t.header.Indented()
		t.Rows[0] = t.header
	}
	t.numberSpelledRanks()
	t.sample = sampleOf(t.body, t.Width)
	for _, name := range t.SkipColumns {
		if err := t.skip("skip_columns", name); err != nil {
			return nil, err
		}
	}
	if t.WeightColumn == "" || input.Yes(t.Transpose) {
		return t, nil
	}
	if err := t.skip("weight_column", t.WeightColumn); err != nil {
		return nil, err
	}
	t.weight = t.skipped[len(t.skipped)-1]
	if headings.Coordinates.Match(t.header.Cell(t.weight)) {
		return nil, t.Errorf(t.header.Line,
			"weight_column: %s is headed as a coordinate; name the column that counts people", t.describe(t.weight))
	}
	return t, nil
}

// isShortOfCorner holds for a header as R writes it, with nothing above the row labels.
func (t *table) isShortOfCorner(header cells.Row) bool {
	return len(header.Cells) == t.Width-1 && header.Cell(0) != ""
}

// withCorner gives such a header its corner, unless its first heading is one.
func (t *table) withCorner(header cells.Row) cells.Row {
	if t.isShortOfCorner(header) && !headings.HeadsLabels(header.Cell(0)) {
		return header.Indented()
	}
	return header
}

// skip hides a column from every reading.
func (t *table) skip(key, name string) error {
	header := t.withCorner(t.Rows[0]) // that of a matrix may have numbers among its headings
	if input.No(t.Header) || !t.hasHeader() && cells.IsNumber(name) {
		header = cells.Row{}
	}
	column, err := t.ChosenColumn(header, key, name)
	t.skipped = append(t.skipped, column)
	return err
}

// sampleOf picks rows at random with a fixed seed. Every nth row of a long table could be the same site.
func sampleOf(rows []cells.Row, width int) (sample []cells.Row) {
	const fewestRows, mostRows, mostCells = 20, 30_000, 120_000
	count := max(fewestRows, min(mostRows, mostCells/width))
	if len(rows) <= count {
		return rows
	}
	random := rand.NewPCG(1, 1)
	for _, r := range rows {
		if random.Uint64()%uint64(len(rows)) < uint64(count) {
			sample = append(sample, r)
		}
	}
	return sample
}

func (t *table) hasHeader() bool { return len(t.header.Cells) > 0 }

// width is that of the header, if there is one.
func (t *table) width() int { return cmp.Or(len(t.header.Cells), t.Width) }

func (t *table) isSkipped(column int) bool { return slices.Contains(t.skipped, column) }

// kept returns the columns that skip_columns leaves, and that meet a condition.
func (t *table) kept(holds func(column int) bool) (columns []int) {
	for column := range t.width() {
		if !t.isSkipped(column) && holds(column) {
			columns = append(columns, column)
		}
	}
	return columns
}

// textColumns returns the kept columns that are mostly words.
func (t *table) textColumns() []int {
	return t.kept(func(column int) bool { return t.column(column).isText() })
}

// numericColumns returns the kept columns of numbers, except those that only number the rows.
func (t *table) numericColumns() []int {
	return t.kept(func(column int) bool { return t.column(column).isNumeric() && !t.isIndex(column) })
}

// named returns the columns whose heading is one of the names.
func (t *table) named(names headings.Names) []int {
	return t.kept(func(column int) bool { return names.Match(t.header.Cell(column)) })
}

func (t *table) describe(column int) string { return t.Describe(t.header, column) }
func (t *table) keyFor(column int) string   { return t.KeyFor(t.header, column) }

// unused returns the columns that are not among used.
func (t *table) unused(header cells.Row, used ...int) (columns []Column) {
	isUsed := map[int]bool{t.weight: true}
	for _, column := range used {
		isUsed[column] = true
	}
	for column := range cmp.Or(len(header.Cells), t.Width) {
		if !isUsed[column] {
			columns = append(columns, Column{column, t.Describe(header, column)})
		}
	}
	return columns
}

func (t *table) cell(r cells.Row, column int) input.Cell {
	return input.Cell{Line: r.Line, Column: t.Number(column), Text: r.Cell(column)}
}
