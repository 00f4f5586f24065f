package layout

import (
	"slices"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
)

// WeightsIn reads a column of a weights_file, from the row of each customer.
func WeightsIn(of *cells.Table, rows []cells.Row, column int, labels []string) ([]float64, error) {
	t := &table{Table: of, weight: column}
	customers := &input.Grid{Customers: len(rows), CustomerLabels: labels}
	return t.readWeights(&Meaning{Grid: customers, weightCells: t.weightsIn(rows)})
}

// HoldsPoints reports whether the rows are points, so that a sites' table gives their sites.
func HoldsPoints(of *cells.Table) bool {
	if namesPoints(of.Keys) {
		return true
	}
	t, err := newTable(of)
	switch {
	case err != nil, of.Data+of.Form+of.ValueColumn != "":
		return false
	case t.namedCoordinates() != nil:
		return !t.listsEveryPair()
	default:
		return t.OpenColumn == "" && t.isBarePoints()
	}
}

// listsEveryPair holds for a long table, which may have its customers' coordinates too.
func (t *table) listsEveryPair() bool {
	customers, sites := t.headedRoles()
	if len(customers) == 0 || len(sites) == 0 || !t.repeats(customers[0]) || !t.repeats(sites[0]) {
		return false
	}
	p, fits := t.pair(customers[0], sites[0])
	return fits && p.complete
}

// SitePoints reads the table of a sites_file. The customers' keys apply only where they fit it.
func SitePoints(of *cells.Table) (*Meaning, error) {
	if input.No(of.Header) || startsWithData(of.Rows) {
		of.Header = nil
	}
	t, err := newTable(of)
	if err != nil {
		return nil, err
	}
	if !t.NamesSitesAxes() {
		t.dropCustomersAxes()
	}
	if t.SitesRowLabels == nil && input.No(t.RowLabels) {
		t.RowLabels = nil
		if meaning, err := t.pointsLabelledBy("site_column", t.SiteColumn); err == nil {
			meaning.Points.AreIDs = meaning.Points.Labels != nil
			return meaning, nil
		}
		t.RowLabels = new(false) // their labels may repeat too
	}
	return t.pointsLabelledBy("site_column", t.SiteColumn)
}

// startsWithData holds if the first row has its numbers where the second has, and they do not count the columns.
func startsWithData(rows []cells.Row) bool {
	areAlike := func(a, b string) bool { return cells.IsNumber(a) == cells.IsNumber(b) }
	return len(rows) > 1 && slices.EqualFunc(rows[0].Cells, rows[1].Cells, areAlike) && !countsRows(rows[0].Cells)
}

// dropCustomersAxes keeps the keys for coordinates only if this table has those columns.
func (t *table) dropCustomersAxes() {
	a, err := t.chosenAxes()
	isByNumber := cells.IsNumber(t.XColumn + t.LatitudeColumn)
	switch {
	case err != nil, isByNumber && t.namedCoordinates() != nil:
		t.XColumn, t.YColumn, t.LatitudeColumn, t.LongitudeColumn = "", "", "", ""
	case isByNumber:
		t.Notice("the coordinates are taken from %s and %s, by the numbers of the customers' columns",
			t.describe(a.x), t.describe(a.y))
	}
}

// HeadedPoints reads the places of some rows of a second table. It guesses nothing: keys or
// headings must name one pair of coordinates. Otherwise it returns nil.
func HeadedPoints(of *cells.Table, rows []cells.Row) (*Points, error) {
	t, err := newTable(of)
	if err != nil {
		return nil, err
	}
	a, err := t.chosenAxes()
	if named := t.namedCoordinates(); a == nil && len(named) == 1 {
		a = &named[0]
	}
	if a == nil || err != nil {
		return nil, err
	}
	t.body = rows
	places, err := t.places(*a)
	return &Points{Places: places, Globe: a.globe}, err
}
