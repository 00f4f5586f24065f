package datafile

import (
	"slices"
	"strconv"
	"strings"
)

// sampleRows are enough to tell what kind of rows a table has.
const sampleRows = 20

// hasHeader decides whether the first row of a matrix names the sites. Labels
// may be numbers, so where the cells allow both readings it asks.
func (t *table) hasHeader() (bool, error) {
	first, below := t.rows[0], t.rows[1:]
	corner, rest := first.cells[0], first.cells[1:]
	labels := column(below, 0)
	switch {
	case t.Header != nil:
		return *t.Header, nil
	case len(below) == 0:
		return false, nil
	case isNumber(corner) && zeroPadded(t.rows[:1]) && zeroPadded(below):
	case mostlyWords(rest), headsLabels(corner):
		return true, nil
	case corner == "":
		blankDiagonal := below[0].cell(1) == ""
		if mostlyWords(labels) || !blankDiagonal && (increasing(rest) && increasing(labels) || slices.Equal(rest, labels)) {
			return true, nil
		}
	case !isWord(corner):
		if len(first.cells) == t.width-1 && mostlyWords(labels) || increasing(first.cells) && zeroDiagonal(below, 0) {
			return true, nil
		}
		countsColumns := len(rest) >= 2 && consecutive(first.cells) && (corner == "0" || corner == "1" && t.Data != Ranks && !hasRankLikeRow(below))
		if !countsColumns || zeroDiagonal(t.rows, 0) {
			return false, nil
		}
	case slices.Equal(rest, labels):
		return true, nil
	case mostlyWords(labels):
		if len(rest) < 2 || !increasing(rest) || zeroDiagonal(t.rows, 1) || sameSeries(corner, labels[0]) {
			return false, nil
		}
	case increasing(rest) || len(rest) == 0:
		return true, nil
	}
	return false, t.errorf(first.line, "this row, which starts with %q, could be a header or a customer; set %s", corner, t.either("header"))
}

// hasRowLabels decides whether the first column of a matrix names the customers.
func (t *table) hasRowLabels(header row, body []row) (bool, error) {
	labels, hasHeader, corner := column(body, 0), len(header.cells) > 0, header.cell(0)
	switch {
	case t.RowLabels != nil:
		return *t.RowLabels, nil
	case hasHeader && (corner == "" || len(header.cells) == t.width-1 || slices.Equal(header.cells[1:], labels)):
		return true, nil
	case mostlyWords(labels) && (!isNumber(labels[0]) || !zeroPadded(body)):
		return true, nil
	case headsLabels(corner) && (increasing(labels) || !slices.Contains(placeNames, columnName(corner))):
		return true, nil
	case zeroDiagonal(body, 0), permutations(body, 0):
		return false, nil
	case hasHeader && (zeroDiagonal(body, 1) || t.width > 2 && permutations(body, 1) && increasing(labels)):
		return true, nil
	case headsLabels(corner), mostlyWords(labels), zeroDiagonal(body, 1), looksLikeIdentifiers(body):
		return false, t.errorf(body[0].line, "the first column could hold the customers' numbers or the first site; set %s", t.either("row_labels"))
	default:
		return false, nil
	}
}

// looksLikeIdentifiers reports whether the first column has distinct whole
// numbers that are in order, or unlike all other cells.
func looksLikeIdentifiers(body []row) bool {
	labels := column(body, 0)
	if len(body) < 3 || len(body[0].cells) < 2 || integers(labels) == nil || distinct(slices.Clone(labels)) < len(body) {
		return false
	}
	least, larger, fractions := float64(slices.Min(integers(labels))), 0, 0
	for _, r := range body {
		if slices.ContainsFunc(r.cells[1:], func(cell string) bool { return parseNumber(cell, '.') >= least }) {
			larger++
		}
		if integers(r.cells) == nil {
			fractions++
		}
	}
	return consecutive(labels) || len(body) >= 5 && increasing(labels) || larger == 0 && least >= 100 || len(body) >= 5 && fractions == len(body)
}

func hasRankLikeRow(rows []row) bool {
	return slices.ContainsFunc(rows[:min(len(rows), sampleRows)], func(r row) bool {
		values := integers(r.cells)
		return values != nil && slices.Min(values) >= 1 && slices.Max(values) <= len(values)
	})
}

// zeroPadded reports whether numbers past the first column are written like 05.
func zeroPadded(rows []row) bool {
	return slices.ContainsFunc(rows[:min(len(rows), sampleRows)], func(r row) bool {
		return slices.ContainsFunc(r.cells[1:], func(cell string) bool { return isWord(cell) && isNumber(cell) })
	})
}

// sameSeries holds for labels such as A and B, or c1 and c2.
func sameSeries(a, b string) bool {
	stem := func(label string) string { return strings.TrimRight(label, "0123456789") }
	return len(a) == 1 && len(b) == 1 || stem(a) != a && stem(a) == stem(b)
}

// integers returns nil unless every cell is one.
func integers(cells []string) []int {
	values := make([]int, len(cells))
	for i, cell := range cells {
		var err error
		if values[i], err = strconv.Atoi(cell); err != nil {
			return nil
		}
	}
	return values
}

// increasing reports whether the cells look like sorted identifiers.
func increasing(cells []string) bool {
	values := integers(cells)
	return len(values) > 0 && slices.IsSorted(values) && len(slices.Compact(values)) == len(cells)
}

func consecutive(cells []string) bool {
	values := integers(cells)
	return increasing(cells) && values[len(values)-1]-values[0] == len(values)-1
}

// zeroDiagonal reports whether the cells from a column on are a square with zeros on its diagonal.
func zeroDiagonal(rows []row, from int) bool {
	for i, r := range rows {
		if len(r.cells) != from+len(rows) || parseNumber(r.cells[from+i], '.') != 0 && parseNumber(r.cells[from+i], ',') != 0 {
			return false
		}
	}
	return len(rows) > 1
}

// permutations reports whether the cells from a column on are ranks in most rows.
func permutations(rows []row, from int) bool {
	count := 0
	sample := rows[:min(len(rows), sampleRows)]
	for _, r := range sample {
		values := integers(r.cells[min(from, len(r.cells)):])
		slices.Sort(values)
		if size := len(values); size > 0 && values[0] == 1 && values[size-1] == size && len(slices.Compact(values)) == size {
			count++
		}
	}
	return 2*count > len(sample)
}
