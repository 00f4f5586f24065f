package lp

import (
	"math"
	"testing"

	"melpgen/internal/syntax"
	"melpgen/model"
)

func TestTheQuickWayWritesWhatThePlainOneDoes(t *testing.T) {
	m := &model.Model{
		Columns: []model.Column{{Name: "x"}, {Name: "a_name_that_is_too_long_for_a_word"}, {Name: "y_12"}},
	}
	for halves := -2*tabled - 4; halves <= 2*tabled+4; halves++ {
		m.Terms.Add(max(halves, -halves)%7%3, float64(halves)/2)
	}
	m.Terms.Add(0, math.MaxFloat64)
	m.Terms.EndLine()
	var words []syntax.Word
	for _, column := range m.Columns {
		words = append(words, syntax.NewWord("", column.Name, ""))
	}
	quick := writer{Output: new(syntax.Output), m: m, words: words}
	plain := writer{Output: new(syntax.Output), m: m, words: words}
	quick.terms(0)
	for j, value := range m.Terms.Line(0) {
		plain.term(value, j)
	}
	if string(quick.Text) != string(plain.Text) || len(plain.Text) == 0 {
		t.Errorf("got\n%s\nwant\n%s", quick.Text, plain.Text)
	}
}
