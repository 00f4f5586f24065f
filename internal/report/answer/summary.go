package answer

import (
	"cmp"
	"math"
	"slices"

	"melpgen/internal/problem"
	"melpgen/internal/support/lists"
)

// Summary is what an answer means for the people, beyond the fields of a result.
type Summary struct {
	Choices
	Served      []Catchment  `json:"served"`
	WorstServed []assignment `json:"worst_served"`
	// Compared is the first of the rivals, and AlsoCompared has the others.
	Compared     *Comparison   `json:"compared,omitempty"`
	AlsoCompared []*Comparison `json:"also_compared,omitempty"`
}

// Choices says how far down their lists people have to go.
type Choices struct {
	// WeightByRank counts the people with rank 1, rank 2 and so on.
	WeightByRank []problem.Amount `json:"weight_by_rank"`
	// MeanRankDifference is the envy for each pair of people.
	MeanRankDifference float64 `json:"mean_rank_difference"`
	Within             []Reach `json:"within,omitempty"`
}

// Reach counts the people whose site is within a distance.
type Reach struct {
	Distance float64        `json:"distance"`
	Weight   problem.Amount `json:"weight"`
}

// Catchment is whom an open site serves.
type Catchment struct {
	Site      int            `json:"site"` // counted from 1
	Label     string         `json:"label"`
	Existing  bool           `json:"existing"`
	Customers int            `json:"customers"`
	Weight    problem.Amount `json:"weight"`
	// The distances are nil if none of the site's people has one.
	MeanDistance  *float64 `json:"mean_distance"`
	WorstDistance *float64 `json:"worst_distance"`
}

// Comparison scores other sites, and says who gains by a change from them to the open ones.
type Comparison struct {
	Sites      []int          `json:"sites"` // counted from 1
	SiteLabels []string       `json:"site_labels,omitempty"`
	Envy       problem.Amount `json:"envy"`
	problem.Service
	Choices
	Name string `json:"name"`
	// Proven is only for a yardstick.
	Proven *bool `json:"proven,omitempty"`
	// BetterOff is the weight that has a better rank with the open sites, and WorseOff a worse one.
	BetterOff problem.Amount `json:"better_off"`
	WorseOff  problem.Amount `json:"worse_off"`
}

// Summary has a comparison if there are sites to compare.
func (a Answer) Summary() (*Summary, error) {
	all := a.assignments()
	summary := &Summary{Choices: a.choices(a.open), Served: a.catchments(all), WorstServed: a.worstServed(all)}
	for _, rival := range a.Rivals {
		comparison, err := a.comparison(rival)
		if err != nil {
			return nil, err
		}
		if summary.Compared == nil {
			summary.Compared = comparison
		} else {
			summary.AlsoCompared = append(summary.AlsoCompared, comparison)
		}
	}
	return summary, nil
}

// Comparisons returns the first and the others.
func (s *Summary) Comparisons() []*Comparison {
	if s.Compared == nil {
		return nil
	}
	return append([]*Comparison{s.Compared}, s.AlsoCompared...)
}

// score takes any sites. Today's may be fewer than p, be about to close, or break a limit.
func (a Answer) score(sites []int) (problem.Score, error) {
	terms := a.prob.Terms()
	terms.Open, terms.Closed = nil, nil
	ranks, err := a.prob.With(terms)
	if err != nil {
		return problem.Score{}, err
	}
	free := a.prob
	free.Instance = ranks
	free.P = len(sites)
	return free.Score(sites)
}

func (a Answer) comparison(rival Rival) (*Comparison, error) {
	score, err := a.score(rival.Sites)
	if err != nil {
		return nil, err
	}
	var betterOff, worseOff int64
	before := a.prob.AssignedRanks(rival.Sites)
	for i, after := range a.prob.AssignedRanks(a.open) {
		switch {
		case after < before[i]:
			betterOff += a.prob.Weight(i)
		case after > before[i]:
			worseOff += a.prob.Weight(i)
		}
	}
	sites := slices.Sorted(slices.Values(problem.Shifted(rival.Sites, 1)))
	return &Comparison{
		Name:       rival.Name,
		Proven:     rival.Proven,
		Sites:      sites,
		SiteLabels: a.prob.LabelsOf(sites),
		Envy:       score.Envy,
		Service:    score.Service,
		Choices:    a.choices(rival.Sites),
		BetterOff:  a.prob.People(betterOff),
		WorseOff:   a.prob.People(worseOff),
	}, nil
}

