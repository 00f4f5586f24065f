package problem

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"melpgen/internal/support/lists"
)

// Score says how a set of sites serves the customers.
type Score struct {
	Envy Amount
	Service
}

// Service is what a planner reads beside the envy. Means and totals go by
// weight, and a customer of weight 0 has no part in the worst either.
type Service struct {
	// CustomersByRank counts the customers with rank 1, rank 2 and so on, up to the worst.
	CustomersByRank []int    `json:"customers_by_rank,omitempty"`
	TotalRank       *Amount  `json:"total_rank,omitempty"`
	MeanRank        *float64 `json:"mean_rank,omitempty"`
	WorstRank       int      `json:"worst_rank,omitempty"`
	Gini            *float64 `json:"gini,omitempty"`
	// Unranked counts the customers at a site that they did not rank. It is nil if all ranked all.
	Unranked *int `json:"unranked,omitempty"`
	// The distances leave out the pairs that have none.
	MeanDistance  *float64 `json:"mean_distance,omitempty"`
	WorstDistance *float64 `json:"worst_distance,omitempty"`
	DistanceUnit  string   `json:"distance_unit,omitempty"`
}

// TakeDistances is for a service that was computed from ranks alone.
func (s *Service) TakeDistances(from Service) {
	s.MeanDistance, s.WorstDistance, s.DistanceUnit = from.MeanDistance, from.WorstDistance, from.DistanceUnit
}

// Score takes sites counted from 0. Its error says why they are no solution.
func (p Problem) Score(open []int) (Score, error) {
	if err := p.admit(open); err != nil {
		return Score{}, err
	}
	envy, totalRank := p.EnvyAndTotalRank(open)
	assigned := p.AssignedRanks(open)
	total := float64(p.TotalWeight())
	service := Service{
		CustomersByRank: make([]int, slices.Max(assigned)),
		TotalRank:       new(p.People(totalRank)),
		MeanRank:        new(float64(totalRank) / total),
		Gini:            new(float64(envy) / total / float64(totalRank)),
	}
	for i, rank := range assigned {
		service.CustomersByRank[rank-1]++
		if p.Weight(i) > 0 {
			service.WorstRank = max(service.WorstRank, rank)
		}
	}
	if incomplete := p.Terms().Incomplete; incomplete != nil {
		unranked := lists.Filter(incomplete, func(i int) bool { return assigned[i] >= p.Sites() })
		service.Unranked = new(len(unranked))
	}
	service.MeanDistance, service.WorstDistance = p.distances(open)
	if service.MeanDistance != nil {
		service.DistanceUnit = p.DistanceUnit
	}
	return Score{p.Pairs(envy), service}, nil
}

func (p Problem) admit(open []int) error {
	if len(open) != p.P {
		return fmt.Errorf("%d sites are open instead of %d", len(open), p.P)
	}
	sorted := slices.Sorted(slices.Values(open))
	for position, site := range sorted {
		switch {
		case site < 0 || site >= p.Sites():
			return fmt.Errorf("site %d is open, but the sites are 1 to %d", site+1, p.Sites())
		case position > 0 && site == sorted[position-1]:
			return fmt.Errorf("site %s is open twice", p.SiteName(site))
		case slices.Contains(p.Terms().Closed, site):
			return fmt.Errorf("site %s is open, but must be closed", p.SiteName(site))
		}
	}
	for _, site := range p.Terms().Open {
		if !slices.Contains(open, site) {
			return fmt.Errorf("site %s is closed, but must be open", p.SiteName(site))
		}
	}
	return nil
}

// SiteName returns a site's label, or else its number from 1.
func (p Problem) SiteName(site int) string {
	if p.SiteLabels == nil {
		return strconv.Itoa(site + 1)
	}
	return p.SiteLabels[site]
}

// LabelsOf takes sites counted from 1, and returns nil if they have no labels.
func (p Problem) LabelsOf(sites []int) (labels []string) {
	if p.SiteLabels == nil {
		return nil
	}
	for _, site := range sites {
		labels = append(labels, p.SiteLabels[site-1])
	}
	return labels
}

// SitesOf returns each customer's best open site, and of equals the first in the file. At least one must be open.
func (p Problem) SitesOf(open []int) []int {
	isOpen := make([]bool, p.Sites())
	for _, site := range open {
		isOpen[site] = true
	}
	sites := make([]int, p.Customers())
	for i := range sites {
		position := 1
		for !isOpen[p.SiteAt(i, position)] {
			position++
		}
		sites[i] = p.SiteAt(i, position)
	}
	return sites
}

func (p Problem) distances(open []int) (mean, worst *float64) {
	if p.Distance == nil {
		return nil, nil
	}
	var sum, weight, longest float64
	for i, site := range p.SitesOf(open) {
		distance := p.Distance(i, site)
		w := float64(p.Weight(i))
		if w > 0 && distance <= math.MaxFloat32 {
			sum += float64(w * distance)
			weight += w
			longest = max(longest, distance)
		}
	}
	if weight == 0 {
		return nil, nil
	}
	return new(sum / weight), &longest
}
