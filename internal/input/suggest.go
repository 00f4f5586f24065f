package input

import (
	"fmt"
	"strings"

	"github.com/agnivade/levenshtein"
)

// Suggest proposes the known word nearest to typed, or lists them all if none is near.
func Suggest(typed string, known []string) string {
	best, bestDistance := "", min(len(typed), 12)/3+1
	for _, word := range known {
		if distance := levenshtein.ComputeDistance(strings.ToLower(typed), strings.ToLower(word)); distance < bestDistance {
			best, bestDistance = word, distance
		}
	}
	if best == "" {
		return "use one of " + strings.Join(known, ", ")
	}
	return fmt.Sprintf("did you mean %q?", best)
}
