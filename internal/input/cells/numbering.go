package cells

import (
	"fmt"
	"strings"
)

// Numbering gives labels their numbers in order of first appearance.
type Numbering struct {
	Labels []string
	// Merged has each later spelling of a label, after the first.
	Merged                [][2]string
	spellings, identities map[string]int
}

// Number returns that of the label, from 0.
func (n *Numbering) Number(label string) int {
	if number, known := n.spellings[label]; known {
		return number
	}
	if n.spellings == nil {
		n.spellings, n.identities = map[string]int{}, map[string]int{}
	}
	number, known := n.identities[Identity(label)]
	if known {
		n.Merged = append(n.Merged, [2]string{n.Labels[number], label})
	} else {
		number = len(n.Labels)
		n.Labels = append(n.Labels, label)
	}
	n.spellings[label], n.identities[Identity(label)] = number, number
	return number
}

const caseIsIgnored = "letter case does not tell labels apart, so rename one if they are two"

// NoticeMerged names the spellings that are taken for one customer, site or row.
func (t *Table) NoticeMerged(kind string, n *Numbering) {
	const mostNamed = 5
	var twins []string
	for _, pair := range n.Merged[:min(len(n.Merged), mostNamed)] {
		twins = append(twins, fmt.Sprintf("%q and %q", pair[0], pair[1]))
	}
	if more := len(n.Merged) - mostNamed; more > 0 {
		twins = append(twins, fmt.Sprintf("and %d more pairs", more))
	}
	if twins != nil {
		t.Notice("taken for one %s: %s; %s", kind, strings.Join(twins, ", "), caseIsIgnored)
	}
}

// RemedyForRepeat returns the usual one for a label that stands twice, unless the two are spelt differently.
func RemedyForRepeat(first, second, usual string) string {
	if first == second {
		return usual
	}
	return fmt.Sprintf("%q is taken for %q, as %s", second, first, caseIsIgnored)
}
