package datafile

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// A valueGrid is a number for each customer and site, from a matrix or a long
// table, before it is known whether they are ranks or distances.
type valueGrid struct {
	*table
	customers, sites           int
	customerLabels, siteLabels []string  // nil if the file has none
	values                     []float64 // NaN where missing or not a number
	// origin returns the row and column of a value; the row is empty if there is none.
	origin func(customer, site int) (row, int)
}

func newValueGrid(t *table, customers, sites int) *valueGrid {
	return &valueGrid{table: t, customers: customers, sites: sites, values: slices.Repeat([]float64{math.NaN()}, customers*sites)}
}

func (g *valueGrid) at(customer, site int) float64 { return g.values[customer*g.sites+site] }

func nameOf(labels []string, index int) string {
	if labels == nil {
		return strconv.Itoa(index + 1)
	}
	return strconv.Quote(labels[index])
}

// finish turns the values into the instance. holds is Ranks, Distances or "".
func (g *valueGrid) finish(holds, form string) (err error) {
	g.data.SiteLabels = g.siteLabels
	switch {
	case holds == Ranks:
		err = g.finishRanks("")
	case holds == "" && g.looksLikeRanks():
		holds, err = Ranks, g.finishRanks(" (if these are distances, set "+g.setting("data", Distances)+")")
	default:
		holds, err = Distances, g.finishDistances()
	}
	g.notice(fmt.Sprintf("read as %s of %d customers to %d sites%s, from %s", holds, g.customers, g.sites, g.someSites(), form))
	return err
}

// someSites shows the first and the last labels, which is where a stray column would be.
func (g *valueGrid) someSites() string {
	const eachEnd = 3
	labels := g.siteLabels
	if labels == nil {
		return ""
	}
	if len(labels) > 2*eachEnd {
		labels = slices.Concat(labels[:eachEnd], []string{"…"}, labels[len(labels)-eachEnd:])
	}
	return " (" + strings.Join(labels, ", ") + ")"
}

// looksLikeRanks also holds for ranks with mistakes, so that those are reported
// rather than taken for distances.
func (g *valueGrid) looksLikeRanks() bool {
	rowsInRange := 0
	for values := range slices.Chunk(g.values, g.sites) {
		if !slices.ContainsFunc(values, func(v float64) bool { return !g.isRank(v) }) {
			rowsInRange++
		}
	}
	return 2*rowsInRange >= g.customers
}

func (g *valueGrid) isRank(value float64) bool {
	return value >= 1 && value <= float64(g.sites) && value == math.Trunc(value)
}

func (g *valueGrid) finishRanks(hint string) error {
	ranks := make([][]int, g.customers)
	holder := make([]int, g.sites+1)
	for i := range ranks {
		ranks[i] = make([]int, g.sites)
		clear(holder)
		for j := range ranks[i] {
			if !g.isRank(g.at(i, j)) {
				return g.badCell(i, j, "rank", fmt.Sprintf("use a whole number from 1 to %d%s", g.sites, hint))
			}
			rank := int(g.at(i, j))
			if holder[rank] > 0 {
				r, _ := g.origin(i, j)
				return g.errorf(r.line, "customer %s gives rank %d to both site %s and site %s; ranks must be distinct%s",
					nameOf(g.customerLabels, i), rank, nameOf(g.siteLabels, holder[rank]-1), nameOf(g.siteLabels, j), hint)
			}
			ranks[i][j], holder[rank] = rank, j+1
		}
	}
	return g.setRanks(ranks)
}

func (g *valueGrid) badCell(customer, site int, kind, remedy string) error {
	r, column := g.origin(customer, site)
	subject := fmt.Sprintf("the %s of customer %s to site %s", kind, nameOf(g.customerLabels, customer), nameOf(g.siteLabels, site))
	switch {
	case r.line == 0:
		return g.errorf(0, "%s is missing; add a row for that pair", subject)
	case r.cell(column) == "":
		return g.errorf(r.line, "column %d: %s is missing; %s", g.firstColumn+column+1, subject, remedy)
	default:
		return g.errorf(r.line, "column %d: %s is %q; %s", g.firstColumn+column+1, subject, shorten(r.cell(column)), remedy)
	}
}

func (g *valueGrid) finishDistances() error {
	customerAt, err := g.matchPlaces()
	if err != nil {
		return err
	}
	for i := range g.customers {
		for j := range g.sites {
			if own := customerAt != nil && customerAt[j] == i; !own && !(g.at(i, j) >= 0) {
				return g.badCell(i, j, "distance", "use a number that is 0 or more")
			}
		}
	}
	if customerAt == nil {
		return g.rankByDistance(g.customers, g.sites, false, g.at)
	}
	if g.siteLabels == nil {
		g.data.SiteLabels = g.customerLabels
	}
	return g.rankByDistance(g.customers, g.sites, true, func(i, j int) float64 { return g.at(customerAt[i], j) })
}

// matchPlaces returns the customer at each site, or nil if the customers are not the sites.
func (g *valueGrid) matchPlaces() ([]int, error) {
	told := g.CustomersAreSites
	if told != nil && *told && g.customers != g.sites {
		return nil, g.errorf(0, "%d customers cannot be the %d sites; remove customers_are_sites", g.customers, g.sites)
	}
	if g.customers != g.sites || told != nil && !*told {
		return nil, nil
	}
	byLabel, byPosition := g.matchLabels(), make([]int, g.sites)
	matched, ownDistanceZero := 0, true
	for j := range byPosition {
		byPosition[j] = j
		ownDistanceZero = ownDistanceZero && !(g.at(j, j) > 0)
		if byLabel != nil && byLabel[j] >= 0 {
			matched++
		}
	}
	// Customers and sites can be numbered alike without being the same places.
	numbered := matched == g.sites && integers(g.siteLabels) != nil && told == nil && g.SelfService == nil
	for j := 0; numbered && j < g.sites; j++ {
		if g.at(byLabel[j], j) > 0 {
			return nil, g.askWhetherSamePlaces()
		}
	}
	switch {
	case matched == g.sites:
		return byLabel, nil
	case told != nil:
		return byPosition, nil
	case matched > 0:
		return nil, g.errorf(0, "site %s is no customer, though %d other sites are; correct the label, or set %s",
			nameOf(g.siteLabels, slices.Index(byLabel, -1)), matched, g.either("customers_are_sites"))
	case ownDistanceZero, g.SelfService != nil && byLabel == nil:
		return byPosition, nil
	case g.SelfService == nil && byLabel != nil:
		return nil, nil
	default:
		return nil, g.askWhetherSamePlaces()
	}
}

func (g *valueGrid) askWhetherSamePlaces() error {
	return g.errorf(0, "the table is square, but its diagonal is not 0, so the customers may or may not be the sites; set %s", g.either("customers_are_sites"))
}

// matchLabels returns the customer with each site's label, or -1. It returns
// nil unless both have labels.
func (g *valueGrid) matchLabels() []int {
	if g.customerLabels == nil || g.siteLabels == nil {
		return nil
	}
	numbers := make(map[string]int, g.customers)
	for i, label := range g.customerLabels {
		numbers[identity(label)] = i + 1
	}
	customerAt := make([]int, g.sites)
	for j, label := range g.siteLabels {
		customerAt[j] = numbers[identity(label)] - 1
	}
	return customerAt
}
