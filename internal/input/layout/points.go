package layout

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"

	"melpgen/instance"
	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/input/doubts"
	"melpgen/internal/input/headings"
	"melpgen/internal/support/lists"
)

// Points are the places of one file. On the globe, X is the longitude.
type Points struct {
	Places []instance.Point
	Labels []string // nil if the file has none
	Globe  bool
	// AreIDs is for labels such as those of cell_id, in place of which keys and second tables may use positions.
	AreIDs bool
}

// MaxCoordinate keeps squared distances finite, and whole coordinates exact.
const MaxCoordinate = 1e15

// The limits of degrees. Some files count the longitude from 0 to 360.
const (
	MaxLongitude = 360
	MaxLatitude  = 90
)

// otherScale is the ratio beyond which two columns hardly hold the same kind of thing.
const otherScale = 10

// axes are the columns of two coordinates.
type axes struct {
	x, y  int
	globe bool
}

func (a axes) has(column int) bool { return column == a.x || column == a.y }

func (t *table) keysFor(a axes) input.Keys {
	if a.globe {
		return input.Keys{LatitudeColumn: t.keyFor(a.y), LongitudeColumn: t.keyFor(a.x)}
	}
	return input.Keys{XColumn: t.keyFor(a.x), YColumn: t.keyFor(a.y)}
}

// namedCoordinates returns each pair of columns that are headed as degrees, or else as x and y.
func (t *table) namedCoordinates() (found []axes) {
	xs, ys, globe := t.named(headings.Longitude), t.named(headings.Latitude), true
	if xs == nil || ys == nil {
		xs, ys, globe = t.named(headings.X), t.named(headings.Y), false
	}
	for i := range min(len(xs), len(ys)) {
		found = append(found, axes{xs[i], ys[i], globe})
	}
	return found
}

// measures are the columns of numbers that neither number the rows nor have a known heading.
// Beside a column of names, one that is headed "Depot" is a site.
func (t *table) measures() []int {
	known := slices.Concat(headings.NoSites, headings.X, headings.Y)
	if !t.holdsOwnNames(0) || t.namedCoordinates() != nil {
		known = append(known, headings.Labels...)
	}
	return t.kept(func(column int) bool {
		return t.column(column).isNumeric() && !t.isIndex(column) && !known.Match(t.header.Cell(column))
	})
}

func (t *table) limitOfPoints() cells.RowLimit {
	return cells.RowLimit{Rows: int(math.Sqrt(float64(t.MaxCells))), OfPoints: true}
}

// asPoints reads a row for each place, with its coordinates.
func (t *table) asPoints() *candidate {
	const widestUnnamed = 160 // columns. A wider table is points only if its headings say so
	named := t.namedCoordinates()
	if t.Data != "" || len(t.body) == 0 || t.width() > widestUnnamed && named == nil {
		return nil
	}
	if named == nil {
		return cmp.Or(t.asHalfNamedPoints(), t.asUnnamedPoints())
	}
	a := named[0]
	c := &candidate{
		support: certain, read: t.readPoints, rowLimit: t.limitOfPoints(),
		evidence: fmt.Sprintf("%s and %s are headed as coordinates", t.describe(a.x), t.describe(a.y)),
		choices:  []input.Choice{{If: "the rows are points", Keys: input.Keys{Data: input.Points}}},
	}
	measures := t.measures()
	isNoAttribute := func(column int) bool { return !headings.Attributes.OccurIn(t.header.Cell(column)) }
	sites := lists.Filter(measures, isNoAttribute)
	lastSites := sites[max(0, len(sites)-enoughSites):]
	followAxes := len(sites) >= enoughSites && len(sites) == len(measures) && sites[0] > max(a.x, a.y)
	followCustomers := followAxes && headings.Persons.Match(t.header.Cell(0))
	switch {
	case !a.globe && t.named(laterLetters) != nil:
		c.support = possible
		c.evidence = "its headings could be coordinates or sites"
	case followCustomers && t.mayBeSites(sites):
		c.support = conceivable // customers, where they are, and then a matrix
	case t.mayBeSites(sites) || t.mayBeSites(lastSites):
		c.support = possible
		c.evidence = "it has coordinates, and other columns that could be sites"
	}
	return c
}

// enoughSites is how many columns of one scale suggest a matrix. Two are often of one scale, and need headings too.
const enoughSites = 3

