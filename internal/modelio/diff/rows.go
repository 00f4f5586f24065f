package diff

import (
	"slices"

	"melpgen/model"
)

// maxRenameCandidates bounds the search for a renamed row among rows that have
// the same columns and different numbers.
const maxRenameCandidates = 64

type rowComparison struct {
	*comparison
	// coefficients holds one row of a at a time, by column, and is otherwise zero.
	coefficients []float64
	// settledA and settledB mark the rows that have an equal in the other model.
	settledA, settledB []bool
}

func (c *comparison) compareRows() {
	r := &rowComparison{
		comparison:   c,
		coefficients: make([]float64, len(c.a.Columns)+len(c.b.Columns)),
		settledA:     make([]bool, len(c.a.Rows)),
		settledB:     make([]bool, len(c.b.Rows)),
	}
	namesakes := r.namesakes()
	for i, k := range namesakes {
		if k >= 0 && r.aspects(i, k) == nil {
			r.settledA[i], r.settledB[k] = true, true
		}
	}
	if !slices.Contains(r.settledA, false) && !slices.Contains(r.settledB, false) {
		return
	}
	r.findRenamed(true)
	if c.Tolerance > 0 {
		r.findRenamed(false)
	}
	for i, k := range namesakes {
		switch name := c.a.Rows[i].Name; {
		case r.settledA[i]:
		case k >= 0 && !r.settledB[k]:
			r.settledB[k] = true
			c.note(Row, Changed, name, func(e *Example) {
				e.Aspects = r.aspects(i, k)
				e.Before, e.After = c.changedRowAlgebra(i, k)
			})
		default:
			c.note(Row, Removed, name, func(e *Example) { e.Before = rowAlgebra(c.a, i, nil) })
		}
	}
	for k, row := range c.b.Rows {
		if !r.settledB[k] {
			c.note(Row, Added, row.Name, func(e *Example) { e.After = rowAlgebra(c.b, k, nil) })
		}
	}
}

// namesakes returns, for each row of a, the row of b with its name, or -1.
func (r *rowComparison) namesakes() []int {
	var numbers map[string]int // built only if the order differs
	namesakes := make([]int, len(r.a.Rows))
	for i, row := range r.a.Rows {
		if i < len(r.b.Rows) && r.b.Rows[i].Name == row.Name {
			namesakes[i] = i
			continue
		}
		if numbers == nil {
			numbers = make(map[string]int, len(r.b.Rows))
			for k, other := range r.b.Rows {
				numbers[other.Name] = k + 1
			}
		}
		namesakes[i] = numbers[row.Name] - 1
	}
	return namesakes
}

// aspects returns how row i of a differs from row k of b.
func (r *rowComparison) aspects(i, k int) []string {
	sameTerms := true
	for j, value := range r.a.Terms.Line(i) {
		r.coefficients[j] = value
	}
	for j, value := range r.b.Terms.Line(k) {
		sameTerms = sameTerms && r.same(r.coefficients[r.inA[j]], value)
		r.coefficients[r.inA[j]] = 0
	}
	for j := range r.a.Terms.Line(i) {
		sameTerms = sameTerms && r.same(r.coefficients[j], 0)
		r.coefficients[j] = 0
	}
	before, after := r.a.Rows[i], r.b.Rows[k]
	return aspectsOf(
		aspect{"coefficients", sameTerms},
		aspect{"right side", r.same(before.Lower, after.Lower) && r.same(before.Upper, after.Upper)},
		aspect{"lazy or cut status", before.Role == after.Role},
	)
}

// findRenamed settles the rows that are equal under another name. It finds them
// by a hash of their numbers, or, within a tolerance, only of their columns.
func (r *rowComparison) findRenamed(byNumbers bool) {
	hasher := func(m *model.Model) func(row int) uint64 {
		columns := make([]uint64, len(m.Columns))
		for j, column := range m.Columns {
			columns[j] = hashText(column.Name)
		}
		return func(row int) (hash uint64) {
			if byNumbers {
				return hashRow(m, row, columns)
			}
			for j := range m.Terms.Line(row) {
				hash += columns[j]
			}
			return hash
		}
	}
	hashA, hashB, candidates := hasher(r.a), hasher(r.b), map[uint64][]int{}
	for k := range r.b.Rows {
		if !r.settledB[k] {
			candidates[hashB(k)] = append(candidates[hashB(k)], k)
		}
	}
	for i, before := range r.a.Rows {
		if r.settledA[i] {
			continue
		}
		hash := hashA(i)
		similar := candidates[hash]
		isEqual := func(k int) bool { return r.aspects(i, k) == nil }
		found := slices.IndexFunc(similar[:min(len(similar), maxRenameCandidates)], isEqual)
		if found < 0 {
			continue
		}
		k := similar[found]
		similar[found] = similar[0]
		candidates[hash] = similar[1:]
		r.settledA[i], r.settledB[k] = true, true
		if after := r.b.Rows[k]; !r.IgnoreRenames && !before.Anonymous && !after.Anonymous {
			r.note(Row, Renamed, before.Name, func(e *Example) { e.Before, e.After = before.Name, after.Name })
		}
	}
}
