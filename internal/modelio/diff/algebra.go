package diff

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"melpgen/internal/syntax"
	"melpgen/model"
)

// maxTerms of a row are written out.
const maxTerms = 8

// changedRowAlgebra writes both versions. Of a long row it keeps the terms that differ.
func (c *comparison) changedRowAlgebra(i, k int) (before, after string) {
	values := map[string][2]float64{}
	for j, value := range c.a.Terms.Line(i) {
		values[c.a.Columns[j].Name] = [2]float64{value, 0}
	}
	for j, value := range c.b.Terms.Line(k) {
		name := c.b.Columns[j].Name
		values[name] = [2]float64{values[name][0], value}
	}
	var differs func(string) bool
	if len(values) > maxTerms {
		differs = func(name string) bool { return !c.same(values[name][0], values[name][1]) }
	}
	return rowAlgebra(c.a, i, differs), rowAlgebra(c.b, k, differs)
}

// rowAlgebra writes the terms in the order of their names, so that two versions
// line up. If shown is not nil, it chooses them.
func rowAlgebra(m *model.Model, i int, shown func(column string) bool) string {
	type term struct {
		name  string
		value float64
	}
	var terms []term
	for j, value := range m.Terms.Line(i) {
		if shown == nil || shown(m.Columns[j].Name) {
			terms = append(terms, term{m.Columns[j].Name, value})
		}
	}
	slices.SortFunc(terms, func(x, y term) int { return strings.Compare(x.name, y.name) })
	terms = terms[:min(len(terms), maxTerms)]
	var sum strings.Builder
	for _, t := range terms {
		sum.WriteString(signed(t.value))
		if math.Abs(t.value) != 1 {
			sum.WriteString(syntax.Number(math.Abs(t.value)) + " ")
		}
		sum.WriteString(t.name)
	}
	if rest := m.Terms.LineLen(i) - len(terms); rest > 0 {
		fmt.Fprintf(&sum, " + (%d other terms)", rest)
	} else if len(terms) == 0 {
		sum.WriteString("0")
	}
	row := m.Rows[i]
	text := row.Name + ": " + bounded(strings.TrimSpace(strings.TrimPrefix(sum.String(), " + ")), row.Lower, row.Upper)
	if row.Role != model.Ordinary {
		text += ", " + row.Role.String()
	}
	return text
}

func signed(value float64) string {
	if value < 0 {
		return " - "
	}
	return " + "
}

func bounded(expression string, lower, upper float64) string {
	switch noLower, noUpper := math.IsInf(lower, -1), math.IsInf(upper, 1); {
	case noLower && noUpper:
		return expression + " free"
	case lower == upper:
		return expression + " = " + syntax.Number(lower)
	case noUpper:
		return expression + " >= " + syntax.Number(lower)
	case noLower:
		return expression + " <= " + syntax.Number(upper)
	default:
		return syntax.Number(lower) + " <= " + expression + " <= " + syntax.Number(upper)
	}
}

func columnAlgebra(c model.Column) string {
	text := bounded(c.Name, c.Lower, c.Upper)
	if c.Integer {
		text += ", integer"
	}
	if c.SemiContinuous {
		text += ", or 0"
	}
	return text + ", cost " + syntax.Number(c.Cost)
}

func objectiveAlgebra(maximize bool, constant float64) string {
	sense := "minimize"
	if maximize {
		sense = "maximize"
	}
	return sense + " (the costs)" + signed(constant) + syntax.Number(math.Abs(constant))
}
