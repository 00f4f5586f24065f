package mps

import (
	"math"
	"strings"

	"melpgen/internal/support/pages"
	"melpgen/internal/syntax"
	"melpgen/model"
)

// objectiveRow is the objective's index among the rows.
const objectiveRow = -1

type rowState struct {
	lastColumn int32 // one more than the last column with an entry here
	sense      byte
	hasSide    bool
	side       float64
	width      string // from RANGES
}

// hasLower and hasUpper say which bounds the right side gives the row.
func (s *rowState) hasLower() bool { return s.sense == 'G' || s.sense == 'E' }
func (s *rowState) hasUpper() bool { return s.sense == 'L' || s.sense == 'E' }

func (p *parser) state(row int) *rowState {
	if row == objectiveRow {
		return &p.objectiveState
	}
	return &p.rows[row]
}

// readRow reads: sense name
func (p *parser) readRow() error {
	words := p.words
	if len(words) > 2 && words[2].text[0] == '$' {
		words = words[:2]
	}
	if len(words) != 2 {
		fields, ok := p.fixedFields()
		if !ok || len(fields[1].text) == 0 || len(fields[2].text)+len(fields[3].text) > 0 {
			return p.Errorf(words[0].offset, "a %s line needs a sense and a name", p.section)
		}
		words = fields[:2]
		p.fixed = true
	}
	sense, name := strings.ToUpper(string(words[0].text)), string(words[1].text)
	if len(sense) != 1 || !strings.ContainsAny(sense, "NELG") {
		return p.Errorf(words[0].offset, "%s is not a sense; write N, E, L or G", syntax.Quote(words[0].text))
	}
	if _, repeated := p.findRow(words[1].text); repeated {
		return p.Errorf(words[1].offset, "row %s is declared twice; rename one", syntax.Quote(words[1].text))
	}
	if sense == "N" && p.objective == "" && (p.wantedObjective == "" || p.wantedObjective == name) {
		p.objective = name
		return nil
	}
	row := model.Row{Name: name}
	switch p.section {
	case "LAZYCONS":
		row.Role = model.Lazy
	case "USERCUTS":
		row.Role = model.UserCut
	}
	p.rowIndex.Add(words[1].text)
	p.m.Rows, p.rows = pages.Append(p.m.Rows, row), pages.Append(p.rows, rowState{sense: sense[0]})
	return nil
}

// readSide reads a line of RHS or RANGES: [set] row number [row number]
func (p *parser) readSide() error {
	var e entries
	if err := p.readEntries(&e); err != nil || !p.inFirstSet(e.name.text) {
		return err
	}
	for _, pair := range e.pairs[:e.count] {
		state, value := p.state(pair.row), syntax.Bound(pair.value)
		switch {
		case p.section == "RANGES" && state.width != "", p.section == "RHS" && state.hasSide:
			return p.Errorf(pair.rowName.offset, "row %s stands twice in %s; keep one",
				syntax.Quote(pair.rowName.text), p.section)
		case p.section == "RANGES":
			state.width = string(pair.number.text)
		case pair.row == objectiveRow:
			p.m.Constant = 0 - pair.value
			state.hasSide = true
			if value != 0 {
				p.Warn(p.Number, "the right side of objective %q is minus a constant, as in CPLEX, CBC and HiGHS; "+
					"GLPK takes the other sign", p.objective)
			}
		case math.IsInf(value, 1) && state.hasLower(), math.IsInf(value, -1) && state.hasUpper():
			return p.Errorf(pair.number.offset, "row %s can never reach an infinite right side; "+
				"use a number below 1e20", syntax.Quote(pair.rowName.text))
		default:
			state.side, state.hasSide = value, true
		}
	}
	return nil
}

// finishRows turns sense, right side and range into bounds.
func (p *parser) finishRows() {
	for i, state := range p.rows {
		row := &p.m.Rows[i]
		row.Lower, row.Upper = math.Inf(-1), math.Inf(1)
		if state.hasLower() {
			row.Lower = state.side
		}
		if state.hasUpper() {
			row.Upper = state.side
		}
		switch {
		case state.width == "" || row.Free():
		case state.sense == 'L' || state.sense == 'E' && state.width[0] == '-':
			row.Lower = syntax.RangeEnd(state.side, -1, state.width)
		default:
			row.Upper = syntax.RangeEnd(state.side, 1, state.width)
		}
	}
}
