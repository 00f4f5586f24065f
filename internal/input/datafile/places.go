package datafile

import (
	"fmt"
	"slices"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/input/layout"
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
	byLabel := layout.CustomersAtSites(g.Grid)
	byPosition := lists.Span(0, g.Sites)
	matched := len(lists.Filter(byLabel, func(customer int) bool { return customer >= 0 }))
	// Customers and sites can be numbered alike without being the same places.
	areNumberedAlike := matched == g.Sites && cells.Integers(g.SiteLabels) != nil
	switch {
	case areNumberedAlike && !told && g.SelfService == nil && !g.areOwnDistancesZero(byLabel):
		return nil, g.askWhetherSamePlaces(unclearDiagonal)
	case matched == g.Sites:
		return byLabel, nil
	case told && layout.MayShareOrder(g.Grid):
		return byPosition, nil
	case matched > 0:
		return nil, g.askAboutOneSidedPlace(slices.Index(byLabel, -1), matched)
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
	return g.Ask(0, doubt, samePlacesIf("customer i is at site i"), differentPlaces)
}

func samePlacesIf(meaning string) input.Choice {
	return input.Choice{If: meaning, Keys: input.Keys{CustomersAreSites: new(true)}}
}

var differentPlaces = input.Choice{If: "they are different places", Keys: input.Keys{CustomersAreSites: new(false)}}

func (g ranker) askAboutOneSidedPlace(site, matched int) error {
	doubt := fmt.Sprintf("site %s is no customer, though %d other sites are; correct the label",
		input.NameOf(g.SiteLabels, site), matched)
	isLong := g.data.Reading.Keys.ValueColumn != ""
	switch {
	case isLong:
		return g.Ask(0, doubt, samePlacesIf("every place is both a customer and a site"), differentPlaces)
	case layout.MayShareOrder(g.Grid):
		return g.askWhetherSamePlaces(doubt)
	case g.CustomersAreSites != nil:
		return g.Errorf(0, "%s, as the rows are not in the order of the columns", doubt)
	default:
		return g.Ask(0, doubt, differentPlaces)
	}
}

// noticeRenamed is for customers that take the labels of their sites.
func (g ranker) noticeRenamed(customerAt []int) {
	if g.CustomerLabels == nil || g.SiteLabels == nil {
		return
	}
	var renamed []string
	for site, customer := range customerAt {
		if own := g.CustomerLabels[customer]; cells.Identity(own) != cells.Identity(g.SiteLabels[site]) {
			renamed = append(renamed, own+" is "+g.SiteLabels[site])
		}
	}
	if renamed != nil {
		g.Notice("customer i is taken to be at site i, and gets its label: %s", input.Some(renamed))
	}
}
