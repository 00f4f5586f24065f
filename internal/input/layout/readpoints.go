package layout

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"melpgen/instance"
	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/input/headings"
	"melpgen/internal/support/lists"
)

func (t *table) readPoints() (*Meaning, error) {
	if t.CustomersAreSites != nil || t.Transpose != nil || t.HigherIsBetter != nil {
		return nil, t.Errorf(0,
			"customers_are_sites, transpose and higher_is_better do not apply to points; remove them")
	}
	if t.SitesFile == "" && t.SiteColumn != "" {
		return t.pointsLabelledBy("site_column", t.SiteColumn)
	}
	return t.pointsLabelledBy("customer_column", t.CustomerColumn)
}

func (t *table) pointsLabelledBy(key, name string) (*Meaning, error) {
	if err := t.CheckRows(t.body, t.width()); err != nil {
		return nil, err
	}
	a, err := t.findAxes()
	if err != nil {
		return nil, err
	}
	label, areIDs := t.labelColumn(a)
	if name != "" {
		if label, err = t.ChosenColumn(t.header, key, name); err != nil {
			return nil, err
		}
	}
	if label < 0 {
		t.offerLabels(a)
	}
	points := &Points{Labels: cells.Labels(t.body, label), Globe: a.globe, AreIDs: areIDs && name == ""}
	if points.Places, err = t.places(a); err != nil {
		return nil, err
	}
	cellOf := func(i int) (line, column int) { return t.body[i].Line, label }
	if err := t.CheckLabels("place", points.Labels, cellOf); err != nil {
		return nil, fmt.Errorf("%w\n  if each row is a place of its own, set %s",
			err, t.Spell(input.Keys{RowLabels: new(false)}))
	}
	const widestRegion = 60 // in degrees
	x := t.column(a.x)
	isPlaneByHeadings := !a.globe && t.XColumn == ""
	if isPlaneByHeadings && t.likeDegrees(a) && x.most-x.least < widestRegion {
		t.Notice("x and y are taken for a plane, but look like degrees; if they are, set %s; if not, %s ends this notice",
			t.Spell(t.keysFor(axes{a.x, a.y, true})), t.Spell(t.keysFor(a)))
	}
	form := fmt.Sprintf("points with x in %s and y in %s", t.describe(a.x), t.describe(a.y))
	if a.globe {
		form = fmt.Sprintf("points with the latitude in %s and the longitude in %s", t.describe(a.y), t.describe(a.x))
	}
	return &Meaning{
		Points:      points,
		weightCells: t.weightsIn(t.body),
		Form:        form,
		Unused:      t.unused(t.header, a.x, a.y, label),
		Keys:        t.keysFor(a),
	}, nil
}

// chosenAxes returns nil if the keys name no coordinates.
func (t *table) chosenAxes() (*axes, error) {
	plane := t.XColumn+t.YColumn != ""
	globe := t.LongitudeColumn+t.LatitudeColumn != ""
	if !plane && !globe {
		return nil, nil
	}
	xKey, yKey := "x_column", "y_column"
	xName, yName := t.XColumn, t.YColumn
	if globe {
		xKey, yKey = "longitude_column", "latitude_column"
		xName, yName = t.LongitudeColumn, t.LatitudeColumn
	}
	if xName == "" || yName == "" || plane && globe {
		return nil, t.Errorf(0, "set both x_column and y_column, or both latitude_column and longitude_column")
	}
	x, errX := t.ChosenColumn(t.header, xKey, xName)
	y, errY := t.ChosenColumn(t.header, yKey, yName)
	if err := cmp.Or(errX, errY); err != nil {
		return nil, err
	}
	if x == y {
		return nil, t.Errorf(0, "%s and %s are the same column; give each its own", xKey, yKey)
	}
	return &axes{x, y, globe}, nil
}

func (t *table) findAxes() (axes, error) {
	chosen, err := t.chosenAxes()
	if err != nil {
		return axes{}, err
	}
	if chosen != nil {
		return *chosen, nil
	}
	if doubt := t.geometryDoubt(); doubt != "" {
		return axes{}, t.Errorf(t.Rows[0].Line, "%s", doubt)
	}
	named := t.namedCoordinates()
	numeric := t.numericColumns()
	var choices []input.Choice
	for _, a := range named {
		meaning := "they are " + t.describe(a.x) + " and " + t.describe(a.y)
		choices = append(choices, input.Choice{If: meaning, Keys: t.keysFor(a)})
	}
	switch {
	case len(named) == 1:
		return named[0], nil
	case t.isBarePoints():
		t.Notice("there is no header, so the last two columns are taken as x and y, not as latitude and longitude")
		return axes{x: t.Width - 2, y: t.Width - 1}, nil
	case named == nil && len(numeric) < 2:
		return axes{}, t.Errorf(t.Rows[0].Line,
			"points need two columns of numbers, and this table has fewer; check its separator")
	case named == nil:
		choices = t.axisChoices(t.likeliestAxes(numeric))
	}
	return axes{}, t.Ask(t.Rows[0].Line, "the headings do not name one pair of coordinates", choices...)
}

