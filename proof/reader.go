package proof

import (
	"bufio"
	"compress/gzip"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
)

// maxLineBytes bounds the memory of a check.
const maxLineBytes = 256 << 20

// A reader reads lines of a word and some numbers. It keeps its first error, and goes
// on with harmless values, so that a rule need not test for one after each number.
type reader struct {
	lines *bufio.Scanner
	line  int64
	// rest is what is left of the line.
	rest string
	err  error
}

func newReader(text io.Reader) *reader {
	buffered := bufio.NewReader(text)
	text = buffered
	if start, _ := buffered.Peek(2); string(start) == "\x1f\x8b" {
		if unzipped, err := gzip.NewReader(buffered); err == nil {
			text = unzipped
		}
	}
	r := &reader{lines: bufio.NewScanner(text)}
	r.lines.Buffer(nil, maxLineBytes)
	return r
}

func (r *reader) fail(reason string) {
	if err := r.lines.Err(); err != nil {
		reason = "the proof is damaged or cut off here: " + err.Error()
	}
	if r.err == nil {
		r.err = &Error{r.line, reason}
	}
}

// nextLine returns its word.
func (r *reader) nextLine() (word string) {
	if r.rest != "" {
		r.fail("the line is too long")
	}
	if r.line++; r.err != nil || !r.lines.Scan() {
		r.fail("the proof is cut off here")
		return ""
	}
	word, r.rest, _ = strings.Cut(r.lines.Text(), " ")
	return word
}

// end reads past the last line, where gzip compares its checksum.
func (r *reader) end() {
	if r.rest != "" || r.lines.Scan() || r.lines.Err() != nil {
		r.fail("there is more text after the end")
	}
}

func (r *reader) number() int64 { return r.between(-math.MaxInt64, math.MaxInt64) }

func (r *reader) between(low, high int64) int64 {
	var digits string
	digits, r.rest, _ = strings.Cut(r.rest, " ")
	value, err := strconv.ParseInt(digits, 10, 64)
	if err != nil || value < low || value > high {
		r.fail(fmt.Sprintf("%.30q is not a whole number from %d to %d", digits, low, high))
		return max(low, 0)
	}
	return value
}
