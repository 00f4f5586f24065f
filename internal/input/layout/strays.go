package layout

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
)

// A line is a row or a column of a matrix, in brief.
type line struct {
	label               string
	values              []float64 // a sample, in order, without gaps
	least, middle, most float64
}

func newLine(label string, values []float64, unreachable float64) line {
	l := line{label: label, values: slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return math.IsNaN(v) || v == unreachable })}
	if sorted := slices.Sorted(slices.Values(l.values)); sorted != nil {
		l.least, l.middle, l.most = sorted[0], sorted[len(sorted)/2], sorted[len(sorted)-1]
	}
	return l
}

func (l line) spread() float64 { return l.most - l.least }

func (l line) isWhole() bool {
	return !slices.ContainsFunc(l.values, func(v float64) bool { return v != math.Trunc(v) })
}

// leeway is by how much a line must be out of scale. Few numbers can be so by chance.
func (l line) leeway() float64 {
	return []float64{math.Inf(1), math.Inf(1), 30, 8, 5, 4}[min(len(l.values), 5)]
}

// dwarfs reports whether the line is too large to be distances to one place,
// where the others are at most usual. A remote place is far from everyone alike:
// by the triangle inequality, its distances differ by at most twice the others.
func (l line) dwarfs(usual float64) bool {
	return usual > 0 && l.middle > 2*usual && l.spread() > l.leeway()*usual && l.most > 1.25*l.least
}

// strays finds the columns and rows that are not like the rest.
func (m *matrix) strays() *doubt {
	if m.Form != "" {
		return nil
	}
	var reasons []string
	var columns []int
	isRanks := m.grid.EveryRow(isPermutation) || permutations(m.body, m.sites[0])
	for j, reason := range m.strayColumns(isRanks) {
		if reason != "" {
			reasons, columns = append(reasons, m.Describe(m.header, m.sites[j])+" "+reason), append(columns, m.sites[j])
		}
	}
	d := &doubt{asIs: m.asItStands()}
	if columns != nil {
		d.text, d.ofColumns = strings.Join(reasons[:min(len(reasons), 4)], ", and "), true
		if len(columns) < len(m.sites) {
			d.choices = []input.Choice{{If: map[bool]string{true: "that is no site", false: "those are no sites"}[len(columns) == 1], Keys: input.Keys{SkipColumns: m.asItStands(columns...).SkipColumns}}}
		}
		return d
	}
	skipped := slices.Clone(m.SkipRows)
	for i, r := range m.body {
		if reason := m.strayRow(i, isRanks); reason != "" {
			reasons, skipped = append(reasons, fmt.Sprintf("line %d (%q) %s", r.Line, input.Shorten(r.Name()), reason)), append(skipped, m.NameToSkip(r))
			if i == 0 && len(m.header.Cells) == 0 && m.Header == nil {
				d.choices = []input.Choice{{If: "the first row names the sites", Keys: input.Keys{Header: new(true)}}}
			}
		}
	}
	if reasons == nil {
		return nil
	}
	d.text = strings.Join(reasons[:min(len(reasons), 4)], ", and ")
	d.choices = append(d.choices, input.Choice{If: map[bool]string{true: "that is no customer", false: "those are no customers"}[len(reasons) == 1], Keys: input.Keys{SkipRows: skipped}})
	return d
}

// unreachable returns the large number that the matrix uses for no connection, or NaN.
func (m *matrix) unreachable() float64 {
	largest, count := 0.0, 0
	for _, value := range m.grid.Values {
		if value > largest {
			largest, count = value, 0
		}
		if value == largest {
			count++
		}
	}
	if largest >= 999 && (count > 1 || strings.Trim(strconv.FormatFloat(largest, 'f', -1, 64), "9.") == "") {
		return largest
	}
	return math.NaN()
}

