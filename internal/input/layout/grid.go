package layout

import (
	"math"
	"slices"

	"melpgen/internal/input/cells"
)

// A Grid is a number for each customer and site, before it is made into ranks.
type Grid struct {
	Customers, Sites           int
	CustomerLabels, SiteLabels []string // nil if the file has none
	// Values is by customer, then site. It is NaN where there is no number.
	Values []float64
	// Holds is input.Ranks or input.Distances, or empty if only the values can tell.
	Holds string
	// Origin returns the cell of a value. Its line is 0 if there is none.
	Origin func(customer, site int) Cell
}

// Cell is a place in a file, and what stands there.
type Cell struct {
	Line, Column int
	Text         string
}

// NewGrid returns a grid without any number.
func NewGrid(customers, sites int) *Grid {
	return &Grid{
		Customers: customers, Sites: sites, Values: slices.Repeat([]float64{math.NaN()}, customers*sites),
		Origin: func(int, int) Cell { return Cell{} },
	}
}

// At returns one value.
func (g *Grid) At(customer, site int) float64 { return g.Values[customer*g.Sites+site] }

// Row returns a customer's values.
func (g *Grid) Row(customer int) []float64 { return g.Values[customer*g.Sites:][:g.Sites] }

func (g *Grid) column(site int) []float64 {
	values := make([]float64, g.Customers)
	for i := range values {
		values[i] = g.At(i, site)
	}
	return values
}

// Transposed swaps customers and sites.
func (g *Grid) Transposed() *Grid {
	turned := &Grid{
		Customers: g.Sites, Sites: g.Customers, CustomerLabels: g.SiteLabels, SiteLabels: g.CustomerLabels, Holds: g.Holds,
		Values: make([]float64, 0, len(g.Values)), Origin: func(customer, site int) Cell { return g.Origin(site, customer) },
	}
	for j := range g.Sites {
		turned.Values = append(turned.Values, g.column(j)...)
	}
	return turned
}

// everyRow reports whether all customers' values meet a condition.
func (g *Grid) everyRow(holds func(values []float64) bool) bool {
	for i := range g.Customers {
		if !holds(g.Row(i)) {
			return false
		}
	}
	return true
}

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
func (g *Grid) isOwnPlaces() bool {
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

func (t *table) cell(r cells.Row, column int) Cell {
	return Cell{r.Line, t.Number(column), r.Cell(column)}
}

// numbering gives labels their numbers in order of first appearance.
type numbering struct {
	labels  []string
	numbers map[string]int // by spelling and by identity
}

func (n *numbering) number(label string) int {
	if number, known := n.numbers[label]; known {
		return number
	}
	if n.numbers == nil {
		n.numbers = map[string]int{}
	}
	number, known := n.numbers[cells.Identity(label)]
	if !known {
		number = len(n.labels)
		n.labels = append(n.labels, label)
	}
	n.numbers[label], n.numbers[cells.Identity(label)] = number, number
	return number
}
