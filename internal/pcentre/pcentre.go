// Package pcentre finds the least limit that p sites can meet, which is the value
// of the p-centre problem. It bisects, and asks the exact search at each step.
package pcentre

import (
	"context"
	"math"
	"slices"
	"time"

	"melpgen/internal/problem"
	"melpgen/internal/search/exact"
	"melpgen/internal/search/space"
)

// Least is a limit that some p sites meet.
type Least struct {
	problem.Limit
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
	asked := prob.Limit
	least := &Least{Proven: true}
	prob = prob.WithoutLimit()
	if asked.MaxRank > 0 {
		ranks := bisection{
			prob:    prob,
			threads: threads,
			value:   func(customer, site int) float64 { return float64(prob.Rank(customer, site)) },
			limit:   func(rank float64) problem.Limit { return problem.Limit{MaxRank: int(rank)} },
		}
		rank, proven := ranks.least(ctx, float64(asked.MaxRank), float64(max(asked.MaxRank, prob.Sites())))
		if math.IsNaN(rank) {
			return nil
		}
		least.MaxRank = int(rank)
		least.Proven = proven
	}
	if asked.MaxDistance != nil {
		distances := bisection{
			prob:    prob,
			threads: threads,
			value:   prob.Distance,
			limit:   func(d float64) problem.Limit { return problem.Limit{MaxDistance: &d, MaxRank: least.MaxRank} },
		}
		distance, proven := distances.least(ctx, *asked.MaxDistance, math.MaxFloat64/2)
		if math.IsNaN(distance) {
			return nil
		}
		least.MaxDistance = &distance
		least.Proven = least.Proven && proven
	}
	return least
}

// hasKnownLimit reports whether the problem's Limit accounts for all its worst ranks, so that raising it helps.
func hasKnownLimit(prob problem.Problem) bool {
	again, err := prob.Limit.Apply(prob.WithoutLimit().Instance, prob.Distance)
	return err == nil && again.Limited() && slices.Equal(again.Terms().WorstRanks, prob.Terms().WorstRanks)
}

// A bisection is over the values, ranks or distances, that pairs of a customer and a site have.
type bisection struct {
	// prob has no limit.
	prob    problem.Problem
	threads int
	value   func(customer, site int) float64
	limit   func(value float64) problem.Limit
}

// firstTimeout is short, so that one hard step does not keep the easy ones from lowering the upper bound.
const firstTimeout = 200 * time.Millisecond

// least returns the least value from low to high that p sites can meet, or NaN if it finds none.
func (b bisection) least(ctx context.Context, low, high float64) (value float64, proven bool) {
	found, err := b.try(ctx, high, math.MaxInt64)
	if err != nil || found.Sites == nil {
		return math.NaN(), false
	}
	asked := low
	best := found.Sites
	high = b.worst(best)
	for timeout := firstTimeout; !problem.IsWithin(high, low) && ctx.Err() == nil; timeout *= 4 {
		// Each value below low is infeasible. Those from low to floor are undecided within this timeout.
		for floor := low; !problem.IsWithin(high, floor) && ctx.Err() == nil; {
			middle := floor + (high-floor)/2
			found, err := b.try(ctx, middle, timeout)
			switch {
			case err != nil:
				return max(asked, b.worst(best)), false
			case found.Sites != nil:
				best = found.Sites
				high = min(middle, b.worst(best)) // rounding may put it just above the middle
			case found.Infeasible():
				low = b.after(middle)
				floor = low
			default:
				floor = b.after(middle)
			}
		}
	}
	return max(asked, b.worst(best)), problem.IsWithin(high, low)
}

// try looks for any sites that keep to the limit of that value.
func (b bisection) try(ctx context.Context, value float64, timeout time.Duration) (found exact.Result, err error) {
	limited := b.prob
	if limited.Instance, err = b.limit(value).Apply(b.prob.Instance, b.prob.Distance); err != nil {
		return found, err
	}
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	return exact.Search(ctx, limited, exact.Options{Threads: b.threads, StopBelow: space.NoEnvy}), nil
}

// worst returns the greatest value at which the sites serve a customer.
func (b bisection) worst(open []int) (worst float64) {
	for i, site := range b.prob.SitesOf(open) {
		if b.prob.Weight(i) > 0 {
			worst = max(worst, b.value(i, site))
		}
	}
	return worst
}

// after returns the least value of any pair that is beyond the limit.
func (b bisection) after(limit float64) float64 {
	next := math.Inf(1)
	for i := range b.prob.Customers() {
		for j := range b.prob.Sites() {
			if value := b.value(i, j); value < next && !problem.IsWithin(value, limit) {
				next = value
			}
		}
	}
	return next
}
