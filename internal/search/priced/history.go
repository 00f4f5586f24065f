package priced

import (
	"math"
	"slices"
)

// A branch is one side of a split: the lower or upper part of a level's range, or a site closed or open.
type branch struct {
	onSite bool
	side   uint8 // 1 for upper or open
	index  int32 // of the level or the site
	// promise is a rough measure of what the split gains, and expected the gain by the history.
	// Both are in units of W².
	promise     float32
	expected    float64
	parentBound int64
}

// A History is what an Expander has learnt about branching. A saved search holds it as gob.
type History struct{ Sites, Levels history }

// Clone returns a copy that can be changed.
func (h History) Clone() History {
	h.Sites.Each, h.Levels.Each = slices.Clone(h.Sites.Each), slices.Clone(h.Levels.Each)
	return h
}

// A history has the pseudo-costs of one kind of split: by side, what its branches have gained for their promise.
type history struct {
	All  [2]yield
	Each [][2]yield // by level or site
	// FirstRate is the gain for a unit of promise until there are minBranches.
	FirstRate float64
}

type yield struct{ Gained, Promised, Branches float64 }

const (
	minBranches = 4
	// A gain of more than maxGaps times the gap is worth no more.
	maxGaps = 2.5
	// The rate of a level or site counts in so many average branches, so that a few of its own do not decide alone.
	averageBranches = 0.75
)

func (h *history) record(b branch, gained float64) {
	for _, y := range []*yield{&h.All[b.side], &h.Each[b.index][b.side]} {
		y.Gained += gained
		y.Promised += float64(b.promise)
		y.Branches++
	}
}

// expect returns the geometric mean of the gains on both sides.
func (h *history) expect(index int, promise float32, gap float64) float64 {
	product := 1.0
	for side := range h.All {
		product *= min(h.rate(index, side)*float64(promise), maxGaps*gap)
	}
	return math.Sqrt(product)
}

func (h *history) rate(index, side int) float64 {
	all, own := h.All[side], h.Each[index][side]
	if all.Branches < minBranches {
		return h.FirstRate
	}
	share := averageBranches / all.Branches
	return (own.Gained + float64(share*all.Gained)) / (own.Promised + float64(share*all.Promised))
}

// learn records what the node's branch has gained. It counts at most twice the gap.
func (e *Expander) learn(node *Node, isLeft bool) {
	b := node.origin
	if b.promise <= 0 {
		return
	}
	gained := e.inShares(node.Bound - b.parentBound)
	if gap := e.inShares(max(0, e.cutoff()-b.parentBound)); !isLeft {
		gained = min(max(gained, gap), 2*gap)
	}
	if b.onSite {
		e.History.Sites.record(b, gained)
	} else {
		e.History.Levels.record(b, gained)
	}
}
