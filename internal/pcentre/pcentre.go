// Package pcentre finds the least limit that p sites can meet, which is the value
// of the p-centre problem. It bisects, and asks the exact search at each step.
package pcentre

import (
	"context"
	"math"
	"slices"

	"melpgen/internal/problem"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/polish"
)

// Least is a limit that some p sites meet.
type Least struct {
	problem.ServiceLimit
	// Proven says that none meet a lower one. Otherwise it is only an upper bound.
	Proven bool `json:"proven"`
}

// Raise raises the problem's limit as little as p sites need: first the rank, and then
// the distance under that rank. Neither is lowered. It returns nil if no limit is enough,
// if ctx ends before one is found, or if the limit came with stored ranks.
func Raise(ctx context.Context, prob problem.Problem, threads int) *Least {
	if !hasKnownLimit(prob) {
		return nil
	}
	asked := prob.ServiceLimit
	least := &Least{Proven: true}
	prob = prob.WithoutLimit()
	if asked.MaxRank > 0 {
		rank, _, proven := overRanks(prob, threads).least(ctx, float64(asked.MaxRank), float64(max(asked.MaxRank, prob.Sites())))
		if math.IsNaN(rank) {
			return nil
		}
		least.MaxRank = int(rank)
		least.Proven = proven
	}
	if asked.MaxDistance != nil {
		distance, _, proven := overDistances(prob, threads, least.MaxRank).least(ctx, *asked.MaxDistance, anyDistance)
		if math.IsNaN(distance) {
			return nil
		}
		least.MaxDistance = &distance
		least.Proven = least.Proven && proven
	}
	return least
}

// hasKnownLimit reports whether the problem's ServiceLimit accounts for all its worst ranks, so that raising it helps.
func hasKnownLimit(prob problem.Problem) bool {
	again, err := prob.ServiceLimit.Apply(prob.WithoutLimit().Instance, prob.Distance)
	return err == nil && again.Limited() && slices.Equal(again.Terms().WorstRanks, prob.Terms().WorstRanks)
}

// Centre returns sites of least worst distance, under the problem's fixed sites and limit. Of those it takes
// the ones of least mean distance that it meets. Ranks stand in without distances, and where no p sites
// give every customer one. There are no sites if none keep to the limit, or if ctx ends before any are found.
func Centre(ctx context.Context, prob problem.Problem, threads int) (sites []int, proven, byDistance bool) {
	var b bisection
	var radius float64
	if prob.Distance != nil {
		b = overDistances(prob, threads, 0)
		radius, sites, proven = b.least(ctx, 0, anyDistance)
	}
	if byDistance = sites != nil; !byDistance {
		b = overRanks(prob, threads)
		radius, sites, proven = b.least(ctx, 1, float64(prob.Sites()))
	}
	if sites == nil {
		return nil, false, false
	}
	if within, err := b.limit(radius).Apply(prob.Instance, prob.Distance); err == nil {
		prob.Instance = within
		if nearer := polish.LeastTravel(ctx, levels.NewDistanceTable(prob), tieWork); nearer.Sites != nil {
			sites = nearer.Sites
		}
	}
	return sites, proven, byDistance
}

// tieWork is about 50 ms.
const tieWork = 50e6

// Fewest returns the least p that can meet a limit which the problem's p cannot, or 0 if no p can.
// If ctx ends first, that is only an upper bound.
func Fewest(ctx context.Context, prob problem.Problem, threads int) (p int, proven bool) {
	all := slices.Concat(prob.Terms().Open, prob.FreeSites())
	if prob.BeyondLimit(all) != nil {
		return 0, true
	}
	// Each p below low is infeasible, and high is feasible.
	low, high := prob.P+1, len(all)
	for timeout := firstTimeout; low < high && ctx.Err() == nil; timeout *= 4 {
		// Those from low to floor are undecided within this timeout.
		for floor := low; floor < high && ctx.Err() == nil; {
			prob.P = (floor + high) / 2
			switch found := anySites(ctx, prob, threads, timeout); {
			case found.Sites != nil:
				high = prob.P
			case found.Infeasible():
				low, floor = prob.P+1, prob.P+1
			default:
				floor = prob.P + 1
			}
		}
	}
	return high, low >= high
}
