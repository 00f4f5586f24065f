package layout

import (
	"fmt"
	"regexp"
	"slices"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/support/lists"
)

// geometry matches the start of WKT, of WKB in hexadecimal and of GeoJSON, and a pair of coordinates in brackets.
var geometry = regexp.MustCompile(`(?i)^((SRID=\d+;)?(MULTI)?(POINT|POLYGON|LINESTRING) ?[ZM]* ?\([-(\d ]` +
	`|0[01][\dA-F]{40,}$|\{.*"coordinates"|c?[(\[]-?\d+\.\d+, ?-?\d+\.\d+[)\]]$)`)

// geometryDoubt returns "" unless the table has a column of geometry, and none of coordinates.
func (t *table) geometryDoubt() string {
	columns := t.kept(func(column int) bool {
		return holdsForMost(firstRows(t.body), func(r cells.Row) bool { return geometry.MatchString(r.Cell(column)) })
	})
	if len(columns) == 0 || t.namedCoordinates() != nil {
		return ""
	}
	return t.describe(columns[0]) + " holds geometry, which is not read from a table; " +
		"if the rows are points, give each coordinate a column, or export them as GeoJSON"
}

// checkGeometry keeps the attributes of a GIS's export from passing for sites.
func (t *table) checkGeometry() error {
	doubt := t.geometryDoubt()
	if doubt == "" {
		return nil
	}
	switch measures := t.measures(); {
	case t.Data == "" && len(measures) < 2:
		return t.Errorf(t.Rows[0].Line, "%s", doubt)
	case t.Data != "", t.mayBeSites(measures):
		t.Notice("%s", doubt)
		return nil
	default:
		return t.Ask(t.Rows[0].Line, doubt, t.asMatrix(nil).choices...)
	}
}

// checkSections is for a table that is about to be taken for a matrix. Between spaces, rows of very
// different lengths are prose or the sections of some other format.
func (t *table) checkSections() error {
	if !t.IsSpaced || t.Missing == input.Last || t.skipped != nil {
		return nil
	}
	differ := func(a, b int) bool { return max(a-b, b-a) > 1 }
	numbersIn := func(r cells.Row) int { return len(lists.Filter(r.Cells, cells.IsNumber)) }
	rows := lists.Filter(manyRows(t.Rows), func(r cells.Row) bool { return 2*numbersIn(r) > len(r.Cells) })
	isRagged := slices.ContainsFunc(t.Rows, func(r cells.Row) bool { return differ(len(r.Cells), t.Width) })
	if isRagged && !holdsForMost(manyRows(t.Rows), cells.Row.HasNumbers) && t.asOrders() == nil {
		return t.UnknownForm(0, "it is mostly words")
	}
	for _, r := range rows {
		if first := rows[0]; differ(len(r.Cells), len(first.Cells)) && differ(numbersIn(r), numbersIn(first)) {
			const fault = "this line has %d numbers and line %d has %d"
			return t.UnknownForm(r.Line, fmt.Sprintf(fault, numbersIn(r), first.Line, numbersIn(first)))
		}
	}
	return nil
}
