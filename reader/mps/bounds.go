package mps

import (
	"math"
	"strings"

	"melpgen/internal/syntax"
)

// boundTypes says which types need a number.
var boundTypes = map[string]bool{
	"LO": true, "UP": true, "FX": true, "LI": true, "UI": true,
	"FR": false, "MI": false, "PL": false, "BV": false, "SC": false, "SI": false,
}

// readBound reads: type [set] column [number]
func (p *parser) readBound() error {
	kind := strings.ToUpper(string(p.words[0].text))
	needsNumber, known := boundTypes[kind]
	if !known {
		return p.Errorf(p.words[0].offset, "unknown bound type %s; write LO, UP, FX, FR, MI, PL, BV, LI, UI, SC or SI",
			syntax.Quote(p.words[0].text))
	}
	set, name, number := p.boundFields(needsNumber)
	if len(name.text) == 0 || needsNumber && len(number.text) == 0 {
		return p.Errorf(p.words[0].offset, "a bound needs a type, a set, a column and, for LO, UP, FX, LI and UI, "+
			"a number")
	}
	value, ok := math.Inf(1), true
	if len(number.text) > 0 {
		value, ok = syntax.ParseNumber(number.text)
	}
	if !ok {
		return p.Errorf(number.offset, "%s is not a number; correct it", syntax.Quote(number.text))
	}
	if !p.inFirstSet(set.text) {
		return nil
	}
	index, known := p.columnIndex.Find(name.text)
	if !known {
		index = p.addColumn(name.text, false)
		p.Warn(p.Number, "column %q stands only in BOUNDS and is created, as in HiGHS; CBC and GLPK reject it",
			string(name.text))
	}
	p.setBound(index, kind, syntax.Bound(value))
	if column := p.m.Columns[index]; math.IsInf(column.Lower, 1) || math.IsInf(column.Upper, -1) {
		return p.Errorf(number.offset, "column %q can never reach this infinite bound; use a number below 1e20",
			column.Name)
	}
	return nil
}

func (p *parser) boundFields(needsNumber bool) (set, name, number field) {
	isColumn := func(f field) bool { return p.columnIndex.Has(f.text) }
	switch words := p.words[1:]; {
	case len(words) == 3:
		set, name, number = words[0], words[1], words[2]
	case len(words) == 2 && (needsNumber || isColumn(words[0]) && !isColumn(words[1])):
		name, number = words[0], words[1]
	case len(words) == 2:
		set, name = words[0], words[1]
	case len(words) == 1:
		name = words[0]
	}
	if p.fixed || !isColumn(name) {
		if fields, ok := p.fixedFields(); ok && isColumn(fields[2]) && len(fields[4].text) == 0 {
			return fields[1], fields[2], fields[3]
		}
	}
	return set, name, number
}

func (p *parser) setBound(index int, kind string, value float64) {
	column, state := &p.m.Columns[index], &p.columns[index]
	lower := func(bound float64) { column.Lower, state.hasLower = bound, true }
	upper := func(bound float64) { column.Upper, state.hasUpper = bound, true }
	had := *state
	state.hasLower, state.hasUpper = false, false
	state.boundLine = p.Number
	switch kind {
	case "LO", "LI":
		lower(value)
	case "UP", "UI", "SC", "SI":
		upper(value)
	case "FX":
		lower(value)
		upper(value)
	case "FR":
		lower(math.Inf(-1))
		upper(math.Inf(1))
	case "MI":
		lower(math.Inf(-1))
	case "PL":
		upper(math.Inf(1))
	case "BV":
		lower(0)
		upper(1)
	}
	if had.hasLower && state.hasLower || had.hasUpper && state.hasUpper {
		p.Warn(p.Number, syntax.BoundTwice, column.Name)
	}
	state.hasLower, state.hasUpper = state.hasLower || had.hasLower, state.hasUpper || had.hasUpper
	switch kind {
	case "LI", "UI", "BV":
		column.Integer = true
	case "SC", "SI":
		if kind == "SC" && column.Integer {
			p.Warn(p.Number, "SC makes the integer column %q semi-continuous and no longer integer, as in HiGHS; "+
				"write SI to keep both", column.Name)
		}
		column.SemiContinuous, column.Integer = true, kind == "SI"
	}
}
