package headings

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"melpgen/internal/support/lists"
)

var (
	digits        = regexp.MustCompile(`\d+`)
	closingLetter = regexp.MustCompile(`^(.+[ _])[A-Z]$`)
)

// Series returns what labels such as c1 and c2, or Site A and Site B, have in common, and "" for others.
func Series(label string) string {
	switch {
	case utf8.RuneCountInString(label) == 1 && isCapitalised(label):
		return "a capital"
	case closingLetter.MatchString(label):
		return closingLetter.ReplaceAllString(label, "${1}A")
	case digits.MatchString(label):
		return digits.ReplaceAllString(label, "0")
	default:
		return ""
	}
}

// AreSeries reports whether two or more labels are all of one series.
func AreSeries(labels ...string) bool {
	if len(labels) < 2 || Series(labels[0]) == "" {
		return false
	}
	return lists.All(labels, func(label string) bool { return Series(label) == Series(labels[0]) })
}

// AreSites holds for labels such as S1 and S2, F1 and F2, or Oak Depot and Elm Depot.
func AreSites(labels []string) bool {
	return Sites.OccurInAll(labels) || AreSeries(labels...) && Names{"s", "f"}.OccurInAll(labels)
}

// BreaksStyle holds for the one label outside the series of the others, or in lower case among capitalised ones.
func BreaksStyle(labels []string, index int) bool {
	if len(labels) < 3 {
		return false
	}
	own := labels[index]
	others := slices.Delete(slices.Clone(labels), index, index+1)
	if AreSeries(others...) {
		return Series(own) != Series(others[0])
	}
	isLowerCase := own == strings.ToLower(own) && own != strings.ToUpper(own)
	return isLowerCase && lists.All(others, isCapitalised)
}

func isCapitalised(label string) bool {
	first, _ := utf8.DecodeRuneInString(label)
	return unicode.IsUpper(first)
}

// AreAbbreviations holds for WA, ID and OR, or PAR, LON and ROM.
func AreAbbreviations(labels []string) bool {
	const longest = 3
	return lists.All(labels, func(label string) bool {
		isCapitals := label == strings.ToUpper(label) && !digits.MatchString(label)
		return isCapitals && len(label) == len(labels[0]) && len(label) <= longest
	})
}

// DifferInXAndY holds for headings such as Koord_X and Koord_Y.
func DifferInXAndY(a, b string) bool {
	a, b = strings.ToLower(a), strings.ToLower(b)
	return a != b && (strings.Replace(a, "x", "y", 1) == b || strings.Replace(b, "x", "y", 1) == a)
}

// HintAtDegrees holds for headings such as INTPTLAT and INTPTLON, and also for Flat Lane and London Road.
func HintAtDegrees(a, b string) bool {
	both := strings.ToLower(a + " " + b)
	return strings.Contains(both, "lat") && strings.Contains(both, "lon")
}