// strayColumns returns, for each site, why it may be none, or "".
func (m *matrix) strayColumns(isRanks bool) []string {
	const sampleRows = 100
	g, lines, unreachable := m.grid, make([]line, m.grid.Sites), m.unreachable()
	for j := range lines {
		values := make([]float64, min(g.Customers, sampleRows))
		for i := range values {
			values[i] = g.At(i, j)
		}
		lines[j] = newLine(m.header.Label(m.sites[j]), values, unreachable)
	}
	typical := func(of func(line) float64) float64 {
		values := make([]float64, len(lines))
		for j, l := range lines {
			values[j] = of(l)
		}
		return slices.Sorted(slices.Values(values))[(len(values)-1)/2]
	}
	usualMost, usualSpread := typical(func(l line) float64 { return l.most }), 2*typical(func(l line) float64 { return l.middle - l.least }) // as a stray row would widen the spread
	widest := 0.0
	for _, l := range lines {
		if !l.dwarfs(usualMost) {
			widest = max(widest, l.spread())
		}
	}
	ranksFrom, ranksTo := m.ranksAmongOthers()
	reasons, ownPlaces := make([]string, len(lines)), isOwnPlaces(g)
	for j, l := range lines {
		count, isOuter := len(l.values), j < 3 || j >= len(lines)-3
		reasons[j] = decide(
			rule{holds: isSummary(l.label) && !isRanks, evidence: "looks like a summary"},
			rule{holds: isRanks || ownPlaces},
			rule{holds: ranksFrom < ranksTo && (j < ranksFrom || j >= ranksTo), evidence: "stands beside ranks"},
			rule{holds: len(lines) < 2 || ranksFrom < ranksTo},
			rule{holds: isOuter && count > 2 && isRunningNumber(l.values), evidence: "is a running number"},
			rule{holds: isOuter && sumsUp(g.Customers, g.Sites, g.At, j), evidence: "sums up the others"},
			rule{holds: l.dwarfs(usualMost), evidence: "is of another scale than the rest"},
			rule{holds: count > 3 && len(lines) > 2 && max(l.most, -l.least)*2.5*l.leeway() < usualSpread && l.spread() > 0, evidence: "is of another scale than the rest"},
			rule{holds: isOuter && isInBlocks(l, lines), evidence: "repeats a few values in blocks"},
			rule{holds: isOuter && isCoordinatePair(lines, j, widest), evidence: "looks like a coordinate"},
			rule{holds: isOuter && isOnlyWhole(lines, j), evidence: "is whole numbers, unlike the rest"},
			rule{holds: mentions(l.label, attributeWords) && len(words(l.label)) <= 3 && !m.mostMention(attributeWords), evidence: "has the heading of an attribute"},
			rule{holds: isOuter && breaksStyle(lines, j), evidence: "is headed unlike the sites"},
		).evidence
	}
	return reasons
}

func (m *matrix) mostMention(some []string) bool {
	others := slices.DeleteFunc(slices.Clone(m.grid.SiteLabels), func(label string) bool { return mentions(label, some) })
	return 2*len(others) < len(m.grid.SiteLabels)
}

// ranksAmongOthers returns the longest run of columns, short of all, that holds ranks in every row.
func (m *matrix) ranksAmongOthers() (from, to int) {
	const maxOthers = 20
	g := m.grid
	for size := g.Sites - 1; size >= max(2, g.Sites-maxOthers) && size*g.Customers >= 8; size-- {
		for from := 0; from+size <= g.Sites; from++ {
			if g.EveryRow(func(values []float64) bool { return isPermutation(values[from : from+size]) }) {
				return from, from + size
			}
		}
	}
	return 0, 0
}

func isRunningNumber(values []float64) bool {
	if len(values) == 0 {
		return false
	}
	for i, value := range values {
		if value != math.Trunc(values[0])+float64(i) {
			return false
		}
	}
	return len(values) > 3 || values[0] <= 1 || values[0] > 100
}

// sumsUp reports whether one line is the sum, the mean or the least of the others, at each of count places.
func sumsUp(count, lines int, at func(place, line int) float64, suspect int) bool {
	isSum, isMean, isLeast := true, count > 3, lines > 3
	for place := 0; place < count && (isSum || isMean || isLeast); place++ {
		sum, least, most, own := 0.0, math.Inf(1), math.Inf(-1), at(place, suspect)
		for other := range lines {
			if other != suspect {
				sum, least, most = sum+at(place, other), min(least, at(place, other)), max(most, at(place, other))
			}
		}
		rounding := min(0.51, sum/200)
		isSum = isSum && sum > most && math.Abs(own-sum) <= rounding
		isMean = isMean && most > least && math.Abs(own-sum/float64(lines-1)) <= min(rounding, (most-least)/20)
		isLeast = isLeast && most > least && own == least && count > 4
	}
	return count > 1 && lines > 2 && count+lines > 5 && (isSum || isMean || isLeast)
}

// isInBlocks holds for a column like those of a long table or of a category, among columns that vary more.
func isInBlocks(l line, all []line) bool {
	different := func(l line) int { return len(slices.Compact(slices.Sorted(slices.Values(l.values)))) }
	blocks := len(slices.Compact(slices.Clone(l.values)))
	return len(l.values) >= 8 && blocks > 1 && 2*blocks <= len(l.values) && blocks == different(l) &&
		slices.ContainsFunc(all, func(other line) bool { return different(other) >= 2*blocks })
}

