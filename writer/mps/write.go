// Package mps writes models in free or fixed MPS format.
//
// The text is the same on every machine, has one coefficient per line, and
// reads back to the last bit. CBC, GLPK and HiGHS read it alike if the model
// minimises and has no objective constant, semi-continuous column, lazy row or
// user cut. Those are written as CPLEX defines them.
package mps

import (
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"sync"

	"melpgen/internal/syntax"
	"melpgen/model"
)

// Write writes m in free format. Every name must satisfy ValidName.
func Write(w io.Writer, m *model.Model) error {
	return write(w, m, false, "")
}

// WritePadded is Write for SCIP 8.0 to 9.2.1 too. Those take a line of under 13
// characters for fixed format, and join its fields, until a longer line has shown
// the format to be free. If no such line comes before the first coefficient, the
// objective's line in ROWS is padded to be one. Otherwise the text is that of Write.
func WritePadded(w io.Writer, m *model.Model) error {
	startsWithMarker := len(m.Columns) > 0 && m.Columns[0].Integer
	hasLongRow := slices.ContainsFunc(m.Rows, func(row model.Row) bool { return len(row.Name) > fixedNameWidth })
	if startsWithMarker || hasLongRow {
		return Write(w, m)
	}
	return write(w, m, false, strings.Repeat(" ", fixedNameWidth-len("obj")+1))
}

// WriteFixed writes m in fixed format. Every name must satisfy ValidFixedName,
// and every number must fit in 12 characters.
func WriteFixed(w io.Writer, m *model.Model) error {
	return write(w, m, true, "")
}

type writer struct {
	*syntax.Output
	m         *model.Model
	fixed     bool
	objective string
	err       error
}

func write(to io.Writer, m *model.Model, fixed bool, padding string) error {
	if err := checkNames(m, fixed); err != nil {
		return err
	}
	byColumn := sync.OnceValue(func() *columnTable { return newColumnTable(m) })
	go byColumn()
	w := &writer{Output: syntax.NewOutput(to), m: m, fixed: fixed, objective: syntax.UnusedName("obj", m)}
	w.Header("*", m)
	w.name()
	if m.Maximize {
		w.Line("OBJSENSE\n    MAX")
	}
	w.Line("ROWS\n N  ", padding, w.objective)
	w.rows("", model.Ordinary)
	w.rows("USERCUTS\n", model.UserCut)
	w.rows("LAZYCONS\n", model.Lazy)
	w.columns(byColumn())
	w.rightSides()
	w.ranges()
	w.bounds()
	if w.err != nil {
		return w.err
	}
	w.Line("ENDATA")
	return w.Finish()
}

func (w *writer) name() {
	if w.fixed {
		w.Line("NAME          ", syntax.ModelName(w.m, fixedNameWidth))
		return
	}
	// Without FREE, CBC guesses the layout, and guesses wrong on short names.
	w.Line("NAME ", syntax.ModelName(w.m, maxNameLength), " FREE")
}

// rows lists the rows of one role, behind the header if there are any.
func (w *writer) rows(header string, role model.Role) {
	for _, row := range w.m.Rows {
		if row.Role == role {
			sense, _ := senseAndSide(row)
			w.Line(header, " ", sense, "  ", row.Name)
			header = ""
		}
	}
}

// senseAndSide anchors a ranged row at the bound nearer to zero, from which the
// other can always be reached exactly.
func senseAndSide(row model.Row) (string, float64) {
	switch {
	case row.Free():
		return "N", 0
	case row.Lower == row.Upper:
		return "E", row.Lower
	case math.Abs(row.Lower) <= math.Abs(row.Upper):
		return "G", row.Lower
	default:
		return "L", row.Upper
	}
}

func (w *writer) rightSides() {
	w.Line("RHS") // CBC needs the header even with nothing under it
	set := syntax.UnusedName("RHS", w.m)
	if w.m.Constant != 0 {
		w.record("", set, w.objective, -w.m.Constant)
	}
	for _, row := range w.m.Rows {
		if _, side := senseAndSide(row); side != 0 {
			w.record("", set, row.Name, side)
		}
	}
}

func (w *writer) ranges() {
	header, set := "RANGES\n", syntax.UnusedName("RNG", w.m)
	for _, row := range w.m.Rows {
		if !row.Ranged() {
			continue
		}
		side, end := row.Lower, row.Upper
		if sense, _ := senseAndSide(row); sense == "L" {
			side, end = end, side
		}
		width, ok := syntax.RangeWidth(side, end)
		if !ok || row.Lower > row.Upper {
			w.err = fmt.Errorf("row %q: MPS has no range from %v to %v; write LP instead",
				row.Name, row.Lower, row.Upper)
			return
		}
		w.Text = append(w.Text, header...)
		header = ""
		w.recordText("", set, row.Name, width)
	}
}

func (w *writer) bounds() {
	w.Line("BOUNDS")
	set := syntax.UnusedName("BND", w.m)
	for _, c := range w.m.Columns {
		noLower, noUpper := math.IsInf(c.Lower, -1), math.IsInf(c.Upper, 1)
		if c.Lower == c.Upper && !c.SemiContinuous {
			w.record("FX", set, c.Name, c.Lower)
			continue
		}
		if noLower && noUpper && !c.SemiContinuous {
			w.recordText("FR", set, c.Name, "")
			continue
		}
		// Solvers disagree on a bound that is left out if the column is an
		// integer or its upper bound is negative.
		if noLower {
			w.recordText("MI", set, c.Name, "")
		} else if c.Lower != 0 || c.Integer || c.Upper < 0 {
			w.record("LO", set, c.Name, c.Lower)
		}
		switch {
		case c.SemiContinuous && c.Integer:
			w.record("SI", set, c.Name, min(c.Upper, infiniteBound))
		case c.SemiContinuous:
			w.record("SC", set, c.Name, min(c.Upper, infiniteBound))
		case !noUpper:
			w.record("UP", set, c.Name, c.Upper)
		case c.Integer:
			w.recordText("PL", set, c.Name, "")
		}
	}
}

// infiniteBound stands for infinity where a record must have a number.
const infiniteBound = 1e30
