package mps

import (
	"melpgen/internal/support/pages"
	"melpgen/internal/syntax"
	"melpgen/model"
)

// A columnTable is a model's terms by column, with the rows' names ready to be copied.
type columnTable struct {
	entries  model.Matrix
	ramps    [][]model.Ramp
	rowWords []syntax.Word
}

func newColumnTable(m *model.Model) *columnTable {
	t := &columnTable{rowWords: pages.Make[syntax.Word](len(m.Rows))}
	t.entries, t.ramps = m.Terms.TransposedApart(len(m.Columns))
	for i, row := range m.Rows {
		t.rowWords[i] = syntax.NewWord("", row.Name, " ")
	}
	return t
}

func (t *columnTable) terms(j int) int {
	count := t.entries.LineLen(j)
	for _, ramp := range t.ramps[j] {
		count += int(ramp.End - ramp.First)
	}
	return count
}

func (w *writer) columns(t *columnTable) {
	w.Line("COLUMNS")
	if w.fixed { // it can fail, and is for small models
		w.someColumns(t, 0, len(w.m.Columns))
	} else {
		w.InParts(len(w.m.Columns), t.terms, func(part *syntax.Output, first, end int) {
			(&writer{Output: part, m: w.m, objective: w.objective}).someColumns(t, first, end)
		})
	}
	if last := len(w.m.Columns) - 1; last >= 0 && w.m.Columns[last].Integer {
		w.marker(false)
	}
}

func (w *writer) someColumns(t *columnTable, first, end int) {
	for j := first; j < end && !w.Failed(); j++ {
		column := &w.m.Columns[j]
		if column.Integer != (j > 0 && w.m.Columns[j-1].Integer) {
			w.marker(column.Integer)
		}
		// A column exists only if it has a line here, even one with a zero.
		if column.Cost != 0 || t.terms(j) == 0 {
			w.record("", column.Name, w.objective, column.Cost)
		}
		c, ramps := columnWriter{w, t.rowWords, column.Name, syntax.NewWord(" ", column.Name, " ")}, t.ramps[j]
		for i, value := range t.entries.Line(j) {
			for ; len(ramps) > 0 && int(ramps[0].First) < i; ramps = ramps[1:] {
				c.ramp(ramps[0])
			}
			c.term(i, value)
		}
		for _, ramp := range ramps {
			c.ramp(ramp)
		}
		w.PassIfFull()
	}
}

// A columnWriter writes the records of one column from prepared words, as nearly all lines are these.
type columnWriter struct {
	*writer
	rowWords []syntax.Word
	name     string
	word     syntax.Word
}

func (c *columnWriter) term(i int, value float64) {
	if c.fixed || !c.word.Fits() || !c.rowWords[i].Fits() {
		c.record("", c.name, c.m.Rows[i].Name, value)
		return
	}
	c.Text = append(syntax.AppendNumber(c.rowWords[i].AppendTo(c.word.AppendTo(c.Text)), value), '\n')
}

func (c *columnWriter) ramp(ramp model.Ramp) {
	done := 0
	if !c.fixed {
		c.Text, done = syntax.AppendCountedLines(c.Text, &c.word, c.rowWords[ramp.First:ramp.End])
	}
	for i := int(ramp.First) + done; i < int(ramp.End); i++ {
		c.term(i, float64(i-int(ramp.First)+1))
	}
}

func (w *writer) marker(opening bool) {
	keyword := "'INTEND'"
	if opening {
		keyword = "'INTORG'"
	}
	w.Line("    MARKER    'MARKER'                 ", keyword)
}
