package doubts

import (
	"cmp"
	"math"
	"slices"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/input/headings"
	"melpgen/internal/support/lists"
)

// A matrixRule is about the matrix as a whole. It is named by what it says to the user.
type matrixRule struct {
	text string
	Strength
	holds func(*Matrix) bool
	issue
}

// An issue is what a rule leaves open. It returns nil if the keys have settled that.
type issue func(*Matrix) *Doubt

var matrixRules = []matrixRule{
	{"each column holds ranks, and the rows do not", Strong, (*Matrix).hasRanksDownColumns, wayRound},
	{"by their headings, the rows are sites, but they should be the customers", Fair,
		(*Matrix).isHeadedTransposed, wayRound},
	{"the corner speaks of sites, but the rows should be the customers", Weak,
		(*Matrix).hasOnlySitesInCorner, wayRound},
	{"the headings could be places in an order, or sites", Fair,
		(*Matrix).hasNumberedRanks, values(ranksAsIs, OrdersChoice)},
	{"the rows are ranks but for their zeros, which as they stand are the favourites", Fair,
		(*Matrix).isRanksButForZeros, values(distancesAsIs, unrankedChoice, ScoresChoice, OrdersChoice)},
	{"every row holds the same numbers, in its own order", Fair, (*Matrix).hasSameNumbersInEachRow,
		values(distancesAsIs, OrdersChoice, ScoresChoice)},
	{"the diagonal is 1 and nothing is greater, as among similarities", Fair, (*Matrix).isSimilarities, scores},
	{"the headings speak of values of which more may be better", Fair, (*Matrix).isHeadedAsScores, scores},
	{"a word in the corner speaks of values of which more may be better", Weak, (*Matrix).hasScoresInCorner, scores},
	{"much of the matrix is 0, which would be the nearest of all; where it means no connection, empty the cell", Fair,
		(*Matrix).hasManyZeros, values(distancesAsIs, ScoresChoice)},
	{"every customer has the same ranking, so the columns may be no sites", Weak, (*Matrix).isUnanimous, form},
}

// What the numbers may be instead.
var (
	OrdersChoice   = input.Choice{If: "each row lists sites, best first", Keys: input.Keys{Data: input.Orders}}
	unrankedChoice = input.Choice{If: "0 means not ranked", Keys: input.Keys{Data: input.Ranks, Missing: input.Last}}
	ScoresChoice   = input.Choice{
		If: "the values are scores, of which the highest is best", Keys: input.Keys{HigherIsBetter: new(true)},
	}
	ranksAsIs     = input.Keys{Data: input.Ranks}
	distancesAsIs = input.Keys{Data: input.Distances}
	scores        = values(input.Keys{HigherIsBetter: new(false)}, ScoresChoice)
)

// wayRound is the issue of whether the rows are the customers or the sites.
func wayRound(m *Matrix) *Doubt {
	if m.Transpose != nil || m.Sites < 2 || m.isOwnPlaces() {
		return nil
	}
	transposed := input.Choice{If: "the rows are the sites", Keys: input.Keys{Transpose: new(true)}}
	return &Doubt{Choices: []input.Choice{transposed}, AsIs: input.Keys{Transpose: new(false)}}
}

// values is the issue of what the numbers are.
func values(asIs input.Keys, choices ...input.Choice) issue {
	return func(m *Matrix) *Doubt {
		if m.Data != "" || m.HigherIsBetter != nil || m.Holds == input.Ranks {
			return nil
		}
		return &Doubt{Choices: choices, AsIs: asIs}
	}
}

// form is the issue of whether the table is a matrix at all.
func form(m *Matrix) *Doubt {
	if m.Form != "" {
		return nil
	}
	return &Doubt{AsIs: input.Keys{Form: input.Matrix}}
}

// Doubts returns those about the matrix as a whole that the keys leave open.
func (m *Matrix) Doubts() (found []Doubt) {
	for _, rule := range matrixRules {
		if d := rule.issue(m); d != nil && rule.holds(m) {
			d.Finding = Finding{rule.Strength, rule.text}
			found = append(found, *d)
		}
	}
	return found
}

// isOwnPlaces holds for a square whose customers are its sites, by its diagonal or by their names.
func (m *Matrix) isOwnPlaces() bool {
	if m.Customers != m.Sites {
		return false
	}
	var places cells.Numbering
	for _, label := range slices.Concat(m.CustomerLabels, m.SiteLabels) {
		places.Number(label)
	}
	haveNames := m.CustomerLabels != nil && cells.Integers(m.SiteLabels) == nil
	haveSameNames := haveNames && len(places.Labels) == len(m.SiteLabels)
	isAwayFromOwnSite := func(i int) bool { return m.At(i, i) > 0 }
	return haveSameNames || !slices.ContainsFunc(lists.Span(0, m.Sites), isAwayFromOwnSite)
}

// isBeyondChance holds if there are enough customers and sites for a pattern in their rows to mean something.
func (m *Matrix) isBeyondChance() bool { return m.Customers > 1 && m.Sites > 2 }

