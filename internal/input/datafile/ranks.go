package datafile

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"melpgen/instance"
	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/input/doubts"
	"melpgen/internal/support/lists"
)

// scores are values of which the highest is best. No value of the key data names them.
const scores = "scores"

// A ranker makes a grid into ranks.
type ranker struct {
	*source
	*input.Grid
}

func (s *source) rankGrid(grid *input.Grid) (err error) {
	g := ranker{s, grid}
	s.data.CustomerLabels, s.data.SiteLabels = g.CustomerLabels, g.SiteLabels
	if g.isAllGaps() {
		return s.Errorf(0, "no customer has a value for any site, so there is nothing to rank; export the data again")
	}
	holds, guessed := g.kindOfValues()
	if holds == input.Distances {
		if err := g.timesToMinutes(); err != nil {
			return err
		}
		g.noticeNoRoute()
	}
	if holds == input.Ranks {
		err = g.useRanks(guessed)
	} else {
		err = g.useValues(strings.TrimSuffix(holds, "s"))
	}
	if holds != input.Distances {
		s.data.Distance = nil
	}
	if holds != scores {
		s.data.Reading.Keys = s.data.Reading.Keys.With(input.Keys{Data: holds})
	}
	sites := ""
	if g.SiteLabels != nil {
		sites = " (" + input.Some(g.SiteLabels) + ")"
	}
	s.Notice("read as %s of %d customers to %d sites%s, from %s",
		holds, g.Customers, g.Sites, sites, s.data.Reading.Form)
	return err
}

func (g ranker) noticeNoRoute() {
	if mark, count := doubts.NoRoute(g.Grid); count > 0 {
		g.Notice("pairs at a distance of %.10g: %d; if that means no route, leave those values empty and set %s, "+
			"or it counts in the mean and worst distances", mark, count, g.Spell(input.Keys{Missing: input.Last}))
	}
}

// kindOfValues goes by the keys, then by the form of the file, and last by the values.
func (g ranker) kindOfValues() (holds string, areGuessedRanks bool) {
	switch {
	case g.Data == input.Orders:
		return g.Holds, false
	case input.Yes(g.HigherIsBetter):
		return scores, false
	case g.Data != "":
		return g.Data, false
	case g.Holds != "":
		return g.Holds, false
	case g.looksLikeRanks():
		return input.Ranks, true
	default:
		return input.Distances, false
	}
}

// looksLikeRanks also holds for ranks with ties or mistakes, and for ratings, so that those are
// reported rather than taken for distances. Whole minutes reach further, and repeat within a row.
func (g ranker) looksLikeRanks() bool {
	const highestRating = 10
	inRange, untied := 0, 0
	for values := range slices.Chunk(g.Values, g.Sites) {
		if !lists.All(values, func(value float64) bool { return g.isRank(value) || math.IsNaN(value) }) {
			continue
		}
		if given := lists.Filter(values, g.isRank); len(given) == len(values) || slices.Contains(given, 1) {
			inRange++
			if lists.AreDistinct(given) {
				untied++
			}
		}
	}
	isBeyondRatings := func(value float64) bool { return value > float64(max(g.Sites, highestRating)) }
	isHalf := func(customers int) bool { return 2*customers >= g.Customers }
	return isHalf(untied) || isHalf(inRange) && !slices.ContainsFunc(g.Values, isBeyondRatings)
}

func (g ranker) isRank(value float64) bool {
	return value >= 1 && value <= float64(g.Sites) && value == math.Trunc(value)
}

func (g ranker) useRanks(guessed bool) error {
	if g.SelfService != nil {
		return g.Errorf(0, "self_service applies only to distances, and ranks are used as they stand; remove it")
	}
	var otherwise []input.Choice
	if guessed {
		otherwise = []input.Choice{
			{If: "these are distances", Keys: input.Keys{Data: input.Distances}},
			{If: "they are scores, of which the highest is best", Keys: input.Keys{HigherIsBetter: new(true)}},
		}
	}
	holder := make([]int, g.Sites+1) // by rank, the site that has it, counted from 1
	for i := range g.Customers {
		clear(holder)
		for j, value := range g.Row(i) {
			switch {
			case value == 0 && g.Missing == input.Last:
				g.Row(i)[j] = math.NaN()
			case g.isGap(i, j) && g.Missing == input.Last:
			case !g.isRank(value):
				return g.badCell(i, j, "rank", fmt.Sprintf("use a whole number from 1 to %d", g.Sites), otherwise...)
			case holder[int(value)] > 0 && g.Ties == "":
				return g.askAboutTie(i, holder[int(value)]-1, j, otherwise)
			default:
				holder[int(value)] = j + 1
			}
		}
	}
	return g.rankByDistance(g.Customers, g.Sites, false, g.At)
}

func (g ranker) askAboutTie(customer, first, second int, otherwise []input.Choice) error {
	doubt := fmt.Sprintf("customer %s gives rank %v to both site %s and site %s; ranks must be distinct",
		input.NameOf(g.CustomerLabels, customer), g.At(customer, second),
		input.NameOf(g.SiteLabels, first), input.NameOf(g.SiteLabels, second))
	choices := []input.Choice{{If: "tied sites are equally good", Keys: input.Keys{Ties: input.Share}}}
	return g.Ask(g.Origin(customer, second).Line, doubt, append(choices, otherwise...)...)
}

