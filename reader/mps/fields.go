package mps

import (
	"bytes"
	"math"

	"melpgen/internal/syntax"
)

// A field is a piece of the current line.
type field struct {
	text   []byte
	offset int
}

func (p *parser) splitWords() {
	line, words := p.Line, p.words[:0]
	for i := 0; i < len(line); i++ {
		if line[i] <= ' ' {
			continue
		}
		start := i
		for i < len(line) && line[i] > ' ' {
			i++
		}
		words = append(words, field{line[start:i], start})
		if len(words) > maxFields {
			break
		}
	}
	p.words = words
}

const maxFields = 6

var fixedColumns = [maxFields][2]int{{1, 3}, {4, 12}, {14, 22}, {24, 36}, {39, 47}, {49, 61}}

// fixedFields cuts the line at the columns of fixed format, unless something
// stands between them. Columns 73 on, once for card numbers, are ignored.
func (p *parser) fixedFields() (fields [maxFields]field, ok bool) {
	piece := func(start, end int) []byte {
		return bytes.Trim(p.Line[min(start, len(p.Line)):min(end, len(p.Line))], " ")
	}
	previous := 0
	for i, columns := range fixedColumns {
		if len(piece(previous, columns[0])) > 0 {
			return fields, false
		}
		fields[i], previous = field{piece(columns[0], columns[1]), columns[0]}, columns[1]
		if i == 4 && bytes.HasPrefix(fields[i].text, []byte("$")) {
			fields[i].text = nil // a comment
			return fields, true
		}
	}
	return fields, len(piece(previous, 72)) == 0
}

// An entries line is a name and one or two pairs of a row and a number.
type entries struct {
	name  field
	pairs [2]pair
	count int
}

type pair struct {
	row     int // or objectiveRow
	rowName field
	value   float64
	number  field
}

// readEntries reads the line as words if that makes sense, and otherwise in
// fixed columns, where names may be blank or contain spaces.
func (p *parser) readEntries(e *entries) error {
	if p.fixed && p.fixedEntries(e) {
		return nil
	}
	err := p.freeEntries(e)
	if err != nil && p.fixedEntries(e) {
		p.fixed = true
		return nil
	}
	return err
}

func (p *parser) fixedEntries(e *entries) bool {
	fields, ok := p.fixedFields()
	if !ok || len(fields[0].text) > 0 {
		return false
	}
	pairs := fields[2:]
	if len(fields[4].text)+len(fields[5].text) == 0 {
		pairs = fields[2:4]
	}
	e.name = fields[1]
	return p.readPairs(e, pairs) == nil
}

func (p *parser) freeEntries(e *entries) error {
	words := p.words
	if len(words) > 3 && words[3].text[0] == '$' {
		if _, isRow := p.findRow(words[3].text); !isRow {
			words = words[:3] // a comment
		}
	}
	switch {
	case len(words) == 3 || len(words) == 5:
		e.name = words[0]
		return p.readPairs(e, words[1:])
	case (len(words) == 2 || len(words) == 4) && p.section != "COLUMNS":
		e.name = field{}
		return p.readPairs(e, words)
	default:
		return p.Errorf(words[0].offset, "a %s line needs a name and then one or two pairs of a row and a number",
			p.section)
	}
}

func (p *parser) readPairs(e *entries, fields []field) error {
	e.count = len(fields) / 2
	for i := range e.count {
		name, number := fields[2*i], fields[2*i+1]
		row, known := p.findRow(name.text)
		if !known {
			return p.Errorf(name.offset, "row %s is not declared; add it to ROWS", syntax.Quote(name.text))
		}
		value, ok := syntax.ParseNumber(number.text)
		if !ok || math.IsInf(value, 0) && (p.section == "COLUMNS" || row == objectiveRow) {
			return p.Errorf(number.offset, "%s is not a finite number; correct it", syntax.Quote(number.text))
		}
		e.pairs[i] = pair{row, name, value, number}
	}
	return nil
}

// findRow tries the row after the last one first, as columns list rows in order.
func (p *parser) findRow(name []byte) (row int, known bool) {
	switch {
	case p.rowIndex.Is(p.lastRow+1, name):
		p.lastRow++
		return p.lastRow, true
	case p.objective != "" && string(name) == p.objective:
		return objectiveRow, true
	}
	p.lastRow, known = p.rowIndex.Find(name)
	return p.lastRow, known
}

// inFirstSet reports whether a line belongs to the first set of its section.
func (p *parser) inFirstSet(name []byte) bool {
	first, seen := p.setNames[p.section]
	if !seen || first == "" {
		p.setNames[p.section] = string(name)
		return true
	}
	if len(name) > 0 && string(name) != first {
		p.Warn(p.Number, "set %q is ignored: as in CPLEX, only the first set of a section counts", string(name))
		return false
	}
	return true
}
