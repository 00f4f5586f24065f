// Package mps reads free and fixed MPS, and tells them apart line by line.
//
// It takes the sections NAME, OBJSENSE, OBJNAME, ROWS, USERCUTS, LAZYCONS,
// COLUMNS, RHS, RANGES and BOUNDS. It refuses quadratic terms, SOS and
// indicators, and lines of more than 16 MiB.
//
// Where solvers disagree it follows CPLEX's manual if that settles the case, and a warning
// says how it has read the line. Besides:
//
//   - An integer column without bounds is binary.
//   - A further N row after the objective is kept, as a row without bounds. CPLEX drops it.
//   - An entry that stands twice is an error, and so is a missing ENDATA.
//   - A bound of 1e20 or more is infinite.
//   - A range R gives a row with the right side b the bounds [b−|R|, b] if its type is L, and [b, b+|R|] if it is G.
//     For E they are b and b+R. The decimals are added exactly, so 0.1 and 0.2 give 0.3.
package mps

import (
	"bytes"
	"io"
	"strings"

	"melpgen/internal/syntax"
	"melpgen/model"
)

// Read returns the model in r. Warnings and errors name their place as
// file:line or file:line:column.
func Read(r io.Reader, file string) (m *model.Model, warnings []string, err error) {
	p := &parser{
		Input: syntax.NewInput(r, file), m: new(model.Model),
		setNames: map[string]string{},
	}
	for err == nil && p.Next() {
		if !p.continueColumn() {
			err = p.readLine()
		}
	}
	if err == nil {
		err = p.Err()
	}
	if err == nil && p.section != "ENDATA" {
		err = p.Errorf(0, "there is no ENDATA line; the file may be cut short")
	}
	if err != nil {
		return nil, nil, err
	}
	p.finishRows()
	p.finishColumns()
	return p.m, p.Warnings(), nil
}

type parser struct {
	*syntax.Input
	m       *model.Model
	section string
	stage   int
	// readData reads one line of the current section.
	readData func() error
	words    []field
	// fixed is set once a line has made sense only in fixed columns.
	fixed     bool
	inTrailer bool

	objective, wantedObjective string
	rowIndex, columnIndex      syntax.Index // the objective is in neither
	rows                       []rowState
	columns                    []columnState
	byColumn                   model.Matrix
	lastRow                    int
	inIntegers                 bool
	objectiveState             rowState
	setNames                   map[string]string // the first set of RHS, RANGES and BOUNDS
}

// stages orders the sections. Those of one stage may come in any order.
var stages = map[string]int{
	"NAME": 0, "OBJSENSE": 0, "OBJSENS": 0, "OBJNAME": 0, "ROWS": 1, "USERCUTS": 1, "LAZYCONS": 1,
	"COLUMNS": 2, "RHS": 3, "RANGES": 3, "BOUNDS": 3, "ENDATA": 4,
}

var refused = map[string]string{
	"QUADOBJ": "quadratic terms", "QMATRIX": "quadratic terms",
	"QSECTION": "quadratic terms", "QCMATRIX": "quadratic terms",
	"CSECTION": "cones", "SOS": "special ordered sets (SOS)", "SETS": "special ordered sets (SOS)",
	"INDICATORS": "indicator constraints", "GENCONS": "general constraints", "PWLOBJ": "piecewise-linear terms",
}

func (p *parser) readLine() error {
	if len(p.Line) > 0 && p.Line[0] == '*' {
		if bytes.HasPrefix(p.Line, []byte("*SENSE:Max")) {
			p.Warn(p.Number, "%s is a comment, which solvers ignore, so the model minimises; "+
				"add OBJSENSE MAX to maximise", "*SENSE:Maximize")
		}
		syntax.AddComment(p.m, p.Line[1:], p.stage == 0)
		return nil
	}
	p.splitWords()
	if len(p.words) == 0 {
		return nil
	}
	if p.section == "ENDATA" && p.skipTrailer() {
		return nil
	}
	if p.words[0].offset == 0 {
		if isHeader, err := p.readHeader(); isHeader {
			return err
		}
	}
	if p.readData == nil {
		return p.Errorf(p.words[0].offset, "%s stands outside any section; "+
			"an MPS file runs NAME, ROWS, COLUMNS, …, ENDATA", syntax.Quote(p.words[0].text))
	}
	return p.readData()
}

