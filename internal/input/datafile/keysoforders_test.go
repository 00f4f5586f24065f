package datafile

import (
	"testing"

	"melpgen/internal/input"
)

func TestOrdersRefuseKeysThatWouldTurnThemRound(t *testing.T) {
	const text = "voter,1st,2nd,3rd\nx,b,a,c\ny,c,a,b\n"
	for _, data := range []string{"", input.Orders} {
		checkAll(t, []readCase{
			{text: text, options: input.Keys{Data: data, HigherIsBetter: new(true)}, want: "remove higher_is_better"},
			{text: text, options: input.Keys{Data: data, Transpose: new(true)}, want: "remove transpose"},
			{text: text, options: input.Keys{Data: data, HigherIsBetter: new(false)}, want: "123 321 b|a|c"},
			{text: text, options: input.Keys{Data: data, Transpose: new(false)}, want: "123 321 b|a|c"},
		})
	}
}
