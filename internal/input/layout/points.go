package layout

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"melpgen/instance"
	"melpgen/internal/input"
	"melpgen/internal/input/cells"
)

// Points are the places of one file. On the globe, X is the longitude.
type Points struct {
	Places []instance.Point
	Labels []string // nil if the file has none
	Globe  bool
}

// MaxCoordinate keeps squared distances finite, and whole coordinates exact.
const MaxCoordinate = 1e15

// The limits of degrees. Some files count the longitude from 0 to 360.
const MaxLongitude, MaxLatitude = 360, 90

// axes are the columns of two coordinates.
type axes struct {
	x, y  int
	globe bool
}

func (t *table) keysFor(a axes) input.Keys {
	if a.globe {
		return input.Keys{LatitudeColumn: t.KeyFor(t.header, a.y), LongitudeColumn: t.KeyFor(t.header, a.x)}
	}
	return input.Keys{XColumn: t.KeyFor(t.header, a.x), YColumn: t.KeyFor(t.header, a.y)}
}

// namedCoordinates returns each pair of columns that are headed as such. Those on the globe come first.
func (t *table) namedCoordinates() (found []axes) {
	for _, kind := range []struct {
		xs, ys []int
		globe  bool
	}{{t.named(longitudeNames), t.named(latitudeNames), true}, {t.named(xNames), t.named(yNames), false}} {
		for i := 0; i < min(len(kind.xs), len(kind.ys)) && (len(found) == 0 || found[0].globe == kind.globe); i++ {
			found = append(found, axes{kind.xs[i], kind.ys[i], kind.globe})
		}
	}
	return found
}

// measures are the columns of numbers that neither number the rows nor have a known heading.
func (t *table) measures() []int {
	return t.kept(func(column int) bool {
		return t.column(column).isNumeric() && !t.isIndex(column) && !isNamed(t.header.Cell(column), slices.Concat(noSiteNames, labelNames, xNames, yNames))
	})
}

func (t *table) pointsAllowed() cells.Limit {
	return cells.Limit{Rows: int(math.Sqrt(float64(t.MaxCells))), OfPoints: true}
}

// asPoints reads a row for each place, with its coordinates.
func (t *table) asPoints() *candidate {
	named := t.namedCoordinates()
	if t.Data != "" || len(t.body) == 0 || t.width() > 4*maxLongWidth && named == nil {
		return nil
	} else if named == nil {
		return cmp.Or(t.asHalfNamedPoints(), t.asUnnamedPoints())
	}
	c := &candidate{support: certain, read: t.readPoints, limit: t.pointsAllowed(), choices: []input.Choice{{If: "the rows are points", Keys: input.Keys{Data: input.Points}}}}
	c.evidence = fmt.Sprintf("%s and %s are headed as coordinates", t.Describe(t.header, named[0].x), t.Describe(t.header, named[0].y))
	measures := slices.DeleteFunc(t.measures(), func(column int) bool { return mentions(t.header.Cell(column), attributeWords) })
	switch alike := t.areAlike(measures); {
	case !named[0].globe && t.named([]string{"z", "w"}) != nil:
		c.support, c.evidence = possible, "its headings could be coordinates or sites"
	case alike && len(measures) > 2 && len(measures) == len(t.measures()) && slices.Min(measures) > max(named[0].x, named[0].y) && isNamed(t.header.Cell(0), personNames):
		c.support = weak // customers, where they are, and then a matrix
	case alike || len(measures) > 2 && t.areAlike(measures[len(measures)-3:]):
		c.support, c.evidence = possible, "it has coordinates, and other columns that could be sites"
	}
	return c
}

// areAlike reports whether two or more columns could all be distances to sites.
func (t *table) areAlike(columns []int) bool {
	var mosts []float64
	for _, column := range columns {
		if p := t.column(column); p.least >= 0 && (p.distinct > 2 || len(t.sample) < 4) {
			mosts = append(mosts, p.most)
		}
	}
	slices.Sort(mosts)
	const remote = 1 // one site may be
	return len(mosts) > 1 && len(mosts) == len(columns) && mosts[max(1, len(mosts)-1-remote)] <= 10*mosts[0]
}

// asHalfNamedPoints finds a latitude or a longitude whose neighbour has an unknown heading.
func (t *table) asHalfNamedPoints() *candidate {
	for _, column := range slices.Concat(t.named(latitudeNames), t.named(longitudeNames)) {
		for _, other := range t.kept(func(other int) bool { return other == column-1 || other == column+1 }) {
			if a := (axes{x: min(column, other), y: max(column, other)}); t.likeDegrees(a) && !isNamed(t.header.Cell(other), latitudeNames) && !isSeries(t.header.Cells[a.x:a.y+1]) {
				evidence := t.Describe(t.header, column) + " is headed as a coordinate, and " + t.Describe(t.header, other) + " could be the other"
				return &candidate{support: possible, evidence: evidence, choices: t.axisChoices(a)}
			}
		}
	}
	return nil
}

