// Package instance holds the data of the Minimum-Envy Location Problem: the
// rank that each customer gives each site.
//
// Customers and sites are indexed from 0. Ranks start at 1, which is best.
package instance

import (
	"errors"
	"fmt"
	"slices"
)

// Instance is an immutable rank matrix. Every row is a permutation of 1 to the
// number of sites, unless it comes from NewTied or FromValues.
type Instance struct {
	customers, sites int
	ranks            []int32 // by customer, then site
	preferences      []int32 // the sites by customer, best first
	tied             bool
	forbidsOwnSite   bool
	terms            Terms
}

// New returns the instance in which customer i gives site j the rank ranks[i][j].
func New(ranks [][]int) (*Instance, error) {
	if len(ranks) == 0 || len(ranks[0]) == 0 {
		return nil, errors.New("an instance needs at least one customer and one site")
	}
	in := blank(len(ranks), len(ranks[0]))
	for i, row := range ranks {
		if len(row) != in.sites {
			return nil, fmt.Errorf("customer %d ranks %d sites, but customer 1 ranks %d", i+1, len(row), in.sites)
		}
		order := slices.Repeat([]int{-1}, in.sites)
		for j, rank := range row {
			if rank < 1 || rank > in.sites || order[rank-1] >= 0 {
				return nil, fmt.Errorf("customer %d gives site %d rank %d; use each of 1 to %d once",
					i+1, j+1, rank, in.sites)
			}
			order[rank-1] = j
		}
		in.setOrder(i, order)
	}
	return in, nil
}

func blank(customers, sites int) *Instance {
	return &Instance{
		customers:   customers,
		sites:       sites,
		ranks:       make([]int32, customers*sites),
		preferences: make([]int32, customers*sites),
	}
}

// setOrder records a customer's sites, best first.
func (in *Instance) setOrder(customer int, sites []int) {
	for position, site := range sites {
		in.preferences[customer*in.sites+position] = int32(site)
		in.ranks[customer*in.sites+site] = int32(position + 1)
	}
}

// OwnSite says how customer i ranks site i.
type OwnSite uint8

// The rules for a customer's own site.
const (
	// NoOwnSite is for customers that are not the sites.
	NoOwnSite OwnSite = iota
	// OwnSiteFirst allows self-service: the own site has rank 1.
	OwnSiteFirst
	// OwnSiteLast forbids self-service: the own site has the worst rank.
	OwnSiteLast
)

// FromDistances ranks nearer sites better, and equally near sites by their
// index. Both counts must be positive, and no distance may be NaN. It also
// returns how many times a site was as near as the one ranked before it.
func FromDistances(
	customers, sites int, own OwnSite, distance func(customer, site int) float64,
) (in *Instance, ties int) {
	return FromValues(customers, sites, Rules{Own: own}, distance)
}

// ForbidsOwnSite reports whether the ranks were made by the rule OwnSiteLast.
func (in *Instance) ForbidsOwnSite() bool { return in.forbidsOwnSite }

// Customers returns the number of customers, N.
func (in *Instance) Customers() int { return in.customers }

// Sites returns the number of sites, M.
func (in *Instance) Sites() int { return in.sites }

// Rank returns the rank that the customer gives the site.
func (in *Instance) Rank(customer, site int) int { return int(in.ranks[customer*in.sites+site]) }

// SiteAt returns the site to which the customer gives the rank. With ties it is
// the site at that position of its list, in which equal ranks go by index.
func (in *Instance) SiteAt(customer, rank int) int {
	return int(in.preferences[customer*in.sites+rank-1])
}

// AssignedRanks returns each customer's rank of its best open site, or M if
// none is open.
func (in *Instance) AssignedRanks(open []int) []int {
	assigned := slices.Repeat([]int{in.sites}, in.customers)
	if len(open)*len(open) > 4*in.sites {
		return in.assignedAmongMany(open, assigned)
	}
	for i := range assigned {
		for _, site := range open {
			assigned[i] = min(assigned[i], in.Rank(i, site))
		}
	}
	return assigned
}

// assignedAmongMany goes down each customer's preferences, which soon come to an open site.
func (in *Instance) assignedAmongMany(open, assigned []int) []int {
	isOpen := make([]bool, in.sites)
	for _, site := range open {
		isOpen[site] = true
	}
	for i := range assigned {
		position := 1
		for !isOpen[in.SiteAt(i, position)] {
			position++
		}
		assigned[i] = in.Rank(i, in.SiteAt(i, position))
	}
	return assigned
}

// Envy returns the sum, over all pairs of customers, of the difference between
// their assigned ranks, times both weights. At least one site must be open.
func (in *Instance) Envy(open []int) int64 {
	envy, _ := in.EnvyAndTotalRank(open)
	return envy
}

// EnvyAndTotalRank also returns the sum of the assigned ranks, times the weights.
func (in *Instance) EnvyAndTotalRank(open []int) (envy, totalRank int64) {
	assigned := in.AssignedRanks(open)
	atRank := make([]int64, slices.Max(assigned)+1)
	total := in.TotalWeight()
	for i, rank := range assigned {
		atRank[rank] += in.Weight(i)
	}
	// Each level parts the weight at or beyond it from the rest, and adds their product.
	beyond := total
	for _, weight := range atRank[1:] {
		envy += beyond * (total - beyond)
		totalRank += beyond
		beyond -= weight
	}
	return envy, totalRank
}
