package layout

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"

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
			return nil, t.Errorf(t.header.Line, "weight_column: %s is headed as a coordinate; name the column that counts people", t.describe(t.header, t.weight))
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
	column, err := t.chosenColumn(header, key, name)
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

// chosenColumn finds the column that the user named for key, by heading or by number.
func (t *table) chosenColumn(header cells.Row, key, name string) (int, error) {
	var found []int
	for i := range header.Cells {
		if cells.Identity(header.Label(i)) == cells.Identity(cells.Trim(name)) {
			found = append(found, i)
		}
	}
	number, err := strconv.Atoi(strings.TrimPrefix(name, "#"))
	switch number -= t.FirstColumn; {
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return 0, t.Errorf(header.Line, "several columns are called %q; give %s as a column number", name, key)
	case err == nil && number >= 1 && number <= max(t.Width, len(header.Cells)):
		return number - 1, nil
	case len(header.Cells) == 0:
		return 0, t.Errorf(t.Rows[0].Line, "the table has no header; give %s as a column number from 1 to %d", key, t.Width)
	default:
		return 0, t.Errorf(header.Line, "%s: there is no column %q; %s", key, name, input.Suggest(name, header.Cells))
	}
}

// keyFor returns what chosenColumn takes for the column.
func (t *table) keyFor(header cells.Row, column int) string {
	for _, name := range []string{header.Label(column), strconv.Itoa(t.Number(column))} {
		isHeading := name == header.Label(column)
		if found, err := t.chosenColumn(header, "", name); err == nil && found == column && cells.IsPlain(name) && (!isHeading || !cells.IsNumber(name)) {
			return name
		}
	}
	return "#" + strconv.Itoa(t.Number(column))
}

// describe names a column for people.
func (t *table) describe(header cells.Row, column int) string {
	if heading := header.Label(column); heading != "" {
		return fmt.Sprintf("column %q", input.Shorten(heading))
	}
	return fmt.Sprint("column ", t.Number(column))
}

// unused describes the columns that are not among used.
func (t *table) unused(header cells.Row, used ...int) (names []string) {
	isUsed := map[int]bool{t.weight: true}
	for _, column := range used {
		isUsed[column] = true
	}
	for column := range cmp.Or(len(header.Cells), t.Width) {
		if !isUsed[column] {
			names = append(names, t.describe(header, column))
		}
	}
	return names
}

// checkRows rejects a row with more cells than the table has columns.
func (t *table) checkRows(rows []cells.Row, width int) error {
	if len(rows) == 0 {
		return t.Errorf(t.Rows[0].Line, "there is nothing below the header; add a row for each customer")
	}
	for _, r := range rows {
		if len(r.Cells) > width {
			return t.Errorf(r.Line, "this row has %d cells, but the table has %d columns; put a cell that contains the separator in quotes", len(r.Cells), width)
		}
	}
	return nil
}

// askToSkip offers to leave out a row that has no value at all.
func (t *table) askToSkip(r cells.Row) error {
	return t.Ask(r.Line, fmt.Sprintf("the row %q has no values; fill it in", input.Shorten(r.Name())),
		input.Choice{If: "it is no customer", Keys: input.Keys{SkipRows: append(slices.Clone(t.SkipRows), t.NameToSkip(r))}})
}

// checkLabels rejects a label that is empty or repeated. place returns the line
// and the column of a label.
func (t *table) checkLabels(kind string, labels []string, place func(i int) (line, column int)) error {
	seen := make(map[string]int, len(labels))
	for i, label := range labels {
		line, column := place(i)
		if label == "" {
			return t.Errorf(line, "column %d: the %s has no label; give it one", t.Number(column), kind)
		}
		if first, repeated := seen[cells.Identity(label)]; repeated {
			firstLine, firstColumn := place(first)
			return t.Errorf(line, "column %d: %s %q already stands in line %d, column %d; labels must be distinct",
				t.Number(column), kind, label, firstLine, t.Number(firstColumn))
		}
		seen[cells.Identity(label)] = i
	}
	return nil
}

func labelsOf(rows []cells.Row, column int) []string {
	if column < 0 {
		return nil
	}
	labels := make([]string, len(rows))
	for i, r := range rows {
		labels[i] = r.Label(column)
	}
	return labels
}
