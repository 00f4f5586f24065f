// Package assignment bounds the envy of a node of the covering search, with one price for each customer.
//
// It replaces each level's envy by its chord, which leaves a p-median problem, and relaxes that each customer
// takes one site. Floating point only proposes the prices. docs/mathematics/search.md has the proof.
package assignment

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"melpgen/internal/search/levels"
)

// A Table is what the relaxations of one search share.
type Table struct {
	*levels.Table
	// Levels is how many the bound takes. The last stands for all later ones too.
	Levels int
	// visits has, by site, the customers that it would serve before the last level, by rising level.
	visits [][]visit
	// windows has, by the number r of sites and the levels k < l, the most weight that r sites serve from k to l − 1.
	windows [][]int64
	// Costs are in units of 2^exponent of envy, which keeps every sum within an int64.
	exponent int
	weights  []int64
	// shares are the weights over the greatest.
	shares []float32
}

type visit struct{ customer, level uint16 }

const (
	// maxCustomers keeps the sum of a row within an int32, and a customer's number within a visit.
	maxCustomers = math.MaxInt32/maxCell - 2*width
	// maxLevels keeps the windows small.
	maxLevels = 512
	// maxCells caps the matrices of one thread.
	maxCells = 64 << 20
)

// Fits is false if the problem is too large for the bound.
func Fits(table *levels.Table) bool {
	prob, customers := table.Problem, len(table.Customers)
	cells := (prob.P - len(prob.Terms().Open)) * prob.Sites() * customers
	return customers <= maxCustomers && table.Total <= math.MaxUint32 && cells <= maxCells
}

// NewTable takes the levels up to that rank, of a problem that Fits.
func NewTable(table *levels.Table, rank int) *Table {
	prob := table.Problem
	sites, missing := prob.Sites(), prob.P-len(prob.Terms().Open)
	t := &Table{Table: table}
	last, _ := slices.BinarySearch(table.Ranks, rank)
	t.Levels = min(last+1, len(table.Ranks), maxLevels)
	// A unit of weight pays less than W·M, and each missing site is offered less than twice that.
	needed := 2*bits.Len64(uint64(t.Total)) + bits.Len(uint(sites)) + bits.Len(uint(4*missing+8))
	t.exponent = max(0, needed-62)
	for _, c := range t.Customers {
		t.weights = append(t.weights, c.Weight)
	}
	heaviest := float64(slices.Max(t.weights))
	for _, weight := range t.weights {
		t.shares = append(t.shares, float32(float64(weight)/heaviest))
	}
	t.listVisits()
	t.measureWindows(missing)
	return t
}

func (t *Table) listVisits() {
	t.visits = make([][]visit, t.Problem.Sites())
	for i, c := range t.Customers {
		for _, choice := range c.Choices {
			if int(choice.Level) >= t.Levels-1 {
				break
			}
			t.visits[choice.Site] = append(t.visits[choice.Site], visit{uint16(i), uint16(choice.Level)})
		}
	}
	for _, visits := range t.visits {
		slices.SortStableFunc(visits, func(a, b visit) int { return cmp.Compare(a.level, b.level) })
	}
}
