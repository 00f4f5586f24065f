package problem

import (
	"cmp"
	"fmt"

	"github.com/shopspring/decimal"
)

// An Amount is an exact decimal number. Equal amounts are ==.
type Amount struct{ text string }

// NewAmount returns units times 10^exponent.
func NewAmount(units int64, exponent int) Amount {
	return Amount{decimal.New(units, int32(exponent)).String()}
}

// People turns units of weight into people.
func (p Problem) People(units int64) Amount { return NewAmount(units, p.Terms().Exponent) }

// Pairs turns units of envy into envy.
func (p Problem) Pairs(units int64) Amount { return NewAmount(units, 2*p.Terms().Exponent) }

func (a Amount) String() string { return cmp.Or(a.text, "0") }

func (a Amount) exact() decimal.Decimal { return decimal.RequireFromString(a.String()) }

// Float rounds past 15 digits.
func (a Amount) Float() float64 { return a.exact().InexactFloat64() }

// Compare returns -1, 0 or 1.
func (a Amount) Compare(other Amount) int { return a.exact().Cmp(other.exact()) }

// MarshalJSON writes a number with all its digits.
func (a Amount) MarshalJSON() ([]byte, error) { return []byte(a.String()), nil }

// UnmarshalJSON refuses an exponent whose digits would fill the memory.
func (a *Amount) UnmarshalJSON(text []byte) error {
	const maxExponent = 100
	value, err := decimal.NewFromString(string(text))
	if err != nil || value.Exponent() > maxExponent || value.Exponent() < -maxExponent {
		return fmt.Errorf("%.40s is no amount", text)
	}
	a.text = value.String()
	return nil
}
