package instance

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// NewTied is New for rows in which sites may share a rank. Each rank lies
// between 1 and the number of sites, and is used as it stands.
func NewTied(ranks [][]int) (*Instance, error) {
	if len(ranks) == 0 || len(ranks[0]) == 0 {
		return nil, errors.New("an instance needs at least one customer and one site")
	}
	in := blank(len(ranks), len(ranks[0]))
	for i, row := range ranks {
		if len(row) != in.sites || slices.Min(row) < 1 || slices.Max(row) > in.sites {
			return nil, fmt.Errorf("customer %d needs %d ranks, each from 1 to %[2]d", i+1, in.sites)
		}
		order := in.preferences[i*in.sites:][:in.sites]
		for j, rank := range row {
			in.ranks[i*in.sites+j] = int32(rank)
			order[j] = int32(j)
		}
		slices.SortStableFunc(order, func(a, b int32) int { return row[a] - row[b] })
		for position, site := range order {
			in.tied = in.tied || row[site] != position+1
		}
	}
	return in, nil
}

// Rules say how values become ranks.
type Rules struct {
	Own OwnSite
	// ShareTies gives equal values one rank, as in 1, 2, 2, 4. Otherwise they go by index.
	ShareTies bool
}

// FromValues ranks lower values better. A NaN marks a site that the customer
// does not rank, and all of those get the worst rank. It also returns how many
// times a value equalled the one before it.
func FromValues(customers, sites int, rules Rules, value func(customer, site int) float64) (in *Instance, ties int) {
	in = blank(customers, sites)
	in.forbidsOwnSite = rules.Own == OwnSiteLast
	ranked, spare := make([]valued, 0, sites), make([]valued, sites)
	for i := range customers {
		ranked = ranked[:0]
		ranks, order := in.ranks[i*sites:][:sites], in.preferences[i*sites:][:0]
		for j := range sites {
			ranks[j] = int32(sites)
			if j == i && rules.Own == OwnSiteFirst {
				ranks[j] = 1
				order = append(order, int32(j))
			} else if j != i || rules.Own == NoOwnSite {
				if v := value(i, j); !math.IsNaN(v) {
					ranked = append(ranked, valued{sortKey(v), int32(j)})
				}
			}
		}
		sortByValue(ranked, spare)
		for position, c := range ranked {
			order = append(order, c.site)
			ranks[c.site] = int32(len(order))
			if position > 0 && c.key == ranked[position-1].key {
				ties++
				if rules.ShareTies {
					ranks[c.site] = ranks[ranked[position-1].site]
					in.tied = true
				}
			}
		}
		in.tied = in.tied || len(order) < sites-1
		for j := 0; len(order) < sites; j++ {
			if int(ranks[j]) == sites {
				order = append(order, int32(j))
			}
		}
	}
	return in, ties
}

// Tied reports whether some row is no permutation.
func (in *Instance) Tied() bool { return in.tied }

// WorstRank returns the worst rank that a customer can be assigned when p sites
// are open. Without ties it is M−p+1.
func (in *Instance) WorstRank(p int) (worst int) {
	for i := range in.customers {
		worst = max(worst, in.Rank(i, in.SiteAt(i, in.sites-p+1)))
	}
	return worst
}
