package mps

import (
	"math"

	"melpgen/internal/support/pages"
	"melpgen/internal/syntax"
	"melpgen/model"
)

type columnState struct {
	marked             bool // between integer markers
	hasLower, hasUpper bool
	boundLine          int // of the last bound, or 0
}

// continueColumn is a short cut for nearly every line of a large file: one more
// entry of the current column, as " column row number". For any other line it
// does nothing and returns false.
func (p *parser) continueColumn() bool {
	column := len(p.m.Columns)
	if column == 0 || p.fixed || p.section != "COLUMNS" {
		return false
	}
	name, line := p.m.Columns[column-1].Name, p.Line
	if len(line) < len(name)+2 || line[0] != ' ' || line[1+len(name)] != ' ' || string(line[1:1+len(name)]) != name {
		return false
	}
	line = line[2+len(name):]
	gap := len(line) - 1
	for gap > 0 && line[gap] != ' ' {
		gap--
	}
	if gap <= 0 {
		return false
	}
	row, known := p.findRow(line[:gap])
	value, ok := syntax.ParseNumber(line[gap+1:])
	if !known || row == objectiveRow || int(p.rows[row].lastColumn) == column {
		return false
	}
	if !ok || value == 0 || math.IsInf(value, 0) {
		return false
	}
	p.rows[row].lastColumn = int32(column)
	p.byColumn.Add(row, value)
	return true
}

// readColumn reads: column row number [row number]
func (p *parser) readColumn() error {
	if count := len(p.words); count >= 2 && string(p.words[count-2].text) == "'MARKER'" {
		return p.readMarker(p.words[count-1])
	}
	var e entries
	if err := p.readEntries(&e); err != nil {
		return err
	}
	last := len(p.m.Columns) - 1
	// In fixed format a blank name repeats the one above.
	if last < 0 || len(e.name.text) > 0 && p.m.Columns[last].Name != string(e.name.text) {
		if p.columnIndex.Has(e.name.text) || len(e.name.text) == 0 {
			return p.Errorf(e.name.offset, "column %s is unnamed or has appeared before; "+
				"keep the lines of a column together", syntax.Quote(e.name.text))
		}
		last = p.addColumn(e.name.text, p.inIntegers)
	}
	for i := range e.count {
		pair := &e.pairs[i]
		state := p.state(pair.row)
		if int(state.lastColumn) == last+1 {
			return p.Errorf(pair.rowName.offset, "column %q has a second entry in row %s; add the two up",
				p.m.Columns[last].Name, syntax.Quote(pair.rowName.text))
		}
		state.lastColumn = int32(last + 1)
		if pair.row == objectiveRow {
			p.m.Columns[last].Cost = pair.value
		} else if pair.value != 0 {
			p.byColumn.Add(pair.row, pair.value)
		}
	}
	return nil
}

func (p *parser) readMarker(keyword field) error {
	switch string(keyword.text) {
	case "'INTORG'", "'INTEND'":
		p.inIntegers = string(keyword.text) == "'INTORG'"
		return nil
	case "'SOSORG'", "'SOSEND'":
		return p.Errorf(keyword.offset, "this marks a special ordered set (SOS), which melpgen cannot represent; "+
			"it reads linear models only")
	default:
		return p.Errorf(keyword.offset, "unknown marker %s; write 'INTORG' or 'INTEND'", syntax.Quote(keyword.text))
	}
}

func (p *parser) addColumn(name []byte, marked bool) int {
	index := len(p.columns)
	if index > 0 {
		p.byColumn.EndLine()
	}
	p.columnIndex.Add(name)
	p.m.Columns = pages.Append(p.m.Columns, model.Column{Name: string(name), Upper: math.Inf(1), Integer: marked})
	p.columns = pages.Append(p.columns, columnState{marked: marked})
	return index
}

// finishColumns fills in the bounds that the file leaves out, and sets the terms.
func (p *parser) finishColumns() {
	for j, state := range p.columns {
		switch column := &p.m.Columns[j]; {
		case state.marked && state.boundLine == 0:
			column.Upper = 1
		case state.marked && !state.hasUpper:
			p.Warn(state.boundLine, "integer column %q has only a lower bound and gets no upper one, "+
				"as in CBC and HiGHS; GLPK gives it 1", column.Name)
		case column.Upper < 0 && !state.hasLower:
			column.Lower = math.Inf(-1)
			p.Warn(state.boundLine, "column %q has only a negative upper bound and gets no lower one, "+
				"as in CPLEX and CBC; GLPK and HiGHS keep 0", column.Name)
		}
	}
	p.byColumn.EndLine()
	p.m.Terms = p.byColumn.Transposed(len(p.m.Rows))
}
