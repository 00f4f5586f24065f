package datafile

import (
	"encoding/csv"
	"errors"
	"io"
	"regexp"
	"strings"
)

var (
	delimiters       = map[string]rune{"comma": ',', "semicolon": ';', "tab": '\t', "space": ' ', "bar": '|'}
	quotedCell       = regexp.MustCompile(`"[^"]*"`)
	spacedDecimals   = regexp.MustCompile(`^\S*( +\d+(,\d+)?){2,}$`)
	spaceBehindQuote = regexp.MustCompile(`("[^"]*")[ \x{a0}]*`)
)

// readDelimited fills the table from CSV, TSV or whitespace-separated text.
func (t *table) readDelimited(text string) error {
	delimiter := delimiters[t.Delimiter]
	if len(text) > 5 && strings.EqualFold(text[:4], "sep=") && text[5] == '\n' && strings.ContainsAny(text[4:5], ",;\t |") {
		delimiter, text = rune(text[4]), text[5:] // Excel's own marker
	}
	if delimiter == 0 {
		delimiter = detectDelimiter(text)
	}
	t.mayGroup = delimiter != ','
	if delimiter == ' ' {
		text = strings.ReplaceAll(text, "\t", " ")
	} else if strings.Contains(text, `" `) || strings.Contains(text, "\"\u00a0") {
		text = trimBehindQuotes(text, delimiter)
	}
	err := t.readRecords(text, delimiter, false)
	if errors.Is(err, csv.ErrBareQuote) {
		t.rows = nil
		err = t.readRecords(text, delimiter, true) // a quote inside a label, as in 5" pipe
	}
	if parseError, ok := errors.AsType[*csv.ParseError](err); ok {
		return t.errorf(parseError.StartLine, "a quoted cell is not closed properly; end it with a quote, and double the quotes inside it")
	}
	return err
}

// trimBehindQuotes removes the spaces between a closing quote and the end of its cell.
func trimBehindQuotes(text string, delimiter rune) string {
	var trimmed strings.Builder
	done := 0
	for _, match := range spaceBehindQuote.FindAllStringSubmatchIndex(text, -1) {
		if end := match[1]; end == len(text) || text[end] == '\n' || rune(text[end]) == delimiter {
			trimmed.WriteString(text[done:match[3]])
			done = end
		}
	}
	return trimmed.String() + text[done:]
}

func (t *table) readRecords(text string, delimiter rune, bareQuotes bool) error {
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes = delimiter, -1, bareQuotes
	reader.TrimLeadingSpace = delimiter != '\t' // it would swallow empty cells between tabs
	for count := 0; ; {
		cells, err := reader.Read()
		if err == io.EOF {
			return nil
		} else if err != nil {
			return err
		}
		line, _ := reader.FieldPos(0)
		if count += len(cells); count > t.maxTableCells() {
			return t.tooManyCells(line)
		}
		t.add(row{line: line, cells: cells})
	}
}

// maxTableCells leaves room for the three columns of a long table.
func (t *table) maxTableCells() int { return 3*t.MaxCells + 1000 }

func (t *table) tooManyCells(line int) error {
	return t.errorf(line, "the table is too large for the limit of %d customer-site pairs; raise cells under [limits], or --max-cells", t.MaxCells)
}

// detectDelimiter looks at the last lines, which are clear of titles. A comma
// comes last, because it may be a decimal mark.
func detectDelimiter(text string) rune {
	const sampleLines = 20
	var sample []string
	for rest := text; rest != "" && len(sample) < sampleLines; {
		start := strings.LastIndexByte(rest, '\n') + 1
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
