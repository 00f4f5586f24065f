package datafile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// readMatrix reads a row per customer and a column per site.
func (t *table) readMatrix() error {
	header, body, firstSite, err := t.splitMatrix()
	if err != nil {
		return err
	}
	width := cmp.Or(len(header.cells), t.width)
	if err := t.checkWidths(body, width); err != nil {
		return err
	}
	columns, err := t.siteColumns(header, body, firstSite, width)
	if err == nil {
		err = t.checkSize(0, len(body), len(columns))
	}
	if err != nil {
		return err
	}
	g := newValueGrid(t, len(body), len(columns))
	g.origin = func(i, j int) (row, int) { return body[i], columns[j] }
	if err := t.labelMatrix(g, header, body, columns, firstSite == 1); err != nil {
		return err
	}
	mark, err := t.decimalMark(body, columns)
	if err != nil {
		return err
	}
	for i, r := range body {
		for j, column := range columns {
			g.values[i*g.sites+j] = parseNumber(r.cell(column), mark)
		}
	}
	labelled := map[bool]string{true: "with", false: "without"}
	return g.finish(t.Data, fmt.Sprintf("a matrix %s header and %s row labels", labelled[len(header.cells) > 0], labelled[firstSite == 1]))
}

// splitMatrix returns the header, which is empty if there is none, the
// customers' rows, and the column of the first site.
func (t *table) splitMatrix() (header row, body []row, firstSite int, err error) {
	hasHeader, err := t.hasHeader()
	if err != nil {
		return row{}, nil, 0, err
	}
	if body = t.rows; hasHeader {
		header, body = t.rows[0], t.rows[1:]
	}
	if len(body) == 0 {
		return row{}, nil, 0, t.errorf(header.line, "there is nothing below the header; add a row for each customer")
	}
	if err := t.rejectOtherForms(hasHeader, body); err != nil {
		return row{}, nil, 0, err
	}
	hasLabels, err := t.hasRowLabels(header, body)
	if !hasLabels {
		return header, body, 0, err
	}
	if hasHeader && len(header.cells) == t.width-1 && header.cells[0] != "" && !headsLabels(header.cells[0]) {
		header = row{line: header.line, cells: append([]string{""}, header.cells...)} // R writes no corner
	}
	return header, body, 1, nil
}

// rejectOtherForms stops a narrow table from being taken for a matrix when it
// may be points, or a long table with uncommon headings.
func (t *table) rejectOtherForms(hasHeader bool, body []row) error {
	if t.RowLabels != nil || t.width < 2 || permutations(body, 0) {
		return nil
	}
	firsts, seconds := distinct(column(body, 0)), distinct(column(body, 1))
	allPairs := firsts > 1 && seconds > 1 && (firsts*seconds == len(body) || firsts == seconds && firsts*(firsts-1) == len(body))
	if t.width >= 3 && len(body) >= 4 && allPairs && (t.width == 3 || len(body) > t.width) {
		return t.errorf(body[0].line, "this looks like a long table whose columns are not known; set customer_column, site_column and value_column, or for a matrix %s",
			t.either("row_labels"))
	}
	twoNumbers := t.width == 2 || t.width == 3 && (!hasHeader || mostlyWords(column(body, 0)) || headsLabels(t.rows[0].cells[0]))
	if t.Data == "" && twoNumbers && len(body) > 3 && !permutations(body, 1) {
		return t.errorf(body[0].line, "these %d columns could be points or distances; set %s or %s",
			t.width, t.setting("data", Points), t.setting("data", Distances))
	}
	return nil
}

func distinct(cells []string) int {
	slices.Sort(cells)
	return len(slices.Compact(cells))
}

// siteColumns leaves out a column that is no site: demand, or remarks without any number.
func (t *table) siteColumns(header row, body []row, first, width int) ([]int, error) {
	var columns []int
	others := columnsNamed(header, noSiteNames)
	for _, name := range t.SkipColumns {
		skipped, err := t.chosenColumn(header, "skip_columns", name)
		if err != nil {
			return nil, err
		}
		others = append(others, skipped)
	}
	for index := first; index < width; index++ {
		hasNumber := slices.ContainsFunc(body, func(r row) bool { return strings.ContainsAny(r.cell(index), "0123456789") })
		remarks := !hasNumber && len(header.cells) > 0 && len(body) > 2 && mostlyWords(column(body, index))
		if !remarks && !slices.Contains(others, index) {
			columns = append(columns, index)
		}
	}
	if len(columns) < width-first {
		t.noticeUnused(header, append([]int{first - 1}, columns...)...)
	}
	return columns, nil
}

func (t *table) labelMatrix(g *valueGrid, header row, body []row, columns []int, rowLabels bool) error {
	if len(header.cells) > 0 {
		for _, column := range columns {
			g.siteLabels = append(g.siteLabels, header.label(column))
		}
	}
	// A column of names beside one of numbers is what the sites' labels would match.
	labelColumn := 0
	if names := columnsNamed(header, []string{"name", "label"}); len(names) > 0 && !mostlyWords(column(body, 0)) && g.customers == g.sites {
		labelColumn, rowLabels = names[0], true
	}
	if rowLabels {
		for _, r := range body {
			g.customerLabels = append(g.customerLabels, r.label(labelColumn))
		}
	}
	if err := t.checkLabels("site", g.siteLabels, func(j int) (int, int) { return header.line, columns[j] }); err != nil {
		return err
	}
	return t.checkLabels("customer", g.customerLabels, func(i int) (int, int) { return body[i].line, labelColumn })
}
