package mps

import (
	"fmt"
	"strconv"
	"strings"

	"melpgen/internal/syntax"
)

const (
	fixedNameWidth   = 8
	fixedNumberWidth = 12
)

// record writes a data line: an optional two-letter code, two names and a number.
func (w *writer) record(code, first, second string, value float64) {
	if w.fixed {
		w.recordText(code, first, second, narrowNumber(value))
		return
	}
	text := w.Text
	text = append(text, ' ')
	if code != "" {
		text = append(append(text, code...), ' ')
	}
	text = append(append(text, first...), ' ')
	text = append(append(text, second...), ' ')
	w.Text = syntax.AppendNumber(text, value)
	w.EndLine()
}

// recordText is record for a number that is spelled already, or absent.
func (w *writer) recordText(code, first, second, number string) {
	if !w.fixed {
		w.Line(" ", strings.TrimSpace(code+" "+first+" "+second+" "+number))
		return
	}
	if len(number) > fixedNumberWidth && w.err == nil {
		w.err = fmt.Errorf("%s (at %s, %s) does not fit the %d characters of a fixed MPS field; "+
			"write free MPS or LP instead",
			number, first, second, fixedNumberWidth)
	}
	w.Text = append(w.Text, ' ')
	w.field(code, 3)
	w.field(first, fixedNameWidth+2)
	if number == "" {
		w.Line(second)
		return
	}
	w.field(second, fixedNameWidth+2)
	w.Line(number)
}

func (w *writer) field(text string, width int) {
	const spaces = "          "
	w.Text = append(append(w.Text, text...), spaces[:max(0, width-len(text))]...)
}

// narrowNumber spells value exactly, and within a fixed field if it can.
func narrowNumber(value float64) string {
	usual := syntax.Number(value)
	if len(usual) <= fixedNumberWidth {
		return usual
	}
	plain := strconv.FormatFloat(value, 'f', -1, 64)
	if strings.HasPrefix(plain, "0.") || strings.HasPrefix(plain, "-0.") {
		plain = strings.Replace(plain, "0.", ".", 1)
	}
	shorten := strings.NewReplacer("e+0", "e", "e+", "e", "e-0", "e-")
	scientific := shorten.Replace(strconv.FormatFloat(value, 'e', -1, 64))
	if len(plain) <= len(scientific) {
		return plain
	}
	return scientific
}