func (m *Matrix) hasRanksDownColumns() bool {
	return m.Customers > 2 && input.IsPermutation(m.Column(0)) &&
		!m.EveryRow(input.IsPermutation) && m.Transposed().EveryRow(input.IsPermutation)
}

// isHeadedTransposed allows for a corner such as "site" that names the columns, if those are labelled like sites.
func (m *Matrix) isHeadedTransposed() bool {
	if m.Customers < 2 || headings.AreSites(m.SiteLabels) {
		return false
	}
	headsSites := headings.SurelySites.Match(m.Corner) || m.hasSitesInCorner() && headings.HeadsLabels(m.Corner)
	return headsSites || headings.SurelySites.OccurInAll(m.CustomerLabels) ||
		headings.SurelyCustomers.OccurInAll(m.SiteLabels)
}

// hasSitesInCorner goes by the first word, as "customer/site" is the right way round.
func (m *Matrix) hasSitesInCorner() bool {
	words := headings.Words(m.Corner)
	return len(words) > 0 && headings.SurelySites.Match(words[0])
}

func (m *Matrix) hasOnlySitesInCorner() bool { return m.hasSitesInCorner() && !m.isHeadedTransposed() }

func (m *Matrix) hasNumberedRanks() bool {
	isHeadedSo := m.SiteLabels != nil && lists.All(m.SiteLabels, headings.IsNumberedRank)
	return m.isBeyondChance() && isHeadedSo && lists.All(m.Row(0), isWhole)
}

func nonZeros(values []float64) []float64 {
	return lists.Filter(values, func(v float64) bool { return v != 0 })
}

// zeros counts those off the diagonal.
func (m *Matrix) zeros() (count int) {
	for _, value := range m.Values {
		if value == 0 {
			count++
		}
	}
	if m.isOwnPlaces() {
		return count - m.Sites
	}
	return count
}

func (m *Matrix) isRanksButForZeros() bool {
	return m.isBeyondChance() && m.zeros() > 0 && m.EveryRow(func(row []float64) bool {
		ranks := nonZeros(row)
		return len(ranks) > 0 && input.IsPermutation(ranks)
	})
}

func (m *Matrix) hasManyZeros() bool {
	const share = 0.4
	const fewestCells = 9
	size := len(m.Values)
	return m.isBeyondChance() && size >= fewestCells && float64(m.zeros()) >= share*float64(size)
}

// hasSameNumbersInEachRow holds where the numbers may be sites. An example that is typed by hand may be like
// that too, so numbers with gaps between them need many rows, and headings that are no names.
func (m *Matrix) hasSameNumbersInEachRow() bool {
	const manyRows = 6
	first := slices.Sorted(slices.Values(m.Row(0)))
	mayBeSites := lists.AreDistinct(first) && lists.All(first, isWhole) && !input.IsPermutation(first)
	if m.Customers < 3 || m.Sites < 3 || !mayBeSites || m.isOwnPlaces() {
		return false
	}
	isSame := func(row []float64) bool { return slices.Equal(first, slices.Sorted(slices.Values(row))) }
	isConsecutive := first[m.Sites-1]-first[0] == float64(m.Sites-1)
	isUnnamed := m.SiteLabels == nil || headings.AreSeries(m.SiteLabels...)
	mayNumberSites := isConsecutive || m.Customers >= manyRows && isUnnamed
	return mayNumberSites && m.EveryRow(isSame) && !m.haveOneRanking()
}

func (m *Matrix) isSimilarities() bool {
	isOwnBest := func(i int) bool { return m.At(i, i) == 1 && slices.Max(m.Row(i)) == 1 }
	return m.isBeyondChance() && m.Customers == m.Sites && lists.All(lists.Span(0, m.Sites), isOwnBest)
}

func (m *Matrix) isHeadedAsScores() bool {
	return headings.Scores.MakeUp(m.Corner) || headings.Scores.OccurInAll(m.SiteLabels)
}

func (m *Matrix) hasScoresInCorner() bool {
	return headings.Scores.OccurIn(m.Corner) && !m.isHeadedAsScores()
}

// isUnanimous is what columns of different things look like, and also customers who live close together.
func (m *Matrix) isUnanimous() bool {
	const odds = 1000 // against chance
	logRankings, _ := math.Lgamma(float64(m.Sites + 1))
	isUnlikely := float64(m.Customers-1)*logRankings >= math.Log(odds)
	return m.isBeyondChance() && isUnlikely && !input.IsPermutation(m.Row(0)) && m.haveOneRanking()
}

func (m *Matrix) haveOneRanking() bool {
	by := func(row []float64) func(a, b int) int {
		return func(a, b int) int { return cmp.Compare(row[a], row[b]) }
	}
	order := lists.Span(0, m.Sites)
	slices.SortFunc(order, by(m.Row(0)))
	return m.EveryRow(func(row []float64) bool { return slices.IsSortedFunc(order, by(row)) })
}

func isWhole(value float64) bool { return value == math.Trunc(value) }
