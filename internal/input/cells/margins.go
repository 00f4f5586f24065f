package cells

import (
	"slices"
	"strconv"
	"strings"

	"melpgen/internal/input"
	"melpgen/internal/support/escape"
)

// skipRow takes a name for a label, or else for a line number, and reports whether any row has it.
func (t *Table) skipRow(name string) bool {
	before := len(t.Rows)
	wanted := Identity(Trim(name))
	var skipped Numbering
	t.Rows = slices.DeleteFunc(t.Rows, func(r Row) bool {
		isNamed := Identity(r.Name()) == wanted
		if isNamed {
			skipped.Number(r.Name())
		}
		return isNamed
	})
	t.NoticeMerged("label of skip_rows", &skipped)
	if line, err := strconv.Atoi(strings.TrimPrefix(name, "#")); err == nil && len(t.Rows) == before {
		t.Rows = slices.DeleteFunc(t.Rows, func(r Row) bool { return r.Line == line })
	}
	if len(t.Rows) == before { // the label may follow the coordinates
		t.Rows = slices.DeleteFunc(t.Rows, func(r Row) bool {
			first := slices.IndexFunc(r.Cells, IsWord)
			return first >= 0 && r.Cells[first] == Trim(name)
		})
	}
	return len(t.Rows) < before
}

// Name returns the row's first cell, or the text that follows a running number.
func (r Row) Name() string {
	filled := r.Cells[slices.IndexFunc(r.Cells, func(cell string) bool { return cell != "" }):]
	if len(filled) > 1 && !IsWord(filled[0]) && IsWord(filled[1]) {
		return filled[1]
	}
	return filled[0]
}

// NameToSkip returns what skip_rows takes for this row and no other.
func (t *Table) NameToSkip(row Row) string {
	isTaken := func(name string) bool {
		isNamesake := func(r Row) bool { return r.Line != row.Line && Identity(r.Name()) == Identity(name) }
		return slices.ContainsFunc(t.Rows, isNamesake)
	}
	if name := row.Name(); IsWord(name) && IsPlain(name) && !isTaken(name) {
		return name
	}
	if line := strconv.Itoa(row.Line); !isTaken(line) {
		return line
	}
	return "#" + strconv.Itoa(row.Line)
}

// IsPlain reports whether a label can stand in a remedy as it is.
func IsPlain(label string) bool {
	const longest = 40 // bytes
	return label != "" && len(label) <= longest && escape.Line(label) == label && !strings.Contains(label, `\`)
}

func (t *Table) dropTitles() {
	width := commonWidth(t.Rows[len(t.Rows)/2:])
	for len(t.Rows) > 1 && !isStaircase(t.Rows) && isTitle(t.Rows[0], t.Rows[1], width) {
		title := Trim(strings.Join(t.Rows[0].Cells, " "))
		t.Notice("line %d is taken for a title and skipped: %q", t.Rows[0].Line, input.Shorten(title))
		t.Rows = t.Rows[1:]
	}
}

// isStaircase holds for the lower half of a matrix, whose first rows are as short as titles.
func isStaircase(rows []Row) bool {
	for i := range rows[1:] {
		if len(rows[i+1].Cells) != len(rows[i].Cells)+1 {
			return false
		}
	}
	return len(rows) > 2
}

// isTitle never holds for a row that might be a customer with missing cells.
func isTitle(r, next Row, width int) bool {
	filled := slices.DeleteFunc(slices.Clone(r.Cells), func(cell string) bool { return cell == "" })
	words, numbers := CountWords(filled)
	nextWords, nextNumbers := CountWords(next.Cells)
	switch {
	case !IsWord(filled[0]):
		return false
	case len(filled) == 1:
		return width > 2 || width == 2 && len(next.Cells) == 2 && IsWord(next.Cells[1])
	case strings.HasPrefix(filled[0], "#") && filled[0] != "#" && len(r.Cells) != width:
		return true
	case numbers == 0 && len(r.Cells) >= width && len(filled) >= len(r.Cells)-1:
		return false // a header, whatever is wrong with the row below it
	case nextWords > nextNumbers && nextNumbers <= 1 && len(r.Cells) != width:
		isShorterText := words > numbers && len(r.Cells) < len(next.Cells)
		isTooShortForHeader := len(r.Cells) < width-1 && len(next.Cells) >= width-1
		return isShorterText || isTooShortForHeader
	case nextNumbers == 0 && nextWords > 1:
		return words > numbers // two rows of words, of which the lower is the header
	default:
		return numbers == 0 && len(r.Cells) < width-1
	}
}

// dropSizeLine recognises a first line that gives the number of rows, and
// perhaps of columns. The numbers below it may be wrapped at any length.
func (t *Table) dropSizeLine() {
	size := Integers(t.Rows[0].Cells)
	below := t.Rows[1:]
	mayBeSize := len(size) > 0 && len(size) <= 3 && slices.Min(size) >= 1 && size[0] >= 2
	if !mayBeSize || len(below) == 0 || input.Yes(t.Header) {
		return
	}
	width := commonWidth(below)
	count := 0
	for _, r := range below {
		count += len(r.Cells)
	}
	rows, columns := size[0], size[len(size)-1]
	hasHeader := len(below) == rows+1 && MostlyWords(below[0].Cells)
	// Three numbers above rows of four may be a header that lacks its corner.
	isShorterThanRows := len(size) < width && (len(size) < 3 || width > 4)
	countsRows := (len(below) == rows || hasHeader) && isShorterThanRows
	hasColumnsFirst := len(size) == 2 && len(below) == size[1] && width == size[0] && width > 2
	countsCells := len(size) < 3 && count%rows == 0 && count/rows == columns && count > 4
	switch {
	case countsRows, hasColumnsFirst:
	case countsCells && len(size) != width:
		below = rewrap(below, columns)
	default:
		return
	}
	t.Notice("line %d is taken for the size of the table", t.Rows[0].Line)
	t.Rows = below
}

func rewrap(rows []Row, width int) (wrapped []Row) {
	for _, r := range rows {
		for _, cell := range r.Cells {
			if len(wrapped) == 0 || len(wrapped[len(wrapped)-1].Cells) == width {
				wrapped = append(wrapped, Row{Line: r.Line, Cells: make([]string, 0, width)})
			}
			last := &wrapped[len(wrapped)-1]
			last.Cells = append(last.Cells, cell)
		}
	}
	return wrapped
}
