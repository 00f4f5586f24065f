package lp

import (
	"bytes"
	"math"

	"melpgen/internal/syntax"
	"melpgen/model"
)

// A sum is a linear expression with each column once.
type sum struct {
	terms    []term
	constant float64
}

type term struct {
	column      int
	coefficient float64
}

// objective = [ label ] sum
func (p *parser) readObjective() error {
	if p.kind == labelToken {
		p.advance()
	}
	line := p.Number
	if err := p.readSum(); err != nil {
		return err
	}
	p.noticeSection()
	for _, t := range p.sum.terms {
		p.m.Columns[t.column].Cost = t.coefficient
	}
	p.m.Constant = p.sum.constant
	if p.m.Constant != 0 {
		p.Warn(line, "the objective's constant %s is kept, as in CPLEX and HiGHS; CBC drops it and GLPK rejects it",
			syntax.Number(p.m.Constant))
	}
	return nil
}

// row = [ label ] [ value relation ] sum relation value
func (p *parser) readRow(role model.Role) error {
	row := model.Row{Role: role, Lower: math.Inf(-1), Upper: math.Inf(1)}
	if p.kind == labelToken {
		row.Name = string(p.text)
		if p.rowNames.Has(p.text) {
			return p.Errorf(p.offset, "row %s is declared twice; rename one", syntax.Quote(p.text))
		}
		p.rowNames.Add(p.text)
		p.advance()
	}
	line := p.Number
	relation, err := p.readSumAndRelation()
	if err != nil {
		return err
	}
	if len(p.sum.terms) == 0 && p.variableFollows() {
		first, side := relation, syntax.Bound(p.sum.constant)
		if relation, err = p.readSumAndRelation(); err != nil {
			return err
		}
		if relation != first || relation == equals {
			return p.Errorf(p.offset, "the two relations of a range must both be <= or both be >=")
		}
		p.limit(&row, mirrored(first), side)
		p.Warn(line, "row %q is read as a range; CBC misreads that, and GLPK and HiGHS reject it", row.Name)
	}
	side, err := p.readValue()
	if err != nil {
		return err
	}
	p.limit(&row, relation, side)
	if !(row.Lower < math.Inf(1) && row.Upper > math.Inf(-1)) {
		return p.Errorf(p.offset, "the row in line %d can never reach an infinite right side; use a number below 1e20",
			line)
	}
	p.noticeSection()
	if !p.startsLine && p.kind != labelToken && p.kind != sectionToken {
		return p.expected("a new line after the right side, which is one number")
	}
	if p.sum.constant != 0 {
		p.Warn(line, "the constant in row %q moves to the right side; HiGHS drops it, and CBC and GLPK reject it",
			row.Name)
	}
	for _, t := range p.sum.terms {
		if t.coefficient != 0 {
			p.m.Terms.Add(t.column, t.coefficient)
		}
	}
	p.m.AddRow(row)
	p.afterRow = true
	return nil
}

// variableFollows tells "2 <= x <= 3" from the empty row "0 <= 3".
func (p *parser) variableFollows() bool {
	return bytes.ContainsAny(p.code[p.offset:], "<>=") || p.kind == nameToken && !p.atInfinity()
}

func (p *parser) limit(row *model.Row, relation tokenKind, side float64) {
	side = syntax.Bound(side - p.sum.constant)
	if relation != atMost {
		row.Lower = side
	}
	if relation != atLeast {
		row.Upper = side
	}
}

func (p *parser) readSumAndRelation() (tokenKind, error) {
	if err := p.readSum(); err != nil {
		return 0, err
	}
	if !p.atRelation() {
		return 0, p.expected("+, -, <=, >= or =")
	}
	relation := p.kind
	p.advance()
	return relation, nil
}

// sum = [ [ sign ] term { sign term } ]
// term = number | [ number ] name
func (p *parser) readSum() error {
	p.sum = sum{terms: p.sum.terms[:0]}
	startsUnsigned := p.kind == numberToken || p.kind == nameToken
	for first := startsUnsigned; first || p.kind == plus || p.kind == minus; first = false {
		coefficient := p.readSigns()
		hasNumber := p.kind == numberToken
		if hasNumber {
			value, ok := syntax.ParseNumber(p.text)
			if !ok {
				return p.expected("a finite number")
			}
			coefficient *= value
			p.advance()
		}
		total := &p.sum.constant
		if p.kind == nameToken {
			total = p.coefficientOf(p.column())
			p.advance()
		} else if !hasNumber {
			return p.expected("a number or a column")
		}
		*total += coefficient
		if math.IsInf(*total, 0) {
			return p.expected("terms with a finite sum before this")
		}
	}
	for _, t := range p.sum.terms {
		p.columns[t.column].place = 0
	}
	return nil
}

func (p *parser) coefficientOf(column int) *float64 {
	state := &p.columns[column]
	if state.place == 0 {
		p.sum.terms = append(p.sum.terms, term{column: column})
		state.place = len(p.sum.terms)
	} else {
		p.Warn(p.Number, "column %q is repeated and its coefficients are added; CBC and GLPK reject that",
			p.m.Columns[column].Name)
	}
	return &p.sum.terms[state.place-1].coefficient
}

func (p *parser) readSigns() float64 {
	sign := 1.0
	for ; p.kind == plus || p.kind == minus; p.advance() {
		if p.kind == minus {
			sign = -sign
		}
	}
	return sign
}

// value = [ sign ] ( number | "inf" | "infinity" )
func (p *parser) readValue() (float64, error) {
	sign := p.readSigns()
	value, ok := syntax.ParseNumber(p.text)
	if !ok || p.kind != numberToken && !p.atInfinity() {
		return 0, p.expected("a number")
	}
	p.advance()
	return syntax.Bound(sign * value), nil
}

func (p *parser) atInfinity() bool {
	return p.kind == nameToken &&
		(bytes.EqualFold(p.text, []byte("inf")) || bytes.EqualFold(p.text, []byte("infinity")))
}

func (p *parser) atRelation() bool { return p.kind == atMost || p.kind == atLeast || p.kind == equals }

// mirrored returns the relation with its two sides swapped.
func mirrored(relation tokenKind) tokenKind {
	switch relation {
	case atMost:
		return atLeast
	case atLeast:
		return atMost
	default:
		return relation
	}
}
