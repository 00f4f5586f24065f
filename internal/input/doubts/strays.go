package doubts

import (
	"cmp"
	"slices"

	"melpgen/internal/input"
	"melpgen/internal/input/headings"
	"melpgen/internal/support/lists"
)

// A strayRule says why a column may be no site, or a row no customer. It is named by what it says to the user.
type strayRule struct {
	text string
	Strength
	holds func(suspect) bool
}

// strayRules are either for columns or for rows. Of each list, the first rule that holds counts.
// A weak sign in the label and one in the numbers are fair evidence together.
type strayRules struct{ ofLabel, ofNumbers []strayRule }

var columnRules = strayRules{
	ofLabel: []strayRule{
		{"looks like a summary", Strong, suspect.isLabelledAsSummary},
		{"has the heading of an attribute", Fair, labelledAs(append(headings.Names{"site"}, headings.Attributes...))},
		{"has a word in its heading that suits an attribute", Weak, mentioning(headings.Attributes)},
		{"is headed unlike the sites", Weak, suspect.breaksStyle},
	},
	ofNumbers: []strayRule{
		{"looks like codes or years, and unlike the rest", Strong, suspect.isCodes},
		{"is a hundred times the rest", Strong, suspect.isHundredfold},
		{"sums up the others", Strong, suspect.isSum},
		{"stands beside ranks", Fair, func(s suspect) bool { return s.isBesideRanks }},
		{"looks like a coordinate", Fair, suspect.isCoordinate},
		{"is the mean of the others", Fair, suspect.isMean},
		{"is the least of the others", Fair, suspect.isLeast},
		{"is a running number", Fair, suspect.isRunningNumber},
		{"is of another scale than the rest", Fair, suspect.isErratic},
		{"is far smaller than the rest", Fair, suspect.isTiny},
		{"may be codes, but is taken for a remote place", Weak, suspect.mayBeCodes},
		{"is whole numbers, unlike the rest", Weak, suspect.isWholeAmongFractions},
	},
}

var rowRules = strayRules{
	ofLabel: []strayRule{
		{"looks like a summary", Strong, suspect.isLabelledAsSummary},
		{"has the label of an attribute", Fair, labelledAs(headings.Quantities)},
		{"has a word in its label that suits an attribute", Weak, mentioning(headings.Quantities)},
	},
	ofNumbers: []strayRule{
		{"is a hundred times the rest", Strong, suspect.isHundredfoldRow},
		{"sums up the others", Strong, suspect.isSum},
		{"holds no ranks, unlike the rest", Fair, func(s suspect) bool { return s.isBesideRanks }},
		{"is the mean of the others", Fair, suspect.isMean},
		{"is of another scale than the rest", Fair, suspect.isFarErratic},
		{"is larger than the rest, and varies more", Weak, suspect.isErratic},
	},
}

// outerLines at each end are where summaries and attributes stand.
const outerLines = 3

func (s suspect) isOuter() bool { return s.index < outerLines || s.index >= s.lines-outerLines }

func (s suspect) label() string {
	if s.labels == nil {
		return ""
	}
	return s.labels[s.index]
}

func (s suspect) isLabelledAsSummary() bool { return headings.IsSummary(s.label()) }

func (s suspect) breaksStyle() bool { return s.isOuter() && headings.BreaksStyle(s.labels, s.index) }

// labelledAs does not hold for Price, which is also the name of towns and people.
func labelledAs(names headings.Names) func(suspect) bool {
	return func(s suspect) bool { return names.MakeUp(s.label()) && s.label() != "Price" && s.isAloneWith(names) }
}

func mentioning(names headings.Names) func(suspect) bool {
	return func(s suspect) bool {
		if !s.isOuter() {
			return false
		}
		hasWord := names.OccurIn(s.label()) || headings.Summaries.OccurIn(s.label())
		return hasWord && s.isAloneWith(names)
	}
}

// isAloneWith holds unless most labels have one of the names, as Area 1 and Area 2 do.
func (s suspect) isAloneWith(names headings.Names) bool {
	some := s.labels[:min(len(s.labels), sampledCells)]
	return 2*len(lists.Filter(some, names.OccurIn)) <= len(some)
}

func firstFinding(rules []strayRule, s suspect) Finding {
	for _, rule := range rules {
		if rule.holds(s) {
			return Finding{rule.Strength, rule.text}
		}
	}
	return Finding{}
}

