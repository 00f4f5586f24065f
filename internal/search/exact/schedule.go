package exact

import (
	"context"
	"math"
	"time"

	"melpgen/internal/search/assignment"
	"melpgen/internal/search/covering"
	"melpgen/internal/search/levels"
)

// A method is something that a worker can spend time on.
type method uint8

const (
	anyMethod method = iota
	byCovering
	byPrices
	bySwaps
	byEstimating
	methods
)

const (
	forever = math.MaxInt64 / 2
	// A search that needs more work than hopeless, about a month, gets none.
	hopeless = 3e6 * second
	// Until it has an estimate, the covering search goes first if there are that many free sites for each missing one.
	sparse = 8
	// The priced search is left out if its lists would have more cells than this.
	maxPricedCells = 2 << 20
	// The first bounds of the priced search say little, so it is tried
	// for one part in trialParts of the covering search's estimate.
	trialParts = 12
	// After that it still gets one part in boundParts of the work, as its bound is the better one at a time limit.
	boundParts = 32
	// Near its end, a doubling of its work closes about this share of the envy.
	lateRise = 0.022
	// The estimate of the covering search starts with firstBeam samples, and doubles them while that is cheap.
	firstBeam, maxBeam = 8, 1024
	// Splits of ranges make the tree deep, and a smaller sample than this often misses most of it.
	beamWithPrices = 32
	// With more sites missing than this, the priced search is faster than the covering search with prices.
	maxMissingForPrices = 14
	// The covering search takes up prices if they promise to make it priceMargin times faster.
	priceMargin = 2
	// A shorter search than this would spend too much on finding that out.
	minRestForPrices = 400 * millisecond
)

// A schedule shares the work between the methods. Most goes to the search that is expected to end first.
type schedule struct {
	only  method
	spent [methods]int64
	// horizon is all the work that the time limit leaves.
	horizon  float64
	canPrice bool
	// walkers counts the workers that are in the local search.
	walkers int

	// coveringWork is an estimate for the whole covering search. A new one is due at the work nextEstimate.
	coveringWork float64
	nextEstimate int64
	beam         int
	// withPrices says that the covering search uses the assignment bound.
	withPrices, triesPrices bool

	// pricedWork is an estimate for the rest of the priced search, from how its bound has risen.
	pricedWork float64
	progress   []progress
}

type progress struct{ work, bound int64 }

func newSchedule(ctx context.Context, table *levels.Table, how settings) schedule {
	prob := table.Problem
	s := schedule{only: how.only, horizon: hopeless, beam: firstBeam, nextEstimate: 2 * millisecond}
	if deadline, has := ctx.Deadline(); has && how.maxWork == 0 {
		s.horizon = float64(time.Until(deadline)) * float64(how.threads)
	}
	s.canPrice = len(table.Customers)*prob.Sites()/prob.P <= maxPricedCells
	s.withPrices = how.withPrices && assignment.Fits(table)
	missing := prob.P - len(prob.Terms().Open)
	s.triesPrices = how.vectors && missing <= maxMissingForPrices && assignment.Fits(table)
	if len(prob.FreeSites()) < sparse*missing {
		s.triesPrices = false
		s.coveringWork = hopeless
		// The plain path's tables must be small beside the work before them.
		s.nextEstimate += 10 * covering.PlainTableWork(prob)
	}
	return s
}

func (s *schedule) total() (work int64) {
	for _, spent := range s.spent {
		work += spent
	}
	return work
}

// isBehind reports whether a method has had less than one part in that many of the work.
func (s *schedule) isBehind(m method, parts int64) bool { return s.spent[m]*parts <= s.total() }

