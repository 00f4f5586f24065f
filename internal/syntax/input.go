package syntax

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"melpgen/model"
)

const (
	// MaxLineBytes leaves room for tools that write a whole objective on one line.
	MaxLineBytes = 16 << 20
	// warningsPerKind keeps a quirk that a file repeats from flooding the screen.
	warningsPerKind = 3
)

// Input reads lines, and words errors and warnings with their place.
type Input struct {
	// Line is the current line without its ending. It is valid until Next.
	Line   []byte
	Number int

	file        string
	scanner     *bufio.Scanner // of blocks of whole lines
	block       []byte         // the lines after Line
	warnings    []string
	repeats     map[string]int
	bareReturns bool
}

// NewInput reads from r, which messages call file.
func NewInput(r io.Reader, file string) *Input {
	scanner := bufio.NewScanner(r)
	scanner.Buffer(make([]byte, 64<<10), MaxLineBytes)
	scanner.Split(scanWholeLines)
	return &Input{file: file, scanner: scanner, repeats: map[string]int{}}
}

// scanWholeLines saves a call of the scanner for each line.
func scanWholeLines(data []byte, atEOF bool) (advance int, block []byte, err error) {
	advance = bytes.LastIndexByte(data, '\n') + 1
	if advance == 0 && atEOF {
		advance = len(data)
	}
	if advance == 0 {
		return 0, nil, nil
	}
	return advance, data[:advance], nil
}

// Next moves to the next line. When it returns false, see Err.
func (in *Input) Next() bool {
	if len(in.block) == 0 {
		in.Line = nil
		if !in.scanner.Scan() {
			return false
		}
		in.block = in.scanner.Bytes()
	}
	if end := bytes.IndexByte(in.block, '\n'); end >= 0 {
		in.Line, in.block = in.block[:end], in.block[end+1:]
	} else {
		in.Line, in.block = in.block, nil
	}
	if last := len(in.Line) - 1; last >= 0 && in.Line[last] == '\r' {
		in.Line = in.Line[:last]
	}
	in.Number++
	if in.Number == 1 {
		in.Line = bytes.TrimPrefix(in.Line, []byte("\ufeff"))
		in.bareReturns = bytes.Count(in.Line, []byte{'\r'}) > 1
	}
	return true
}

// Err returns what ended the input before its end.
func (in *Input) Err() error {
	err := in.scanner.Err()
	if errors.Is(err, bufio.ErrTooLong) {
		return fmt.Errorf("%s:%d:1: the line is longer than the limit of %d MiB; break it up",
			in.file, in.Number+1, MaxLineBytes>>20)
	} else if err != nil {
		return fmt.Errorf("%s: %w", in.file, err)
	}
	return nil
}

// Errorf returns an error at a byte offset of the current line. If reading has
// failed it returns that failure, of which a broken line is only a symptom.
func (in *Input) Errorf(offset int, format string, args ...any) error {
	if err := in.Err(); err != nil {
		return err
	}
	if in.bareReturns {
		return fmt.Errorf("%s:1:1: lines end in a carriage return alone; save the file with Unix or Windows line ends",
			in.file)
	}
	return fmt.Errorf("%s:%d:%d: %s", in.file, max(1, in.Number), offset+1, fmt.Sprintf(format, args...))
}

// Warn records a warning about a line. The format stands for its kind.
func (in *Input) Warn(line int, format, name string) {
	in.repeats[format]++
	if count := in.repeats[format]; count <= warningsPerKind {
		warning := fmt.Sprintf("%s:%d: %s", in.file, line, fmt.Sprintf(format, name))
		if count == warningsPerKind {
			warning += " (no more of this kind are shown)"
		}
		in.warnings = append(in.warnings, warning)
	}
}

// Warnings returns the warnings so far.
func (in *Input) Warnings() []string { return in.warnings }

// AddComment keeps an annotation, and a plain comment if it is in the header.
func AddComment(m *model.Model, comment []byte, inHeader bool) {
	comment = bytes.TrimSpace(comment)
	if annotation, is := bytes.CutPrefix(comment, []byte(annotationPrefix)); is {
		m.Annotations = append(m.Annotations, strings.Join(strings.Fields(oneLine(string(annotation))), " "))
	} else if inHeader && len(m.Comments) < maxComments {
		m.Comments = append(m.Comments, string(comment))
	}
}

const maxComments = 10_000

// Quote shows a piece of input in a message, cut short if it is long.
func Quote(text []byte) string {
	const limit = 60
	if len(text) > limit {
		return fmt.Sprintf("%q…", text[:limit])
	}
	return fmt.Sprintf("%q", text)
}

// BoundTwice is the warning for a column that gets one of its bounds again.
const BoundTwice = "a bound of column %q is given twice, and the last counts; solvers disagree on that, so keep one"
