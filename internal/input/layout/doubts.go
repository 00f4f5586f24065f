package layout

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"melpgen/internal/input"
)

// A doubt is something implausible about a matrix as a whole, with what else it could mean.
type doubt struct {
	text    string
	choices []input.Choice
	// asIs are the keys that say that all is as it seems.
	asIs input.Keys
	// ofColumns means that the table may be no matrix at all.
	ofColumns bool
}

// question asks about the first thing that is implausible. Stray rows and
// columns come first, as they would hide the rest.
func (m *matrix) question(others []*candidate) error {
	for _, find := range []func() *doubt{m.strays, m.wrongWayRound, m.numberedOrders, m.scores, m.zeros, m.unanimity} {
		d := find()
		if d == nil {
			continue
		}
		choices := d.choices
		for _, other := range others {
			if d.ofColumns {
				choices = append(choices, other.choices...)
			}
		}
		return m.Ask(m.Rows[0].Line, d.text, append(choices, input.Choice{If: "the matrix is right as it stands", Keys: d.asIs})...)
	}
	return nil
}

// settled reports whether the user has said what the numbers are.
func (m *matrix) settled() bool { return m.Data != "" || m.HigherIsBetter != nil }

// wrongWayRound is the case for the transposed reading.
func (m *matrix) wrongWayRound() *doubt {
	g, corner := m.grid, words(m.header.Cell(max(0, m.label)))
	if m.Transpose != nil || g.Customers < 2 || g.Sites < 2 {
		return nil
	}
	d := &doubt{choices: []input.Choice{{If: "the rows are the sites", Keys: input.Keys{Transpose: new(true)}}}, asIs: input.Keys{Transpose: new(false)}}
	allMention := func(labels, names []string) bool {
		return labels != nil && !slices.ContainsFunc(labels, func(label string) bool { return !mentions(label, names) })
	}
	switch {
	case g.Customers > 2 && !g.EveryRow(isPermutation) && isPermutation(g.Column(0)) && g.Transposed().EveryRow(isPermutation):
		d.text = "each column holds ranks, and the rows do not"
	case isOwnPlaces(g):
		return nil
	case m.label >= 0 && len(corner) > 0 && slices.Contains(surelySiteNames, corner[0]):
		d.text = fmt.Sprintf("the rows are headed %q, but should be the customers", m.header.Cell(m.label))
	case allMention(g.CustomerLabels, surelySiteNames) && !allMention(g.SiteLabels, siteNames), allMention(g.SiteLabels, strings.Fields("customer client cliente kunde voter student")):
		d.text = "by their labels, the rows are sites and the columns customers"
	default:
		return nil
	}
	return d
}

// numberedOrders finds rows that all hold the same numbers, which may then be sites.
func (m *matrix) numberedOrders() *doubt {
	g := m.grid
	if m.settled() || g.Customers < 2 || g.Sites < 3 {
		return nil
	}
	first := slices.Sorted(slices.Values(g.Row(0)))
	orders := []input.Choice{{If: "each row lists sites, best first", Keys: input.Keys{Data: input.Orders}}}
	if g.SiteLabels != nil && first[0] == math.Trunc(first[0]) && !slices.ContainsFunc(g.SiteLabels, func(heading string) bool { return !maybePosition.MatchString(heading) }) {
		return &doubt{
			text:    "the headings could be places in an order, or sites",
			choices: orders, asIs: input.Keys{Data: input.Ranks},
		}
	}
	isSame := func(values []float64) bool { return slices.Equal(first, slices.Sorted(slices.Values(values))) }
	if isPermutation(first) || isOwnPlaces(g) || len(slices.Compact(slices.Clone(first))) < g.Sites || first[0] != math.Trunc(first[0]) || !g.EveryRow(isSame) {
		return nil
	}
	isConsecutive := first[g.Sites-1]-first[0] == float64(g.Sites-1)
	if isConsecutive && first[0] == 0 {
		return m.zeroRanks(orders...)
	} else if g.Customers < 3 || !isConsecutive && (g.Customers < 6 || g.SiteLabels != nil && !isSeries(g.SiteLabels)) {
		return nil // as in an example that was typed by hand
	}
	return &doubt{
		text:    "every row holds the same numbers, in its own order",
		choices: append(orders, scoresChoice), asIs: input.Keys{Data: input.Distances},
	}
}

