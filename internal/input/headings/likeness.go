package headings

import (
	"strings"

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
