// Package proof checks a proof that a set of sites has the least envy, or that no set keeps to a limit.
//
// It shares no code with the search that writes such proofs, and uses only the standard library.
// docs/mathematics/proofs.md specifies the format and proves each rule. This package follows that page.
package proof

import (
	"fmt"
	"io"
)

// Version is that of the format.
const Version = 1

// A Claim is what a proof has shown.
type Claim struct {
	// Sites count from 0. They are nil if no set keeps to the limit.
	Sites []int
	// Envy is that of the sites, and no set has less.
	Envy int64
}

// An Error says where a proof is damaged, or where it fails to prove its claim for the problem.
type Error struct {
	// Line counts from 1, in the uncompressed text.
	Line   int64
	Reason string
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Reason) }

// maxKept bounds the memory of a check.
const maxKept = 1 << 16

// A checker holds boxes, which together have every solution of less envy than the cutoff.
// The proof is complete when none is left.
type checker struct {
	*model
	*reader
	cutoff int64
	// current is nil once it is shown to be empty.
	current *box
	kept    map[int64]*box
}

// Check reads a proof to its end, with or without gzip. The error is an *Error unless the problem itself is faulty.
func Check(text io.Reader, problem Problem) (Claim, error) {
	m, err := newModel(problem)
	if err != nil {
		return Claim{}, err
	}
	c := &checker{model: m, reader: newReader(text), kept: map[int64]*box{}}
	claim := c.readClaim()
	c.current = c.tidied(c.root())
	for rule := c.nextLine(); rule != "end" && c.err == nil; rule = c.nextLine() {
		c.apply(rule)
		c.current = c.tidied(c.current)
	}
	if c.current != nil || len(c.kept) > 0 {
		c.fail("the proof ends before every box is shown to be empty")
	}
	c.end()
	if c.err != nil {
		return Claim{}, c.err
	}
	return claim, nil
}

// readClaim sets the cutoff.
func (c *checker) readClaim() (claim Claim) {
	if c.nextLine() != "melpgen-proof" {
		c.fail("this is no proof: it does not start with melpgen-proof")
	}
	if version := c.number(); version != Version {
		c.fail(fmt.Sprintf("the proof has version %d, and this checker knows version %d", version, Version))
	}
	const size = "%.20s %d %d %d"
	given := fmt.Sprintf(size, c.nextLine(), c.number(), c.number(), c.number())
	if wanted := fmt.Sprintf(size, "problem", len(c.Ranks), c.sites, c.P); given != wanted {
		c.fail(fmt.Sprintf("by its customers, sites and p, the proof is for %q, and the data is %q", given, wanted))
	}
	switch c.nextLine() {
	case "optimum":
		claim.Envy = c.number()
		for range c.P {
			claim.Sites = append(claim.Sites, c.site())
		}
		if envy, isSolution := c.score(claim.Sites); !isSolution {
			c.fail("the claimed sites are no solution of this problem")
		} else if envy != claim.Envy {
			// The two numbers may be in different steps of weight, so showing them would mislead.
			c.fail("the claimed sites have another envy with these ranks and weights")
		}
		c.cutoff = claim.Envy
	case "infeasible":
		// If every set counts as envy 0, then none below 1 means none at all.
		clear(c.spans)
		c.cutoff = 1
	default:
		c.fail("the claim must be optimum or infeasible")
	}
	return claim
}

func (c *checker) apply(rule string) {
	switch rule {
	case "site":
		c.splitSite()
	case "level":
		c.splitLevel()
	case "keep":
		c.keep(c.current)
		c.current = nil
	case "take":
		c.take()
	case "cover":
		c.cover()
	case "savings":
		c.boundBySavings()
	case "prices":
		c.boundByPrices()
	default:
		c.fail(fmt.Sprintf("%.20q is no rule", rule))
	}
}

func (c *checker) site() int  { return int(c.between(1, int64(c.sites))) - 1 }
func (c *checker) level() int { return int(c.between(0, int64(len(c.spans)-1))) }

// keep reads the number of a box, and sets it aside. An empty one is nil.
func (c *checker) keep(b *box) {
	number := c.number()
	if _, isUsed := c.kept[number]; isUsed {
		c.fail(fmt.Sprintf("there is already a box %d", number))
	}
	if len(c.kept) == maxKept {
		c.fail(fmt.Sprintf("more than %d boxes are kept", maxKept))
	}
	c.kept[number] = c.tidied(b)
}

func (c *checker) take() {
	if c.current != nil {
		c.fail("the steps before this line do not show that their box is empty")
	}
	number := c.number()
	b, isKept := c.kept[number]
	if !isKept {
		c.fail(fmt.Sprintf("there is no box %d", number))
	}
	delete(c.kept, number)
	c.current = b
}

// splitSite goes on with the site open, and keeps the rest.
func (c *checker) splitSite() {
	site := c.site()
	c.keep(c.current.withSite(site, closed))
	c.current = c.current.withSite(site, open)
}

// splitLevel goes on with the counts up to the cut, and keeps the rest.
func (c *checker) splitLevel() {
	level, cut := c.level(), c.between(0, c.total-1)
	c.keep(c.current.withCount(level, interval{cut + 1, c.total}))
	c.current = c.current.withCount(level, interval{0, cut})
}
