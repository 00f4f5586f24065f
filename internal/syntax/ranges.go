package syntax

import (
	"math"
	"math/big"
	"strconv"
	"strings"
)

// maxRangeText bounds the work of exact arithmetic on one number.
const maxRangeText = 60

// RangeEnd returns side + sign·|width|, where width is the text of an MPS
// range. It adds the decimals exactly and rounds once, so that 0.1 with a range
// of 0.2 ends at 0.3, and so that any two bounds can be written as a range.
func RangeEnd(side float64, sign int, width string) float64 {
	width = strings.TrimLeft(width, "+-")
	rounded, _ := ParseNumber([]byte(width))
	rounded = Bound(rounded)
	if math.IsInf(rounded, 0) {
		return math.Inf(sign)
	}
	if rounded == 0 || math.IsInf(side, 0) || len(width) > maxRangeText {
		return Bound(side + math.Copysign(rounded, float64(sign)))
	}
	exact, ok := new(big.Rat).SetString(strings.NewReplacer("d", "e", "D", "e").Replace(width))
	if !ok {
		return Bound(side + math.Copysign(rounded, float64(sign)))
	}
	if sign < 0 {
		exact.Neg(exact)
	}
	end, _ := exact.Add(exact, decimal(side)).Float64()
	return Bound(end)
}

// RangeWidth returns a short text for which RangeEnd leads from side to
// end. One exists if |side| <= |end| and the width is finite by Bound.
func RangeWidth(side, end float64) (width string, ok bool) {
	sign := 1
	if end < side {
		sign = -1
	}
	nearest, _ := new(big.Rat).Sub(decimal(end), decimal(side)).Float64()
	width = Number(math.Abs(nearest))
	if RangeEnd(side, sign, width) == end {
		return width, true
	}
	// Aim at the float itself: its shortest decimal can lie right between two floats.
	exact := new(big.Rat).Sub(new(big.Rat).SetFloat64(end), decimal(side))
	precise := new(big.Float).SetPrec(200).SetRat(exact.Abs(exact))
	for digits := 16; digits <= 24; digits++ {
		width = precise.Text('g', digits)
		if RangeEnd(side, sign, width) == end {
			return width, true
		}
	}
	return "", false
}

// decimal returns the exact value of the shortest decimal that reads as value.
func decimal(value float64) *big.Rat {
	exact, _ := new(big.Rat).SetString(strconv.FormatFloat(value, 'e', -1, 64))
	return exact
}