func (t *table) isBarePoints() bool {
	return !t.hasHeader() && (t.Width == 2 || t.Width == 3 && t.mayLabel(0))
}

func (t *table) mayLabel(column int) bool {
	return t.column(column).fractions == 0 && t.column(column).isUnique()
}

// labelColumn returns the likeliest column that tells the places apart, or else the likeliest of all, or -1.
func (t *table) labelColumn(a axes) (column int, areIDs bool) {
	likely := slices.Concat(t.named(headings.Names{"name", "label"}), t.named(headings.PointLabels))
	isUnheaded := !t.hasHeader() && t.Width == 3 || t.header.Cell(0) == "" && t.mayLabel(0)
	if input.Yes(t.RowLabels) || isUnheaded || t.column(0).isText() {
		likely = append(likely, 0)
	}
	if input.No(t.RowLabels) {
		return -1, false
	}
	likely = lists.Filter(likely, func(column int) bool { return !a.has(column) && !t.isSkipped(column) })
	if found := slices.IndexFunc(likely, t.tellsRowsApart); found >= 0 {
		return likely[found], false
	}
	headsIDs := func(column int) bool { return !a.has(column) && headings.HeadsIdentifiers(t.header.Cell(column)) }
	if ids := lists.Filter(t.kept(headsIDs), t.tellsRowsApart); len(ids) > 0 {
		return ids[0], true
	}
	return append(likely, -1)[0], false
}

func (t *table) tellsRowsApart(column int) bool {
	return t.CheckLabels("", cells.Labels(t.body, column), func(int) (int, int) { return 0, 0 }) == nil
}

// offerLabels is for places that are known only by their numbers, although a column could name them.
func (t *table) offerLabels(a axes) {
	mayName := func(column int) bool {
		isQuantity := headings.Attributes.OccurIn(t.header.Cell(column))
		return !a.has(column) && !isQuantity && t.mayLabel(column) && t.tellsRowsApart(column)
	}
	if columns := t.kept(mayName); columns != nil && !input.No(t.RowLabels) {
		t.Notice("the places are numbered from 1; if %s names them, set %s",
			t.describe(columns[0]), t.Spell(input.Keys{CustomerColumn: t.keyFor(columns[0])}))
	}
}

func (t *table) places(a axes) ([]instance.Point, error) {
	mark, err := t.DecimalMark(t.body, []int{a.x, a.y})
	if err != nil {
		return nil, err
	}
	names := [2]string{"x", "y"}
	limits := [2]float64{MaxCoordinate, MaxCoordinate}
	if a.globe {
		names = [2]string{"longitude", "latitude"}
		limits = [2]float64{MaxLongitude, MaxLatitude}
	}
	places := make([]instance.Point, len(t.body))
	for i, r := range t.body {
		if r.Cell(a.x) == "" && r.Cell(a.y) == "" {
			return nil, t.AskToSkip(r)
		}
		var values [2]float64
		for axis, column := range [2]int{a.x, a.y} {
			if err := t.RejectTime(t.cell(r, column), names[axis]); err != nil {
				return nil, err
			}
			values[axis] = cells.ParseNumber(r.Cell(column), mark)
			if math.IsNaN(values[axis]) || math.Abs(values[axis]) > limits[axis] {
				return nil, t.Errorf(r.Line, "column %d: the %s is %q; use a number from -%g to %[4]g",
					t.Number(column), names[axis], input.Shorten(r.Cell(column)), limits[axis])
			}
		}
		places[i] = instance.Point{X: values[0], Y: values[1]}
	}
	return places, nil
}

// PointLabels returns those that a table of points with a header would have, if its first two columns were filled.
func PointLabels(s *input.Source, rows []cells.Row) []string {
	of := &cells.Table{Source: s, Rows: rows, Width: len(rows[0].Cells)}
	t, err := newTable(of)
	if err != nil {
		return nil // reading the points reports it
	}
	column, _ := t.labelColumn(axes{x: 0, y: 1})
	name := cmp.Or(t.CustomerColumn, t.SiteColumn)
	if chosen, err := t.ChosenColumn(t.header, "", name); err == nil && name != "" {
		column = chosen
	}
	return cells.Labels(t.body, column)
}
