// Package priced bounds the envy of a part of the search by prices, and splits
// the part on the count of a level or on a site. docs/mathematics/search.md has the proof.
//
// Package pdhg proposes the prices in floating point. Whatever they are, their bound
// is evaluated here in integers, so a poor price costs time and never a wrong result.
// The results are the same on every machine.
//
// A new bound is a method of Expander, as boundByCounts is. Call it from narrow, or from narrowByPrices if it uses
// the prices. It must keep every set below the cutoff, compute in integers, and round towards the weaker bound.
// Mind that the objective is not the envy while seeksAnySet holds, that a level can stand for several ranks, and
// that a changed count needs OrderCounts. The checker of proofs knows no new bound, so turn it off if there is a Log.
package priced

import (
	"context"

	"melpgen/internal/search/levels"
	"melpgen/internal/search/pdhg"
	"melpgen/internal/search/polish"
	"melpgen/internal/search/space"
	"melpgen/internal/search/steps"
)

// An Expander bounds and splits one node at a time.
type Expander struct {
	*levels.Table
	// Thorough makes each node narrower and slower, which pays where sites are not branched on.
	Thorough bool
	// Log, if it is not nil, gets the steps of a proof. It needs a table from levels.NewWholeTable,
	// and turns off the reductions that the checker does not know.
	Log     *steps.Log
	History History

	goal      space.Goal
	maxTravel int64
	// seeksAnySet holds while no solution is known. The objective is then not the envy.
	seeksAnySet bool
	work        int64

	solver  pdhg.Solver
	program *pdhg.Program
	cuts
	lagrangian
	// ifOpen and ifClosed have, by site, how much the lagrangian rises if it is so.
	ifOpen, ifClosed []int64
	polisher         *polish.Polisher

	// Scratch space.
	reach          []space.Range
	later, earlier []detours
	byLevel        []int64
	gains          []int64
	options        []option
	order          []int32
	influence      []float32
}

// NewExpander returns one for a single thread. maxTravel may be space.NoCap.
func NewExpander(t *levels.Table, goal space.Goal, maxTravel int64) *Expander {
	e := &Expander{Table: t, goal: goal, maxTravel: maxTravel, program: firstPoint(t), polisher: polish.New(t)}
	e.polisher.MaxTravel = maxTravel
	e.History.Sites = history{Each: make([][2]yield, t.Problem.Sites()), FirstRate: 0.3}
	e.History.Levels = history{Each: make([][2]yield, len(t.Spans)), FirstRate: 0.7}
	return e
}

// Work adds up about the nanoseconds that were spent with vector instructions.
func (e *Expander) Work() int64 { return e.work + e.polisher.Work }

// Expand returns nodes that hold every set of the given one whose envy is below
// the cutoff, but for those that it has offered. It uses up the given node.
func (e *Expander) Expand(ctx context.Context, node *Node) []*Node {
	e.Log.Take(node.box)
	e.seeksAnySet = e.goal.Cutoff() == space.NoEnvy
	if !e.seeksAnySet {
		return e.expand(ctx, node)
	}
	envyBound := node.Bound
	node.Bound, node.origin = 0, branch{}
	children := e.expand(ctx, node)
	for _, child := range children {
		child.Bound, child.origin = envyBound, branch{}
	}
	return children
}

func (e *Expander) expand(ctx context.Context, node *Node) []*Node {
	if !e.Narrow(ctx, node) {
		return nil
	}
	switch missing := node.Settle(e.Problem.P); {
	case missing < 0:
		return nil
	case missing == 0:
		e.goal.Offer(e.polisher.Score(node.SitesThatAre(space.Open)))
		return nil
	default:
		return e.split(node)
	}
}

// Narrow raises the node's bound, and removes from it what cannot be below the cutoff.
// It reports whether anything is left.
func (e *Expander) Narrow(ctx context.Context, node *Node) bool {
	isLeft := e.narrow(ctx, node)
	e.learn(node, isLeft)
	return isLeft
}

// maxBuilds limits how often one node's lists are made longer.
const maxBuilds = 3

func (e *Expander) narrow(ctx context.Context, node *Node) bool {
	for range maxBuilds {
		e.Log.Cover(int(e.lastReachedLevel()), 1)
		if !e.coverLimited(node) {
			return false
		}
		missing := node.Settle(e.Problem.P)
		if missing < 0 || !e.narrowBySites(node, missing) {
			return false
		}
		node.Bound = max(node.Bound, e.boundByCounts(node))
		if missing == 0 || node.Bound >= e.cutoff() {
			break
		}
		e.build(node)
		e.ascend(ctx, node, missing)
		e.recordPrices()
		if node.Bound < e.cutoff() {
			e.round(ctx, node, missing)
		}
		if node.Bound >= e.cutoff() || !e.narrowByPrices(node, missing) {
			return false
		}
		if !e.areListsShort(node) || ctx.Err() != nil {
			break
		}
	}
	return node.Bound < e.cutoff()
}

// boundByCounts lets each level take the cheaper end of its range.
func (e *Expander) boundByCounts(node *Node) (bound int64) {
	for k := 1; k < len(node.Counts); k++ {
		count := node.Counts[k]
		bound += min(e.objectiveAt(k, count.Low), e.objectiveAt(k, count.High))
	}
	return bound
}

const (
	// The steps go in rounds, each a little longer than the last, and each followed by the exact bound.
	firstRound, roundGrowth, maxRounds = 22, 2, 40
	// They end once two rounds have closed less than this share of the gap.
	stall, thoroughStall = 0.15, 0.04
	// Building a program and narrowing by its prices take about as long as buildSteps, and a bound as boundSteps.
	buildSteps, boundSteps = 25, 6
)

// ascend takes steps until the bound reaches the cutoff or stalls.
func (e *Expander) ascend(ctx context.Context, node *Node, missing int) {
	e.solver.Load(e.program)
	e.work += buildSteps * e.solver.Work()
	minShare := stall
	if e.Thorough {
		minShare = thoroughStall
	}
	// The best bound so far, and what it was one and two rounds ago.
	var best, previous, beforePrevious int64
	for round := range maxRounds {
		length := firstRound + round*roundGrowth
		e.solver.Run(length)
		e.work += int64(length+boundSteps) * e.solver.Work()
		beforePrevious, previous = previous, best
		best = max(best, e.evaluate(node, missing))
		node.Bound = max(node.Bound, best)
		switch {
		case node.Bound >= e.cutoff() || ctx.Err() != nil:
			return
		case round >= 1 && e.areListsShort(node):
			return
		case round >= 2 && float64(best-beforePrevious) < minShare*float64(e.cutoff()-best):
			return
		}
	}
}
