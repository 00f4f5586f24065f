package headings

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func TestPositions(t *testing.T) {
	for header, want := range map[string][]int{
		"2nd choice,1st choice,10th choice":       {2, 1, 10},
		"Third Choice,FirstChoice,second_pick":    {3, 1, 2},
		"Zweitwunsch,Erstwunsch,Drittwunsch":      {2, 1, 3},
		"2ème choix,1er choix":                    {2, 1},
		"Segunda elección,Primera elección":       {2, 1},
		"第二志望,第１志望":                               {2, 1},
		"Choice 2,Choice 10,Choice 1":             {2, 10, 1},
		"Q5 2nd choice,Q6 1st choice":             {2, 1},
		"Choice 2 (2025),Choice 1 (2025)":         {2, 1},
		"First term choice 2,First term choice 1": {2, 1},
		"Last choice,Top choice,2nd choice":       {math.MaxInt, 1, 2},
		"Top choice,Backup choice":                nil,
	} {
		if got := Positions(strings.Split(header, ",")); !slices.Equal(got, want) {
			t.Errorf("%s: got %v, want %v", header, got, want)
		}
	}
}

func TestRank(t *testing.T) {
	for cell, want := range map[string]int{
		"1st":           1,
		"Second choice": 2,
		"Rank 3":        3,
		"4. Wahl":       4,
		"1st Avenue":    0,
		"7":             0,
	} {
		if got := Rank(cell); got != want {
			t.Errorf("%s: got %d, want %d", cell, got, want)
		}
	}
}