// isOnlyWhole holds for a column of counts beside columns with decimals. A remote site may be a round guess.
func isOnlyWhole(lines []line, j int) bool {
	own := lines[j]
	if len(lines) < 3 || len(own.values) < 5 || !own.isWhole() || own.most <= 1.25*own.least {
		return false
	}
	return !slices.ContainsFunc(slices.Delete(slices.Clone(lines), j, j+1), func(l line) bool {
		return 4*len(slices.DeleteFunc(slices.Clone(l.values), func(v float64) bool { return v == math.Trunc(v) })) < 3*len(l.values)
	})
}

// isCoordinatePair holds for two neighbours with decimals that hardly vary, beside columns that do.
func isCoordinatePair(lines []line, j int, widest float64) bool {
	isNarrow := func(j int) bool {
		if j < 0 || j >= len(lines) {
			return false
		}
		l := lines[j]
		return len(l.values) > 2 && !l.isWhole() && l.spread() > 0 && 12*l.spread() < widest
	}
	return isNarrow(j) && (isNarrow(j-1) || isNarrow(j+1))
}

// breaksStyle holds for a heading in lower case among capitalised ones, and for
// one outside the series of the others above numbers that also differ.
func breaksStyle(lines []line, j int) bool {
	if len(lines) < 3 {
		return false
	}
	others := slices.Delete(slices.Clone(lines), j, j+1)
	all := func(holds func(line) bool) bool {
		return !slices.ContainsFunc(others, func(l line) bool { return !holds(l) })
	}
	own := lines[j]
	isLower := func(l line) bool { return l.label == strings.ToLower(l.label) && l.label != strings.ToUpper(l.label) }
	isCapitalised := func(l line) bool { first, _ := utf8.DecodeRuneInString(l.label); return unicode.IsUpper(first) }
	if isLower(own) && all(isCapitalised) {
		return true
	}
	series := seriesOf(others[0].label)
	if series == "" || seriesOf(own.label) == series || cells.IsNumber(own.label) || !all(func(l line) bool { return seriesOf(l.label) == series }) {
		return false
	}
	isRemote := all(func(l line) bool { return own.least > l.most })
	return isLower(own) && !isLower(others[0]) || series == "0" || !isRemote && len(own.values) > 2 &&
		(own.isWhole() && all(func(l line) bool { return !l.isWhole() }) || all(func(l line) bool { return own.most > 3*l.most || 3*own.most < l.middle }))
}

// strayRow says why a row may be no customer, or returns "". Summaries stand at
// the ends, and in between a large customer's costs can well dwarf the others.
func (m *matrix) strayRow(i int, isRanks bool) string {
	g, label := m.grid, m.body[i].Label(m.label)
	if isSummary(label) {
		return "looks like a summary"
	}
	const ends = 3
	if i >= ends && i < g.Customers-ends || g.Customers < 3 || isOwnPlaces(g) {
		return ""
	} else if isRanks {
		return decide(rule{holds: slices.Min(g.Row(i)) > float64(g.Sites), evidence: "holds no ranks, unlike the rest"}).evidence
	}
	own, unreachable := newLine(label, g.Row(i), math.NaN()), m.unreachable()
	var mosts []float64
	for other := range min(g.Customers, 200) {
		if other != i {
			mosts = append(mosts, newLine("", g.Row(other)[:min(g.Sites, 100)], unreachable).most)
		}
	}
	slices.Sort(mosts)
	usual := mosts[max(len(mosts)/2, len(mosts)-ends)] // other strays do not count
	if own = newLine(label, own.values, unreachable); len(own.values) == 2 {
		own.values = append(own.values, own.middle) // the other rows make up for so few numbers
	}
	return decide(
		rule{holds: own.dwarfs(usual), evidence: "is of another scale than the rest"},
		rule{holds: sumsUp(g.Sites, g.Customers, func(j, i int) float64 { return g.At(i, j) }, i), evidence: "sums up the others"},
		rule{holds: mentions(label, attributeWords) && seriesOf(label) == "" && len(words(label)) <= 3 && !mentions(m.body[g.Customers/2].Label(m.label), attributeWords), evidence: "has the label of an attribute"},
		rule{holds: i == 0 && g.Sites > 3 && isRunningNumber(own.values) && len(own.values) == g.Sites && !isPermutation(g.Row(1)), evidence: "is a running number"},
	).evidence
}
