package cells

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"strings"
)

var (
	delimiters = map[string]rune{"comma": ',', "semicolon": ';', "tab": '\t', "space": ' ', "bar": '|'}
	quotedCell = regexp.MustCompile(`"[^"]*"`)
	// opensCell does not hold for a quote inside a label, as in 5" pipe.
	opensCell = regexp.MustCompile(`^([^"]*[,;|\s])?"`).MatchString
	// separatorLine is Excel's own way to name the delimiter.
	separatorLine  = regexp.MustCompile(`^[sS][eE][pP]=[,;\t |]\n`)
	spacedDecimals = regexp.MustCompile(`^\S*( +\d+(,\d+)?){2,}$`)
)

// ReadDelimited fills the table from CSV, TSV or whitespace-separated text.
func (t *Table) ReadDelimited(text string) error {
	delimiter := delimiters[t.Delimiter]
	if t.IsSecond && !endsHave(text, delimiter) {
		delimiter = 0
	}
	if separatorLine.MatchString(text) {
		delimiter = rune(text[len("sep=")])
		text = text[len("sep=;"):] // the line end stays, so that the lines keep their numbers
	}
	if delimiter == 0 {
		delimiter = detectDelimiter(text)
	}
	t.isText, t.IsSpaced = true, delimiter == ' '
	t.mayGroup = delimiter != ','
	if !strings.Contains(text, `"`) {
		return t.readPlain(text, delimiter)
	}
	if delimiter == ' ' {
		text = strings.ReplaceAll(text, "\t", " ")
	} else if strings.Contains(text, `" `) || strings.Contains(text, "\"\u00a0") {
		text = trimBehindQuotes(text, delimiter)
	}
	err := t.readRecords(text, delimiter, false)
	if errors.Is(err, csv.ErrBareQuote) {
		t.Rows = nil
		t.count = 0
		err = t.readRecords(text, delimiter, true) // a quote inside a label, as in 5" pipe
	}
	if parseError, ok := errors.AsType[*csv.ParseError](err); ok {
		return t.Errorf(parseError.StartLine,
			"a quoted cell is not closed properly; end it with a quote, and double the quotes inside it")
	}
	return err
}

// endsHave reports whether the first and the last line both have the delimiter.
func endsHave(text string, delimiter rune) bool {
	text = strings.TrimSpace(text)
	first, _, _ := strings.Cut(text, "\n")
	return strings.ContainsRune(first, delimiter) && strings.ContainsRune(text[startOfLastRow(text):], delimiter)
}

// trimBehindQuotes removes the spaces between a closing quote and the end of its cell.
func trimBehindQuotes(text string, delimiter rune) string {
	var trimmed strings.Builder
	inside := false
	for part := range strings.SplitAfterSeq(text, `"`) {
		rest := strings.TrimLeft(part, " \u00a0")
		followsQuote := !inside && trimmed.Len() > 0
		endsCell := rest == "" || rest[0] == '\n' || rune(rest[0]) == delimiter
		if followsQuote && endsCell {
			part = rest
		}
		trimmed.WriteString(part)
		inside = !inside
	}
	return trimmed.String()
}

// readPlain is readRecords for text without quotes, whose cells need no copy.
func (t *Table) readPlain(text string, delimiter rune) error {
	number := 0
	for line := range strings.SplitSeq(text, "\n") {
		number++
		r := Row{Line: number}
		if delimiter == ' ' {
			r.Cells = strings.FieldsFunc(line, func(c rune) bool { return c == ' ' || c == '\t' })
		} else {
			r.Cells = strings.Split(line, string(delimiter))
		}
		if err := t.Add(r); err != nil {
			return err
		}
	}
	return nil
}

func (t *Table) readRecords(text string, delimiter rune, bareQuotes bool) error {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma = delimiter
	reader.FieldsPerRecord = -1
	reader.LazyQuotes = bareQuotes
	reader.TrimLeadingSpace = delimiter != '\t' // it would swallow empty cells between tabs
	for {
		cells, err := reader.Read()
		if err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
		line, _ := reader.FieldPos(0)
		if err := t.Add(Row{Line: line, Cells: cells}); err != nil {
			return err
		}
	}
}

// startOfLastRow is that of the last line, or of an earlier one if a quoted cell spans the lines between.
func startOfLastRow(text string) int {
	const maxCellLines = 10
	isBalanced := func(from int) bool { return strings.Count(text[from:], `"`)%2 == 0 }
	lastLine := strings.LastIndexByte(text, '\n') + 1
	if isBalanced(lastLine) {
		return lastLine
	}
	from := lastLine
	for lines := 0; from > 0 && lines < maxCellLines; lines++ {
		from = strings.LastIndexByte(text[:from-1], '\n') + 1
		if isBalanced(from) && opensCell(text[from:]) {
			return from
		}
	}
	return lastLine
}

// detectDelimiter looks at the last lines, which are clear of titles. A comma
// comes last, because it may be a decimal mark.
func detectDelimiter(text string) rune {
	const sampleLines = 20
	var sample []string
	for rest := text; rest != "" && len(sample) < sampleLines; {
		start := startOfLastRow(rest)
		if line := strings.TrimSpace(rest[start:]); line != "" {
			sample = append(sample, quotedCell.ReplaceAllString(line, "q"))
		}
		rest = rest[:max(0, start-1)]
	}
	inMost := func(holds func(line string) bool) bool {
		count := 0
		for _, line := range sample {
			if holds(line) {
				count++
			}
		}
		return 2*count >= len(sample)
	}
	for _, candidate := range "\t;|" {
		if inMost(func(line string) bool { return strings.ContainsRune(line, candidate) }) {
			return candidate
		}
	}
	if inMost(func(line string) bool { return strings.Contains(line, ",") && !spacedDecimals.MatchString(line) }) {
		return ','
	}
	return ' '
}
