package doubts

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"melpgen/internal/input"
	"melpgen/internal/support/lists"
)

// How unlike the rest a row or a column may be, and still hold distances.
//
// A remote place can be at any distance, but it is far from everyone alike: by the triangle
// inequality, its distances differ by at most twice those to any other place.
const (
	// farApart, otherScale and hundredfold are ratios of one line's numbers to the usual ones.
	farApart    = 3
	otherScale  = 10
	hundredfold = 100
	// beyondAnyPlace is the ratio that not even a remote place reaches.
	beyondAnyPlace = 1000
	// Detours is by how much roads and speeds alone can make the ways to one place differ.
	Detours = 1.6
	// slightDetours is the same for a way so long that it is mostly the same way for everyone.
	slightDetours = 1.25
	// LeastCode has four digits, as the shortest postcodes and the years have.
	LeastCode = 1000
	// A column of years lies from firstYear to lastYear.
	firstYear, lastYear = 1850, 2100
	// longestUsualWay is in kilometres or minutes. Whole numbers that are usually greater are metres or seconds.
	longestUsualWay = 150
	// sampledCells of a line are enough to tell its scale.
	sampledCells = 100
	// fewValues may vary little, or be small, by chance.
	fewValues = 3
)

// A line is a row or a column of a matrix, in brief.
type line struct {
	values []float64 // a sample, in order, without gaps and marks for "unreachable"
	// high is the upper quartile, which one remote place does not move.
	least, middle, high, most float64
	// decimals is the most that a value has.
	decimals int
}

func newLine(values []float64, unreachable float64) line {
	isDistance := func(v float64) bool { return !math.IsNaN(v) && v != unreachable && !IsNines(v) }
	l := line{values: lists.Filter(values[:min(len(values), sampledCells)], isDistance)}
	if n := len(l.values); n > 0 {
		sorted := slices.Sorted(slices.Values(l.values))
		l.least, l.most = sorted[0], sorted[n-1]
		l.middle, l.high = sorted[n/2], sorted[3*n/4]
	}
	for _, value := range l.values {
		_, decimals, _ := strings.Cut(strconv.FormatFloat(value, 'f', -1, 64), ".")
		l.decimals = max(l.decimals, len(decimals))
	}
	return l
}

// IsNines holds for 999, 9999.9 and so on.
func IsNines(value float64) bool {
	return value >= 999 && strings.Trim(strconv.FormatFloat(value, 'f', -1, 64), "9.") == ""
}

// roundConstant matches 5000, 86400, 8888, and the largest integers of a machine.
var roundConstant = regexp.MustCompile(`^(\d{1,3}00+|8+|32767|65535|2147483647|4294967295)$`)

func isRound(value float64) bool {
	return roundConstant.MatchString(strconv.FormatFloat(value, 'f', -1, 64))
}

// greatest returns the largest number of a grid, and how often it stands.
func greatest(g *input.Grid) (largest float64, count int) {
	for _, value := range g.Values {
		if value > largest {
			largest, count = value, 0
		}
		if value == largest {
			count++
		}
	}
	return largest, count
}

// NoRoute is greatest, if that looks like a mark and not like a distance. Otherwise the count is 0.
func NoRoute(g *input.Grid) (mark float64, count int) {
	const beyond = 2 // times the greatest other distance
	mark, count = greatest(g)
	isNear := func(value float64) bool { return value < mark && beyond*value > mark && !IsNines(value) }
	looksLikeMark := IsNines(mark) || mark >= LeastCode && isRound(mark)
	if !looksLikeMark || slices.ContainsFunc(g.Values, isNear) {
		return 0, 0
	}
	return mark, count
}

// unreachable returns the largest number of a grid if that stands for no connection, and otherwise NaN.
// It does if it is round, or comes up again in a column that also has far smaller ones.
func unreachable(g *input.Grid) float64 {
	largest, count := greatest(g)
	site := slices.Index(g.Values, largest) % g.Sites
	isFarSmaller := func(value float64) bool { return value*otherScale < largest }
	if largest >= LeastCode && count > 1 && (isRound(largest) || slices.ContainsFunc(g.Column(site), isFarSmaller)) {
		return largest
	}
	return math.NaN()
}

