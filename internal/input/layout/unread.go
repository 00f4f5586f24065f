package layout

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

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

// checkUnknownForm keeps prose, and the sections of other formats, from passing for a matrix with gaps.
func (t *table) checkUnknownForm() error {
	if t.Missing == input.Last || t.skipped != nil {
		return nil
	}
	rows := manyRows(t.Rows)
	hasDigits := func(r cells.Row) bool { return strings.ContainsAny(strings.Join(r.Cells, ""), "0123456789") }
	isRagged := slices.ContainsFunc(rows, func(r cells.Row) bool { return areFarApart(len(r.Cells), t.Width) })
	isMostlyWords := 4*len(lists.Filter(rows, hasDigits)) < len(rows)
	if isRagged && isMostlyWords && t.asOrders() == nil {
		return t.UnknownForm(0, "it is mostly words")
	}
	for i := 2; i < len(rows)-1; i++ {
		above, below := len(rows[i-1].Cells), len(rows[i+1].Cells)
		isLoneWord := len(rows[i].Cells) == 1 && cells.IsWord(rows[i].Cell(0))
		if isLoneWord && above != below && min(above, below) > 1 && t.asOrders() == nil {
			return t.UnknownForm(rows[i].Line, "this line starts a section with other columns")
		}
	}
	if t.IsSpaced {
		return t.checkLengths(rows)
	}
	return nil
}

// checkLengths is for cells between spaces, none of which can be empty.
func (t *table) checkLengths(rows []cells.Row) error {
	numbersIn := func(r cells.Row) int { return len(lists.Filter(r.Cells, cells.IsNumber)) }
	rows = lists.Filter(rows, func(r cells.Row) bool { return 2*numbersIn(r) > len(r.Cells) })
	for _, r := range rows {
		first := rows[0]
		if areFarApart(len(r.Cells), len(first.Cells)) && areFarApart(numbersIn(r), numbersIn(first)) {
			const fault = "this line has %d numbers and line %d has %d"
			return t.UnknownForm(r.Line, fmt.Sprintf(fault, numbersIn(r), first.Line, numbersIn(first)))
		}
	}
	return nil
}

// areFarApart allows for one cell more or less, which is rather a slip.
func areFarApart(a, b int) bool { return max(a-b, b-a) > 1 }
