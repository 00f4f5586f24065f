package input

import (
	"math"
	"slices"
)

// A Grid is a number for each customer and site, before it is made into ranks.
type Grid struct {
	Customers, Sites           int
	CustomerLabels, SiteLabels []string // nil if the file has none
	// Values is by customer, then site. It is NaN where there is no number.
	Values []float64
	// Holds is Ranks or Distances, or empty if only the values can tell.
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

// Column returns the values of one site.
func (g *Grid) Column(site int) []float64 {
	values := make([]float64, g.Customers)
	for i := range values {
		values[i] = g.At(i, site)
	}
	return values
}

// Transposed swaps customers and sites.
func (g *Grid) Transposed() *Grid {
	turned := &Grid{
		Customers:      g.Sites,
		Sites:          g.Customers,
		CustomerLabels: g.SiteLabels,
		SiteLabels:     g.CustomerLabels,
		Values:         make([]float64, 0, len(g.Values)),
		Holds:          g.Holds,
		Origin:         func(customer, site int) Cell { return g.Origin(site, customer) },
	}
	for j := range g.Sites {
		turned.Values = append(turned.Values, g.Column(j)...)
	}
	return turned
}

// EveryRow reports whether all customers' values meet a condition.
func (g *Grid) EveryRow(holds func(values []float64) bool) bool {
	for i := range g.Customers {
		if !holds(g.Row(i)) {
			return false
		}
	}
	return true
}

// IsPermutation holds for 1 to len(values), in any order.
func IsPermutation[T int | float64](values []T) bool {
	seen := make([]bool, len(values)+1)
	for _, value := range values {
		isInRange := value >= 1 && value <= T(len(values))
		if !isInRange || value != T(int(value)) || seen[int(value)] {
			return false
		}
		seen[int(value)] = true
	}
	return true
}