// skipTrailer passes over the notes that some files have after ENDATA, but not
// over a section that was meant to be part of the model.
func (p *parser) skipTrailer() bool {
	name := strings.ToUpper(string(p.words[0].text))
	_, known := stages[name]
	isHeader := p.words[0].offset == 0 && len(p.words) <= 2 && (known || refused[name] != "")
	if isHeader && name != "ENDATA" {
		return false
	}
	if !p.inTrailer {
		p.Warn(p.Number, "what follows ENDATA is ignored, as in the solvers; it starts with %q",
			string(p.words[0].text))
	}
	p.inTrailer = true
	return true
}

// readHeader leaves alone a data line that starts in the first column.
func (p *parser) readHeader() (isHeader bool, err error) {
	name := strings.ToUpper(string(p.words[0].text))
	stage, known := stages[name]
	switch {
	case name == "LAZYCONS" && p.section == name && len(p.words) == 2:
		return true, nil // Gurobi repeats the header with each level of laziness
	case refused[name] != "" && len(p.words) <= 2:
		return true, p.Errorf(0, "section %s holds %s, which melpgen cannot represent; it reads linear models only",
			name, refused[name])
	case !known && len(p.words) == 1 && !strings.HasPrefix(p.section, "OBJ"):
		return true, p.Errorf(0, "unknown section %s; check its spelling", syntax.Quote(p.words[0].text))
	case !known, p.stage > 0 && len(p.words) > 2, name == p.section && len(p.words) > 1:
		return false, nil
	case p.section == "ENDATA", stage < p.stage && !strings.HasPrefix(name, "OBJSENS"):
		return true, p.Errorf(0, "section %s cannot follow %s; "+
			"the order is NAME, ROWS, COLUMNS, RHS, RANGES, BOUNDS, ENDATA", name, p.section)
	}
	p.section = name
	p.stage = max(p.stage, stage)
	p.readData = nil
	return true, p.startSection()
}

func (p *parser) startSection() error {
	switch p.section {
	case "NAME":
		name := strings.TrimSpace(string(p.Line[len("NAME"):]))
		p.m.Name = strings.TrimSpace(strings.TrimSuffix(name, " FREE"))
	case "OBJSENSE", "OBJSENS", "OBJNAME":
		p.readData = p.readObjectiveSetting
		if len(p.words) > 1 {
			p.words = p.words[1:]
			return p.readData()
		}
	case "ROWS", "USERCUTS", "LAZYCONS":
		p.readData = p.readRow
	case "COLUMNS":
		p.readData = p.readColumn
	case "RHS", "RANGES":
		p.readData = p.readSide
	case "BOUNDS":
		p.readData = p.readBound
	}
	if p.stage > 1 && p.wantedObjective != p.objective && p.wantedObjective != "" {
		return p.Errorf(0, "OBJNAME names %q, which is no N row; correct the name", p.wantedObjective)
	}
	return nil
}

func (p *parser) readObjectiveSetting() error {
	word := p.words[0]
	switch sense := strings.ToUpper(string(word.text)); {
	case p.section == "OBJNAME":
		p.wantedObjective = string(bytes.TrimSpace(p.Line[word.offset:]))
	case sense == "MAX" || sense == "MAXIMIZE" || sense == "MAXIMISE":
		p.m.Maximize = true
		p.Warn(p.Number, "OBJSENSE %s is honoured, as in CPLEX and HiGHS; CBC ignores it and GLPK rejects it", sense)
	case sense != "MIN" && sense != "MINIMIZE" && sense != "MINIMISE":
		return p.Errorf(word.offset, "%s is not a sense; write MIN or MAX", syntax.Quote(word.text))
	}
	return nil
}
