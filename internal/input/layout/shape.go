package layout

import (
	"math"
	"slices"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/input/doubts"
	"melpgen/internal/input/headings"
	"melpgen/internal/support/lists"
)

// A profile is the shape of one column, in the sample.
type profile struct {
	// ids numbers the different cells in order of first appearance.
	ids      []int
	distinct int
	// runs counts the blocks of equal cells.
	runs                      int
	words, numbers, fractions int
	least, most               float64
}

// column returns the profile of a column, which it computes only once.
func (t *table) column(index int) *profile {
	if known := t.profiles[index]; known != nil {
		return known
	}
	p := &profile{least: math.Inf(1), most: math.Inf(-1)}
	var seen cells.Numbering
	for _, cell := range cells.Column(t.sample, index) {
		p.ids = append(p.ids, seen.Number(cell))
		if cells.IsWord(cell) {
			p.words++
		} else if value := cells.Value(cell); !math.IsNaN(value) {
			p.numbers++
			p.least, p.most = min(p.least, value), max(p.most, value)
			if value != math.Trunc(value) {
				p.fractions++
			}
		}
	}
	p.distinct = len(seen.Labels)
	p.runs = len(slices.Compact(slices.Clone(p.ids)))
	t.profiles[index] = p
	return p
}

func (p *profile) isText() bool     { return p.words > p.numbers }
func (p *profile) isNumeric() bool  { return p.numbers > 0 && !p.isText() }
func (p *profile) isUnique() bool   { return p.distinct == len(p.ids) }
func (p *profile) isInBlocks() bool { return p.runs == p.distinct }

// repeats holds if at least a quarter of the cells have come up before, and not all are the same.
func (p *profile) repeats() bool { return p.distinct > 1 && 4*p.distinct <= 3*len(p.ids) }

// mayBeIdentifiers holds for text, and for whole numbers that start as identifiers do.
func (p *profile) mayBeIdentifiers() bool {
	return p.isText() || p.fractions == 0 && doubts.StartsIdentifiers(p.least)
}

// determines reports whether equal cells of p have equal cells of other beside them.
func (p *profile) determines(other *profile) bool {
	beside := slices.Repeat([]int{-1}, p.distinct)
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
	p, heading := t.column(column), t.header.Cell(column)
	if !p.isNumeric() || !p.isUnique() || p.fractions > 0 {
		return false
	}
	isHeadedSo := t.hasHeader() && heading == "" || headings.Identifiers.Match(heading)
	return isHeadedSo || len(t.body) > 2 && countsRows(cells.Column(manyRows(t.body), column))
}

// firstRows are enough to tell what kind of rows a table has, and manyRows to meet each of its sites.
func firstRows(rows []cells.Row) []cells.Row { return rows[:min(len(rows), 20)] }
func manyRows(rows []cells.Row) []cells.Row  { return rows[:min(len(rows), 1000)] }

// increasing reports whether the cells look like sorted identifiers.
func increasing(some []string) bool {
	values := cells.Integers(some)
	return len(values) > 0 && slices.IsSorted(values) && lists.AreDistinct(values)
}

func consecutive(some []string) bool {
	values := cells.Integers(some)
	return increasing(some) && values[len(values)-1]-values[0] == len(values)-1
}

// countsRows holds for 0, 1, 2, … and for 1, 2, 3, ….
func countsRows(some []string) bool {
	return len(some) > 1 && (some[0] == "0" || some[0] == "1") && consecutive(some)
}

// zeroDiagonal reports whether the cells from a column on are a square with zeros on its diagonal.
func zeroDiagonal(rows []cells.Row, from int) bool {
	for i, r := range rows {
		if len(r.Cells) != from+len(rows) || cells.Value(r.Cells[from+i]) != 0 {
			return false
		}
	}
	return len(rows) > 1
}

// holdRanks reports whether the cells from a column on are ranks in most rows.
func holdRanks(rows []cells.Row, from int) bool {
	return holdsForMost(firstRows(rows), func(r cells.Row) bool {
		values := cells.Integers(r.Cells[min(from, len(r.Cells)):])
		return len(values) > 0 && input.IsPermutation(values)
	})
}

// holdsForMost reports whether more than half of the rows meet a condition.
func holdsForMost(rows []cells.Row, holds func(cells.Row) bool) bool {
	return 2*len(lists.Filter(rows, holds)) > len(rows)
}

func longest(rows []cells.Row) int {
	return len(slices.MaxFunc(rows, func(a, b cells.Row) int { return len(a.Cells) - len(b.Cells) }).Cells)
}