func (l line) spread() float64 { return l.most - l.least }

func (l line) isCodeLike() bool { return l.decimals == 0 && l.least >= LeastCode }

// leeway is by how much a line must be out of scale. Few numbers can be so by chance.
func (l line) leeway() float64 {
	byCount := []float64{math.Inf(1), math.Inf(1), 30, 8, 5, 4}
	return byCount[min(len(l.values), len(byCount)-1)]
}

// usualLine has the lower median of each figure of some lines.
func usualLine(lines []line) line {
	median := func(of func(line) float64) float64 {
		figures := make([]float64, len(lines))
		for i, l := range lines {
			figures[i] = of(l)
		}
		slices.Sort(figures)
		return figures[(len(figures)-1)/2]
	}
	return line{
		least:    median(func(l line) float64 { return l.least }),
		middle:   median(func(l line) float64 { return l.middle }),
		high:     median(func(l line) float64 { return l.high }),
		most:     median(func(l line) float64 { return l.most }),
		decimals: int(median(func(l line) float64 { return float64(l.decimals) })),
	}
}

// A suspect is a line that is compared with the others.
type suspect struct {
	line
	usual line
	// all has the columns, and is nil for rows.
	all []line
	// labels are those of all lines, or nil.
	labels []string
	// index counts among all lines, and at returns any line's number at one of the places.
	index, lines, places int
	at                   func(line, place int) float64
	isBesideRanks        bool
}

// outspreads holds if the line varies more than the triangle inequality allows.
func (s suspect) outspreads() bool { return s.usual.most > 0 && s.spread() > s.leeway()*s.usual.most }

// isErratic holds if it is also large, and varies more than detours explain.
func (s suspect) isErratic() bool {
	return s.outspreads() && s.middle > 2*s.usual.most && s.most > Detours*s.least
}

func (s suspect) isRemote() bool {
	return len(s.values) > 1 && s.usual.high > 0 && s.least >= otherScale*s.usual.high
}

func (s suspect) isHundredfold() bool {
	if s.isErratic() && s.most >= hundredfold*s.usual.most {
		return true
	}
	// This is outspreads without the largest numbers, among which a stray line across this one would hide it.
	middleOutspreads := min(s.middle-s.least, s.high-s.middle) > s.leeway()*s.usual.high
	isUnlikeAPlace := s.outspreads() || middleOutspreads || s.isBeyondAnyPlace()
	return s.isRemote() && s.middle >= hundredfold*s.usual.high && isUnlikeAPlace
}

func (s suspect) isBeyondAnyPlace() bool { return s.middle >= beyondAnyPlace*s.usual.high }

// isHundredfoldRow allows a remote customer some detours. Taken for one, a stray row harms less than a stray column.
func (s suspect) isHundredfoldRow() bool {
	return s.isHundredfold() && (s.most > slightDetours*s.least || s.isBeyondAnyPlace())
}

// isFarErratic is for rows, of which a remote customer's may be a rough guess.
func (s suspect) isFarErratic() bool {
	return s.isErratic() && s.most >= farApart*otherScale*s.usual.most
}

// isTiny is isErratic the other way round: the usual lines vary more than this one allows.
func (s suspect) isTiny() bool {
	usualSpread := 2 * (s.usual.middle - s.usual.least) // a stray row would widen the true one
	isSmall := max(s.most, -s.least)*farApart*s.leeway() < usualSpread
	othersVary := s.usual.middle > Detours*s.usual.least
	isMinute := s.most*beyondAnyPlace < s.usual.least
	return len(s.values) > fewValues && s.spread() > 0 && (isSmall && othersVary || isMinute)
}