func (r strayRules) judge(s suspect) Finding {
	label, numbers := firstFinding(r.ofLabel, s), firstFinding(r.ofNumbers, s)
	switch {
	case label.Strength == Weak && numbers.Strength == Weak:
		return Finding{Fair, label.Text + ", and " + numbers.Text}
	case label.Strength == 0 && numbers.Strength == 0 && s.isRemote():
		return Finding{Weak, "is far larger than the rest, and taken for a remote place"}
	case label.Strength >= numbers.Strength:
		return label
	default:
		return numbers
	}
}

// holdsRanks allows for some rows with mistakes.
func (m *Matrix) holdsRanks() bool {
	rows := lists.Span(0, min(m.Customers, sampledCells))
	ranked := lists.Filter(rows, func(i int) bool { return input.IsPermutation(m.Row(i)) })
	return m.Holds == input.Ranks || 2*len(ranked) > len(rows)
}

// StrayColumns returns a finding for each site.
func (m *Matrix) StrayColumns() []Finding {
	findings := make([]Finding, m.Sites)
	if m.holdsRanks() || m.isOwnPlaces() {
		return findings
	}
	marker := unreachable(m.Grid)
	lines := make([]line, m.Sites)
	for j := range lines {
		lines[j] = newLine(m.Column(j), marker)
	}
	s := suspect{
		usual: usualColumn(lines), all: lines, labels: m.SiteLabels, lines: m.Sites, places: m.Customers,
		at: func(j, i int) float64 { return m.At(i, j) },
	}
	from, to := m.ranksAmongOthers()
	s.isBesideRanks = from < to
	for j := range lines {
		if from <= j && j < to {
			continue
		}
		s.line = lines[j]
		s.index = j
		findings[j] = columnRules.judge(s)
	}
	return findings
}

// usualColumn leaves out what may be codes, lest they outnumber the sites, unless the table may be in whole metres.
func usualColumn(lines []line) line {
	plain := lists.Filter(lines, func(l line) bool { return !l.isCodeLike() && len(l.values) > 0 })
	if len(plain) > 0 {
		usual := usualLine(plain)
		areShortWays := len(plain) > 1 && usual.middle < longestUsualWay
		if usual.decimals > 0 || areShortWays {
			return usual
		}
	}
	return usualLine(lines)
}

// ranksAmongOthers returns the longest run of columns, short of all, that holds ranks in every row.
func (m *Matrix) ranksAmongOthers() (from, to int) {
	const (
		mostOthers  = 20 // this bounds the time of the search
		fewestCells = 8  // fewer are ranks by chance
	)
	g := m.Grid
	shortest := max(2, g.Sites-mostOthers)
	for size := g.Sites - 1; size >= shortest && size*g.Customers >= fewestCells; size-- {
		for from := 0; from+size <= g.Sites; from++ {
			if g.EveryRow(func(row []float64) bool { return input.IsPermutation(row[from : from+size]) }) {
				return from, from + size
			}
		}
	}
	return 0, 0
}

// StrayRows returns a finding for each customer. It looks at the numbers only at
// the ends, as in between a large customer's costs can well dwarf the others.
func (m *Matrix) StrayRows() []Finding {
	findings := make([]Finding, m.Customers)
	marker := unreachable(m.Grid)
	holdsRanks := m.holdsRanks()
	var lines []line
	for i := range min(m.Customers, sampledCells) {
		lines = append(lines, newLine(m.Row(i), marker))
	}
	// The usual row is among the largest, as customers differ more than sites do, but it is no other stray.
	slices.SortFunc(lines, func(a, b line) int { return cmp.Compare(a.most, b.most) })
	usual := lines[max((len(lines)-1)/2, len(lines)-1-outerLines)]
	areComparable := m.Customers > 2 && !m.isOwnPlaces()
	for i := range findings {
		s := suspect{usual: usual, labels: m.CustomerLabels, index: i, lines: m.Customers, places: m.Sites, at: m.At}
		s.isBesideRanks = holdsRanks && slices.Min(m.Row(i)) > float64(m.Sites)
		if s.isOuter() && areComparable && (!holdsRanks || s.isBesideRanks) {
			s.line = newLine(m.Row(i), marker)
			findings[i] = rowRules.judge(s)
		} else if s.isLabelledAsSummary() {
			findings[i] = firstFinding(rowRules.ofLabel, s)
		}
	}
	return findings
}