// isGap tells a value that is absent from one that is no number.
func (g ranker) isGap(customer, site int) bool {
	return math.IsNaN(g.At(customer, site)) && cells.IsGap(g.Origin(customer, site).Text)
}

// isAllGaps does not count the zeros from each place to itself.
func (g ranker) isAllGaps() bool {
	for i := range g.Customers {
		for j, value := range g.Row(i) {
			isOwnPlace := i == j && value == 0 && g.Customers == g.Sites && g.Sites > 1
			if !isOwnPlace && !g.isGap(i, j) {
				return false
			}
		}
	}
	return true
}

func (g ranker) badCell(customer, site int, kind, remedy string, choices ...input.Choice) error {
	cell := g.Origin(customer, site)
	subject := fmt.Sprintf("the %s of customer %s to site %s",
		kind, input.NameOf(g.CustomerLabels, customer), input.NameOf(g.SiteLabels, site))
	if cell.Column > 0 {
		subject = fmt.Sprintf("column %d: %s", cell.Column, subject)
	}
	if g.isGap(customer, site) || g.At(customer, site) == 0 && kind == "rank" {
		choices = []input.Choice{
			{If: "such a site is unranked or unreachable, and so the worst", Keys: input.Keys{Missing: input.Last}},
		}
	}
	switch {
	case cell.Text != "":
		return g.Ask(cell.Line, fmt.Sprintf("%s is %q; %s", subject, input.Shorten(cell.Text), remedy), choices...)
	case cell.Column > 0:
		return g.Ask(cell.Line, subject+" is missing; "+remedy, choices...)
	case cell.Line > 0:
		return g.Ask(cell.Line, subject+" is missing; list all sites", choices...)
	default:
		const addRow = "add a row for that pair, as no path through other places is computed"
		return g.Ask(0, subject+" is missing; "+addRow, choices...)
	}
}

// useValues ranks distances or scores.
func (g ranker) useValues(kind string) error {
	customerAt, err := g.matchPlaces()
	if err != nil {
		return err
	}
	areScores := kind == "score"
	sign := 1.0
	remedy := "use a number that is 0 or more"
	if areScores {
		sign = -1
		remedy = "use a number"
	}
	for i := range g.Customers {
		for j, value := range g.Row(i) {
			if value >= 0 || value < 0 && areScores {
				continue
			}
			isOwnPlace := customerAt != nil && customerAt[j] == i
			isAllowedGap := g.Missing == input.Last && g.isGap(i, j)
			if !isOwnPlace && !isAllowedGap {
				return g.badCell(i, j, kind, remedy)
			}
		}
	}
	if g.Customers == g.Sites {
		g.data.Reading.Keys.CustomersAreSites = new(customerAt != nil)
	}
	values, sites := g.Values, g.Sites // the distances outlive the grid, which holds all cells
	if customerAt == nil {
		return g.rankByDistance(g.Customers, sites, false, func(i, j int) float64 { return sign * values[i*sites+j] })
	}
	g.noticeRenamed(customerAt)
	if g.SiteLabels == nil {
		g.data.SiteLabels = g.CustomerLabels
	}
	g.data.CustomerLabels = g.data.SiteLabels
	weightsByRow := slices.Clone(g.weights)
	for i := range g.weights {
		g.weights[i] = weightsByRow[customerAt[i]]
	}
	return g.rankByDistance(sites, sites, true, func(i, j int) float64 { return sign * values[customerAt[i]*sites+j] })
}

// rankByDistance sets the instance. If samePlaces, customer i is at site i. A NaN is a gap.
func (s *source) rankByDistance(customers, sites int, samePlaces bool, distance func(i, j int) float64) error {
	rules := instance.Rules{ShareTies: s.Ties == input.Share}
	switch {
	case samePlaces && !input.No(s.SelfService):
		rules.Own = instance.OwnSiteFirst
	case samePlaces:
		rules.Own = instance.OwnSiteLast
	case s.SelfService != nil:
		return s.Errorf(0, "self_service applies only where the customers are the sites, "+
			"and these %d customers and %d sites are not; remove it", customers, sites)
	}
	gaps := 0
	ranks, ties := instance.FromValues(customers, sites, rules, func(i, j int) float64 {
		value := distance(i, j)
		if math.IsNaN(value) {
			gaps++
			if len(s.incomplete) == 0 || s.incomplete[len(s.incomplete)-1] != i {
				s.incomplete = append(s.incomplete, i)
			}
		}
		return value
	})
	s.data.Instance = ranks
	if ties > 0 && s.Ties == "" {
		s.Notice("tied distances: %d; the site that comes first in the file gets the better rank, unless you set %s",
			ties, s.Spell(input.Keys{Ties: input.Share}))
	}
	s.data.Distance = func(i, j int) float64 {
		if samePlaces && i == j && !(distance(i, j) > 0) {
			return 0
		}
		return distance(i, j)
	}
	if gaps > 0 {
		s.Notice("unranked or unreachable pairs: %d; each has rank %d", gaps, sites)
	}
	return nil
}
