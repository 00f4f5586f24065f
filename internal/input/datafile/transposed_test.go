package datafile

import (
	"testing"

	"melpgen/internal/input"
)

func TestARepeatedLabelOfATransposedMatrixIsCalledWhatItIs(t *testing.T) {
	keys := input.Keys{Transpose: new(true)}
	checkAll(t, []readCase{
		{text: "site,Ana,Ana,Cruz\nA,1.5,4,5\nB,2,3,6\n", options: keys, want: `:1: column 3: customer "Ana" already`},
		{text: "site,Ana,Bea,Cruz\nA,1.5,4,5\nA,2,3,6\n", options: keys, want: `:3: column 1: site "A" already`},
	})
}
