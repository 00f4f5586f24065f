package model_test

import (
	"fmt"
	"maps"
	"math"
	"testing"

	"melpgen/internal/testkit"
	"melpgen/model"
)

func TestMatrixKeepsEveryValueExactly(t *testing.T) {
	values := []float64{1, -1, 1<<30 - 1, 1 << 30, -(1 << 30), -(1 << 30) - 1, 1 << 31, 1 << 32, 0.1, -1e300, math.SmallestNonzeroFloat64}
	var m model.Matrix
	for line, value := range values {
		m.Add(len(values)-1-line, value)
		m.EndLine()
	}
	transposed := m.Transposed(len(values))
	for line, value := range values {
		if got := maps.Collect(transposed.Line(len(values) - 1 - line)); len(got) != 1 || got[line] != value {
			t.Errorf("%v came back as %v", value, got)
		}
	}
}

func ExampleModel_AddRow() {
	m := &model.Model{Columns: []model.Column{{Name: "x", Upper: 1}, {Name: "y", Upper: 1}}}
	m.Terms.Add(0, 2)
	m.Terms.Add(1, 0.5)
	m.AddRow(model.Row{Name: "budget", Lower: math.Inf(-1), Upper: 2})

	for column, coefficient := range m.Terms.Line(0) {
		fmt.Println(coefficient, m.Columns[column].Name)
	}
	// Output:
	// 2 x
	// 0.5 y
}

func TestRampsAreTheEntriesThatTheyStandFor(t *testing.T) {
	for seed := range uint64(50) {
		ramped, plain := testkit.Ramped(seed, 40)
		width := len(plain.Columns)
		for name, pair := range map[string][2]model.Matrix{
			"lines": {ramped.Terms, plain.Terms}, "transposed": {ramped.Terms.Transposed(width), plain.Terms.Transposed(width)},
		} {
			for i := range map[string]int{"lines": len(plain.Rows), "transposed": width}[name] {
				got, want := maps.Collect(pair[0].Line(i)), maps.Collect(pair[1].Line(i))
				if !maps.Equal(got, want) || pair[0].LineLen(i) != len(want) || pair[0].Len() != pair[1].Len() {
					t.Fatalf("seed %d, %s %d: got %v, want %v", seed, name, i, got, want)
				}
			}
		}
	}
}
