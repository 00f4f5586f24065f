package plots

import (
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

func TestAnOutlineStandsOnTheBaselineWithinItsLettersWidth(t *testing.T) {
	face := font.DefaultCache.Lookup(plot.DefaultFont, 10)
	topOf := func(letter rune) (top vg.Length) {
		for _, step := range outline(face, letter, vg.Point{X: 100, Y: 50}) {
			if at := step.Pos; at.X < 100 || at.X > 100+face.Width(string(letter)) || at.Y < 49.8 {
				t.Errorf("%c has the point %v", letter, at)
			}
			top = max(top, step.Pos.Y)
		}
		return top
	}
	if plain, accented := topOf('A'), topOf('Á'); plain < 56 || accented < plain+1 || accented > 60 {
		t.Errorf("A reaches %v, and Á %v", plain, accented)
	}
}
