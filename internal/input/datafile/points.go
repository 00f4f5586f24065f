package datafile

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"melpgen/instance"
	"melpgen/internal/input"
)

// pointSet is the places of one file. On the globe, X is the longitude.
type pointSet struct {
	points []instance.Point
	labels []string
	globe  bool
}

func (t *table) holdsPoints() (bool, error) {
	header := t.rows[0]
	plane := hasColumn(header, xNames) && hasColumn(header, yNames)
	globe := hasColumn(header, latitudeNames) && hasColumn(header, longitudeNames)
	if t.Data != "" || t.ValueColumn != "" || !plane && !globe {
		return t.Data == Points, nil
	}
	unknownNumbers := 0
	for i, name := range header.cells {
		if len(t.rows) > 1 && isNumber(t.rows[1].cell(i)) && !slices.Contains(slices.Concat(noSiteNames, labelNames, xNames, yNames), columnName(name)) {
			unknownNumbers++
		}
	}
	if unknownNumbers > 2 || plane && hasColumn(header, []string{"z", "w"}) {
		return false, t.errorf(header.line, "the headings %q could be coordinates or sites; set %s or %s",
			header.cells, t.setting("data", Points), t.setting("data", Distances))
	}
	return true, nil
}

func (t *table) readPoints() error {
	if t.ValueColumn != "" || t.RowLabels != nil || t.CustomersAreSites != nil {
		return t.errorf(0, "value_column, row_labels and customers_are_sites do not apply to points; remove them")
	}
	labelKey, labelColumn := "customer_column", t.CustomerColumn
	if t.SitesFile == "" && t.SiteColumn != "" {
		labelKey, labelColumn = "site_column", t.SiteColumn
	}
	customers, err := t.pointSet(labelKey, labelColumn)
	if err != nil {
		return err
	}
	sites := customers
	if t.SitesFile != "" {
		if sites, err = t.readSitePoints(); err != nil {
			return err
		}
	}
	if sites.globe != customers.globe {
		return t.errorf(0, "only one of this file and %s has latitude and longitude; use the same coordinates in both", t.SitesFile)
	}
	if err := t.checkSize(0, len(customers.points), len(sites.points)); err != nil {
		return err
	}
	distance, measure := straightLines(customers.points, sites.points), "x and y"
	t.data.CustomerPoints, t.data.SitePoints, t.data.SiteLabels = customers.points, sites.points, sites.labels
	if customers.globe {
		distance, measure = greatCircles(customers.points, sites.points), "latitude and longitude"
		t.data.CustomerPoints, t.data.SitePoints = flatten(customers.points, sites.points), flatten(sites.points, sites.points)
	}
	t.notice(fmt.Sprintf("read as %d customers and %d sites, given by %s", len(customers.points), len(sites.points), measure))
	return t.rankByDistance(len(customers.points), len(sites.points), t.SitesFile == "", distance)
}

func (t *table) readSitePoints() (*pointSet, error) {
	content, err := input.ReadBytes(t.SitesFile, maxFileBytes)
	if err != nil {
		return nil, err
	}
	s := &source{t.Options, t.SitesFile, t.data}
	s.Sheet = "" // it belongs to the customers' file
	text, err := s.decode(content)
	if err != nil {
		return nil, err
	}
	sites, err := s.readTable(content, text)
	if err != nil {
		return nil, err
	}
	return sites.pointSet("site_column", t.SiteColumn)
}

// pointColumns says where a table keeps its points. label is -1 without labels.
type pointColumns struct {
	x, y, label int
	globe       bool
}

func (t *table) findPointColumns(header row) (pointColumns, error) {
	if len(header.cells) == 0 {
		if t.width != 2 && t.width != 3 {
			return pointColumns{}, t.errorf(t.rows[0].line, "points without a header need the columns x, y or label, x, y, but there are %d; add a header", t.width)
		}
		t.notice("there is no header, so the last two columns are taken as x and y, not as latitude and longitude")
		return pointColumns{x: t.width - 2, y: t.width - 1, label: t.width - 3}, nil
	}
	xs, ys := columnsNamed(header, longitudeNames), columnsNamed(header, latitudeNames)
	globe := len(xs) > 0 && len(ys) > 0
	if !globe {
		xs, ys = columnsNamed(header, xNames), columnsNamed(header, yNames)
	}
	if len(xs) != 1 || len(ys) != 1 {
		return pointColumns{}, t.errorf(header.line, "the headings %q do not name one pair of coordinates; call them x and y, or latitude and longitude", header.cells)
	}
	found := pointColumns{xs[0], ys[0], -1, globe}
	named := slices.Concat(columnsNamed(header, []string{"name", "label"}), columnsNamed(header, labelNames))
	if len(named) > 0 {
		found.label = named[0]
	} else if found.x > 0 && found.y > 0 && (header.cells[0] == "" || mostlyWords(column(t.rows[1:], 0))) {
		found.label = 0
	}
	return found, nil
}

func (t *table) pointSet(labelKey, labelColumn string) (*pointSet, error) {
	header, body := t.splitHeadings()
	columns, err := t.findPointColumns(header)
	if err == nil && labelColumn != "" {
		columns.label, err = t.chosenColumn(header, labelKey, labelColumn)
	}
	if err == nil {
		err = t.checkWidths(body, cmp.Or(len(header.cells), t.width))
	}
	if err != nil {
		return nil, err
	}
	mark, err := t.decimalMark(body, []int{columns.x, columns.y})
	if err != nil {
		return nil, err
	}
	set := &pointSet{globe: columns.globe}
	for _, r := range body {
		point, err := t.point(r, columns, mark)
		if err != nil {
			return nil, err
		}
		if set.points = append(set.points, point); columns.label >= 0 {
			set.labels = append(set.labels, r.label(columns.label))
		}
	}
	t.noticeUnused(header, columns.x, columns.y, columns.label)
	return set, t.checkLabels("place", set.labels, func(i int) (int, int) { return body[i].line, columns.label })
}

func (t *table) point(r row, columns pointColumns, mark byte) (instance.Point, error) {
	names, limits := [2]string{"x", "y"}, [2]float64{maxCoordinate, maxCoordinate}
	if columns.globe {
		names, limits = [2]string{"longitude", "latitude"}, [2]float64{360, 90}
	}
	var values [2]float64
	for axis, column := range [2]int{columns.x, columns.y} {
		if values[axis] = parseNumber(r.cell(column), mark); !(math.Abs(values[axis]) <= limits[axis]) {
			return instance.Point{}, t.errorf(r.line, "column %d: the %s is %q; use a number from -%g to %g",
				t.firstColumn+column+1, names[axis], shorten(r.cell(column)), limits[axis], limits[axis])
		}
	}
	return instance.Point{X: values[0], Y: values[1]}, nil
}
