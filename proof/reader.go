package proof

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math"
)

// A reader reads lines of words and numbers, with spaces between them. It keeps its
// first error, and goes on with harmless values, so that a step needs to test for none.
type reader struct {
	text *bufio.Reader
	// next is the byte after the last token. It is a line break once there is an error.
	next byte
	line int64
	err  error
}

func newReader(text io.Reader) *reader {
	r := &reader{text: bufio.NewReader(text), line: 1}
	if start, _ := r.text.Peek(2); string(start) == "\x1f\x8b" {
		unzipped, err := gzip.NewReader(r.text)
		if err != nil {
			r.failToRead(err)
			return r
		}
		r.text = bufio.NewReaderSize(unzipped, 1<<16)
	}
	r.advance()
	return r
}

func (r *reader) fail(reason string) {
	if r.err == nil {
		r.err = &Error{r.line, reason}
	}
	r.next = '\n'
}

func (r *reader) failToRead(err error) {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		r.fail("the proof is cut off here")
	}
	r.fail("the proof cannot be read from here on: " + err.Error())
}

func (r *reader) advance() {
	var err error
	if r.next, err = r.text.ReadByte(); err != nil {
		r.failToRead(err)
	}
}

func (r *reader) skipSpaces() {
	for r.next == ' ' || r.next == '\r' {
		r.advance()
	}
}

func (r *reader) isAtSeparator() bool { return r.next == ' ' || r.next == '\r' || r.next == '\n' }

// word starts a line.
func (r *reader) word() string {
	const longest = 20
	var word []byte
	for !r.isAtSeparator() && len(word) < longest {
		word = append(word, r.next)
		r.advance()
	}
	return string(word)
}

func (r *reader) number() (value int64) {
	r.skipSpaces()
	sign := int64(1)
	if r.next == '-' {
		sign = -1
		r.advance()
	}
	digits := 0
	for ; '0' <= r.next && r.next <= '9'; digits++ {
		digit := int64(r.next - '0')
		if digits >= 18 && value > (math.MaxInt64-digit)/10 {
			r.fail("a number overflows 64 bits")
			return 0
		}
		value = 10*value + digit
		r.advance()
	}
	if digits == 0 || !r.isAtSeparator() {
		r.fail("a whole number is missing")
	}
	return sign * value
}

func (r *reader) between(low, high int64) int64 {
	value := r.number()
	if value < low || value > high {
		r.fail(fmt.Sprintf("%d is not from %d to %d", value, low, high))
		return low
	}
	return value
}

// endLine goes on to the next line.
func (r *reader) endLine() {
	r.wantLineBreak()
	if r.err == nil {
		r.line++
		r.advance()
	}
}

func (r *reader) wantLineBreak() {
	if r.skipSpaces(); r.next != '\n' {
		r.fail("the line is too long")
	}
}

// endText reads to the end, where gzip compares its checksum.
func (r *reader) endText() {
	r.wantLineBreak()
	if r.err != nil {
		return
	}
	if _, err := r.text.ReadByte(); err == nil {
		r.fail("there is more text after the end")
	} else if !errors.Is(err, io.EOF) {
		r.failToRead(err)
	}
}
