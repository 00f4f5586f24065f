package layout

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/input/doubts"
	"melpgen/internal/support/lists"
)

const (
	// minLongWidth has room for a customer, a site and a value.
	minLongWidth = 3
	// maxLongWidth is the most columns among which a grid of pairs is looked for.
	maxLongWidth = 40
	// smallestGrid is two by two, which any four rows may form by chance.
	smallestGrid = 4
)

func (t *table) hasWidthOfLong() bool { return minLongWidth <= t.width() && t.width() <= maxLongWidth }

// The surprise of a pairing is minus the logarithm of the chance that two columns of a matrix repeat no pair.
const (
	// unlikely is once in 50 matrices, which is enough beside other evidence.
	unlikely = 4
	// veryUnlikely is once in 8,000, which is enough to ask.
	veryUnlikely = 9
	// beyondChance is once in a million, which is enough even where each row has a name of its own.
	beyondChance = 14
	// ofSorting is the most that a column in blocks adds, as a matrix may be sorted too.
	ofSorting = 6
)

// A pairing is two columns that could name the customers and the sites of a long table.
type pairing struct {
	a, b     int
	surprise float64
	// complete means that every pair has a row, except perhaps that of a place with itself.
	complete bool
	// density is the share of all pairs that have a row.
	density float64
	// texts counts those of the two that are text.
	texts int
}

func (p pairing) has(column int) bool { return column == p.a || column == p.b }

func (p pairing) partnerOf(column int) int { return p.a + p.b - column }

func (p pairing) outdoes(q pairing) bool { return p.texts > q.texts || p.complete && !q.complete }

func (t *table) supportFor(p pairing) support {
	isGrid := p.complete || p.surprise > unlikely
	hasOwnNames := t.hasOwnNames()
	// With three or more headings such as Cost, those are rather the sites of a matrix.
	hasHeadedValue := len(t.headedValues()) == 1 || len(t.headedValues()) == 2
	isNamed := p.texts == 2 || p.texts == 1 && p.a == 0 && !hasOwnNames
	switch {
	case p.surprise > beyondChance, (isNamed || hasHeadedValue) && (isGrid || !hasOwnNames):
		return certain
	case hasOwnNames, p.a == 0 && input.No(t.RowLabels):
		return conceivable
	case p.texts == 1 && isGrid:
		return certain
	case p.surprise > veryUnlikely, t.isNumberedGrid(p):
		return possible
	default:
		return conceivable
	}
}

// isNumberedGrid is for tables too small for chance to be ruled out. Whole minutes form small grids now and then,
// but they seldom start as identifiers do, or stand beside a column that varies far more.
func (t *table) isNumberedGrid(p pairing) bool {
	const (
		dense         = 0.4 // of all pairs, the least share that a grid with gaps has
		mostRepeating = 4   // columns: both labels, a weight and a category. More are a matrix of few values
		variesFarMore = 5   // times the number of labels
	)
	a, b := t.column(p.a), t.column(p.b)
	if p.density < dense || len(t.kept(t.repeats)) > mostRepeating {
		return false
	}
	isLarger := len(t.body) > smallestGrid
	if !a.mayBeIdentifiers() || !b.mayBeIdentifiers() {
		return p.complete && isLarger && p.surprise > unlikely/2
	}
	if p.surprise > unlikely || p.complete && (isLarger || t.width() == minLongWidth) {
		return true
	}
	variesMore := func(column int) bool {
		value := t.column(column)
		labels := max(a.distinct, b.distinct)
		return value.distinct > labels && value.most-value.least > variesFarMore*float64(labels)
	}
	return isLarger && slices.ContainsFunc(t.valueColumns(p.a, p.b), variesMore)
}

// listsSitesByCustomer holds for a long table with each customer's few nearest sites, which seldom come up twice.
func (t *table) listsSitesByCustomer() bool {
	a, b := t.column(0), t.column(1)
	standTwice := a.distinct > 1 && 2*a.distinct <= len(a.ids)
	areCustomers := standTwice && a.mayBeIdentifiers() && (a.isInBlocks() || a.least >= doubts.LeastCode)
	mayBeMatrix := t.width() > minLongWidth && t.hasOwnNames()
	if !areCustomers || !b.mayBeIdentifiers() || mayBeMatrix {
		return false
	}
	_, fits := t.pair(0, 1)
	return fits && t.skipped == nil && t.RowLabels == nil
}

