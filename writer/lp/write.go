// Package lp writes models in the LP format of CPLEX.
//
// The text is the same on every machine, has short lines, and reads back to
// the last bit. CBC, GLPK and HiGHS read it alike if the model has a row and no
// objective constant, semi-continuous column, lazy row or user cut. Those are
// written as CPLEX defines them.
package lp

import (
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"melpgen/internal/support/pages"
	"melpgen/internal/syntax"
	"melpgen/model"
)

// lineWidth is the length from which a line is continued on the next.
const lineWidth = 72

// Write writes m. Every name must satisfy ValidName, and no row may be ranged
// or free, because solvers have no common syntax for those.
func Write(to io.Writer, m *model.Model) error {
	if err := check(m); err != nil {
		return err
	}
	w := &writer{Output: syntax.NewOutput(to), m: m, words: pages.Make[syntax.Word](len(m.Columns))}
	for j, column := range m.Columns {
		w.words[j] = syntax.NewWord("", column.Name, "")
	}
	w.Header(`\`, m)
	w.Line(`\ Problem name: `, syntax.ModelName(m, maxNameLength))
	w.objective()
	w.Line("Subject To")
	w.rows(model.Ordinary)
	w.sections()
	w.bounds()
	// CBC loses integrality under the short headers Bin and Gen.
	w.list("Binaries", model.Column.Binary)
	w.list("Generals", func(c model.Column) bool { return c.Integer && !c.Binary() })
	w.list("Semi-Continuous", func(c model.Column) bool { return c.SemiContinuous })
	w.Line("End")
	return w.Finish()
}

func check(m *model.Model) error {
	if len(m.Columns) == 0 {
		return errors.New("the LP format cannot hold a model without columns; write MPS instead")
	}
	for _, row := range m.Rows {
		if row.Ranged() || row.Free() {
			return fmt.Errorf("row %q needs exactly one bound or an equation in LP; split it, or write MPS", row.Name)
		}
	}
	return syntax.CheckNames(m, "LP", ValidName)
}

type writer struct {
	*syntax.Output
	m         *model.Model
	words     []syntax.Word // the columns' names
	lineStart int           // where in Text the open line starts
}

func (w *writer) objective() {
	if w.m.Maximize {
		w.Line("Maximize")
	} else {
		w.Line("Minimize")
	}
	inRow := make([]bool, len(w.m.Columns))
	for i := range w.m.Rows {
		for j := range w.m.Terms.Line(i) {
			inRow[j] = true
		}
	}
	w.label(syntax.UnusedName("obj", w.m))
	empty := true
	for j, column := range w.m.Columns {
		// CBC drops a column that is in no row unless it stands here.
		if column.Cost != 0 || !inRow[j] {
			w.term(column.Cost, j)
			empty = false
		}
	}
	if empty {
		w.zero()
	}
	if w.m.Constant != 0 {
		w.Text = syntax.AppendNumber(appendSign(w.Text, w.m.Constant), math.Abs(w.m.Constant))
	}
	w.EndLine()
}

func (w *writer) sections() {
	has := func(role model.Role) bool {
		return slices.ContainsFunc(w.m.Rows, func(row model.Row) bool { return row.Role == role })
	}
	if has(model.Lazy) {
		w.Line("Lazy Constraints")
		w.rows(model.Lazy)
	}
	if has(model.UserCut) {
		// SCIP takes a row just before "User Cuts" for a cut, which it does not
		// enforce. An empty section keeps the two apart.
		w.Line("Lazy Constraints")
		w.Line("User Cuts")
		w.rows(model.UserCut)
	}
}

// rows writes the rows of one role.
func (w *writer) rows(role model.Role) {
	w.InParts(len(w.m.Rows), w.m.Terms.LineLen, func(part *syntax.Output, first, end int) {
		(&writer{Output: part, m: w.m, words: w.words}).someRows(role, first, end)
	})
}

func (w *writer) someRows(role model.Role, first, end int) {
	for i := first; i < end && !w.Failed(); i++ {
		row := w.m.Rows[i]
		if row.Role != role {
			continue
		}
		w.label(row.Name)
		w.terms(i)
		if w.m.Terms.LineLen(i) == 0 {
			w.zero()
		}
		sense, side := " >= ", row.Lower
		if row.Lower == row.Upper {
			sense = " = "
		} else if math.IsInf(row.Lower, -1) {
			sense, side = " <= ", row.Upper
		}
		w.Text = syntax.AppendNumber(append(w.Text, sense...), side)
		w.EndLine()
	}
}

func (w *writer) label(name string) {
	w.lineStart = len(w.Text)
	w.Text = append(append(append(w.Text, ' '), name...), ':')
}

func (w *writer) term(coefficient float64, column int) {
	word := &w.words[column]
	if word.Fits() {
		w.makeRoom(word.Len())
	} else {
		w.makeRoom(len(w.m.Columns[column].Name))
	}
	text := appendPrefix(w.Text, coefficient)
	if word.Fits() {
		text = word.AppendTo(text)
	} else {
		text = append(text, w.m.Columns[column].Name...)
	}
	w.Text = text
}

// zero stands in for an empty sum, which GLPK rejects.
func (w *writer) zero() { w.term(0, 0) }

func (w *writer) makeRoom(bytes int) {
	if len(w.Text)-w.lineStart+bytes > lineWidth {
		w.EndLine()
		w.lineStart = len(w.Text)
		w.Text = append(w.Text, ' ', ' ')
	}
}

// appendPrefix appends what stands before a column's name.
func appendPrefix(text []byte, coefficient float64) []byte {
	text = appendSign(text, coefficient)
	if magnitude := math.Abs(coefficient); magnitude != 1 {
		text = append(syntax.AppendNumber(text, magnitude), ' ')
	}
	return text
}

func appendSign(text []byte, value float64) []byte {
	if value < 0 {
		return append(text, " - "...)
	}
	return append(text, " + "...)
}

func (w *writer) bounds() {
	header := "Bounds\n"
	for _, c := range w.m.Columns {
		noLower, noUpper := math.IsInf(c.Lower, -1), math.IsInf(c.Upper, 1)
		switch {
		case c.Binary(), c.Lower == 0 && noUpper:
			continue
		case noLower && noUpper:
			w.Line(header, " ", c.Name, " free")
		case c.Lower == c.Upper:
			w.Line(header, " ", c.Name, " = ", syntax.Number(c.Lower))
		case noUpper:
			w.Line(header, " ", c.Name, " >= ", syntax.Number(c.Lower))
		case noLower:
			w.Line(header, " -inf <= ", c.Name, " <= ", syntax.Number(c.Upper))
		default:
			w.Line(header, " ", syntax.Number(c.Lower), " <= ", c.Name, " <= ", syntax.Number(c.Upper))
		}
		header = ""
	}
}

// list writes a section that names the chosen columns, if there are any.
func (w *writer) list(header string, chosen func(model.Column) bool) {
	open := false
	for _, column := range w.m.Columns {
		if !chosen(column) {
			continue
		}
		if open {
			w.makeRoom(len(column.Name))
		} else {
			w.Line(header)
			open, w.lineStart = true, len(w.Text)
		}
		w.Text = append(append(w.Text, ' '), column.Name...)
	}
	if open {
		w.EndLine()
	}
}
