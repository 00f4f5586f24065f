package headings

import (
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/unicode/norm"

	"melpgen/internal/input/cells"
)

// Likeness is what a label keeps when a program has dropped its leading zeros or its accents, or added ".0".
// It finds a column and words an error, but never joins.
func Likeness(label string) string {
	words := Words(norm.NFKC.String(strings.TrimSuffix(label, ".0")))
	if len(words) == 0 {
		return label
	}
	return strings.TrimLeft(cells.Identity(strings.Join(words, " ")), "0")
}

// AreNearTwins takes two likenesses, and holds if they differ by at most one letter, or by two that are swapped.
// Ward 1 and Ward 2 are no twins, and nor are Site A and Site B.
func AreNearTwins(a, b string) bool {
	const shortest = 4 // letters, below which one of them is no slip
	edits := levenshtein.ComputeDistance(a, b)
	if edits == 0 || edits > 2 {
		return edits == 0
	}
	first, second := []rune(a), []rune(b)
	slices.Sort(first)
	slices.Sort(second)
	isSlip := max(len(first), len(second)) >= shortest && (edits == 1 || slices.Equal(first, second))
	return isSlip && !AreSeries(strings.ToUpper(a), strings.ToUpper(b))
}
