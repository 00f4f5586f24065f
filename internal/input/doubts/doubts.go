// Package doubts finds what is implausible in a matrix of distances or ranks: a column
// that is no site, a row that is no customer, or numbers that mean something else.
//
// Each rule is a row of a table, with its wording, its strength and its predicate.
// Those for columns and rows are in strays.go, and those for the whole in matrix.go.
package doubts

import (
	"melpgen/internal/input"
)

// Matrix is a grid as it stands in a file, with the keys that the user has set.
type Matrix struct {
	*input.Grid
	input.Keys
	// Corner is the heading of the row labels.
	Corner string
}

// Strength is how well some evidence tells a misleading table from an honest one.
type Strength int

const (
	// Weak evidence is a word within a heading, a heading's style, or a pattern that honest data shows
	// now and then. It gives a notice.
	Weak Strength = iota + 1
	// Fair evidence is a whole heading, a rare pattern, or two weak signs together. It stops the reading,
	// but gives a notice where the key data is set.
	Fair
	// Strong evidence lies in the numbers. It stops the reading, unless a key settles that very doubt.
	Strong
)

// Stops reports whether such evidence stops the reading.
func (m *Matrix) Stops(s Strength) bool { return s == Strong || s == Fair && m.Data == "" }

// A Finding is something implausible. Its zero value says nothing.
type Finding struct {
	Strength
	Text string
}

// A Doubt is a finding with what else the matrix could mean.
type Doubt struct {
	Finding
	Choices []input.Choice
	// AsIs are the keys that say that all is as it seems.
	AsIs input.Keys
}
