package layout

import (
	"slices"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
)

// A triangle is half of a symmetric matrix, with the other half empty or zero.
type triangle struct {
	header cells.Row
	body   []cells.Row
	first  int
	// at returns the row and the column of the distance between places i and j, for i < j.
	at   func(i, j int) (row, column int)
	half string
	// cut are the table's columns that header and body lack, in order.
	cut []int
}

func (t *table) asTriangle() *candidate {
	found := t.findTriangle()
	if found == nil || t.Data == input.Ranks || input.No(t.CustomersAreSites) {
		return nil
	}
	return &candidate{support: certain, evidence: "only the " + found.half + " half of a square is filled", read: t.readTriangle}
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
		if found := t.triangleWithout(append(slices.Clone(t.skipped), column)); found != nil && found.first == 1 && len(found.header.Cells) > 0 {
			return found
		}
	}
	return nil
}

func (t *table) triangleWithout(columns []int) *triangle {
	cut, rows := slices.Compact(slices.Sorted(slices.Values(columns))), slices.Clone(t.Rows)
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
			allowed := (t.Header == nil || *t.Header == hasHeader) && (t.RowLabels == nil || *t.RowLabels == (first == 1))
			if allowed && len(found.body) > 2 && found.fits() && found.findHalf() {
				return found
			}
		}
	}
	return nil
}

// fits reports whether the supposed labels are labels.
func (f *triangle) fits() bool {
	places, side := len(f.body), cells.Column(f.body, 0)
	if longest(f.body) > f.first+places || f.first == 1 && (distinct(side) < places || !cells.MostlyWords(side) && !increasing(side)) {
		return false
	}
	if len(f.header.Cells) == 0 {
		return true
	}
	headings := f.header.Cells[max(0, len(f.header.Cells)-places):]
	return len(headings) == places && len(f.header.Cells) <= f.first+places && (cells.MostlyWords(headings) || increasing(headings)) &&
		(f.first == 0 || slices.EqualFunc(headings, side, func(a, b string) bool { return cells.Identity(a) == cells.Identity(b) }))
}

func (f *triangle) findHalf() bool {
	places := len(f.body)
	for _, half := range []struct {
		name string
		at   func(i, j int) (row, column int)
	}{
		{"upper", func(i, j int) (int, int) { return i, j }},
		{"lower", func(i, j int) (int, int) { return j, i }},
		{"upper", func(i, j int) (int, int) { return i, j - i }}, // each row starts at its diagonal
	} {
		used, positive := map[int]int{}, 0
		for i := range places {
			for j := i + 1; j < places && positive >= 0; j++ {
				row, column := half.at(i, j)
				if value := cells.Value(f.body[row].Cell(f.first + column)); value > 0 {
					used[row], positive = used[row]+1, positive+1
				} else if value != 0 {
					positive = -1
				}
			}
			if i == 0 && f.filled(0) > used[0] && f.filled(0) > 0 {
				positive = -1 // most tables end here
			}
		}
		isBare := func(row int) bool { return f.filled(row) == used[row] }
		if 10*positive >= 9*places*(places-1)/2 && !slices.ContainsFunc(indices(places), func(row int) bool { return !isBare(row) }) {
			f.at, f.half = half.at, half.name
			return true
		}
	}
	return false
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

func indices(count int) []int {
	all := make([]int, count)
	for i := range all {
		all[i] = i
	}
	return all
}

func (t *table) readTriangle() (*Meaning, error) {
	f := t.findTriangle()
	if f == nil {
		return nil, t.Errorf(0, "this is no triangle; give each of three or more places a row, fill one half of the square, and leave the other empty or 0")
	}
	places := len(f.body)
	if err := t.CheckSize(0, places, places); err != nil {
		return nil, err
	}
	mark, err := t.DecimalMark(f.body, indices(f.first + places)[f.first:])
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
	if g.Holds, g.SiteLabels = input.Distances, cells.Labels(f.body, f.first-1); f.first == 0 {
		g.SiteLabels = f.header.Cells
	}
	g.CustomerLabels = g.SiteLabels
	var unused []string
	for _, column := range f.cut {
		if column != t.weight {
			unused = append(unused, t.Describe(t.header, column))
		}
	}
	return &Meaning{Unused: unused, weightCells: t.weightsIn(t.Rows[len(t.Rows)-places:]), Grid: g, Form: "the " + f.half + " half of a symmetric matrix", Pins: input.Keys{Form: input.Triangle}},
		t.CheckLabels("place", g.SiteLabels, func(i int) (int, int) { return f.body[i].Line, 0 })
}
