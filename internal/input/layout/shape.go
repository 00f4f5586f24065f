package layout

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"melpgen/internal/input/cells"
)

// A profile is the shape of one column, in the sample.
type profile struct {
	// ids numbers the different cells in order of first appearance.
	ids      []int32
	distinct int
	// runs counts the blocks of equal cells.
	runs                      int
	words, numbers, fractions int
	least, most               float64
}

func (t *table) column(index int) *profile {
	if known := t.columns[index]; known != nil {
		return known
	}
	p, ids := &profile{least: math.Inf(1), most: math.Inf(-1)}, map[string]int32{}
	for i, r := range t.sample {
		cell := r.Cell(index)
		id, seen := ids[cells.Identity(cell)]
		if !seen {
			id, ids[cells.Identity(cell)] = int32(len(ids)), int32(len(ids))
		}
		if p.ids = append(p.ids, id); i == 0 || id != p.ids[i-1] {
			p.runs++
		}
		if value := cells.Value(cell); cells.IsWord(cell) {
			p.words++
		} else if !math.IsNaN(value) {
			p.numbers, p.least, p.most = p.numbers+1, min(p.least, value), max(p.most, value)
			if value != math.Trunc(value) {
				p.fractions++
			}
		}
	}
	p.distinct, t.columns[index] = len(ids), p
	return p
}

func (p *profile) isText() bool    { return p.words > p.numbers }
func (p *profile) isNumeric() bool { return p.numbers > 0 && !p.isText() }
func (p *profile) isUnique() bool  { return p.distinct == len(p.ids) }

// determines reports whether equal cells of p have equal cells of other beside them.
func (p *profile) determines(other *profile) bool {
	beside := slices.Repeat([]int32{-1}, p.distinct)
	for i, id := range p.ids {
		if beside[id] >= 0 && beside[id] != other.ids[i] {
			return false
		}
		beside[id] = other.ids[i]
	}
	return true
}

// isIndex holds for a column that only numbers the rows.
func (t *table) isIndex(column int) bool {
	p := t.column(column)
	if !p.isNumeric() || !p.isUnique() || p.fractions > 0 {
		return false
	}
	heading := t.header.Cell(column)
	return isRunning(cells.Column(t.body[:min(len(t.body), 1000)], column)) || len(t.header.Cells) > 0 && (heading == "" || isNamed(heading, slices.Concat(idNames, rowIDNames)))
}

// increasing reports whether the cells look like sorted identifiers.
func increasing(some []string) bool {
	values := cells.Integers(some)
	return len(values) > 0 && slices.IsSorted(values) && len(slices.Compact(values)) == len(some)
}

func consecutive(some []string) bool {
	values := cells.Integers(some)
	return increasing(some) && values[len(values)-1]-values[0] == len(values)-1
}

// isRunning holds for 0, 1, 2, … and for 1, 2, 3, ….
func isRunning(some []string) bool { return len(some) > 2 && countsRows(some) }

func countsRows(some []string) bool {
	return len(some) > 1 && (some[0] == "0" || some[0] == "1") && consecutive(some)
}

func distinct(some []string) int { return len(slices.Compact(slices.Sorted(slices.Values(some)))) }

// zeroDiagonal reports whether the cells from a column on are a square with zeros on its diagonal.
func zeroDiagonal(rows []cells.Row, from int) bool {
	for i, r := range rows {
		if len(r.Cells) != from+len(rows) || cells.Value(r.Cells[from+i]) != 0 {
			return false
		}
	}
	return len(rows) > 1
}

// firstRows are enough to tell what kind of rows a table has.
func firstRows(rows []cells.Row) []cells.Row { return rows[:min(len(rows), 20)] }

// permutations reports whether the cells from a column on are ranks in most rows.
func permutations(rows []cells.Row, from int) bool {
	count := 0
	for _, r := range firstRows(rows) {
		values := cells.Integers(r.Cells[min(from, len(r.Cells)):])
		slices.Sort(values)
		if size := len(values); size > 0 && values[0] == 1 && values[size-1] == size && len(slices.Compact(values)) == size {
			count++
		}
	}
	return 2*count > len(firstRows(rows))
}

// seriesOf returns what labels such as c1 and c2, or A and B, have in common, and "" for others.
func seriesOf(label string) string {
	if utf8.RuneCountInString(label) == 1 && unicode.IsUpper([]rune(label)[0]) {
		return "a capital"
	} else if space := strings.LastIndexAny(label, " _"); space > 0 && len(label) == space+2 && label[space+1]-'A' < 26 {
		return label[:space+1] + "A"
	}
	if stem := digits.ReplaceAllString(label, "0"); stem != label || strings.Contains(label, "0") {
		return stem
	}
	return ""
}

var digits = regexp.MustCompile(`\d+`)

// isSeries reports whether two or more labels are all of one series.
func isSeries(labels []string) bool {
	return len(labels) > 1 && seriesOf(labels[0]) != "" && !slices.ContainsFunc(labels, func(label string) bool { return seriesOf(label) != seriesOf(labels[0]) })
}
