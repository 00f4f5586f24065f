package lists

import (
	"slices"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"
)

// SortNaturally puts pmed2 before pmed10. The order is the same on every system.
func SortNaturally(names []string) {
	slices.Sort(names) // for those that the collator takes as equal
	slices.SortStableFunc(names, collate.New(language.Und, collate.Numeric).CompareString)
}
