package datafile

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// A table is the trimmed cells of a text file or a sheet, without titles, empty
// rows and empty outer columns. Every tabular form starts from one.
type table struct {
	*source
	rows        []row
	width       int  // of most rows
	firstColumn int  // how many empty columns were dropped on the left
	mayGroup    bool // "1.234" could be a thousand, as commas do not separate the cells
}

type row struct {
	line  int
	cells []string
	// shown is how a spreadsheet displays the cells, if that differs.
	shown []string
}

func (r row) cell(column int) string {
	if column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

func (r row) label(column int) string {
	if column < len(r.shown) {
		return r.shown[column]
	}
	return r.cell(column)
}

func (s *source) readTable(content []byte, text string) (*table, error) {
	t := &table{source: s}
	var err error
	switch {
	case isWorkbook(content):
		err = t.readSheet(content)
	case s.Sheet != "":
		err = s.errorf(0, "sheet applies only to xlsx files; remove it")
	default:
		err = t.readDelimited(text)
	}
	if err != nil {
		return nil, err
	}
	if len(t.rows) == 0 {
		return nil, s.errorf(0, "the file is empty; it needs a row for each customer")
	}
	t.dropTitles()
	t.dropEmptyColumns()
	t.width = commonWidth(t.rows)
	return t, nil
}

// add trims the cells, and keeps the row unless it is empty.
func (t *table) add(r row) {
	for i, cell := range r.cells {
		r.cells[i] = trim(cell)
	}
	for len(r.cells) > 0 && r.cells[len(r.cells)-1] == "" {
		r.cells = r.cells[:len(r.cells)-1]
	}
	if len(r.cells) > 0 {
		t.rows = append(t.rows, r)
	}
}

func trim(cell string) string {
	return strings.TrimFunc(cell, func(r rune) bool { return unicode.IsSpace(r) || r == '\u200b' || r == '\ufeff' })
}

// commonWidth returns the most frequent row length, the greater one on a tie.
func commonWidth(rows []row) int {
	counts, common := map[int]int{}, 0
	for _, r := range rows {
		width := len(r.cells)
		if counts[width]++; counts[width] > counts[common] || counts[width] == counts[common] && width > common {
			common = width
		}
	}
	return common
}

func (t *table) dropTitles() {
	width := commonWidth(t.rows[len(t.rows)/2:])
	for len(t.rows) > 1 && isTitle(t.rows[0], t.rows[1], width) {
		title := trim(strings.Join(t.rows[0].cells, " "))
		t.notice(fmt.Sprintf("line %d is taken for a title and skipped: %q", t.rows[0].line, shorten(title)))
		t.rows = t.rows[1:]
	}
}

// isTitle never holds for a row that might be a customer with missing cells.
func isTitle(r, next row, width int) bool {
	filled := slices.DeleteFunc(slices.Clone(r.cells), func(cell string) bool { return cell == "" })
	words, numbers := countWords(filled)
	if !isWord(filled[0]) {
		return false
	}
	if len(filled) == 1 {
		return width > 2 || width == 2 && len(next.cells) == 2 && isWord(next.cells[1])
	}
	if strings.HasPrefix(filled[0], "#") && filled[0] != "#" && len(r.cells) != width {
		return true
	}
	if numbers == 0 && len(filled) == width {
		return false // a header, whatever is wrong with the row below it
	}
	if nextWords, nextNumbers := countWords(next.cells); nextWords > nextNumbers && nextNumbers <= 1 && len(r.cells) != width {
		return words > numbers || len(next.cells) >= width-1 && len(r.cells) < width-1
	} else if nextNumbers == 0 && nextWords > 1 {
		return words > numbers // two rows of words, of which the lower is the header
	}
	return numbers == 0 && len(r.cells) < width-1
}

func (t *table) dropEmptyColumns() {
	for !slices.ContainsFunc(t.rows, func(r row) bool { return r.cell(t.firstColumn) != "" }) {
		t.firstColumn++
	}
	for i, r := range t.rows {
		t.rows[i].cells, t.rows[i].shown = r.cells[t.firstColumn:], r.shown[min(t.firstColumn, len(r.shown)):]
	}
}

// splitHeadings returns the header of a table whose headings are words, which is
// empty if there is none, and the rows below it.
func (t *table) splitHeadings() (header row, body []row) {
	hasHeader := !slices.ContainsFunc(t.rows[0].cells, isNumber)
	if t.Header != nil {
		hasHeader = *t.Header
	}
	if !hasHeader {
		return row{}, t.rows
	}
	return t.rows[0], t.rows[1:]
}

// column returns the cells of one column.
func column(rows []row, index int) []string {
	cells := make([]string, len(rows))
	for i, r := range rows {
		cells[i] = r.cell(index)
	}
	return cells
}

// checkWidths rejects a row with more cells than the table has columns.
func (t *table) checkWidths(rows []row, width int) error {
	for _, r := range rows {
		if len(r.cells) > width {
			return t.errorf(r.line, "this row has %d cells, but the table has %d columns; put a cell that contains the separator in quotes",
				len(r.cells), width)
		}
	}
	return nil
}

// noticeUnused names the columns of the header that are not among used.
func (t *table) noticeUnused(header row, used ...int) {
	var unused []string
	for i, name := range header.cells {
		if !slices.Contains(used, i) {
			unused = append(unused, fmt.Sprintf("%q", name))
		}
	}
	if len(unused) > 0 {
		t.notice("not used, as every customer counts once and only distance matters: column " + strings.Join(unused, ", "))
	}
}

// identity is what two spellings of one label have in common.
func identity(label string) string {
	for i := range len(label) {
		if label[i] >= unicode.MaxASCII || label[i] == ' ' {
			return cases.Fold().String(norm.NFC.String(strings.Join(strings.Fields(label), " ")))
		}
	}
	return strings.ToLower(label)
}

// checkLabels rejects a label that is empty or repeated. place returns the line
// and the column number of a label.
func (t *table) checkLabels(kind string, labels []string, place func(i int) (line, column int)) error {
	seen := make(map[string]int, len(labels))
	for i, label := range labels {
		line, column := place(i)
		column += t.firstColumn + 1
		if label == "" {
			return t.errorf(line, "column %d: the %s has no label; give it one", column, kind)
		}
		if isSummary(label) {
			return t.errorf(line, "column %d: %q looks like a summary, not a %s; remove it, or rename it if it is one", column, label, kind)
		}
		if first, repeated := seen[identity(label)]; repeated {
			firstLine, firstColumn := place(first)
			return t.errorf(line, "column %d: %s %q already stands in line %d, column %d; labels must be distinct",
				column, kind, label, firstLine, firstColumn+t.firstColumn+1)
		}
		seen[identity(label)] = i
	}
	return nil
}

func shorten(text string) string {
	if runes := []rune(text); len(runes) > 40 {
		return string(runes[:40]) + "…"
	}
	return text
}
