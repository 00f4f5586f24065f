package datafile

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

var (
	// eitherWay matches 1,234 and 1.234, which are about one or about a thousand.
	eitherWay = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}[.,]\d{3}$`)
	// grouped matches numbers with thousands separators, by decimal mark.
	grouped = map[byte]*regexp.Regexp{
		'.': regexp.MustCompile(`^[-+]?[1-9]\d{0,2}([,' ’\x{a0}\x{202f}]\d{3})+(\.\d*)?$`),
		',': regexp.MustCompile(`^[-+]?[1-9]\d{0,2}([.' ’\x{a0}\x{202f}]\d{3})+(,\d*)?$`),
	}
	// gapMarkers stand for a number that is missing.
	gapMarkers = []string{"", "-", "--", "–", "—", "?", "na", "n/a", "#n/a", "nan", "null", "inf"}
)

// parseNumber reads a finite number with the given decimal mark, or returns NaN.
func parseNumber(cell string, mark byte) float64 {
	cell = strings.Replace(cell, "−", "-", 1)
	for i := range len(cell) {
		if c := cell[i]; c-'0' > 9 && c != mark && strings.IndexByte("+-eE", c) < 0 {
			if !grouped[mark].MatchString(cell) {
				return math.NaN()
			}
			cell = strings.Map(func(r rune) rune {
				if r >= '0' && r <= '9' || r == rune(mark) || r == '-' {
					return r
				}
				return -1
			}, cell)
			break
		}
	}
	if mark == ',' {
		cell = strings.Replace(cell, ",", ".", 1)
	}
	value, err := strconv.ParseFloat(cell, 64)
	if err != nil {
		return math.NaN()
	}
	return value
}

func isNumber(cell string) bool {
	return !math.IsNaN(parseNumber(cell, '.')) || !math.IsNaN(parseNumber(cell, ','))
}

// isWord reports whether a cell can only be a label. That includes 007.
func isWord(cell string) bool {
	if len(cell) > 1 && cell[0] == '0' && cell[1]-'0' <= 9 {
		return true
	}
	return !isNumber(cell) && !slices.Contains(gapMarkers, strings.ToLower(cell))
}

// countWords counts the cells that are labels and the other filled ones.
func countWords(cells []string) (words, numbers int) {
	for _, cell := range cells {
		if isWord(cell) {
			words++
		} else if cell != "" {
			numbers++
		}
	}
	return words, numbers
}

func mostlyWords(cells []string) bool {
	words, numbers := countWords(cells)
	return words > numbers
}

// sighting is the first cell of some kind.
type sighting struct {
	line int
	cell string
}

// markEvidence is what the numbers of a table say about its decimal mark.
type markEvidence struct {
	proof, doubt map[byte]sighting // by mark
	unmarked     bool              // some number other than 0 has no mark
}

func (e *markEvidence) see(line int, cell string) {
	last := strings.LastIndexAny(cell, ".,")
	if last < 0 {
		e.unmarked = e.unmarked || cell != "0" && isNumber(cell)
		return
	}
	mark, other := cell[last], '.'+','-cell[last]
	if _, proven := e.proof[mark]; proven && strings.IndexByte(cell, mark) == last {
		return
	}
	kind := e.proof
	switch {
	case !isNumber(cell):
		return
	case strings.IndexByte(cell, mark) < last:
		mark = other // a mark that repeats separates thousands
	case eitherWay.MatchString(cell):
		kind = e.doubt
	}
	if _, seen := kind[mark]; !seen {
		kind[mark] = sighting{line, cell}
	}
}

// decimalMark finds the decimal mark of the given columns.
func (t *table) decimalMark(rows []row, columns []int) (byte, error) {
	if t.Decimal != "" {
		return map[string]byte{"point": '.', "comma": ','}[t.Decimal], nil
	}
	evidence := markEvidence{proof: map[byte]sighting{}, doubt: map[byte]sighting{}}
	for _, r := range rows {
		for _, column := range columns {
			evidence.see(r.line, r.cell(column))
		}
	}
	point, provenPoint := evidence.proof['.']
	comma, provenComma := evidence.proof[',']
	doubtfulPoint, maybePoint := evidence.doubt['.']
	doubtful, maybeComma := evidence.doubt[',']
	switch {
	case provenPoint && provenComma:
		return 0, t.errorf(comma.line, "%q has a decimal comma, but %q in line %d has a decimal point; use one kind", comma.cell, point.cell, point.line)
	case provenPoint:
		return '.', nil
	case provenComma:
		return ',', nil
	case maybeComma && !maybePoint && !evidence.unmarked:
		return ',', nil // both readings scale all numbers alike
	case !maybeComma && maybePoint && t.mayGroup && evidence.unmarked:
		doubtful = doubtfulPoint
	case !maybeComma:
		return '.', nil
	}
	return 0, t.errorf(doubtful.line, "%q could have a decimal mark or a thousands separator; set %s or %s",
		doubtful.cell, t.setting("decimal", "point"), t.setting("decimal", "comma"))
}
