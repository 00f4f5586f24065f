// Package annotation says what a model file means beyond its rows: whether it is
// one of melpgen's, which columns are its sites, and how its objective is scaled.
//
// Two lines at the head of a file read like comments, but are part of its meaning:
//
//	Minimum-Envy Location Problem, formulation F1.
//	Customers have weights. THE ENVY IS THE OBJECTIVE TIMES 1e7.
//
// Stored files have them, so their wording is fixed. Package formulations reads
// the lines that start with "melpgen:", which define lazy rows.
package annotation

import (
	"fmt"
	"math"
	"strings"
)

const (
	// Title starts a line of each model that melpgen generates.
	Title       = "Minimum-Envy Location Problem"
	scaleLayout = "Customers have weights. THE ENVY IS THE OBJECTIVE TIMES 1e%d."
	// maxExponent is beyond what any weights give.
	maxExponent = 99
)

// Header is what the comments at the head of a model say of its meaning.
type Header struct {
	// Ours means that melpgen has generated the model, so that SiteColumn names its sites.
	Ours bool
	// Exponent makes the envy the objective times 10 to that power.
	Exponent int
}

// Read finds the header in a model's comments. Of two scales, the first counts.
func Read(comments []string) (h Header) {
	for _, line := range comments {
		h.Ours = h.Ours || strings.HasPrefix(line, Title)
		if h.Exponent == 0 {
			h.Exponent = exponentIn(line)
		}
	}
	return h
}

func exponentIn(line string) (exponent int) {
	_, err := fmt.Sscanf(line, scaleLayout, &exponent)
	if err != nil || exponent < -maxExponent || exponent > maxExponent {
		return 0
	}
	return exponent
}

// HasMeaning reports whether a comment is part of the header.
func HasMeaning(comment string) bool { return Read([]string{comment}) != Header{} }

// ScaleLine returns the comment that states an exponent.
func ScaleLine(exponent int) string { return fmt.Sprintf(scaleLayout, exponent) }

// Scale returns the factor that turns the objective into envy.
func (h Header) Scale() float64 { return math.Pow10(h.Exponent) }

// Lines spells the header in one way, whatever else its lines in a file say.
func (h Header) Lines() (lines []string) {
	if h.Ours {
		lines = append(lines, Title)
	}
	if h.Exponent != 0 {
		lines = append(lines, ScaleLine(h.Exponent))
	}
	return lines
}
