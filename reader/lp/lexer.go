package lp

import (
	"bytes"

	"melpgen/internal/syntax"
	"melpgen/model"
)

type tokenKind uint8

const (
	endOfFile tokenKind = iota
	sectionToken
	labelToken
	nameToken
	numberToken
	plus
	minus
	atMost
	atLeast
	equals
	arrow
	quadratic // [ ] ^ or *
	stray
)

// lexer holds one token. Its text is valid until the next call of advance.
type lexer struct {
	*syntax.Input
	m *model.Model

	kind       tokenKind
	text       []byte
	section    section // of a sectionToken
	offset     int
	startsLine bool

	code     []byte // the line without its comment
	position int
	hasColon bool
	inHeader bool
}

// endsName marks the bytes that no name contains.
var endsName = func() (ends [256]bool) {
	for c := range ' ' + 1 {
		ends[c] = true
	}
	for _, c := range "+-*^<>=:" {
		ends[c] = true
	}
	return ends
}()

func (l *lexer) advance() {
	l.startsLine = false
	for l.skipSpace(); l.position == len(l.code); l.skipSpace() {
		if !l.nextLine() {
			l.kind, l.text, l.offset = endOfFile, nil, 0
			l.startsLine = true
			return
		}
	}
	l.offset = l.position
	if l.hasColon && l.scanLabel() {
		return
	}
	if !l.startsLine || !l.scanSection() {
		l.kind = l.scan()
	}
	l.text = l.code[l.offset:l.position]
}

func (l *lexer) skipSpace() {
	for l.position < len(l.code) && l.code[l.position] <= ' ' {
		l.position++
	}
}

func (l *lexer) nextLine() bool {
	l.code, l.position = nil, 0
	if !l.Next() {
		return false
	}
	code, comment, hasComment := bytes.Cut(l.Line, []byte{'\\'})
	if name, isName := bytes.CutPrefix(bytes.TrimSpace(comment), []byte("Problem name:")); isName {
		l.m.Name = string(bytes.TrimSpace(name))
	} else if hasComment {
		syntax.AddComment(l.m, comment, l.inHeader)
	}
	l.code = code
	l.startsLine = true
	l.hasColon = bytes.IndexByte(code, ':') >= 0
	return true
}

// scanLabel takes any word before a colon, as row names are less restricted in
// practice than the format says.
func (l *lexer) scanLabel() bool {
	word, colon := l.code[l.position:], 0
	for colon < len(word) && word[colon] > ' ' && word[colon] != ':' {
		colon++
	}
	end := colon
	for colon < len(word) && word[colon] <= ' ' {
		colon++
	}
	if end == 0 || colon == len(word) || word[colon] != ':' || !l.startsLine && endsName[word[0]] {
		return false
	}
	l.kind, l.text = labelToken, word[:end]
	l.position += colon + 1
	l.hasColon = bytes.IndexByte(l.code[l.position:], ':') >= 0
	return true
}

func (l *lexer) scan() tokenKind {
	first := l.code[l.position]
	if first-'0' <= 9 || first == '.' {
		l.scanNumber()
		return numberToken
	}
	l.position++
	switch first {
	case '+':
		return plus
	case '-':
		if l.take('>') {
			return arrow
		}
		return minus
	case '<':
		if l.take('-') {
			if l.take('>') {
				return arrow
			}
			l.position--
		}
		l.take('=')
		return atMost
	case '>':
		l.take('=')
		return atLeast
	case '=':
		return l.scanAfterEquals()
	case '[', ']', '^', '*':
		return quadratic
	case ':':
		return stray
	}
	l.scanName()
	return nameToken
}

// scanName takes the signs within an index too, as in x[1,-2] and x(t+1).
func (l *lexer) scanName() {
	for {
		for l.position < len(l.code) && !endsName[l.code[l.position]] {
			l.position++
		}
		if l.position == len(l.code) || l.code[l.position] != '-' && l.code[l.position] != '+' {
			return
		}
		name, rest := l.code[l.offset:l.position], l.code[l.position:]
		bracket := bytes.LastIndexAny(name, "[]()")
		if bracket < 0 || name[bracket] != '[' && name[bracket] != '(' {
			return
		}
		end := bytes.IndexAny(rest, "]) \t<>=:*^")
		if end < 0 || rest[end] != ']' && rest[end] != ')' {
			return
		}
		l.position += end
	}
}

func (l *lexer) scanAfterEquals() tokenKind {
	switch {
	case l.take('<'):
		return atMost
	case l.take('>'):
		return atLeast
	default:
		l.take('=')
		return equals
	}
}

func (l *lexer) take(c byte) bool {
	if l.position < len(l.code) && l.code[l.position] == c {
		l.position++
		return true
	}
	return false
}

// scanNumber stops before a name, as in 3x and 2east.
func (l *lexer) scanNumber() {
	for l.position < len(l.code) && (l.code[l.position]-'0' <= 9 || l.code[l.position] == '.') {
		l.position++
	}
	mantissaEnd := l.position
	if l.take('e') || l.take('E') {
		_ = l.take('+') || l.take('-')
		exponent := l.position
		for l.position < len(l.code) && l.code[l.position]-'0' <= 9 {
			l.position++
		}
		if l.position == exponent {
			l.position = mantissaEnd
		}
	}
}