func (t *table) repeats(column int) bool { return t.column(column).repeats() }

func (t *table) hasColumnInBlocks() bool {
	isInBlocks := func(column int) bool {
		p := t.column(column)
		return p.distinct == 1 || p.repeats() && p.isInBlocks()
	}
	return t.width() <= maxLongWidth && t.kept(isInBlocks) != nil
}

// pairings returns the pairs of columns in which cells repeat and rows do not, the most telling first.
func (t *table) pairings() (found []pairing) {
	if !t.hasWidthOfLong() || len(t.body) < smallestGrid {
		return nil
	}
	repeating := t.kept(t.repeats)
	for position, a := range repeating {
		for _, b := range repeating[position+1:] {
			if p, fits := t.pair(a, b); fits {
				p.surprise -= math.Log(float64(t.width() * (t.width() - 1) / 2)) // so many pairs had that chance
				found = append(found, p)
			}
		}
	}
	slices.SortStableFunc(found, func(p, q pairing) int {
		return cmp.Or(q.texts-p.texts, cmp.Compare(q.surprise, p.surprise))
	})
	return found
}

// pair measures two columns as a pairing. They do not fit if many of their pairs repeat.
func (t *table) pair(a, b int) (p pairing, fits bool) {
	// A few repeated rows are an error to report, and no sign of a matrix.
	const rowsPerRepeat = 12
	// Two columns that each name a thing of the row, such as its town and its region, fill hardly any grid.
	const sparse = 0.02
	first, second := t.column(a), t.column(b)
	rows := len(first.ids)
	repeatsAllowed := rows / rowsPerRepeat
	possiblePairs := float64(first.distinct) * float64(second.distinct)
	seen := map[[2]int]bool{}
	for i := range rows {
		seen[[2]int{first.ids[i], second.ids[i]}] = true
		if i+1-len(seen) > repeatsAllowed {
			return p, false
		}
	}
	p = pairing{a: a, b: b, density: float64(len(seen)) / possiblePairs}
	lacksOnlyOwnPairs := first.distinct == second.distinct && len(seen) == first.distinct*(first.distinct-1) &&
		lists.All(t.sample, func(r cells.Row) bool { return r.Cell(a) != r.Cell(b) })
	p.complete = p.density == 1 || lacksOnlyOwnPairs
	for taken := range len(seen) {
		p.surprise -= math.Log1p(-float64(taken) / possiblePairs)
	}
	// Chance repeats about as many pairs as the surprise says. This is the Poisson tail for having fewer.
	if repeated := float64(rows - len(seen)); repeated > 0 {
		p.surprise = max(0, p.surprise-repeated*(1+math.Log(max(1, p.surprise/repeated))))
	}
	for _, column := range []*profile{first, second} {
		isInBlocks := column.runs <= column.distinct+repeatsAllowed
		if isInBlocks && column.fractions == 0 && p.density > sparse {
			p.surprise += min(ofSorting, float64(rows-column.runs)*math.Log(float64(column.distinct))/2)
		}
		if column.isText() {
			p.texts++
		}
	}
	return p, true
}

// valueColumns are the columns of numbers that say something of a pair, and not of its customer or its site alone.
func (t *table) valueColumns(a, b int) []int {
	numeric := t.kept(func(column int) bool { return column != a && column != b && t.column(column).isNumeric() })
	ofPairs := slices.DeleteFunc(slices.Clone(numeric), func(column int) bool {
		return t.isIndex(column) || t.column(a).determines(t.column(column)) || t.column(b).determines(t.column(column))
	})
	if len(ofPairs) == 0 {
		return numeric
	}
	return ofPairs
}

// agree reports whether no customer has two sites the other way round in the two columns.
func (t *table) agree(customer, one, other int) bool {
	type entry struct {
		customer   string
		one, other float64
	}
	entries := make([]entry, len(t.body))
	for i, r := range t.body {
		entries[i] = entry{r.Cell(customer), cells.Value(r.Cell(one)), cells.Value(r.Cell(other))}
	}
	slices.SortFunc(entries, func(a, b entry) int {
		return cmp.Or(strings.Compare(a.customer, b.customer), cmp.Compare(a.one, b.one), cmp.Compare(a.other, b.other))
	})
	for i := 1; i < len(entries); i++ {
		if entries[i].customer == entries[i-1].customer && entries[i].other < entries[i-1].other {
			return false
		}
	}
	return true
}
