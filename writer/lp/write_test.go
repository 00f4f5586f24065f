package lp_test

import (
	"io"
	"math"
	"os"
	"strings"
	"testing"

	"melpgen/model"
	"melpgen/writer/lp"
)

func TestNamesThatSolversMisreadAreRefused(t *testing.T) {
	for _, name := range []string{"", "x[1]", "1x", ".x", "inflow", "NaNny", "Free", "st", "a-b", strings.Repeat("x", 101)} {
		if lp.Write(io.Discard, &model.Model{Columns: []model.Column{{Name: name}}}) == nil {
			t.Errorf("%q was written", name)
		}
	}
}

func ExampleWrite() {
	m := &model.Model{Name: "diet", Columns: []model.Column{{Name: "beans", Cost: 2, Upper: math.Inf(1)}}}
	m.Terms.Add(0, 7)
	m.AddRow(model.Row{Name: "protein", Lower: 21, Upper: math.Inf(1)})
	if err := lp.Write(os.Stdout, m); err != nil {
		panic(err)
	}
	// Output:
	// \ Problem name: diet
	// Minimize
	//  obj: + 2 beans
	// Subject To
	//  protein: + 7 beans >= 21
	// End
}

func TestNoRowStandsJustBeforeTheUserCuts(t *testing.T) {
	for _, role := range []model.Role{model.Ordinary, model.Lazy} {
		m := &model.Model{Columns: []model.Column{{Name: "x"}}}
		m.AddRow(model.Row{Name: "needed", Role: role})
		m.AddRow(model.Row{Name: "cut", Role: model.UserCut})
		var text strings.Builder
		if err := lp.Write(&text, m); err != nil || !strings.Contains(text.String(), " needed: + 0 x = 0\nLazy Constraints\nUser Cuts\n cut:") {
			t.Errorf("%v:\n%s", err, &text)
		}
	}
}