// mayBeSites holds for columns of one scale. The greatest of three or more may be a remote site.
func (t *table) mayBeSites(columns []int) bool {
	const fewRows = 3 // so few may have only two values by chance
	var maxima []float64
	for _, column := range columns {
		p := t.column(column)
		isYesOrNo := p.distinct <= 2 && len(t.sample) > fewRows
		if isYesOrNo || p.least < 0 {
			return false
		}
		maxima = append(maxima, p.most)
	}
	slices.Sort(maxima)
	labels := t.header.Labels(columns)
	areHeadedSo := headings.AreSeries(labels...) || len(columns) == 2 && headings.AreSites(labels)
	if len(columns) < enoughSites && !areHeadedSo {
		return false
	}
	return maxima[max(1, len(maxima)-2)] <= otherScale*maxima[0]
}

// asHalfNamedPoints finds a latitude or a longitude whose neighbour has an unknown heading.
func (t *table) asHalfNamedPoints() *candidate {
	for _, column := range slices.Concat(t.named(headings.Latitude), t.named(headings.Longitude)) {
		for _, other := range t.kept(func(other int) bool { return other == column-1 || other == column+1 }) {
			a := axes{x: min(column, other), y: max(column, other)}
			if t.likeDegrees(a) {
				evidence := fmt.Sprintf("%s is headed as a coordinate, and %s could be the other",
					t.describe(column), t.describe(other))
				return &candidate{support: possible, evidence: evidence, choices: t.axisChoices(a)}
			}
		}
	}
	return nil
}

// asUnnamedPoints goes by the numbers alone, so it is never certain.
func (t *table) asUnnamedPoints() *candidate {
	measures := t.measures()
	if len(measures) > 2 && t.mayIdentify(measures[0], measures[1]) {
		measures = measures[1:]
	}
	if len(measures) < 2 || t.hasRowsOfRanks() {
		return nil
	}
	a := t.likeliestAxes(measures)
	x, y := t.column(a.x), t.column(a.y)
	least := min(x.least, y.least)
	haveFractions := x.fractions > 0 && y.fractions > 0
	c := &candidate{support: possible, choices: t.axisChoices(a)}
	switch {
	case t.areHeadedAlmostAsAxes(a, measures):
		c.evidence = fmt.Sprintf("%q and %q could be coordinates or sites", t.header.Cell(a.x), t.header.Cell(a.y))
	case least < 0 && haveFractions && t.HigherIsBetter == nil:
		c.evidence = "some of its numbers are negative, as coordinates can be"
	case len(measures) == 2 && (t.RowLabels == nil || t.SkipColumns != nil) && t.mayBeTwoAxes(a):
		c.evidence = "its two columns of numbers could be points or distances"
	case t.areOnlyFineColumns(a, measures):
		c.evidence = "two of its columns have more decimals than the others, as coordinates do"
		skipped := input.Keys{SkipColumns: append(slices.Clone(t.SkipColumns), t.keyFor(a.x), t.keyFor(a.y))}
		beside := input.Choice{If: "those two stand beside a matrix", Keys: skipped, LeavesOut: true}
		c.choices = append(c.choices, beside)
	case haveFractions, least >= doubts.LeastCode:
		c.support = conceivable
	default:
		return nil
	}
	return c
}

// mayIdentify holds for distinct whole numbers that come first, and stand before fractions.
func (t *table) mayIdentify(column, next int) bool {
	const enoughRows = 3
	isFirst := column == 0 || column == 1 && t.isIndex(0)
	return isFirst && t.mayLabel(column) && len(t.sample) >= enoughRows && t.column(next).fractions > 0
}

// areHeadedAlmostAsAxes does not hold for Site X and Site Y beside Site Z, or for Flat Lane and London Road.
func (t *table) areHeadedAlmostAsAxes(a axes, measures []int) bool {
	x, y := t.header.Cell(a.x), t.header.Cell(a.y)
	series := lists.Filter(t.header.Labels(measures), func(other string) bool { return headings.AreSeries(x, other) })
	if headings.DifferInXAndY(x, y) && len(series) <= 2 {
		return !headings.Sites.OccurIn(x) || t.hasFineDecimals(a.x)
	}
	return headings.HintAtDegrees(x, y) && t.hasFineDecimals(a.x)
}

