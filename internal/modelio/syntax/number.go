// Package syntax holds what the MPS and LP readers and writers share:
// numbers, comments, lines and errors.
package syntax

import (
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
	if whole < 0 {
		text, whole = append(text, '-'), -whole
	}
	switch {
	case whole < 10:
		return append(text, byte('0'+whole))
	case whole < 100:
		return append(text, byte('0'+whole/10), byte('0'+whole%10))
	case whole < 1000:
		return append(text, byte('0'+whole/100), byte('0'+whole/10%10), byte('0'+whole%10))
	default:
		return strconv.AppendInt(text, whole, 10)
	}
}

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