func (a Answer) choices(sites []int) (choices Choices) {
	ranks := a.prob.AssignedRanks(sites)
	units := make([]int64, slices.Max(ranks))
	for i, rank := range ranks {
		units[rank-1] += a.prob.Weight(i)
	}
	for _, atRank := range units {
		choices.WeightByRank = append(choices.WeightByRank, a.prob.People(atRank))
	}
	choices.MeanRankDifference = MeanRankDifference(a.prob, a.prob.Pairs(a.prob.Envy(sites)))
	served := a.prob.SitesOf(sites)
	for _, distance := range a.Within {
		var units int64
		for i, site := range served {
			if a.prob.MayUse(i, site) && problem.IsWithin(a.Distance(i, site), distance) {
				units += a.prob.Weight(i)
			}
		}
		choices.Within = append(choices.Within, Reach{distance, a.prob.People(units)})
	}
	return choices
}

// MeanRankDifference divides the envy by the W(W−1)/2 pairs of W people.
// Weights with fractions are shares of a great many people, and have W²/2.
func MeanRankDifference(prob problem.Problem, envy problem.Amount) float64 {
	people := prob.People(prob.TotalWeight()).Float()
	others := people - 1
	if prob.Terms().Exponent < 0 {
		others = people
	}
	if others == 0 {
		return 0
	}
	return 2 * envy.Float() / (people * others)
}

func (a Answer) catchments(all []assignment) (catchments []Catchment) {
	customersOf := map[int][]assignment{}
	for _, one := range all {
		customersOf[one.site] = append(customersOf[one.site], one)
	}
	for _, site := range a.open {
		catchments = append(catchments, a.catchment(site, customersOf[site]))
	}
	return catchments
}

func (a Answer) catchment(site int, customers []assignment) Catchment {
	var units, unitsWithDistance int64
	var totalDistance, worstDistance float64
	for _, one := range customers {
		weight := a.prob.Weight(one.customer)
		units += weight
		if weight > 0 && one.Distance != nil {
			unitsWithDistance += weight
			totalDistance += float64(float64(weight) * *one.Distance)
			worstDistance = max(worstDistance, *one.Distance)
		}
	}
	catchment := Catchment{
		Site:      site + 1,
		Label:     a.prob.SiteName(site),
		Existing:  a.exists(site),
		Customers: len(customers),
		Weight:    a.prob.People(units),
	}
	if unitsWithDistance > 0 {
		catchment.MeanDistance = new(totalDistance / float64(unitsWithDistance))
		catchment.WorstDistance = &worstDistance
	}
	return catchment
}

// worstServed returns the few customers of worst rank, and the one who has furthest to go.
// A first choice is not among the worst ranks, and a customer of weight 0 does not count.
func (a Answer) worstServed(all []assignment) []assignment {
	const count = 3
	people := lists.Filter(all, func(one assignment) bool { return a.prob.Weight(one.customer) > 0 })
	slices.SortStableFunc(people, func(one, other assignment) int {
		return cmp.Or(other.Rank-one.Rank, compareDistances(other, one), cmp.Compare(a.onMap(other), a.onMap(one)))
	})
	worst := lists.Filter(people[:min(count, len(people))], func(one assignment) bool { return one.Rank > 1 })
	furthest := slices.MaxFunc(people, compareDistances)
	if furthest.distanceOrZero() > 0 && !slices.Contains(worst, furthest) {
		worst = append(worst, furthest)
	}
	return worst
}

// onMap is the length of a customer's line on the map, or 0. It stands in for the distances that a folder lacks.
func (a Answer) onMap(one assignment) float64 {
	if a.SitePoints == nil {
		return 0
	}
	from, to := a.CustomerPoints[one.customer], a.SitePoints[one.site]
	return math.Hypot(from.X-to.X, from.Y-to.Y)
}

func compareDistances(a, b assignment) int {
	return cmp.Compare(a.distanceOrZero(), b.distanceOrZero())
}

func (one assignment) distanceOrZero() float64 {
	if one.Distance == nil {
		return 0
	}
	return *one.Distance
}
