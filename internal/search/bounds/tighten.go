package bounds

import (
	"context"
	"math"

	"melpgen/internal/problem"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/polish"
	"melpgen/internal/search/priced"
	"melpgen/internal/search/space"
	"melpgen/internal/support/queue"
)

const (
	// Sites are probed on up to smallRanks ranks, and where there are sparse sites for each open one.
	smallRanks, sparse = 2500, 12
	// With fewer than crowded sites for each open one, the priced bound gains much even before a site is assumed.
	crowded = 6
	// nodesPerProbe limits the splitting of each probe, as there are O(M²) of them.
	nodesPerProbe = 30
	// A node is split no further once its chords lose less than this share of its gap.
	minChordLoss = 0.02
	// The local search gets one part in firstWalk of the work at the start.
	firstWalk = 150
)

// Tighten is Narrow with the priced bound on top, for about that many nanoseconds. It finds its own
// cutoff, and returns the solution that has it. The domain is nil if it meets no set that keeps to the limit.
func Tighten(prob problem.Problem, work int64) (*space.Box, space.Solution) {
	t := newTightener(prob, work)
	t.walkFor(work / firstWalk)
	for t.best.Sites == nil && t.spent() < work/4 {
		t.walkFor(0)
	}
	if t.best.Sites == nil {
		return nil, space.Solution{Envy: space.NoEnvy}
	}
	d := t.narrowByCases(Whole(prob))
	if !t.probes {
		return t.splitUntilStable(d), t.best
	}
	// Cheap steps come first, and leave less to the costly ones.
	t.stepsLeft = work / 2
	d = t.narrowUntilStable(d, func(part *space.Box) *space.Box { return t.probe(part, 1, 0, keep) })
	split := func(part *space.Box) *space.Box { return t.splitCounts(part, nodesPerProbe) }
	if prob.Sites() < crowded*prob.P {
		d = t.splitOnMedian(d, split)
	}
	d = t.splitOnMedian(d, func(part *space.Box) *space.Box { return t.probe(part, 2, 0, split) })
	return d, t.best
}

// A tightener is the space.Goal of keeping every set that is as good as the best.
type tightener struct {
	*prover
	expander *priced.Expander
	walk     *polish.Walk
	best     space.Solution
	maxWork  int64
	probes   bool
}

func newTightener(prob problem.Problem, work int64) *tightener {
	table := levels.NewTable(prob)
	t := &tightener{
		prover:  newProver(prob.Instance, prob.P, space.NoEnvy, coveringSteps),
		walk:    polish.New(table).NewWalk(0),
		maxWork: work,
		probes:  prob.Customers()*prob.Sites() <= smallRanks || prob.Sites() >= sparse*prob.P,
	}
	t.expander = priced.NewExpander(table, t, space.NoCap)
	t.expander.Thorough = true
	return t
}

func (t *tightener) Cutoff() int64 { return t.best.Envy + 1 }

func (t *tightener) Offer(found space.Solution) {
	if found.Beyond == 0 && found.Envy < t.cutoff {
		t.best, t.cutoff = found, found.Envy
	}
}

// walkFor takes at least one step.
func (t *tightener) walkFor(work int64) {
	for until := t.walk.Work + work; t.walk.Work <= until; {
		t.Offer(t.walk.Step(context.Background()))
	}
}

func (t *tightener) spent() int64 { return t.expander.Work() + t.walk.Work }

// splitUntilStable looks for a lower cutoff between the passes, for half the work of the last one.
func (t *tightener) splitUntilStable(d *space.Box) *space.Box {
	for {
		began, before := t.spent(), d
		d = t.splitCounts(d, math.MaxInt)
		t.narrow(d)
		if d.Equal(before) || countSites(d, space.Free) == 0 || t.spent() >= t.maxWork {
			return d
		}
		t.walk.MoveTo(t.best)
		t.walkFor(min((t.spent()-began)/2, (t.maxWork-t.spent())/2))
	}
}

// splitCounts splits the ranges of the counts again and again, and joins the parts that
// the priced bound leaves. It does not change d, and returns nil for nothing.
func (t *tightener) splitCounts(d *space.Box, maxNodes int) *space.Box {
	waiting := queue.New(func(a, b *priced.Node) bool { return a.Bound < b.Bound }, nodeOf(d))
	var leaves []*priced.Node
	for nodes := 0; waiting.Len() > 0; nodes++ {
		node := waiting.Pop()
		if nodes >= maxNodes || t.spent() >= t.maxWork {
			leaves = append(leaves, node)
			continue
		}
		if !t.cover(d, node) || !t.expander.Narrow(context.Background(), node) || !t.cover(d, node) {
			continue
		}
		children := t.expander.SplitCounts(node, minChordLoss)
		for _, child := range children {
			waiting.Push(child)
		}
		if children == nil {
			t.expander.LimitDepth(node)
			node.DropPoint()
			leaves = append(leaves, node)
		}
	}
	var joined *space.Box
	for _, leaf := range leaves {
		// The cutoff may have fallen since.
		if leaf.Bound < t.Cutoff() {
			joined = hull(joined, within(d, leaf))
		}
	}
	return joined
}

// cover applies the covering bounds to a descendant of d's node, and reports whether anything is left.
// They only pay where probes do.
func (t *tightener) cover(d *space.Box, node *priced.Node) bool {
	if !t.probes {
		return true
	}
	part := within(d, node)
	if part == nil || !t.narrow(part) {
		return false
	}
	node.Box = nodeOf(part).Box
	return true
}

// nodeOf leaves out a last level that the table does not have.
func nodeOf(d *space.Box) *priced.Node {
	node := priced.NodeOf(d)
	node.Counts = node.Counts[:min(len(d.Counts), len(d.Sites))]
	return node
}

// within returns the part of a domain that a descendant of its node holds, or nil for nothing.
func within(d *space.Box, node *priced.Node) *space.Box {
	part := d.Clone()
	copy(part.Sites, node.Sites)
	for level := range part.Top() {
		count := &part.Counts[level]
		if count.Intersect(node.Count(level)); count.Low > count.High {
			return nil
		}
	}
	dropEmptyLevels(part)
	return part
}
