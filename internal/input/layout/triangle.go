package layout

import (
	"slices"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/support/lists"
)

// A triangle is half of a symmetric matrix, with the other half empty or zero.
type triangle struct {
	header cells.Row
	body   []cells.Row
	// first is 1 if the rows have labels, and otherwise 0.
	first int
	half
	// cut are the table's columns that header and body lack, in order.
	cut []int
}

func (t *table) asTriangle() *candidate {
	found := t.findTriangle()
	if found == nil || t.Data == input.Ranks || input.No(t.CustomersAreSites) {
		return nil
	}
	evidence := "only the " + found.name + " half of a square is filled"
	return &candidate{support: certain, evidence: evidence, read: t.readTriangle}
}

// findTriangle tries the table with and without a header and labels, as its ragged rows mislead the rules of a matrix.
func (t *table) findTriangle() *triangle {
	if len(t.Rows) > longest(t.Rows)+2 {
		return nil
	}
	if found := t.triangleWithout(t.skipped); found != nil {
		return found
	}
	// One more column may stand beside the names, if the header repeats them.
	for _, column := range t.kept(func(column int) bool { return column < 2 }) {
		found := t.triangleWithout(append(slices.Clone(t.skipped), column))
		if found != nil && found.first == 1 && len(found.header.Cells) > 0 {
			return found
		}
	}
	return nil
}

// triangleWithout returns the triangle that the table is without some columns, or nil.
func (t *table) triangleWithout(columns []int) *triangle {
	const fewestPlaces = 3
	allows := func(key *bool, value bool) bool { return key == nil || *key == value }
	cut := slices.Compact(slices.Sorted(slices.Values(columns)))
	rows := slices.Clone(t.Rows)
	for i := range rows {
		for _, column := range slices.Backward(cut) {
			rows[i] = rows[i].Without(column)
		}
	}
	for _, hasHeader := range []bool{true, false} {
		for first := 1; first >= 0; first-- {
			found := &triangle{body: rows, first: first, cut: cut}
			if hasHeader {
				found.header, found.body = rows[0], rows[1:]
			}
			isAllowed := allows(t.Header, hasHeader) && allows(t.RowLabels, first == 1)
			if !isAllowed || len(found.body) < fewestPlaces || !found.fits() {
				continue
			}
			if index := slices.IndexFunc(halves, found.fills); index >= 0 {
				found.half = halves[index]
				return found
			}
		}
	}
	return nil
}

// fits reports whether the supposed labels are labels.
func (f *triangle) fits() bool {
	areLabels := func(some []string) bool { return cells.MostlyWords(some) || increasing(some) }
	places := len(f.body)
	if max(longest(f.body), len(f.header.Cells)) > f.first+places {
		return false
	}
	side := cells.Column(f.body, 0)
	if f.first == 1 && (!lists.AreDistinct(side) || !areLabels(side)) {
		return false
	}
	if len(f.header.Cells) == 0 {
		return true
	}
	top := f.header.Cells[max(0, len(f.header.Cells)-places):]
	areSame := func(a, b string) bool { return cells.Identity(a) == cells.Identity(b) }
	return len(top) == places && areLabels(top) && (f.first == 0 || slices.EqualFunc(top, side, areSame))
}

// A half is a way to lay out a triangle.
type half struct {
	name string
	// at returns the row and the column of the distance between places i and j, for i < j.
	at func(i, j int) (row, column int)
}

var halves = []half{
	{"upper", func(i, j int) (int, int) { return i, j }},
	{"lower", func(i, j int) (int, int) { return j, i }},
	{"upper", func(i, j int) (int, int) { return i, j - i }}, // each row starts at its diagonal
}

// fills reports whether the half has a distance for each pair, and nothing stands outside it.
func (f *triangle) fills(h half) bool {
	const positiveShare = 0.9 // a few places may coincide
	places := len(f.body)
	positive := 0
	used := make([]int, places)
	for i := range places {
		for j := i + 1; j < places; j++ {
			row, column := h.at(i, j)
			if value := cells.Value(f.body[row].Cell(f.first + column)); value > 0 {
				used[row]++
				positive++
			} else if value != 0 {
				return false
			}
		}
		// By now, row i has had all its pairs.
		if f.filled(i) != used[i] {
			return false
		}
	}
	return float64(positive) >= positiveShare*float64(places*(places-1)/2)
}

// filled counts the cells of a row that are neither empty nor 0.
func (f *triangle) filled(row int) (count int) {
	for _, cell := range f.body[row].Cells[f.first:] {
		if !cells.IsGap(cell) && cells.Value(cell) != 0 {
			count++
		}
	}
	return count
}

func (t *table) readTriangle() (*Meaning, error) {
	f := t.findTriangle()
	if f == nil {
		return nil, t.Errorf(0, "this is no triangle; give each of three or more places a row, "+
			"fill one half of the square, and leave the other empty or 0")
	}
	places := len(f.body)
	if err := t.CheckSize(0, places, places); err != nil {
		return nil, err
	}
	mark, err := t.DecimalMark(f.body, lists.Span(f.first, f.first+places))
	if err != nil {
		return nil, err
	}
	g := input.NewGrid(places, places)
	for i := range places {
		g.Values[i*places+i] = 0
		for j := i + 1; j < places; j++ {
			row, column := f.at(i, j)
			value := cells.ParseNumber(f.body[row].Cell(f.first+column), mark)
			g.Values[i*places+j], g.Values[j*places+i] = value, value
		}
	}
	g.Origin = func(i, j int) input.Cell {
		row, column := f.at(min(i, j), max(i, j))
		cell := t.cell(f.body[row], f.first+column)
		for _, gone := range f.cut {
			if cell.Column >= t.Number(gone) {
				cell.Column++
			}
		}
		return cell
	}
	g.Holds = input.Distances
	g.SiteLabels = cells.Labels(f.body, f.first-1)
	if f.first == 0 {
		g.SiteLabels = f.header.Cells
	}
	g.CustomerLabels = g.SiteLabels
	meaning := &Meaning{
		Grid:        g,
		Form:        "the " + f.name + " half of a symmetric matrix",
		Keys:        input.Keys{Form: input.Triangle},
		weightCells: t.weightsIn(t.Rows[len(t.Rows)-places:]),
	}
	for _, column := range f.cut {
		if column != t.weight {
			meaning.Unused = append(meaning.Unused, Column{column, t.describe(column)})
		}
	}
	return meaning, t.CheckLabels("place", g.SiteLabels, func(i int) (int, int) { return f.body[i].Line, 0 })
}
