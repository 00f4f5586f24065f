// Package lp reads the LP format of CPLEX, as CPLEX, Gurobi, SCIP, GLPK, HiGHS
// and modelling tools write it.
//
// It takes an objective, constraints, lazy constraints, user cuts, bounds, and
// binary, general and semi-continuous columns. It refuses quadratic terms, SOS and
// indicators, and lines of more than 16 MiB.
//
// Where solvers disagree, a warning says how it has read the line. Besides:
//
//   - Of a bound that is given twice, the last counts. CBC writes (−∞, 3] as "x <= 3" and then
//     "x Free", which therefore makes x free here.
//   - A bound of 1e20 or more is infinite.
//   - Gurobi's level of laziness, as in "Lazy Constraints 2", is dropped.
//   - A missing End is an error.
package lp

import (
	"io"
	"strconv"

	"melpgen/internal/syntax"
	"melpgen/model"
)

// Read returns the model in r. A row without a name is called c and its number.
// Warnings and errors name their place as file:line or file:line:column.
func Read(r io.Reader, file string) (m *model.Model, warnings []string, err error) {
	return read(r, file, true)
}

// ReadRows is Read for a part of a model, which need not have an objective.
func ReadRows(r io.Reader, file string) (m *model.Model, warnings []string, err error) {
	return read(r, file, false)
}

func read(r io.Reader, file string, needsObjective bool) (m *model.Model, warnings []string, err error) {
	p := &parser{lexer: lexer{Input: syntax.NewInput(r, file), m: new(model.Model), inHeader: true}}
	if err := p.readModel(needsObjective); err != nil {
		return nil, nil, err
	}
	p.nameRows()
	p.finishColumns()
	return p.m, p.Warnings(), nil
}

type parser struct {
	lexer
	columnIndex syntax.Index
	columns     []columnState
	rowNames    syntax.Index
	sum         sum
	afterRow    bool // in the current section
}

type columnState struct {
	place              int // one more than its index in sum.terms, or 0
	hasLower, hasUpper bool
	binaryLine         int
	boundLine          int
}

// model = objective { section } "End"
func (p *parser) readModel(needsObjective bool) error {
	p.advance()
	if p.kind != sectionToken || needsObjective && p.section > maximize {
		return p.expected("Minimize or Maximize")
	}
	for p.kind == sectionToken && p.section != end {
		if err := p.readSection(); err != nil {
			return err
		}
	}
	if p.kind == endOfFile {
		return p.Errorf(0, "there is no End line; the file may be cut short")
	} else if p.kind != sectionToken {
		return p.expected("+, - or a new section")
	}
	p.advance()
	if p.kind != endOfFile {
		return p.expected("nothing after End")
	}
	return p.Err()
}

func (p *parser) readSection() error {
	section, header := p.section, string(p.text)
	if len(header) == 3 && (section == binaries || section == generals) {
		p.Warn(p.Number, "under the short header %q columns are integer, as in CPLEX; CBC loses that", header)
	}
	if section == userCuts && p.afterRow {
		p.Warn(p.Number, "SCIP takes the row before %q for a cut, and does not enforce it; "+
			"convert the file, or put an empty Lazy Constraints section between", header)
	}
	p.afterRow = false
	p.advance()
	switch section {
	case minimize, maximize:
		p.m.Maximize = section == maximize
		return p.readObjective()
	case constraints:
		return p.each(func() error { return p.readRow(model.Ordinary) })
	case lazyConstraints:
		return p.each(func() error { return p.readRow(model.Lazy) })
	case userCuts:
		return p.each(func() error { return p.readRow(model.UserCut) })
	case bounds:
		return p.each(p.readBound)
	case binaries, generals, semiContinuous:
		return p.each(func() error { return p.readListed(section) })
	default:
		return p.each(func() error {
			return p.Errorf(p.offset, "section %s holds special ordered sets (SOS) or general constraints, "+
				"which melpgen cannot represent; it reads linear models only", header)
		})
	}
}

// each reads items up to the next section.
func (p *parser) each(readItem func() error) error {
	for ; p.kind != sectionToken && p.kind != endOfFile; p.noticeSection() {
		if err := readItem(); err != nil {
			return err
		}
	}
	return nil
}

func (p *parser) expected(what string) error {
	switch p.kind {
	case quadratic:
		return p.Errorf(p.offset, "%s belongs to a quadratic term, which melpgen cannot represent; "+
			"it reads linear models only", syntax.Quote(p.text))
	case arrow:
		return p.Errorf(p.offset, "this is an indicator constraint, which melpgen cannot represent; "+
			"it reads linear models only")
	case endOfFile:
		return p.Errorf(0, "expected %s, but the file ends; it may be cut short", what)
	default:
		return p.Errorf(p.offset, "expected %s, but found %s", what, syntax.Quote(p.text))
	}
}

func (p *parser) nameRows() {
	for i := range p.m.Rows {
		if row := &p.m.Rows[i]; row.Name == "" {
			row.Anonymous = true
			for row.Name = "c" + strconv.Itoa(i+1); p.rowNames.Has([]byte(row.Name)); {
				row.Name += "_"
			}
		}
	}
}
