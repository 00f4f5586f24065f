package layout

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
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
	weight  int
	columns map[int]*profile
}

func newTable(of *cells.Table) (*table, error) {
	t := &table{Table: of, body: of.Rows, columns: map[int]*profile{}}
	if first := t.Rows[0]; input.Yes(t.Header) || t.Header == nil && !slices.ContainsFunc(first.Cells, cells.IsNumber) {
		t.header, t.body = first, t.Rows[1:]
	}
	// R writes no heading above its row numbers.
	if len(t.body) > 1 && len(t.header.Cells) == t.Width-1 && t.header.Cell(0) != "" && isRunning(cells.Column(t.body, 0)) {
		t.header = t.header.Indented()
		t.Rows[0] = t.header
	}
	t.sample = sampleOf(t.body, max(20, min(30_000, 120_000/t.Width)))
	for _, name := range t.SkipColumns {
		if err := t.skip("skip_columns", name); err != nil {
			return nil, err
		}
	}
	if t.weight = -1; t.WeightColumn != "" && !input.Yes(t.Transpose) {
		if err := t.skip("weight_column", t.WeightColumn); err != nil {
			return nil, err
		}
		if t.weight = t.skipped[len(t.skipped)-1]; isNamed(t.header.Cell(t.weight), slices.Concat(xNames, yNames, latitudeNames, longitudeNames)) {
			return nil, t.Errorf(t.header.Line, "weight_column: %s is headed as a coordinate; name the column that counts people", t.Describe(t.header, t.weight))
		}
	}
	return t, nil
}

// skip hides a column from every reading.
func (t *table) skip(key, name string) error {
	// A matrix may have numbers among its headings, and R's lacks the corner.
	header := t.Rows[0]
	if len(header.Cells) == t.Width-1 && header.Cell(0) != "" && !headsLabels(header.Cell(0)) {
		header = header.Indented()
	}
	if input.No(t.Header) || len(t.header.Cells) == 0 && cells.IsNumber(name) {
		header = cells.Row{}
	}
	column, err := t.ChosenColumn(header, key, name)
	t.skipped = append(t.skipped, column)
	return err
}

// sampleOf picks at random, but always alike: a fixed stride could keep step with a long table.
func sampleOf(rows []cells.Row, count int) (sample []cells.Row) {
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

// width is that of the header, if there is one.
func (t *table) width() int { return cmp.Or(len(t.header.Cells), t.Width) }

// kept returns the columns that skip_columns leaves, and that meet a condition.
func (t *table) kept(holds func(column int) bool) (columns []int) {
	for column := range t.width() {
		if !slices.Contains(t.skipped, column) && holds(column) {
			columns = append(columns, column)
		}
	}
	return columns
}

// named returns the columns whose heading is one of the names.
func (t *table) named(names []string) []int {
	return t.kept(func(column int) bool { return isNamed(t.header.Cell(column), names) })
}

// unused describes the columns that are not among used.
func (t *table) unused(header cells.Row, used ...int) (names []string) {
	isUsed := map[int]bool{t.weight: true}
	for _, column := range used {
		isUsed[column] = true
	}
	for column := range cmp.Or(len(header.Cells), t.Width) {
		if !isUsed[column] {
			names = append(names, t.Describe(header, column))
		}
	}
	return names
}
