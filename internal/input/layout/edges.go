package layout

import (
	"slices"
	"strings"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/input/doubts"
	"melpgen/internal/input/headings"
	"melpgen/internal/support/lists"
)

// An edge is the first row or the first column, either of which may hold labels. Labels may be numbers.
type edge struct {
	*frame
	// corner is their common cell. top is the rest of the first row, and side the first cell of each row of the body.
	corner    string
	top, side []string
}

type verdict int

const (
	unsure verdict = iota
	labels
	data
)

// An edgeRule is named by the evidence that it gives. Of a list, the first that holds counts.
type edgeRule struct {
	evidence string
	verdict  verdict
	holds    func(edge) bool
}

var firstRowRules = []edgeRule{
	{"the only row is words", labels, edge.isOnlyRowOfWords},
	{"there is only one row", data, func(e edge) bool { return len(e.body) == 0 }},
	{"numbers are padded with zeros, as labels are", unsure, edge.isZeroPadded},
	{"the first row is words above numbers", labels, edge.isWordsAboveNumbers},
	{"the corner heads a column of labels", labels, func(e edge) bool { return headings.HeadsLabels(e.corner) }},
	{"the corner is empty", labels, edge.hasEmptyCorner},
	{"the first row repeats the first column", labels, edge.topRepeatsSide},
	{"the first row lacks only the label", labels, edge.lacksOnlyLabel},
	{"below the first row is a square with zeros on its diagonal", labels, edge.headsSquare},
	{"the first row is a word and then numbers in order", labels, edge.isWordAndIdentifiers},
	{"the first row may number the sites", unsure, edge.mayNumberSites},
	{"the first row is like the others", data, edge.isLikeOtherRows},
}

var firstColumnRules = []edgeRule{
	{"the first column is skipped", data, func(e edge) bool { return slices.Contains(e.skipped, 0) }},
	{"the first column has no heading", labels, edge.lacksHeading},
	{"the first column repeats the header", labels, edge.sideRepeatsHeader},
	{"the first column is words", labels, edge.isWords},
	{"the first column is headed as labels", labels, edge.isHeadedAsLabels},
	{"the first column is part of a square or of ranks", data, edge.beginsSquareOrRanks},
	{"the first column stands before the names", labels, edge.precedesNames},
	{"past the first column is a square, or ranks", labels, edge.precedesSquareOrRanks},
	{"the first column may number the customers", unsure, edge.mayNumberCustomers},
	{"the first column is numbers, like the others", data, func(edge) bool { return true }},
}

// judge follows the key if it is set, and otherwise the first rule that holds.
func (e edge) judge(key *bool, rules []edgeRule) verdict {
	if input.Yes(key) {
		return labels
	}
	if input.No(key) {
		return data
	}
	for _, rule := range rules {
		if rule.holds(e) {
			e.evidence = append(e.evidence, rule.evidence)
			return rule.verdict
		}
	}
	return unsure
}

func (f *frame) edge(corner string) edge {
	return edge{frame: f, corner: corner, top: f.Rows[0].Cells[1:], side: cells.Column(f.body, 0)}
}

func (e edge) isOnlyRowOfWords() bool { return len(e.body) == 0 && lists.All(e.Rows[0].Cells, isText) }

func (e edge) isNumberInCorner() bool { return e.corner != "" && !cells.IsWord(e.corner) }

func (e edge) isZeroPadded() bool {
	return cells.IsNumber(e.corner) && hasZeroPadding(e.Rows[:1]) && hasZeroPadding(e.body)
}

// hasZeroPadding reports whether numbers past the first column are written like 05.
func hasZeroPadding(rows []cells.Row) bool {
	isPadded := func(cell string) bool { return cells.IsWord(cell) && cells.IsNumber(cell) }
	hasPadded := func(r cells.Row) bool { return slices.ContainsFunc(r.Cells[1:], isPadded) }
	return slices.ContainsFunc(firstRows(rows), hasPadded)
}

// aboveNumbers returns those cells of the top that head numbers.
func (e edge) aboveNumbers() (above []string) {
	for i, cell := range e.top {
		if !cells.MostlyWords(cells.Column(firstRows(e.body), i+1)) {
			above = append(above, cell)
		}
	}
	return above
}

