package lp

import (
	"bytes"
	"math"

	"melpgen/internal/support/pages"
	"melpgen/internal/syntax"
	"melpgen/model"
)

// column returns the index of the column that the token names, adding it if it is new.
func (p *parser) column() int {
	index, known := p.columnIndex.Find(p.text)
	if !known {
		index = len(p.columns)
		p.m.Columns = pages.Append(p.m.Columns, model.Column{Name: string(p.text), Upper: math.Inf(1)})
		p.columns = pages.Append(p.columns, columnState{})
		p.columnIndex.Add(p.text)
	}
	return index
}

// bound = [ value relation ] name [ relation value ] | name "free"
func (p *parser) readBound() error {
	lower, upper := math.NaN(), math.NaN()
	limit := func(relation tokenKind, value float64) {
		if relation != atMost {
			lower = value
		}
		if relation != atLeast {
			upper = value
		}
	}
	if p.kind != nameToken || p.atInfinity() {
		value, err := p.readValue()
		if err != nil {
			return err
		}
		if !p.atRelation() {
			return p.expected("<=, >= or =")
		}
		limit(mirrored(p.kind), value)
		p.advance()
	}
	if p.kind != nameToken {
		return p.expected("a column")
	}
	index, line := p.column(), p.Number
	p.advance()
	if p.kind == nameToken && bytes.EqualFold(p.text, []byte("free")) {
		lower, upper = math.Inf(-1), math.Inf(1)
		p.advance()
	} else if relation := p.kind; p.atRelation() {
		p.advance()
		value, err := p.readValue()
		if err != nil {
			return err
		}
		limit(relation, value)
	}
	if math.IsNaN(lower) && math.IsNaN(upper) || math.IsInf(lower, 1) || math.IsInf(upper, -1) {
		return p.expected("a bound that " + p.m.Columns[index].Name + " can reach before this")
	}
	p.setBounds(index, line, lower, upper)
	return nil
}

// setBounds leaves alone a bound that is NaN.
func (p *parser) setBounds(index, line int, lower, upper float64) {
	column, state := &p.m.Columns[index], &p.columns[index]
	if state.hasLower && !math.IsNaN(lower) || state.hasUpper && !math.IsNaN(upper) {
		p.Warn(line, syntax.BoundTwice, column.Name)
	}
	state.boundLine = line
	if !math.IsNaN(lower) {
		column.Lower, state.hasLower = lower, true
	}
	if !math.IsNaN(upper) {
		column.Upper, state.hasUpper = upper, true
	}
}

func (p *parser) readListed(list section) error {
	if p.kind != nameToken {
		return p.expected("a column")
	}
	index := p.column()
	if list == semiContinuous {
		p.m.Columns[index].SemiContinuous = true
	} else {
		p.m.Columns[index].Integer = true
	}
	if list == binaries {
		p.columns[index].binaryLine = p.Number
	}
	p.advance()
	return nil
}

func (p *parser) finishColumns() {
	for j, state := range p.columns {
		column := &p.m.Columns[j]
		if state.binaryLine > 0 && !state.hasUpper {
			column.Upper = 1
		}
		if state.binaryLine > 0 && (column.Lower != 0 || column.Upper != 1) {
			p.Warn(state.binaryLine, "binary column %q keeps the bounds given for it, as in GLPK and HiGHS; "+
				"CBC resets them to 0 and 1", column.Name)
		}
		if column.Upper < 0 && !state.hasLower {
			p.Warn(state.boundLine, "column %q has a negative upper bound and keeps its lower bound of 0, as in CPLEX",
				column.Name)
		}
	}
}