// isNarrow holds for a line that varies far less than the others, though all would vary with where the customers are.
func (s suspect) isNarrow() bool {
	return len(s.values) > fewValues && s.spread()*otherScale < s.usual.spread()
}

// isCodes holds for postcodes, census codes and years, unless they could be whole metres or seconds like the rest.
func (s suspect) isCodes() bool {
	if !s.isCodeLike() || s.usual.high == 0 {
		return false
	}
	ratio := max(s.least/s.usual.high, s.usual.high/s.most)
	isLarger := s.least >= farApart*s.usual.high
	switch {
	case s.usual.decimals > 0:
		return len(s.values) > 2 || isLarger
	case s.least >= firstYear && s.most <= lastYear:
		return ratio >= farApart || s.isNarrow()
	case s.mayBeCodes() && (s.most >= firstYear || s.dwarfsAllOthers() && s.breaksTriangle()):
		return true // no way has so many kilometres or minutes
	case isLarger && ratio >= hundredfold, ratio >= otherScale && s.isNarrow():
		return true
	default:
		const leastDetours = 1.05 // postcodes of one region differ by less
		variesByDetours := s.most > leastDetours*s.least && s.most <= Detours*s.least
		isDetours := variesByDetours && s.usual.middle >= longestUsualWay
		return isLarger && s.outspreads() && !isDetours
	}
}

func (s suspect) mayBeCodes() bool {
	return s.isCodeLike() && s.isRemote() && s.usual.middle < longestUsualWay
}

// dwarfsAllOthers holds for a column of another scale than even the longest way to any other site.
func (s suspect) dwarfsAllOthers() bool {
	others := slices.Delete(slices.Clone(s.all), s.index, s.index+1)
	return lists.All(others, func(other line) bool { return s.least >= otherScale*other.most })
}

// breaksTriangle holds if the line's extremes differ by more than the way between their customers over another site.
func (s suspect) breaksTriangle() bool {
	byValue := func(a, b int) int { return cmp.Compare(s.at(s.index, a), s.at(s.index, b)) }
	near, far := slices.MinFunc(s.sampledPlaces(), byValue), slices.MaxFunc(s.sampledPlaces(), byValue)
	return slices.ContainsFunc(lists.Span(0, s.lines), func(other int) bool {
		return s.at(s.index, far)-s.at(s.index, near) > s.at(other, far)+s.at(other, near)
	})
}

func (s suspect) isWholeAmongFractions() bool {
	const enoughValues = 5
	return s.decimals == 0 && s.usual.decimals > 0 && len(s.values) >= enoughValues
}

// AreOutOfReach holds for numbers that are no customer's distances, if another's are at most reach.
func AreOutOfReach(numbers []int, reach float64) bool {
	least, most := float64(slices.Min(numbers)), float64(slices.Max(numbers))
	variesTooMuch := most-least > farApart*reach && most > slightDetours*least
	return least >= hundredfold*reach || variesTooMuch
}

// StartsIdentifiers holds for 0 and 1, and for numbers of three digits or more. Between them lie whole minutes.
func StartsIdentifiers(least float64) bool { return least <= 1 || least >= 100 }

// isRunningNumber holds for 1, 2, 3, 4, unless another line keeps step with it, as along a road.
func (s suspect) isRunningNumber() bool {
	const enoughInOrder, enoughInAnyOrder = 4, 8
	n := len(s.values)
	isConsecutive := s.decimals == 0 && s.spread() == float64(n-1) && lists.AreDistinct(s.values)
	isLong := n >= enoughInAnyOrder || n >= enoughInOrder && slices.IsSorted(s.values)
	keepsStep := func(other, place int) bool {
		step := func(line int) float64 { return math.Abs(s.at(line, place) - s.at(line, max(0, place-1))) }
		return step(other) <= step(s.index)
	}
	return isConsecutive && StartsIdentifiers(s.least) && isLong && !s.hasOtherLine(keepsStep)
}

