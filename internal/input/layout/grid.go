package layout

import (
	"math"
	"slices"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
)

// isPermutation holds for 1 to len(values), in any order.
func isPermutation(values []float64) bool {
	seen := make([]bool, len(values)+1)
	for _, value := range values {
		if !(value >= 1 && value <= float64(len(values))) || value != math.Trunc(value) || seen[int(value)] {
			return false
		}
		seen[int(value)] = true
	}
	return true
}

// isOwnPlaces holds for a square whose customers are its sites, by their labels or by its diagonal.
func isOwnPlaces(g *input.Grid) bool {
	if g.Customers != g.Sites {
		return false
	}
	for i := range g.Sites {
		if g.At(i, i) > 0 {
			return sameLabels(g.CustomerLabels, g.SiteLabels) && cells.Integers(g.SiteLabels) == nil
		}
	}
	return true
}

func sameLabels(a, b []string) bool {
	identities := func(labels []string) (sorted []string) {
		for _, label := range labels {
			sorted = append(sorted, cells.Identity(label))
		}
		slices.Sort(sorted)
		return sorted
	}
	return len(a) > 0 && len(a) == len(b) && slices.Equal(identities(a), identities(b))
}

func (t *table) cell(r cells.Row, column int) input.Cell {
	return input.Cell{Line: r.Line, Column: t.Number(column), Text: r.Cell(column)}
}
