// Package portable rewrites a model into an equivalent that a format can hold
// and that CBC, GLPK and HiGHS read alike.
package portable

import (
	"fmt"
	"math"

	"melpgen/internal/modelio"
	"melpgen/internal/syntax"
	"melpgen/model"
)

// Dialect says how much is rewritten.
type Dialect string

// The dialects, from the least rewriting to the most.
const (
	// CPLEX rewrites only what the format cannot hold.
	CPLEX Dialect = "cplex"
	// Auto also rewrites what has a plain equivalent: the sense and the constant.
	Auto Dialect = "auto"
	// Portable also gives up lazy rows, user cuts and semi-continuous columns.
	Portable Dialect = "portable"
)

// ConstantColumn is the name of the column, fixed at 1, that carries an objective constant.
const ConstantColumn = "constant"

// Rewritten says what Rewrite did.
type Rewritten struct {
	// Negated means that the optimum has changed its sign.
	Negated bool
	Notices []string
}

type rewriter struct {
	Rewritten
	m *model.Model
}

// Rewrite changes m in place. Its columns keep their positions.
func Rewrite(m *model.Model, format *modelio.Format, dialect Dialect) (Rewritten, error) {
	r := &rewriter{m: m}
	if dialect == Portable {
		r.flattenRoles()
		if err := r.switchSemiContinuous(); err != nil {
			return Rewritten{}, err
		}
	} else {
		r.warnOfExtensions()
	}
	if dialect != CPLEX {
		r.moveConstant()
		r.roundIntegerBounds()
		r.uncrossBounds()
		if m.Maximize && !format.HasSense {
			r.negate()
		}
	}
	if !format.HasRanges {
		r.splitRanges()
		r.fillEmptyModel()
	}
	if !format.ShortNames {
		r.rename(format.ValidName)
	}
	return r.Rewritten, nil
}

func (r *rewriter) notice(count int, format string) {
	if count > 0 {
		r.Notices = append(r.Notices, fmt.Sprintf(format, count))
	}
}

func countOf[T any](items []T, counts func(T) bool) int {
	count := 0
	for _, item := range items {
		if counts(item) {
			count++
		}
	}
	return count
}

func hasRole(row model.Row) bool { return row.Role != model.Ordinary }

func (r *rewriter) warnOfExtensions() {
	r.notice(countOf(r.m.Rows, hasRole),
		"lazy rows and user cuts kept in their sections: %d; "+
			"CBC, GLPK and HiGHS misread or reject those, so use --dialect portable for them")
	r.notice(countOf(r.m.Columns, func(c model.Column) bool { return c.SemiContinuous }),
		"semi-continuous columns kept: %d; not every solver reads those, so use --dialect portable for CBC and GLPK")
}

func (r *rewriter) flattenRoles() {
	r.notice(countOf(r.m.Rows, hasRole), "lazy rows and user cuts written as ordinary rows: %d")
	for i := range r.m.Rows {
		r.m.Rows[i].Role = model.Ordinary
	}
}

// switchSemiContinuous writes lower·on ≤ x ≤ upper·on with a binary on.
func (r *rewriter) switchSemiContinuous() error {
	count := 0
	for j, column := range r.m.Columns {
		if !column.SemiContinuous {
			continue
		}
		r.m.Columns[j].SemiContinuous = false
		count++
		if column.Lower <= 0 && column.Upper >= 0 {
			continue
		}
		if math.IsInf(column.Lower, 0) || math.IsInf(column.Upper, 0) {
			return fmt.Errorf("semi-continuous column %q has no portable equivalent; give it finite bounds",
				column.Name)
		}
		r.m.Columns[j].Lower, r.m.Columns[j].Upper = min(0, column.Lower), max(0, column.Upper)
		on := len(r.m.Columns)
		name := syntax.UnusedName(column.Name+"_on", r.m)
		r.m.Columns = append(r.m.Columns, model.Column{Name: name, Upper: 1, Integer: true})
		link := func(suffix string, bound, lower, upper float64) {
			r.m.Terms.Add(j, 1)
			if bound != 0 {
				r.m.Terms.Add(on, -bound)
			}
			r.m.AddRow(model.Row{Name: syntax.UnusedName(column.Name+suffix, r.m), Lower: lower, Upper: upper})
		}
		link("_lo", column.Lower, 0, math.Inf(1))
		link("_hi", column.Upper, math.Inf(-1), 0)
	}
	r.notice(count, "semi-continuous columns written with a binary switch: %d")
	return nil
}

func (r *rewriter) moveConstant() {
	if r.m.Constant != 0 {
		name := syntax.UnusedName(ConstantColumn, r.m)
		r.m.Columns = append(r.m.Columns, model.Column{Name: name, Cost: r.m.Constant, Lower: 1, Upper: 1})
		r.m.Constant = 0
		r.Notices = append(r.Notices, fmt.Sprintf("the objective constant is written as column %q, fixed at 1", name))
	}
}

// roundIntegerBounds is for GLPK, which rejects an integer with a fractional bound.
func (r *rewriter) roundIntegerBounds() {
	count := 0
	for j, c := range r.m.Columns {
		lower, upper := math.Ceil(c.Lower), math.Floor(c.Upper)
		if c.Integer && (lower != c.Lower || upper != c.Upper) {
			r.m.Columns[j].Lower, r.m.Columns[j].Upper = lower, upper
			count++
		}
	}
	r.notice(count, "integer columns whose bounds are rounded inwards: %d")
}

// uncrossBounds keeps a model infeasible that CBC and GLPK would call malformed.
func (r *rewriter) uncrossBounds() {
	count := 0
	for j, c := range r.m.Columns {
		if c.Lower > c.Upper && !c.SemiContinuous {
			r.m.Columns[j].Upper = c.Lower
			count++
			r.m.Terms.Add(j, 1)
			r.m.AddRow(model.Row{Name: syntax.UnusedName(c.Name+"_hi", r.m), Lower: math.Inf(-1), Upper: c.Upper})
		}
	}
	r.notice(count, "upper bounds below the lower one, written as rows: %d; the model is infeasible")
}

func (r *rewriter) negate() {
	const notice = "the sense is rewritten: the file minimises the negated objective, " +
		"so its optimum has the opposite sign; --dialect cplex keeps OBJSENSE MAX, which CBC ignores and GLPK rejects"
	for j := range r.m.Columns {
		r.m.Columns[j].Cost = 0 - r.m.Columns[j].Cost
	}
	r.m.Maximize = false
	r.Negated = true
	r.m.Comments = append(r.m.Comments, "The original maximises. This file minimises its negated objective.")
	r.Notices = append(r.Notices, notice)
}