var scoresChoice = input.Choice{If: "the values are scores, of which the highest is best", Keys: input.Keys{HigherIsBetter: new(true)}}

func (m *matrix) scores() *doubt {
	g := m.grid
	d := &doubt{choices: []input.Choice{scoresChoice}, asIs: input.Keys{HigherIsBetter: new(false)}}
	isSimilarity := g.Customers == g.Sites && g.Sites > 2
	for i := 0; isSimilarity && i < g.Sites; i++ {
		isSimilarity = g.At(i, i) == 1 && slices.Max(g.Row(i)) == 1
	}
	switch {
	case m.settled():
		return nil
	case isSimilarity:
		d.text = "the diagonal is 1 and nothing is greater, as among similarities"
	case m.first == 1 && mentions(m.header.Cell(0), scoreWords), g.SiteLabels != nil && !slices.ContainsFunc(g.SiteLabels, func(label string) bool { return !mentions(label, scoreWords) }):
		d.text = "the headings speak of values of which more may be better"
	default:
		return nil
	}
	return d
}

// zeros finds those that may stand for no value at all.
func (m *matrix) zeros() *doubt {
	g, count, rankLike := m.grid, 0, 0
	if m.settled() || !slices.Contains(g.Values, 0) {
		return nil
	}
	for i := range g.Customers {
		others := slices.DeleteFunc(slices.Clone(g.Row(i)), func(value float64) bool { return value == 0 })
		if count += g.Sites - len(others); len(others) > 0 && isPermutation(others) {
			rankLike++
		}
	}
	if isOwnPlaces(g) {
		count -= g.Sites
	}
	switch {
	case count == 0 || g.Customers < 2 || g.Sites < 3:
		return nil
	case rankLike == g.Customers:
		return m.zeroRanks()
	case 5*count >= 2*len(g.Values) && len(g.Values) >= 9:
		return &doubt{
			text:    "much of the matrix is 0, which would be the nearest of all; where it means no connection, empty the cell",
			choices: []input.Choice{scoresChoice}, asIs: input.Keys{Data: input.Distances},
		}
	}
	return nil
}

func (m *matrix) zeroRanks(more ...input.Choice) *doubt {
	unranked := input.Choice{If: "0 means not ranked", Keys: input.Keys{Data: input.Ranks, Missing: input.Last}}
	return &doubt{
		text:    "the rows are ranks but for their zeros, which as they stand are the favourites",
		choices: slices.Concat([]input.Choice{unranked, scoresChoice}, more), asIs: input.Keys{Data: input.Distances},
	}
}

// unanimity finds everyone with the same ranking, where chance would hardly give
// that. It is what columns of different things look like.
func (m *matrix) unanimity() *doubt {
	const odds = 1000
	g := m.grid
	rankings, _ := math.Lgamma(float64(g.Sites + 1))
	if m.Form != "" || m.settled() || g.Sites < 3 || float64(g.Customers-1)*rankings < math.Log(odds) || isPermutation(g.Row(0)) || isSeries(g.SiteLabels) && g.Customers < 10 {
		return nil
	}
	order := make([]int, g.Sites)
	for j := range order {
		order[j] = j
	}
	by := func(values []float64) func(a, b int) int {
		return func(a, b int) int { return cmp.Compare(values[a], values[b]) }
	}
	if slices.SortFunc(order, by(g.Row(0))); slices.Min(g.Values) == slices.Max(g.Values) || !g.EveryRow(func(values []float64) bool { return slices.IsSortedFunc(order, by(values)) }) {
		return nil
	}
	d := &doubt{text: "every customer would have the same ranking, so the columns may be no sites", asIs: m.asItStands(), ofColumns: true}
	if likeliest := m.likeliestAxes(m.sites); m.asPoints() == nil && likeliest != nil {
		d.choices = m.axisChoices(*likeliest) // whole coordinates, of which nothing else speaks
	}
	return d
}
