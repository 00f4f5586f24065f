// Package answer tells a planner what a set of sites means: in tables that the terminal
// and the report both show, as files for a spreadsheet or a GIS, and as a map.
package answer

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"melpgen/internal/input/datafile"
	"melpgen/internal/problem"
	"melpgen/internal/support/lists"
)

// Answer is a set of open sites on its data.
type Answer struct {
	*datafile.Data
	Options
	prob problem.Problem
	open []int
	// today are the sites that the user compares, or else those that must stay open.
	today []int
}

// Options say what is shown beside the sites.
type Options struct {
	// Rivals are set beside the open sites. Those that must stay open are added, unless the user has named other sites.
	Rivals []Rival
	// Within has the distances for which the people are counted.
	Within []float64
	// Basis says why these sites, or is empty.
	Basis string
	// Optima may be nil.
	Optima *Optima
}

// Rival returns the one of that name, or nil.
func (o Options) Rival(name string) *Rival {
	if position := slices.IndexFunc(o.Rivals, func(r Rival) bool { return r.Name == name }); position >= 0 {
		return &o.Rivals[position]
	}
	return nil
}

// A Rival is other sites, counted from 0.
type Rival struct {
	// Name is Today, OwnSites or that of a yardstick.
	Name  string
	Sites []int
	// Proven is nil unless it is a yardstick.
	Proven *bool
}

// The names of the rivals.
const (
	Today    = "today"
	OwnSites = "compared sites"
	Median   = "p-median"
	Centre   = "p-centre"
)

// New takes sites counted from 0, and at least one.
func New(data *datafile.Data, open []int, options Options) Answer {
	a := Answer{Data: data, Options: options, prob: data.Problem("", len(open)), open: slices.Sorted(slices.Values(open))}
	a.today = data.Instance.Terms().Open
	if own := a.Rival(OwnSites); own != nil {
		a.today = own.Sites
	} else if len(a.today) > 0 && a.Rival(Today) == nil {
		a.Rivals = append(slices.Clone(a.Rivals), Rival{Name: Today, Sites: a.today})
	}
	return a
}

// BasisOf is for the sites of a search. gap is nil if there is no bound.
func BasisOf(isProven bool, gap *float64) string {
	switch {
	case isProven:
		return "the least envy, proven"
	case gap == nil:
		return "the least envy that was found, NOT proven"
	default:
		return fmt.Sprintf("the least envy that was found, NOT proven: other sites may have up to %.3g%% less", 100**gap)
	}
}

// exists holds for the sites that are there today.
func (a Answer) exists(site int) bool {
	return slices.Contains(a.today, site) || slices.Contains(a.prob.Terms().Open, site)
}

// added returns those of the sites that are not there today.
func (a Answer) added(sites []int) []int { return slices.DeleteFunc(slices.Clone(sites), a.exists) }

// closing returns today's sites that are not among these.
func (a Answer) closing(sites []int) []int {
	return lists.Filter(a.today, func(site int) bool { return !slices.Contains(sites, site) })
}

// An assignment is a row of the table, and the properties of a feature.
type assignment struct {
	Customer string         `json:"customer"`
	Site     string         `json:"site"`
	Rank     int            `json:"rank"`
	Distance *float64       `json:"distance"`
	Weight   problem.Amount `json:"weight"`
	// These are left out if no site is there today.
	SiteToday     string   `json:"site_today,omitempty"`
	RankToday     int      `json:"rank_today,omitempty"`
	DistanceToday *float64 `json:"distance_today,omitempty"`

	customer, site int
}

func (a Answer) assignments() []assignment {
	all := make([]assignment, a.prob.Customers())
	for i, site := range a.prob.SitesOf(a.open) {
		all[i] = assignment{
			Customer: strconv.Itoa(i + 1),
			Site:     a.prob.SiteName(site),
			Rank:     a.prob.Rank(i, site),
			Distance: a.distance(i, site),
			Weight:   a.prob.People(a.prob.Weight(i)),
			customer: i,
			site:     site,
		}
		if a.CustomerLabels != nil {
			all[i].Customer = a.CustomerLabels[i]
		}
	}
	if len(a.today) > 0 {
		for i, site := range a.prob.SitesOf(a.today) {
			all[i].SiteToday, all[i].RankToday, all[i].DistanceToday = a.prob.SiteName(site), a.prob.Rank(i, site), a.distance(i, site)
		}
	}
	return all
}

// distance is nil if there is none. A huge one stands for an unreachable site, here as in a score.
func (a Answer) distance(customer, site int) *float64 {
	if a.Distance == nil || !(a.Distance(customer, site) <= math.MaxFloat32) {
		return nil
	}
	return new(a.Distance(customer, site))
}
