// Package escape keeps users' text as text in each kind of output.
package escape

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/bidi"
	"golang.org/x/text/unicode/norm"
)

// Line replaces control characters, which could break a line, steer a terminal,
// or reverse the text that follows.
func Line(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r) && unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp):
			return ' '
		case unicode.IsControl(r), unicode.Is(unicode.Bidi_Control, r) && r != leftToRightMark,
			r == 0xfffe, r == 0xffff:
			return unicode.ReplacementChar
		default:
			return r
		}
	}, text)
}

// InQuotes is for TOML or JSON, whose writers pass some of the characters that Line replaces.
func InQuotes(text string) string {
	var escaped strings.Builder
	for _, r := range text {
		if r > '~' && Line(string(r)) != string(r) {
			fmt.Fprintf(&escaped, `\u%04x`, r)
		} else {
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}

const leftToRightMark = '\u200e'

// InList ends a right-to-left label with a mark, so that the next item does not join it.
func InList(label string) string {
	isRightToLeft := func(r rune) bool {
		properties, _ := bidi.LookupRune(r)
		return properties.Class() == bidi.R || properties.Class() == bidi.AL
	}
	if strings.ContainsFunc(label, isRightToLeft) {
		return label + string(leftToRightMark)
	}
	return label
}

// Markdown escapes text for a paragraph, a heading or a table cell.
func Markdown(text string) string {
	var escaped strings.Builder
	runes := []rune(Line(text))
	isWord := func(i int) bool {
		return i >= 0 && i < len(runes) && (unicode.IsLetter(runes[i]) || unicode.IsDigit(runes[i]))
	}
	for i, r := range runes {
		switch {
		case r == '<':
			escaped.WriteString("&lt;")
		case r == '_' && isWord(i-1) && isWord(i+1):
			escaped.WriteRune(r) // inside a word it means nothing
		case strings.ContainsRune("\\`*_[]>|~&$#@", r):
			escaped.WriteString(`\` + string(r))
		default:
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}

// Fence returns a Markdown code fence that the text cannot close.
func Fence(text string) string {
	fence := "```"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	return fence
}

// Spreadsheet keeps a CSV cell from being run as a formula.
func Spreadsheet(text string) string {
	text = Line(text)
	if start := strings.TrimSpace(text); start != "" && strings.ContainsRune("=+-@", rune(start[0])) {
		return "'" + text
	}
	return text
}

var latexSymbols = map[rune]string{
	'\\': `\textbackslash{}`, '~': `\textasciitilde{}`, '^': `\textasciicircum{}`, '<': `\textless{}`, '>': `\textgreater{}`,
	'|': `\textbar{}`, '"': `''`, '[': `{[}`, ']': `{]}`, '*': `{*}`, '`': `\textasciigrave{}`, '…': `\dots{}`, '–': `--`,
	'ß': `\ss{}`, 'æ': `\ae{}`, 'Æ': `\AE{}`, 'ø': `\o{}`, 'Ø': `\O{}`, 'œ': `\oe{}`, 'Œ': `\OE{}`, 'ł': `\l{}`, 'Ł': `\L{}`,
}

var latexAccents = map[rune]string{
	0x300: "`", 0x301: "'", 0x302: "^", 0x303: "~", 0x304: "=", 0x306: "u", 0x307: ".",
	0x308: `"`, 0x30a: "r", 0x30b: "H", 0x30c: "v", 0x327: "c",
}

// LaTeX escapes text for pdflatex with its default fonts. A character that
// those lack appears as its code point.
func LaTeX(text string) string {
	var escaped strings.Builder
	for _, r := range norm.NFC.String(Line(text)) {
		parts := []rune(norm.NFD.String(string(r)))
		switch {
		case r == leftToRightMark:
		case latexSymbols[r] != "":
			escaped.WriteString(latexSymbols[r])
		case strings.ContainsRune("#$%&_{}", r):
			escaped.WriteString(`\` + string(r))
		case r < unicode.MaxASCII:
			escaped.WriteRune(r)
		case len(parts) == 2 && parts[0] < unicode.MaxASCII && unicode.IsLetter(parts[0]) &&
			latexAccents[parts[1]] != "":
			fmt.Fprintf(&escaped, `\%s{%c}`, latexAccents[parts[1]], parts[0])
		default:
			fmt.Fprintf(&escaped, "{[}U+%04X{]}", r)
		}
	}
	return escaped.String()
}

// Shell quotes a word for a POSIX shell, if it needs that.
func Shell(word string) string {
	isSpecial := func(r rune) bool {
		return !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_-.,:/+", r)
	}
	if word != "" && !strings.ContainsFunc(word, isSpecial) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
