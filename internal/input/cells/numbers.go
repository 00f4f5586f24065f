package cells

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
	gapMarkers = []string{
		"", "-", "--", "–", "—", "?", "na", "n/a", "#n/a", "nan", "null", "none", "inf", "+inf", "infinity", "∞",
	}
	// date matches the start of 2024-03-21, 21 Mar 2024 and 2024年3月.
	date = regexp.MustCompile(`(?i)^(\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4}\b` +
		`|(\d{1,2}[- ]|\pL+, )?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(\pL*[- ]\d|$)` +
		`|\d+[年月])`)
)

// ParseNumber reads a finite number with the given decimal mark, or returns NaN.
func ParseNumber(cell string, mark byte) float64 {
	if value, isPlain := parsePlain(cell, mark); isPlain {
		return value
	}
	if cell == "" || isLetter(cell[0]) {
		return math.NaN()
	}
	cell = strings.Replace(cell, "−", "-", 1)
	for i := range len(cell) {
		if c := cell[i]; !isDigit(c) && c != mark && strings.IndexByte("+-eE", c) < 0 {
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

func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }

// parsePlain is the common case: at most 15 digits and a mark. Both parts of its
// quotient are exact, so it rounds as strconv does.
func parsePlain(cell string, mark byte) (value float64, isPlain bool) {
	var digits, decimals int64
	for i := range len(cell) {
		if c := cell[i]; isDigit(c) {
			digits = 10*digits + int64(c-'0')
			decimals *= 10
		} else if c == mark && decimals == 0 && len(cell) > 1 {
			decimals = 1
		} else {
			return 0, false
		}
	}
	return float64(digits) / float64(max(1, decimals)), cell != "" && len(cell) <= 15
}

// Value reads a number with either decimal mark, for evidence only.
func Value(cell string) float64 {
	if value := ParseNumber(cell, '.'); !math.IsNaN(value) {
		return value
	}
	return ParseNumber(cell, ',')
}

// Integers returns nil unless every cell is one.
func Integers(cells []string) []int {
	values := make([]int, len(cells))
	for i, cell := range cells {
		var err error
		if values[i], err = strconv.Atoi(cell); err != nil {
			return nil
		}
	}
	return values
}

// IsGap reports whether a cell stands for a number that is missing or infinite.
func IsGap(cell string) bool { return slices.Contains(gapMarkers, strings.ToLower(cell)) }

// IsDate recognises the ways in which spreadsheets and forms show one.
func IsDate(cell string) bool {
	return !IsNumber(cell) && strings.ContainsAny(cell, "0123456789") && date.MatchString(cell)
}

// IsNumber takes either decimal mark.
func IsNumber(cell string) bool {
	return !math.IsNaN(Value(cell))
}

// IsWord reports whether a cell can only be a label. That includes 007.
func IsWord(cell string) bool {
	if len(cell) > 1 && cell[0] == '0' && isDigit(cell[1]) {
		return true
	}
	return !IsNumber(cell) && (len(cell) > len("infinity") || !IsGap(cell))
}

// CountWords counts the cells that are labels and the other filled ones.
func CountWords(cells []string) (words, numbers int) {
	for _, cell := range cells {
		if IsWord(cell) {
			words++
		} else if cell != "" {
			numbers++
		}
	}
	return words, numbers
}

// MostlyWords reports whether more cells are labels than are not.
func MostlyWords(cells []string) bool {
	words, numbers := CountWords(cells)
	return words > numbers
}
