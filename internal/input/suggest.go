package input

import (
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Suggest proposes the known word nearest to typed, or lists them all if none is near.
func Suggest(typed string, known []string) string {
	// A word is near if it needs at most one edit for every three letters, and four in all.
	const lettersPerEdit, mostEdits = 3, 4
	best := ""
	bestDistance := min(len(typed)/lettersPerEdit, mostEdits) + 1
	for _, word := range known {
		distance := levenshtein.ComputeDistance(strings.ToLower(typed), strings.ToLower(word))
		if distance < bestDistance {
			best, bestDistance = word, distance
		}
	}
	if best == "" {
		return "use one of " + strings.Join(known, ", ")
	}
	return fmt.Sprintf("did you mean %q?", best)
}