// isWordsAboveNumbers allows for sites with numbers for names among the words, if those are in order.
func (e edge) isWordsAboveNumbers() bool {
	above := e.aboveNumbers()
	words, numbers := cells.CountWords(above)
	if words+numbers == 0 {
		return cells.MostlyWords(e.top)
	}
	if words > numbers {
		return true
	}
	return words > 0 && cells.IsWord(e.corner) && increasing(e.numbersAboveNumbers())
}

// hasEmptyDiagonal holds for a square without labels whose places have no distance to themselves.
func (e edge) hasEmptyDiagonal() bool { return e.corner == "" && e.body[0].Cell(1) == "" }

func (e edge) hasEmptyCorner() bool {
	areNumbered := !e.hasEmptyDiagonal() && increasing(e.top) && increasing(e.side)
	return e.corner == "" && (cells.MostlyWords(e.side) || areNumbered)
}

func (e edge) topRepeatsSide() bool {
	return !e.isNumberInCorner() && !e.hasEmptyDiagonal() && slices.Equal(e.top, e.side)
}

func (e edge) lacksOnlyLabel() bool {
	return e.isNumberInCorner() && e.isShortOfCorner(e.Rows[0]) && cells.MostlyWords(e.side)
}

func (e edge) headsSquare() bool {
	return e.isNumberInCorner() && increasing(e.Rows[0].Cells) && zeroDiagonal(e.body, 0)
}

func (e edge) isWordAndIdentifiers() bool {
	isInOrder := len(e.top) == 0 || increasing(e.numbersAboveNumbers())
	return cells.IsWord(e.corner) && !cells.MostlyWords(e.side) && isInOrder
}

func (e edge) numbersAboveNumbers() []string {
	return slices.DeleteFunc(e.aboveNumbers(), cells.IsWord)
}

func (e edge) mayNumberSites() bool {
	if e.isNumberInCorner() {
		return (e.countsColumns() || e.areCodes(e.Rows[0].Cells)) && !zeroDiagonal(e.Rows, 0)
	}
	ids := e.numbersAboveNumbers()
	isFirstOfCustomers := zeroDiagonal(e.Rows, 1) || headings.AreSeries(e.corner, e.side[0])
	if isFirstOfCustomers || len(ids) < 2 || cells.Integers(ids) == nil || !lists.AreDistinct(ids) {
		return false
	}
	breaksSeries := headings.AreSeries(cells.Column(firstRows(e.body), 0)...)
	return increasing(ids) || breaksSeries || e.isWholeAboveFractions() || e.areCodes(ids)
}

// areCodes holds for distinct numbers of four digits or more, above some row of fractions or of far smaller numbers.
func (e edge) areCodes(top []string) bool {
	ids := cells.Integers(top)
	if len(ids) < 2 || slices.Min(ids) < doubts.LeastCode || !lists.AreDistinct(ids) {
		return false
	}
	return slices.ContainsFunc(firstRows(e.body), func(r cells.Row) bool {
		numbers := lists.Filter(r.Cells[1:], cells.IsNumber)
		return len(numbers) > 0 && (lists.All(numbers, isFraction) || doubts.AreOutOfReach(ids, largest(numbers)))
	})
}

func largest(some []string) (most float64) {
	for _, cell := range lists.Filter(some, cells.IsNumber) {
		most = max(most, cells.Value(cell))
	}
	return most
}

func isText(cell string) bool { return !cells.IsNumber(cell) }

func isFraction(cell string) bool { return cells.IsNumber(cell) && strings.ContainsAny(cell, ".,") }

// countsColumns holds for 0, 1, 2 or 101, 102, 103. A row such as 4, 5, 6 has to be long to be no chance.
func (e edge) countsColumns() bool {
	const shortestRun, longRun = 3, 5
	first := e.Rows[0].Cells
	if len(first) < shortestRun || !consecutive(first) {
		return false
	}
	if e.corner == "1" {
		return e.Data != input.Ranks && !slices.ContainsFunc(firstRows(e.body), mayBeRanks)
	}
	return doubts.StartsIdentifiers(cells.Value(e.corner)) || len(first) >= longRun || e.isWholeAboveFractions()
}

func mayBeRanks(r cells.Row) bool {
	values := cells.Integers(r.Cells)
	return values != nil && slices.Min(values) >= 1 && slices.Max(values) <= len(values)
}