// fineDecimals are usual in coordinates, and rare in distances.
var fineDecimals = regexp.MustCompile(`[.,]\d{3}`)

func (t *table) hasFineDecimals(column int) bool {
	return slices.ContainsFunc(cells.Column(firstRows(t.body), column), fineDecimals.MatchString)
}

// fewestPoints is how many rows it takes for their numbers to look like coordinates.
const fewestPoints = 3

func (t *table) areOnlyFineColumns(a axes, measures []int) bool {
	areOnly := func(holds func(column int) bool) bool {
		return slices.Equal(lists.Filter(measures, holds), []int{a.x, a.y})
	}
	hasFractions := func(column int) bool { return t.column(column).fractions > 0 }
	standOut := areOnly(t.hasFineDecimals) || areOnly(hasFractions) && t.likeOneRegion(a)
	return len(measures) > 2 && len(t.body) >= fewestPoints && standOut
}

// likeOneRegion holds for degrees whose two ranges do not meet.
func (t *table) likeOneRegion(a axes) bool {
	x, y := t.column(a.x), t.column(a.y)
	return len(t.body) >= fewestPoints && t.likeDegrees(a) && (x.most < y.least || y.most < x.least)
}

// mayBeTwoAxes is for the only two columns of numbers. Under headings that suit a matrix, they must look like degrees.
func (t *table) mayBeTwoAxes(a axes) bool {
	corner := t.Rows[0].Cell(0)
	if t.hasHeader() {
		corner = t.header.Cell(max(0, a.x-1))
	}
	headsCustomers := corner == "" || headings.Persons.Match(corner)
	if headsCustomers || headings.AreSeries(t.header.Cell(a.x), t.header.Cell(a.y)) {
		return t.likeOneRegion(a) && t.hasFineDecimals(a.x)
	}
	isFine := len(t.body) == fewestPoints && fineDecimals.MatchString(t.body[0].Cell(a.x))
	return t.likeOneRegion(a) || len(t.body) > fewestPoints || isFine
}

// likeliestAxes returns the neighbours among two or more columns that have the most traits of coordinates.
func (t *table) likeliestAxes(columns []int) axes {
	var neighbours []axes
	for i := 1; i < min(len(columns), maxLongWidth); i++ {
		neighbours = append(neighbours, axes{x: columns[i-1], y: columns[i]})
	}
	return slices.MaxFunc(neighbours, func(a, b axes) int { return t.countTraits(a) - t.countTraits(b) })
}

// countTraits counts what two columns have in common with coordinates.
func (t *table) countTraits(a axes) (count int) {
	const narrow = 1.5 // coordinates lie far from their origin, or on both sides of it
	isOffset := func(p *profile) bool { return p.most < narrow*p.least || p.least < 0 }
	x, y := t.column(a.x), t.column(a.y)
	traits := []bool{
		x.fractions > 0 && y.fractions > 0,
		t.likeDegrees(a),
		isOffset(x),
		isOffset(y),
		headings.DifferInXAndY(t.header.Cell(a.x), t.header.Cell(a.y)),
		x.most < otherScale*y.most && y.most < otherScale*x.most,
	}
	for _, holds := range traits {
		if holds {
			count++
		}
	}
	return count
}

// reach is the greatest absolute value.
func (p *profile) reach() float64 { return max(p.most, -p.least) }

// likeDegrees holds for fractions within the range of longitude and latitude, either way round.
func (t *table) likeDegrees(a axes) bool {
	x, y := t.column(a.x), t.column(a.y)
	lesser, greater := min(x.reach(), y.reach()), max(x.reach(), y.reach())
	areInRange := lesser <= MaxLatitude && greater <= 2*MaxLatitude
	mayBeShares := greater <= 1
	return x.fractions > 0 && y.fractions > 0 && areInRange && !mayBeShares
}

func (t *table) axisChoices(a axes) (choices []input.Choice) {
	for _, globe := range []axes{{a.y, a.x, true}, {a.x, a.y, true}} {
		if t.likeDegrees(a) && t.column(globe.y).reach() <= MaxLatitude {
			meaning := "the rows are points with their latitude in " + t.describe(globe.y)
			choices = append(choices, input.Choice{If: meaning, Keys: t.keysFor(globe)})
		}
	}
	return append(choices, input.Choice{If: "the rows are points in a plane", Keys: t.keysFor(a)})
}
