// Package syntax holds what the MPS and LP readers and writers share:
// numbers, comments, lines and errors.
package syntax

import (
	"encoding/binary"
	"math"
	"strconv"
)

// Infinity is the magnitude from which a bound or right side counts as
// infinite, as in CPLEX.
const Infinity = 1e20

// AppendNumber appends the shortest decimal that reads back as value, and never "-0".
func AppendNumber(text []byte, value float64) []byte {
	whole := int64(value)
	if float64(whole) != value || math.Abs(value) >= 1e15 {
		return strconv.AppendFloat(text, value, 'g', -1, 64)
	}
	if whole <= -tabled || whole >= tabled {
		return strconv.AppendInt(text, whole, 10)
	}
	// No branch on the number of digits, which no processor could predict.
	spelled := spellings[whole+tabled]
	return binary.LittleEndian.AppendUint64(text, spelled)[:len(text)+int(spelled>>56)]
}

const tabled = 1000

// spellings has the text of each small whole number, and in the last byte its length.
var spellings = func() (table [2 * tabled]uint64) {
	for i := range table {
		var text [8]byte
		text[7] = byte(len(strconv.AppendInt(text[:0], int64(i-tabled), 10)))
		table[i] = binary.LittleEndian.Uint64(text[:])
	}
	return table
}()

// Number is AppendNumber for messages.
func Number(value float64) string {
	return string(AppendNumber(nil, value))
}

// ParseNumber reads a decimal with an optional E or Fortran D exponent, or an
// infinity. Unlike strconv, it takes no NaN, hexadecimal or underscore.
func ParseNumber(text []byte) (value float64, ok bool) {
	digits := text
	if len(digits) > 0 && (digits[0] == '-' || digits[0] == '+') {
		digits = digits[1:]
	}
	if len(digits) == 0 || len(digits) > 15 {
		return parseDecimal(text)
	}
	whole := int64(0)
	for _, c := range digits {
		if c-'0' > 9 {
			return parseDecimal(text)
		}
		whole = whole*10 + int64(c-'0')
	}
	if text[0] == '-' {
		whole = -whole
	}
	return float64(whole), true
}

func parseDecimal(text []byte) (float64, bool) {
	var buffer [32]byte
	spelled := append(buffer[:0], text...)
	for i, c := range spelled {
		switch c {
		case 'd', 'D':
			spelled[i] = 'e'
		case 'x', 'X', '_':
			return 0, false
		}
	}
	value, err := strconv.ParseFloat(string(spelled), 64)
	return value, err == nil && !math.IsNaN(value)
}

// Bound returns value, or an infinity if it is large enough to stand for one.
func Bound(value float64) float64 {
	if math.Abs(value) >= Infinity {
		return math.Copysign(math.Inf(1), value)
	}
	return value
}
