package priced

import "math"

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

// A history has the pseudo-costs of one kind of split: by side, what its branches have gained for their promise.
type history struct {
	all  [2]yield
	each [][2]yield // by level or site
	// firstRate is the gain for a unit of promise until there are minBranches.
	firstRate float64
}

type yield struct{ gained, promised, branches float64 }

const (
	minBranches = 4
	// A gain of more than maxGaps times the gap is worth no more.
	maxGaps = 2.5
	// The rate of a level or site counts in so many average branches, so that a few of its own do not decide alone.
	averageBranches = 0.75
)

func (h *history) record(b branch, gained float64) {
	for _, y := range []*yield{&h.all[b.side], &h.each[b.index][b.side]} {
		y.gained += gained
		y.promised += float64(b.promise)
		y.branches++
	}
}

// expect returns the geometric mean of the gains on both sides.
func (h *history) expect(index int, promise float32, gap float64) float64 {
	product := 1.0
	for side := range h.all {
		product *= min(h.rate(index, side)*float64(promise), maxGaps*gap)
	}
	return math.Sqrt(product)
}

func (h *history) rate(index, side int) float64 {
	all, own := h.all[side], h.each[index][side]
	if all.branches < minBranches {
		return h.firstRate
	}
	share := averageBranches / all.branches
	return (own.gained + float64(share*all.gained)) / (own.promised + float64(share*all.promised))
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
		e.siteHistory.record(b, gained)
	} else {
		e.levelHistory.record(b, gained)
	}
}
