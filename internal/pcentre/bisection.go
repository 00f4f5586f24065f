package pcentre

import (
	"context"
	"math"
	"time"

	"melpgen/internal/problem"
	"melpgen/internal/search/exact"
	"melpgen/internal/search/space"
)

// A bisection is over the values, ranks or distances, that pairs of a customer and a site have.
type bisection struct {
	// Any limit that prob has holds as well.
	prob    problem.Problem
	threads int
	value   func(customer, site int) float64
	limit   func(value float64) problem.ServiceLimit
}

func overRanks(prob problem.Problem, threads int) bisection {
	value := func(customer, site int) float64 { return float64(prob.Rank(customer, site)) }
	return bisection{prob, threads, value, func(rank float64) problem.ServiceLimit { return problem.ServiceLimit{MaxRank: int(rank)} }}
}

// overDistances takes a maxRank of 0 for none.
func overDistances(prob problem.Problem, threads, maxRank int) bisection {
	limit := func(distance float64) problem.ServiceLimit {
		return problem.ServiceLimit{MaxDistance: &distance, MaxRank: maxRank}
	}
	return bisection{prob, threads, prob.Distance, limit}
}

// anyDistance only rules out the pairs that have none.
const anyDistance = math.MaxFloat64 / 2

// firstTimeout is short, so that one hard step does not keep the easy ones from lowering the upper bound.
const firstTimeout = 200 * time.Millisecond

// least returns the least value from low to high that p sites can meet, and those sites, or NaN if it finds none.
func (b bisection) least(ctx context.Context, low, high float64) (value float64, sites []int, proven bool) {
	found, err := b.try(ctx, high, math.MaxInt64)
	if err != nil || found.Sites == nil {
		return math.NaN(), nil, false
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
				return max(asked, b.worst(best)), best, false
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
	return max(asked, b.worst(best)), best, problem.IsWithin(high, low)
}

// try looks for any sites that keep to the limit of that value.
func (b bisection) try(ctx context.Context, value float64, timeout time.Duration) (found exact.Result, err error) {
	limited := b.prob
	if limited.Instance, err = b.limit(value).Apply(b.prob.Instance, b.prob.Distance); err != nil {
		return found, err
	}
	return anySites(ctx, limited, b.threads, timeout), nil
}

func anySites(ctx context.Context, prob problem.Problem, threads int, timeout time.Duration) exact.Result {
	ctx, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	return exact.Search(ctx, prob, exact.Options{Threads: threads, StopBelow: space.NoEnvy})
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