// isWholeAboveFractions wants a fraction in every row, and enough cells to rule out chance.
func (e edge) isWholeAboveFractions() bool {
	const enoughCells = 12
	rows := firstRows(e.body)
	hasFraction := func(r cells.Row) bool { return slices.ContainsFunc(r.Cells[1:], isFraction) }
	return len(rows) > 1 && len(rows)*len(e.top) >= enoughCells && lists.All(rows, hasFraction)
}

func (e edge) isLikeOtherRows() bool {
	return e.isNumberInCorner() || cells.IsWord(e.corner) && cells.MostlyWords(e.side)
}

func (e edge) lacksHeading() bool {
	return e.hasHeader() && (e.corner == "" || e.isShortOfCorner(e.header))
}

func (e edge) sideRepeatsHeader() bool { return e.hasHeader() && slices.Equal(e.top, e.side) }

func (e edge) isWords() bool {
	return cells.MostlyWords(e.side) && (!cells.IsNumber(e.side[0]) || !hasZeroPadding(e.body))
}

// isHeadedAsLabels wants more than the heading where a site could be called so, as with "Warehouse".
func (e edge) isHeadedAsLabels() bool {
	return headings.HeadsLabels(e.corner) && (increasing(e.side) || !headings.Places.Match(e.corner))
}

func (e edge) beginsSquareOrRanks() bool { return zeroDiagonal(e.body, 0) || holdRanks(e.body, 0) }

// precedesNames holds for a column of ids before a column of names.
func (e edge) precedesNames() bool {
	nextIsWords := e.Width > 2 && cells.MostlyWords(cells.Column(e.body, 1)) && !hasZeroPadding(e.body)
	if nextIsWords && lists.AreDistinct(e.side) {
		return true
	}
	return headings.HeadsLabels(e.header.Cell(1)) && countsRows(e.side)
}

func (e edge) precedesSquareOrRanks() bool {
	if !e.hasHeader() {
		return false
	}
	precedesRanks := e.Width > 2 && holdRanks(e.body, 1) && increasing(e.side)
	return precedesRanks || zeroDiagonal(e.body, 1)
}

func (e edge) mayNumberCustomers() bool {
	switch {
	case headings.HeadsLabels(e.corner), cells.MostlyWords(e.side), zeroDiagonal(e.body, 1):
		return true
	case cells.Integers(e.side) == nil, !lists.AreDistinct(e.side), headings.AreSeries(e.header.Cells...):
		return false
	default:
		return e.Data == "" && headings.BreaksStyle(e.header.Cells, 0) || e.sideIsUnlikeDistances()
	}
}

// sideIsUnlikeDistances holds for whole numbers that count, or are sorted, or differ from all other cells.
func (e edge) sideIsUnlikeDistances() bool {
	const (
		fewestRows = 3 // fewer show no pattern at all
		enoughRows = 5 // fewer are sorted, or whole, by chance
	)
	if len(e.body) < fewestRows || len(e.body[0].Cells) < 2 {
		return false
	}
	ids := cells.Integers(e.side)
	least, most := float64(slices.Min(ids)), float64(slices.Max(ids))
	if consecutive(e.side) && doubts.StartsIdentifiers(least) {
		return true
	}
	var others []string
	for _, r := range firstRows(e.body) {
		others = append(others, r.Cells[1:]...)
	}
	// A bare matrix may start with a remote site, which is far from everyone alike, and in no order.
	isEquallyFar := most < doubts.Detours*least
	hasGaps := int(most-least) >= len(ids)
	isRemoteSite := !e.hasHeader() && isEquallyFar && hasGaps && !increasing(e.side)
	if least > largest(others) && doubts.StartsIdentifiers(least) && !isRemoteSite {
		return true
	}
	if len(e.body) < enoughRows {
		return false
	}
	hasFraction := func(r cells.Row) bool { return cells.Integers(r.Cells) == nil }
	return lists.All(e.body, hasFraction) || increasing(e.side) && !e.liesAlongRoad()
}

// liesAlongRoad holds if the distances to each site fall and then rise, as for customers in their order along a road.
func (e edge) liesAlongRoad() bool {
	for column := 1; column < e.Width; column++ {
		values := cells.Integers(cells.Column(e.body, column))
		if values == nil {
			return false
		}
		nearest := slices.Index(values, slices.Min(values))
		slices.Reverse(values[:nearest])
		if !slices.IsSorted(values[:nearest]) || !slices.IsSorted(values[nearest:]) {
			return false
		}
	}
	return e.Width > 2
}
