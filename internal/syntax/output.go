package syntax

import (
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"melpgen/model"
)

const (
	// annotationPrefix starts a comment that is part of the model's meaning.
	annotationPrefix = "melpgen:"
	// commentWidth keeps comments clear of CBC's fixed-size line buffers.
	commentWidth = 200
	chunkBytes   = 256 << 10
)

// Output passes text on in bounded chunks. Writers append to Text directly,
// which is several times faster than a method call per word.
type Output struct {
	Text []byte
	to   io.Writer
	err  error
}

// NewOutput returns an Output that writes to w.
func NewOutput(w io.Writer) *Output {
	return &Output{to: w}
}

// Line appends the words, with nothing between them, and ends the line.
func (o *Output) Line(words ...string) {
	for _, word := range words {
		o.Text = append(o.Text, word...)
	}
	o.EndLine()
}

// EndLine ends the line, and passes on the text once it fills a chunk.
func (o *Output) EndLine() {
	o.Text = append(o.Text, '\n')
	o.PassIfFull()
}

// PassIfFull must follow the end of a line.
func (o *Output) PassIfFull() {
	if len(o.Text) >= chunkBytes && o.to != nil { // a part is passed on whole
		o.pass()
	}
}

// Failed reports whether a write has failed, so that further work is wasted.
func (o *Output) Failed() bool { return o.err != nil }

// Finish passes on the rest, and returns the first error of any write.
func (o *Output) Finish() error {
	o.pass()
	return o.err
}

func (o *Output) pass() {
	if o.err == nil {
		_, o.err = o.to.Write(o.Text)
	}
	o.Text = o.Text[:0]
}

// Header writes the model's comments and annotations, each behind mark.
func (o *Output) Header(mark string, m *model.Model) {
	for _, comment := range m.Comments {
		for rest := oneLine(comment); ; {
			end := min(len(rest), commentWidth)
			for end < len(rest) && !utf8.RuneStart(rest[end]) {
				end--
			}
			piece := strings.TrimSpace(rest[:end])
			if strings.HasPrefix(piece, annotationPrefix) {
				piece = "# " + piece // it must not read back as an annotation
			}
			o.Line(strings.TrimSpace(mark + " " + piece))
			rest = rest[end:]
			if rest == "" {
				break
			}
		}
	}
	for _, annotation := range m.Annotations {
		o.Line(mark, " ", annotationPrefix, oneLine(annotation))
	}
}

// oneLine turns line breaks and other control characters into spaces.
func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}
