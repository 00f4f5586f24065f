package datafile

import (
	"fmt"
	"slices"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/support/lists"
)

// matchPlaces returns the customer at each site, or nil if the customers are not the sites.
func (g ranker) matchPlaces() ([]int, error) {
	told := input.Yes(g.CustomersAreSites)
	if told && g.Customers != g.Sites {
		return nil, g.Errorf(0, "%d customers cannot be the %d sites; remove customers_are_sites", g.Customers, g.Sites)
	}
	if g.Customers != g.Sites || input.No(g.CustomersAreSites) {
		return nil, nil
	}
	byLabel := g.matchLabels()
	byPosition := lists.Span(0, g.Sites)
	matched := len(lists.Filter(byLabel, func(customer int) bool { return customer >= 0 }))
	// Customers and sites can be numbered alike without being the same places.
	areNumberedAlike := matched == g.Sites && cells.Integers(g.SiteLabels) != nil
	switch {
	case areNumberedAlike && !told && g.SelfService == nil && !g.areOwnDistancesZero(byLabel):
		return nil, g.askWhetherSamePlaces(unclearDiagonal)
	case matched == g.Sites:
		return byLabel, nil
	case told:
		return byPosition, nil
	case matched > 0:
		doubt := fmt.Sprintf("site %s is no customer, though %d other sites are; correct the label",
			input.NameOf(g.SiteLabels, slices.Index(byLabel, -1)), matched)
		return nil, g.askWhetherSamePlaces(doubt)
	case g.areOwnDistancesZero(byPosition), g.SelfService != nil && byLabel == nil:
		return byPosition, nil
	case g.SelfService == nil && (byLabel != nil || g.isUnlikeOwnPlaces()):
		return nil, nil
	default:
		return nil, g.askWhetherSamePlaces(unclearDiagonal)
	}
}

// areOwnDistancesZero reports whether no site is at a positive distance from its customer. A gap passes for 0.
func (g ranker) areOwnDistancesZero(customerAt []int) bool {
	for site, customer := range customerAt {
		if g.At(customer, site) > 0 {
			return false
		}
	}
	return true
}

// isUnlikeOwnPlaces holds for a square that is far from symmetric, and whose diagonal is like any other cells.
func (g ranker) isUnlikeOwnPlaces() bool {
	const oneWayDetour = 1.25 // the way back is seldom longer than this times the way there
	isLopsided := false
	isNearest, isFarthest := true, true
	for i := range g.Sites {
		for j := range g.Sites {
			isLopsided = isLopsided || g.At(i, j) > oneWayDetour*g.At(j, i)
		}
		isNearest = isNearest && !(g.At(i, i) > slices.Min(g.Row(i)))
		isFarthest = isFarthest && !(g.At(i, i) < slices.Max(g.Row(i)))
	}
	return g.Sites > 2 && isLopsided && !isNearest && !isFarthest
}

const unclearDiagonal = "the table is square, but its diagonal is not 0, so the customers may or may not be the sites"

func (g ranker) askWhetherSamePlaces(doubt string) error {
	return g.Ask(0, doubt,
		input.Choice{If: "customer i is at site i", Keys: input.Keys{CustomersAreSites: new(true)}},
		input.Choice{If: "they are different places", Keys: input.Keys{CustomersAreSites: new(false)}})
}

// matchLabels returns the customer with each site's label, or -1. It returns
// nil unless both have labels.
func (g ranker) matchLabels() []int {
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
