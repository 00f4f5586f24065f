package headings

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"melpgen/internal/support/lists"
)

var (
	choice = regexp.MustCompile(`(?i)choice|choix|wahl|wunsch|scelta|elecci|keuze|v(œ|oe)u|志望`)
	// ordinal matches 1st, first and 1º.
	ordinal      = regexp.MustCompile(`(?i)\b(\d+(st|nd|rd|th)|first|second|third|fourth|fifth)\b|\d+[ºª]`)
	numberedRank = regexp.MustCompile(`(?i)^(rank|rang|pref|prio|pos|top|opci|opç)\pL*[ _.#-]*\d+$|^\d+\.`)
	streets      = names("street st avenue ave av road rd boulevard blvd ward district precinct floor")
)

// IsPosition holds for a heading that may be a place in an order, such as "1st" or "Choice 2".
func IsPosition(heading string) bool {
	return ordinal.MatchString(strings.ReplaceAll(heading, "_", " ")) || choice.MatchString(heading)
}

// IsNumberedRank holds for a heading such as "pref1", which may be a place in an order, or head a site's ranks.
func IsNumberedRank(heading string) bool { return numberedRank.MatchString(heading) }

// AreOneOrder tells "1st school" and "2nd school" from sites such as First Street, 2nd Avenue and Choice Market.
func AreOneOrder(positions []string) bool {
	stem := func(heading string) string {
		return strings.Join(Words(ordinal.ReplaceAllString(strings.ReplaceAll(heading, "_", " "), "")), " ")
	}
	if lists.All(positions, choice.MatchString) {
		return true
	}
	hasSameStem := func(heading string) bool { return stem(heading) == stem(positions[0]) }
	return !streets.OccurIn(positions[0]) && lists.All(positions, hasSameStem)
}

// ordinalStems are how the words for first, second and so on start, in English, German, Dutch, French,
// Spanish, Italian and Japanese.
var ordinalStems = []Names{
	names("first erst eerst premier primer prima primo 第一"),
	names("second zweit tweed deuxiem segund 第二"),
	names("third dritt derde troisiem tercer terz 第三"),
	names("fourth viert vierde quatriem cuart quart 第四"),
	names("fifth funft vijfd cinquiem quint 第五"),
	names("sixth sechst zesde sixiem sext sest 第六"),
	names("seventh siebt zevend septiem septim settim 第七"),
	names("eighth achte achtst huitiem octav ottav 第八"),
	names("ninth neunt negend neuviem noven 第九"),
	names("tenth zehnt tiend dixiem decim 第十"),
}

var (
	camelHump    = regexp.MustCompile(`(\p{Ll})(\p{Lu})`)
	markedNumber = regexp.MustCompile(`(?i)(\d+)(st|nd|rd|th|º|ª|ere?|e|eme|ème)(\PL|$)`)
)

// position returns the place that a text names by an ordinal, such as "2nd" or "Zweitwunsch", or else 0.
func position(text string) int {
	text = camelHump.ReplaceAllString(text, "$1 $2")
	if match := markedNumber.FindStringSubmatch(text); match != nil {
		number, _ := strconv.Atoi(match[1]) // one that overflows comes last
		return number
	}
	for _, word := range Words(text) {
		switch word {
		case "top":
			return 1
		case "last":
			return math.MaxInt
		}
		for i, stems := range ordinalStems {
			if slices.ContainsFunc(stems, func(stem string) bool { return strings.HasPrefix(word, stem) }) {
				return i + 1
			}
		}
	}
	return 0
}

// Positions returns the place in the order that each heading names, or nil unless each names one of its own.
// An ordinal counts before a plain number, and of several numbers the last that tells the headings apart.
func Positions(some []string) []int {
	const mostNumbers = 3
	for _, byOrdinal := range []bool{true, false} {
		for fromEnd := range mostNumbers {
			places := make([]int, len(some))
			for i, heading := range some {
				places[i] = numberIn(heading, fromEnd)
				if byOrdinal && position(heading) > 0 {
					places[i] = position(heading)
				}
			}
			if !slices.Contains(places, -1) && lists.AreDistinct(places) {
				return places
			}
		}
	}
	return nil
}

// numberIn returns the last number of a text, or an earlier one, or -1.
func numberIn(text string, fromEnd int) int {
	numbers := digits.FindAllString(norm.NFKC.String(text), -1)
	if fromEnd >= len(numbers) {
		return -1
	}
	number, _ := strconv.Atoi(numbers[len(numbers)-1-fromEnd]) // one that overflows comes last
	return number
}

// spelledRank matches "2nd", "First choice", "Rank #3" and "1. Wahl".
var spelledRank = regexp.MustCompile(
	`(?i)^(\d+(st|nd|rd|th|º|ª)|first|second|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth)` +
		`( (choice|preference|place))?$` +
		`|^(choice|rank|preference) ?#?\d+$` +
		`|^\d+\. ?(wahl|wunsch|platz)$`)

// Rank returns the rank in a cell such as "2nd" or "First choice", and 0 for any other.
func Rank(cell string) int {
	if !spelledRank.MatchString(cell) {
		return 0
	}
	return cmp.Or(position(cell), numberIn(cell, 0))
}

// RankAsNumber returns "2" for "2nd", and any other cell as it is.
func RankAsNumber(cell string) string {
	if rank := Rank(cell); rank > 0 {
		return strconv.Itoa(rank)
	}
	return cell
}

var gridItem = regexp.MustCompile(`^(.*)\[(.+)\]$`)

// GridItem returns Pool for "Rank the sites [Pool]", which is how a form heads the items of one question.
func GridItem(heading string) string { return gridItem.ReplaceAllString(heading, "$2") }

// WithoutQuestions returns the headings with only its item for each that shares its question with another.
func WithoutQuestions(header []string) []string {
	question := func(heading string) string { return gridItem.ReplaceAllString(heading, "$1") }
	counts := map[string]int{}
	for _, heading := range header {
		counts[question(heading)]++
	}
	items := slices.Clone(header)
	for i, heading := range header {
		if counts[question(heading)] > 1 {
			items[i] = GridItem(heading)
		}
	}
	return items
}