// isCoordinate holds for one of two neighbouring columns that have decimals and hardly vary.
func (s suspect) isCoordinate() bool {
	if !s.isOuter() || !s.isFineAndNarrow(s.index) {
		return false
	}
	return s.isFineAndNarrow(s.index-1) || s.isFineAndNarrow(s.index+1)
}

// isFineAndNarrow holds for a column with two decimals or more, beside two that vary far more.
// A smaller ratio is enough where those have fewer decimals.
func (s suspect) isFineAndNarrow(index int) bool {
	const farWider = 50
	if index < 0 || index >= len(s.all) {
		return false
	}
	l := s.all[index]
	wider := lists.Filter(s.all, func(other line) bool {
		isFarWider := len(l.values) > fewValues && other.spread() > farWider*l.spread()
		isCoarserAndWider := other.decimals < l.decimals && other.spread() > otherScale*l.spread()
		return isFarWider || isCoarserAndWider
	})
	return len(l.values) > 2 && l.decimals > 1 && l.spread() > 0 && len(wider) > 1
}

func (s suspect) sampledPlaces() []int { return lists.Span(0, min(s.places, sampledCells)) }

// hasOtherLine reports whether some other line meets a condition at every place.
func (s suspect) hasOtherLine(holds func(other, place int) bool) bool {
	places := s.sampledPlaces()
	return slices.ContainsFunc(lists.Span(0, s.lines), func(other int) bool {
		return other != s.index && lists.All(places, func(place int) bool { return holds(other, place) })
	})
}

// summarises reports whether, at every place, the line's number fits those of the other lines.
func (s suspect) summarises(fits func(own, sum, least, most float64) bool) bool {
	isAtEnd := s.index == 0 || s.index >= s.lines-outerLines
	if !isAtEnd || s.lines < 3 || s.places < 2 {
		return false
	}
	return lists.All(s.sampledPlaces(), func(place int) bool {
		sum := 0.0
		least, most := math.Inf(1), math.Inf(-1)
		for other := range s.lines {
			if other != s.index {
				value := s.at(other, place)
				sum += value
				least, most = min(least, value), max(most, value)
			}
		}
		return fits(s.at(s.index, place), sum, least, most)
	})
}

// A summary may be off by rounding, but by no more than relativeRounding of what it sums up.
const (
	rounding         = 0.51
	relativeRounding = 0.005
)

// isSum wants enough digits to agree, as small whole numbers add up by chance.
func (s suspect) isSum() bool {
	const odds = 1000   // against chance
	const tinyTable = 5 // rows plus columns
	outcomes := 1.0
	for _, value := range slices.Compact(slices.Sorted(slices.Values(s.values))) {
		outcomes *= max(1, value*math.Pow10(s.decimals))
	}
	isSum := func(own, sum, _, most float64) bool {
		return sum > most && math.Abs(own-sum) <= min(rounding, sum*relativeRounding)
	}
	return outcomes >= odds && s.lines+s.places > tinyTable && s.summarises(isSum)
}

// isMean wants decimals and three other lines, as on a road a place may well lie midway.
func (s suspect) isMean() bool {
	const fewestLines, fewestPlaces = 4, 4
	isMean := func(own, sum, least, most float64) bool {
		mean := sum / float64(s.lines-1)
		return most > least && math.Abs(own-mean) <= min(rounding, (most-least)*relativeRounding)
	}
	return s.decimals > 0 && s.lines >= fewestLines && s.places >= fewestPlaces && s.summarises(isMean)
}

// isLeast does not hold for a site next door to the one that is nearest to all.
func (s suspect) isLeast() bool {
	const fewestLines, fewestPlaces = 4, 5
	const nextDoor = 2 // kilometres or minutes
	isNextDoor := func(other, place int) bool { return s.at(other, place)-s.at(s.index, place) <= nextDoor }
	isLeast := func(own, _, least, _ float64) bool { return own == least }
	return s.lines >= fewestLines && s.places >= fewestPlaces && s.summarises(isLeast) && !s.hasOtherLine(isNextDoor)
}
