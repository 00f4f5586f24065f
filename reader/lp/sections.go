package lp

import (
	"bytes"
	"strconv"
	"strings"
)

type section uint8

const (
	minimize section = iota
	maximize
	constraints
	lazyConstraints
	userCuts
	bounds
	binaries
	generals
	semiContinuous
	unsupported
	end
)

var sections = map[string]section{
	"minimize": minimize, "minimise": minimize, "minimum": minimize, "min": minimize,
	"maximize": maximize, "maximise": maximize, "maximum": maximize, "max": maximize,
	"subject to": constraints, "such that": constraints, "st": constraints, "st.": constraints, "s.t.": constraints,
	"lazy constraints": lazyConstraints, "user cuts": userCuts, "bounds": bounds, "bound": bounds,
	"binaries": binaries, "binary": binaries, "bin": binaries,
	"generals": generals, "general": generals, "gen": generals,
	"integers": generals, "integer": generals, "int": generals,
	"semi-continuous": semiContinuous, "semis": semiContinuous, "semi": semiContinuous,
	"sos": unsupported, "sos1": unsupported, "sos2": unsupported,
	"general constraints": unsupported, "pwlobj": unsupported, "pwl": unsupported,
	"end": end,
}

// scanSection recognises a keyword of one or two words at the start of a line.
func (l *lexer) scanSection() bool {
	const longestKeyword = 40
	rest := l.code[l.position:]
	if !strings.ContainsRune("mslubgipe", rune(rest[0]|0x20)) {
		return false
	}
	words := bytes.Fields(rest[:min(len(rest), longestKeyword)])
	for count := min(2, len(words)); count > 0; count-- {
		found, known := sections[strings.ToLower(string(bytes.Join(words[:count], []byte{' '})))]
		if !known || found <= maximize && !l.inHeader {
			continue
		}
		length := 0
		for _, word := range words[:count] {
			length += bytes.Index(rest[length:], word) + len(word)
		}
		hasLevel := found == lazyConstraints && isLazinessLevel(rest[length:])
		// In "bin <= 3" the word is a column.
		after := bytes.TrimSpace(rest[length:])
		if found > constraints && !hasLevel && len(after) > 0 && endsName[after[0]] {
			return false
		}
		l.kind, l.section = sectionToken, found
		l.inHeader = false
		l.position += length
		if hasLevel {
			l.position = len(l.code)
		}
		return true
	}
	return false
}

// isLazinessLevel recognises what Gurobi writes behind the header. It tunes the search, and changes no row.
func isLazinessLevel(restOfLine []byte) bool {
	_, err := strconv.Atoi(string(bytes.TrimSpace(restOfLine)))
	return err == nil
}

// noticeSection takes a name for a keyword in the middle of a line. It is called
// where an item has ended, so a column with such a name stays a column.
func (p *parser) noticeSection() {
	if p.kind != nameToken || p.startsLine {
		return
	}
	afterName := p.position
	p.position = p.offset
	if !p.columnIndex.Has(p.text) && p.scanSection() {
		p.text = p.code[p.offset:p.position]
	} else {
		p.position = afterName
	}
}