// wanted returns the methods to try, in order.
func (s *schedule) wanted() []method {
	switch {
	case s.only != anyMethod:
		return []method{s.only}
	case s.walkers == 0 && s.isBehind(bySwaps, s.swapParts()):
		return []method{bySwaps}
	case !s.canPrice:
		return []method{byCovering, bySwaps}
	case s.total() >= s.nextEstimate:
		return []method{byEstimating}
	case s.favoursPrices():
		return []method{byPrices, bySwaps}
	case s.isBehind(byPrices, boundParts):
		return []method{byPrices, byCovering}
	default:
		return []method{byCovering, bySwaps}
	}
}

// swapParts gives the local search less of a long search.
func (s *schedule) swapParts() int64 {
	if s.total() < 40*millisecond {
		return 4
	}
	return 24
}

func (s *schedule) favoursPrices() bool {
	rest := s.coveringRest()
	// If neither search can end in time, the priced one leaves the better bound.
	if rest >= hopeless/2 || rest > 4*s.horizon {
		return true
	}
	return s.pricedWork < rest || trialParts*float64(s.spent[byPrices]) < s.coveringWork
}

// A trial says how to estimate the covering search.
type trial struct {
	withPrices bool
	beam       int
	budget     int64
	// enough is the estimate past which nothing more needs to be known.
	enough float64
}

// An estimate is only a lower one unless it isKnown.
type estimate struct {
	rest    float64
	isKnown bool
	cost    int64
}

func (s *schedule) beginEstimates() { s.nextEstimate = forever }
func (s *schedule) endEstimates()   { s.nextEstimate = 2 * s.total() }

func (s *schedule) usualTrial() trial {
	return trial{s.withPrices, s.beam, max(millisecond, s.total()/4), hopeless}
}

func (s *schedule) noteEstimate(e estimate) {
	s.spent[byEstimating] += e.cost
	whole := float64(s.spent[byCovering]) + e.rest
	if !e.isKnown {
		s.coveringWork = max(s.coveringWork, whole)
		return
	}
	s.coveringWork = whole
	if 64*e.cost < s.total() {
		s.beam = min(2*s.beam, maxBeam)
	}
}

// trialOfPrices may cost more than the usual trial while both searches seem to have far to go.
func (s *schedule) trialOfPrices() (t trial, isDue bool) {
	total := float64(s.total())
	budget := min(max(total/8, min(s.coveringRest(), s.pricedWork)/16), 4*total)
	t = trial{true, beamWithPrices, int64(budget), min(hopeless, s.coveringRest())}
	isDue = !s.withPrices && s.triesPrices && s.coveringRest() > minRestForPrices
	return t, isDue
}

// noteEstimateWithPrices turns them on for good, as only they can use the ranges that they split.
func (s *schedule) noteEstimateWithPrices(e estimate) {
	s.spent[byEstimating] += e.cost
	s.triesPrices = !e.isKnown || e.rest < s.coveringRest()
	if e.isKnown && priceMargin*e.rest < min(hopeless, s.coveringRest()) {
		s.withPrices, s.beam = true, beamWithPrices
		s.coveringWork = float64(s.spent[byCovering]) + e.rest
	}
}

// coveringRest is at least a quarter of the work so far, as the estimate may have been too low.
func (s *schedule) coveringRest() float64 {
	return max(s.coveringWork-float64(s.spent[byCovering]), float64(s.spent[byCovering])/4)
}

// notePricedBound expects each doubling of the work to raise the bound by lateRise and a sixth of
// what the last one did. The rest is taken as at least half the work so far, as a bound may stall.
func (s *schedule) notePricedBound(bound, envy int64) {
	work := s.spent[byPrices]
	if last := len(s.progress) - 1; last < 0 || work > s.progress[last].work+s.progress[last].work/8 {
		s.progress = append(s.progress, progress{work, bound})
	}
	for len(s.progress) > 1 && 2*s.progress[1].work <= work {
		s.progress = s.progress[1:]
	}
	gap, risen := float64(max(0, envy-bound)), float64(bound-s.progress[0].bound)
	doublings := gap / (1 + float64(lateRise*float64(envy)) + risen/6)
	s.pricedWork = float64(work) * max(0.5, math.Exp2(doublings)-1)
}
