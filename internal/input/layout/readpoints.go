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

// SitePoints reads the table of a sites_file. The keys for coordinates apply where it has those columns.
func SitePoints(of *cells.Table) (*Meaning, error) {
	t, err := newTable(of)
	if err != nil {
		return nil, err
	}
	if _, err := t.chosenAxes(); err != nil || t.namedCoordinates() != nil && cells.IsNumber(t.XColumn+t.LatitudeColumn) {
		t.XColumn, t.YColumn, t.LatitudeColumn, t.LongitudeColumn = "", "", "", ""
	}
	return t.pointsLabelledBy("site_column", t.SiteColumn)
}

func (t *table) readPoints() (*Meaning, error) {
	if t.CustomersAreSites != nil || t.Transpose != nil || t.HigherIsBetter != nil {
		return nil, t.Errorf(0, "customers_are_sites, transpose and higher_is_better do not apply to points; remove them")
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
	label := t.labelColumn(a)
	if name != "" {
		if label, err = t.ChosenColumn(t.header, key, name); err != nil {
			return nil, err
		}
	}
	points := &Points{Labels: cells.Labels(t.body, label), Globe: a.globe}
	if points.Places, err = t.places(a); err != nil {
		return nil, err
	}
	if err := t.CheckLabels("place", points.Labels, func(i int) (int, int) { return t.body[i].Line, label }); err != nil {
		return nil, fmt.Errorf("%w\n  if each row is a place of its own, set %s",
			err, t.Spell(input.Keys{RowLabels: new(false)}))
	}
	const widestRegion = 60 // in degrees
	if x := t.column(a.x); !a.globe && t.XColumn == "" && t.likeDegrees(a) && x.most-x.least < widestRegion {
		t.Notice("x and y are taken for a plane, but look like degrees; if they are, set %s",
			t.Spell(t.keysFor(axes{a.x, a.y, true})))
	}
	form := fmt.Sprintf("points with x in %s and y in %s", t.describe(a.x), t.describe(a.y))
	if a.globe {
		form = fmt.Sprintf("points with the latitude in %s and the longitude in %s", t.describe(a.y), t.describe(a.x))
	}
	unused := t.unused(t.header, a.x, a.y, label)
	return &Meaning{Points: points, Form: form, Unused: unused, Keys: t.keysFor(a), weightCells: t.weightsIn(t.body)}, nil
}

// chosenAxes returns nil if the keys name no coordinates.
func (t *table) chosenAxes() (*axes, error) {
	globe := t.LongitudeColumn+t.LatitudeColumn != ""
	keys, names := [2]string{"x_column", "y_column"}, [2]string{t.XColumn, t.YColumn}
	if globe {
		keys, names = [2]string{"longitude_column", "latitude_column"}, [2]string{t.LongitudeColumn, t.LatitudeColumn}
	}
	if names[0]+names[1] == "" {
		return nil, nil
	} else if names[0] == "" || names[1] == "" || globe && t.XColumn+t.YColumn != "" {
		return nil, t.Errorf(0, "set both x_column and y_column, or both latitude_column and longitude_column")
	}
	x, errX := t.ChosenColumn(t.header, keys[0], names[0])
	y, errY := t.ChosenColumn(t.header, keys[1], names[1])
	if errX == nil && errY == nil && x == y {
		return nil, t.Errorf(0, "%s and %s are the same column; give each its own", keys[0], keys[1])
	}
	return &axes{x, y, globe}, cmp.Or(errX, errY)
}

func (t *table) findAxes() (axes, error) {
	if chosen, err := t.chosenAxes(); err != nil {
		return axes{}, err
	} else if chosen != nil {
		return *chosen, nil
	}
	named := t.namedCoordinates()
	numeric := t.kept(func(column int) bool { return t.column(column).isNumeric() && !t.isIndex(column) })
	var choices []input.Choice
	for _, a := range named {
		meaning := "they are " + t.describe(a.x) + " and " + t.describe(a.y)
		choices = append(choices, input.Choice{If: meaning, Keys: t.keysFor(a)})
	}
	switch {
	case len(named) == 1:
		return named[0], nil
	case !t.hasHeader() && (t.Width == 2 || t.Width == 3 && t.mayLabel(0)):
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

func (t *table) mayLabel(column int) bool {
	return t.column(column).fractions == 0 && t.column(column).isUnique()
}

// labelColumn returns the likeliest column that tells the places apart, or else the likeliest of all, or -1.
func (t *table) labelColumn(a axes) int {
	likely := slices.Concat(t.named(headings.Names{"name", "label"}), t.named(headings.PointLabels))
	isUnheaded := !t.hasHeader() && t.Width == 3 || t.header.Cell(0) == "" && t.mayLabel(0)
	if input.Yes(t.RowLabels) || isUnheaded || t.column(0).isText() {
		likely = append(likely, 0)
	}
	likely = lists.Filter(likely, func(column int) bool { return column != a.x && column != a.y && !t.isSkipped(column) })
	if len(likely) == 0 || input.No(t.RowLabels) {
		return -1
	}
	for _, column := range likely {
		if t.CheckLabels("", cells.Labels(t.body, column), func(int) (int, int) { return 0, 0 }) == nil {
			return column
		}
	}
	return likely[0]
}

func (t *table) places(a axes) ([]instance.Point, error) {
	mark, err := t.DecimalMark(t.body, []int{a.x, a.y})
	if err != nil {
		return nil, err
	}
	names, limits := [2]string{"x", "y"}, [2]float64{MaxCoordinate, MaxCoordinate}
	if a.globe {
		names, limits = [2]string{"longitude", "latitude"}, [2]float64{MaxLongitude, MaxLatitude}
	}
	places := make([]instance.Point, len(t.body))
	for i, r := range t.body {
		if r.Cell(a.x) == "" && r.Cell(a.y) == "" {
			return nil, t.AskToSkip(r)
		}
		var values [2]float64
		for axis, column := range [2]int{a.x, a.y} {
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
