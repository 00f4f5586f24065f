// Package model holds a sparse mixed-integer linear program. It knows nothing
// of envy or of file formats.
package model

import (
	"math"

	"melpgen/internal/support/pages"
)

// Model is a linear objective over bounded columns, subject to linear rows.
type Model struct {
	Name     string
	Maximize bool
	// Constant is added to the objective.
	Constant float64
	Columns  []Column
	Rows     []Row
	// Terms has one line per row, indexed by column. A line holds no zero and
	// no column twice.
	Terms Matrix
	// Comments are lines for people. Two of those that package formulations writes
	// also carry meaning: the title, and the scale of the objective.
	Comments []string
	// Annotations are lines for programs. Files store them as comments that
	// start with "melpgen:", and they are part of the model's meaning.
	Annotations []string
}

// Column is a variable. A missing bound is an infinity.
type Column struct {
	Name         string
	Cost         float64
	Lower, Upper float64
	Integer      bool
	// SemiContinuous allows the value 0 besides those within the bounds.
	SemiContinuous bool
}

// Binary reports whether the column is an ordinary integer between 0 and 1.
func (c Column) Binary() bool {
	return c.Integer && !c.SemiContinuous && c.Lower == 0 && c.Upper == 1
}

// Row bounds a sum of terms. A missing bound is an infinity.
type Row struct {
	Name         string
	Lower, Upper float64
	Role         Role
	// Anonymous means that a reader made up the name, as the file had none.
	Anonymous bool
}

// Ranged reports whether the row has two different finite bounds.
func (r Row) Ranged() bool {
	return r.Lower != r.Upper && !math.IsInf(r.Lower, 0) && !math.IsInf(r.Upper, 0)
}

// Free reports whether the row has no bound at all.
func (r Row) Free() bool {
	return math.IsInf(r.Lower, -1) && math.IsInf(r.Upper, 1)
}

// Role tells a solver when it has to look at a row.
type Role uint8

// The roles of a row.
const (
	Ordinary Role = iota
	// Lazy rows must hold, but a solver may leave them out until one is violated.
	Lazy
	// UserCut rows follow from the others and from integrality.
	UserCut
)

func (r Role) String() string {
	switch r {
	case Lazy:
		return "lazy"
	case UserCut:
		return "user cut"
	default:
		return "ordinary"
	}
}

// AddRow appends a row whose terms are those added to m.Terms since the
// previous row.
func (m *Model) AddRow(row Row) {
	m.Rows = pages.Append(m.Rows, row)
	m.Terms.EndLine()
}

// CopyRow appends row i of a model that numbers its columns alike.
func (m *Model) CopyRow(from *Model, i int) {
	for j, coefficient := range from.Terms.Line(i) {
		m.Terms.Add(j, coefficient)
	}
	m.AddRow(from.Rows[i])
}
