package layout

import (
	"fmt"
	"math"
	"slices"

	"melpgen/internal/input"
	"melpgen/internal/input/headings"
	"melpgen/internal/support/lists"
)

// twins are two customers that may be one, of which the stray is misspelt.
type twins struct {
	stray, usual string
	// areWhole means that they have a row for every site between them.
	areWhole bool
}

// checkTwins is for a long table that lacks pairs, as it does if a slip has made two labels of one.
func (t *table) checkTwins(g *input.Grid) error {
	if !lacksPairs(g) {
		return nil
	}
	kind := "customer"
	found := findTwins(g)
	if found == nil {
		kind = "site"
		found = findTwins(g.Transposed())
	}
	if found == nil {
		return nil
	}
	doubt := fmt.Sprintf("%s %q may be a misspelling of %q, which lacks its pairs; if so, spell them alike",
		kind, input.Shorten(found.stray), input.Shorten(found.usual))
	switch {
	case t.Missing == input.Last:
		t.Notice("%s", doubt)
		return nil
	case found.areWhole:
		return t.Errorf(0, "%s, or else add the rows that each lacks", doubt)
	default:
		const meaning = "they are two, and a pair without a row is unranked or unreachable"
		return t.Ask(0, doubt, input.Choice{If: meaning, Keys: input.Keys{Missing: input.Last}})
	}
}

func hasRow(g *input.Grid, customer, site int) bool { return g.Origin(customer, site).Line > 0 }

// lacksPairs does not count that of a place with itself.
func lacksPairs(g *input.Grid) bool {
	for site, own := range CustomersAtSites(g) {
		for customer := range g.Customers {
			if math.IsNaN(g.At(customer, site)) && customer != own && !hasRow(g, customer, site) {
				return true
			}
		}
	}
	return false
}

// findTwins returns two customers with nearly the same label and no site in common, or nil.
func findTwins(g *input.Grid) *twins {
	const mostTried = 20 // a slip leaves its label with the fewest rows
	rows := make([]int, g.Customers)
	likenesses := make([]string, g.Customers)
	sites := lists.Span(0, g.Sites)
	for i, label := range g.CustomerLabels {
		rows[i] = len(lists.Filter(sites, func(j int) bool { return hasRow(g, i, j) }))
		likenesses[i] = headings.Likeness(label)
	}
	byRows := lists.Span(0, g.Customers)
	slices.SortStableFunc(byRows, func(a, b int) int { return rows[a] - rows[b] })
	for position, stray := range byRows[:min(len(byRows), mostTried)] {
		for _, usual := range byRows[position+1:] {
			isShared := func(j int) bool { return hasRow(g, stray, j) && hasRow(g, usual, j) }
			if headings.AreNearTwins(likenesses[stray], likenesses[usual]) && !slices.ContainsFunc(sites, isShared) {
				return &twins{g.CustomerLabels[stray], g.CustomerLabels[usual], rows[stray]+rows[usual] == g.Sites}
			}
		}
	}
	return nil
}