// asUnnamedPoints goes by shape alone, and so never without the user.
func (t *table) asUnnamedPoints() *candidate {
	measures := t.measures()
	if len(measures) > 2 && t.mayIdentify(measures[0], measures[1]) {
		measures = measures[1:]
	}
	likeliest := t.likeliestAxes(measures)
	if likeliest == nil || permutations(t.body, 0) || permutations(t.body, 1) {
		return nil
	}
	c := &candidate{support: weak, choices: t.axisChoices(*likeliest)}
	headings := []string{t.header.Cell(likeliest.x), t.header.Cell(likeliest.y)}
	corner := t.header.Cell(max(0, likeliest.x-1))
	namesSites := len(t.header.Cells) > 0 && (isSeries(headings) || corner == "" || isNamed(corner, personNames)) || isNamed(t.Rows[0].Cell(0), personNames) && len(t.header.Cells) == 0
	x, y := t.column(likeliest.x), t.column(likeliest.y)
	switch {
	case differInXAndY(headings[0], headings[1]), strings.Contains(columnName(headings[0]+headings[1]), "lat") && strings.Contains(columnName(headings[0]+headings[1]), "lon") && x.fractions > 0:
		c.support, c.evidence = possible, fmt.Sprintf("%q and %q could be coordinates or sites", headings[0], headings[1])
	case min(x.least, y.least) < 0 && t.HigherIsBetter == nil && x.fractions > 0 && y.fractions > 0:
		c.support, c.evidence = possible, "some of its numbers are negative, as coordinates can be"
	case len(measures) == 2 && (t.RowLabels == nil || t.SkipColumns != nil) && (!namesSites && (len(t.body) > 3 || len(t.body) == 3 && fineDecimals.MatchString(t.body[0].Cell(likeliest.x))) || t.likeDegrees(*likeliest) && (x.most < y.least || y.most < x.least) && len(t.body) > 2):
		c.support, c.evidence = possible, "its two columns of numbers could be points or distances"
	case x.fractions == 0 || y.fractions == 0:
		return nil
	}
	return c
}

// mayIdentify holds for distinct whole numbers that come before all text, and are in order or before fractions.
func (t *table) mayIdentify(column, next int) bool {
	p := t.column(column)
	return (column == 0 || column == 1 && t.isIndex(0)) && p.isUnique() && p.fractions == 0 && len(t.sample) > 2 &&
		(t.column(next).fractions > 0 || len(t.sample) > 5 && increasing(cells.Column(t.sample, column)))
}

// fineDecimals are usual in coordinates, and rare in a table that is typed by hand.
var fineDecimals = regexp.MustCompile(`[.,]\d{3}`)

func differInXAndY(a, b string) bool {
	a, b = strings.ToLower(a), strings.ToLower(b)
	return a != b && (strings.Replace(a, "x", "y", 1) == b || strings.Replace(b, "x", "y", 1) == a)
}

// likeliestAxes returns the neighbours among the columns that look most like coordinates.
func (t *table) likeliestAxes(columns []int) (best *axes) {
	bestScore := -1
	for i := 1; i < min(len(columns), maxLongWidth); i++ {
		a, score := axes{x: columns[i-1], y: columns[i]}, 0
		x, y := t.column(a.x), t.column(a.y)
		for _, holds := range []bool{x.fractions > 0 && y.fractions > 0, t.likeDegrees(a), x.most < 1.5*x.least || x.least < 0, y.most < 1.5*y.least || y.least < 0,
			differInXAndY(t.header.Cell(a.x), t.header.Cell(a.y)), x.most < 10*y.most && y.most < 10*x.most} {
			if holds {
				score++
			}
		}
		if score > bestScore {
			best, bestScore = &a, score
		}
	}
	return best
}

// likeDegrees holds for fractions within the range of longitude and latitude, either way round.
func (t *table) likeDegrees(a axes) bool {
	x, y := t.column(a.x), t.column(a.y)
	reachX, reachY := max(x.most, -x.least), max(y.most, -y.least)
	return x.fractions > 0 && y.fractions > 0 && max(reachX, reachY) <= 180 && min(reachX, reachY) <= 90 && max(reachX, reachY) > 1
}

func (t *table) axisChoices(a axes) (choices []input.Choice) {
	for _, globe := range []axes{{a.y, a.x, true}, {a.x, a.y, true}} {
		if latitude := t.column(globe.y); t.likeDegrees(a) && max(latitude.most, -latitude.least) <= 90 {
			choices = append(choices, input.Choice{If: "the rows are points with their latitude in " + t.Describe(t.header, globe.y), Keys: t.keysFor(globe)})
		}
	}
	return append(choices, input.Choice{If: "the rows are points in a plane", Keys: t.keysFor(a)})
}
