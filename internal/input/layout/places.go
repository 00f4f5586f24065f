package layout

import (
	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/support/lists"
)

// CustomersAtSites returns the customer with each site's label, or -1. It returns nil unless both have labels.
func CustomersAtSites(g *input.Grid) []int {
	if g.CustomerLabels == nil || g.SiteLabels == nil {
		return nil
	}
	numbers := make(map[string]int, g.Customers)
	for i, label := range g.CustomerLabels {
		numbers[cells.Identity(label)] = i + 1
	}
	customerAt := make([]int, g.Sites)
	for j, label := range g.SiteLabels {
		customerAt[j] = numbers[cells.Identity(label)] - 1
	}
	return customerAt
}

// MayShareOrder reports whether customer i may be at site i: the diagonal is 0, or no label speaks against it.
func MayShareOrder(g *input.Grid) bool {
	if g.Customers != g.Sites {
		return false
	}
	for site, customer := range CustomersAtSites(g) {
		if customer >= 0 && customer != site {
			return lists.All(lists.Span(0, g.Sites), func(i int) bool { return g.At(i, i) == 0 })
		}
	}
	return true
}
