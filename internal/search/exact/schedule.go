package exact

import (
	"context"
	"math"
	"slices"
	"time"

	"melpgen/internal/problem"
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

// Experience is what a schedule has learnt.
type Experience struct {
	Spent [methods]int64
	// WithPrices says that the covering search uses the assignment bound.
	WithPrices bool
	// CoveringWork is an estimate for the whole covering search, from a sample of that Beam.
	CoveringWork float64
	Beam         int
	// PricedWork is an estimate for the rest of the priced search, from how its bound has risen.
	PricedWork float64
	Progress   []Progress
}

// Progress is the priced search's bound after some of its work.
type Progress struct{ Work, Bound int64 }

func (e *Experience) total() (work int64) {
	for _, spent := range e.Spent {
		work += spent
	}
	return work
}

// A schedule shares the work between the methods. Most goes to the search that is expected to end first.
type schedule struct {
	Experience
	only method
	// horizon is all the work that the time limit leaves.
	horizon               float64
	canPrice, triesPrices bool
	// walkers counts the workers that are in the local search.
	walkers int
	// nextEstimate is the work at which the covering search is estimated anew.
	nextEstimate, nextTrialOfPrices int64
}

func newSchedule(ctx context.Context, table *levels.Table, past Experience, how settings) schedule {
	prob := table.Problem
	s := schedule{Experience: past, only: how.only, horizon: hopeless, nextEstimate: 2 * millisecond}
	if past.Beam > 0 {
		s.nextEstimate += past.total() + past.total()/4
	}
	s.WithPrices = (past.WithPrices || how.withPrices) && assignment.Fits(table)
	s.Beam = max(past.Beam, firstBeam)
	if s.WithPrices {
		s.Beam = max(s.Beam, beamWithPrices)
	}
	if deadline, has := ctx.Deadline(); has && how.maxWork == 0 && !how.goesOn {
		s.horizon = float64(time.Until(deadline)) * float64(how.threads)
	}
	s.canPrice = len(table.Customers)*prob.Sites()/prob.P <= maxPricedCells
	s.triesPrices = how.vectors && suitsPrices(table)
	if !isSparse(prob) && past.Beam == 0 {
		s.CoveringWork = hopeless
		// The plain path's tables must be small beside the work before them.
		s.nextEstimate += 10 * covering.PlainTableWork(prob)
	}
	return s
}

func missingSites(prob problem.Problem) int { return prob.P - len(prob.Terms().Open) }

func isSparse(prob problem.Problem) bool { return len(prob.FreeSites()) >= sparse*missingSites(prob) }

func suitsPrices(table *levels.Table) bool {
	return isSparse(table.Problem) && missingSites(table.Problem) <= maxMissingForPrices && assignment.Fits(table)
}

// isBehind reports whether a method has had less than one part in that many of the work.
func (s *schedule) isBehind(m method, parts int64) bool { return s.Spent[m]*parts <= s.total() }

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

// pricedLeads leaves out the trials and the time limit.
func (s *schedule) pricedLeads() bool {
	return s.canPrice && s.Spent[byPrices] > 0 && (s.PricedWork < s.coveringRest() || s.coveringRest() >= hopeless/2)
}

// isReadyToDivide holds once the work is enough to tell which tree leads. Each of the
// shares may repeat it, so it stays a small part of what each of them will have to do.
func (s *schedule) isReadyToDivide(shares int) bool {
	const least, most, parts = 300 * millisecond, 30 * second, 6
	rest := s.coveringRest()
	if s.pricedLeads() {
		rest = s.PricedWork
	}
	return float64(s.total()) >= min(max(least, rest/parts/float64(shares)), most)
}

func (s *schedule) favoursPrices() bool {
	rest := s.coveringRest()
	// If neither search can end in time, the priced one leaves the better bound.
	if rest >= hopeless/2 || rest > 4*s.horizon {
		return true
	}
	return s.PricedWork < rest || trialParts*float64(s.Spent[byPrices]) < s.CoveringWork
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
	return trial{s.WithPrices, s.Beam, max(millisecond, s.total()/4), hopeless}
}

func (s *schedule) noteEstimate(e estimate) {
	s.Spent[byEstimating] += e.cost
	whole := float64(s.Spent[byCovering]) + e.rest
	if !e.isKnown {
		s.CoveringWork = max(s.CoveringWork, whole)
		return
	}
	s.CoveringWork = whole
	if 64*e.cost < s.total() {
		s.Beam = min(2*s.Beam, maxBeam)
	}
}

// trialOfPrices may cost more than the usual trial while both searches seem to have far to go.
func (s *schedule) trialOfPrices() (t trial, isDue bool) {
	total := float64(s.total())
	budget := min(max(total/8, min(s.coveringRest(), s.PricedWork)/16), 4*total)
	t = trial{true, beamWithPrices, int64(budget), min(hopeless, s.coveringRest())}
	isDue = !s.WithPrices && s.triesPrices && s.coveringRest() > minRestForPrices && s.total() >= s.nextTrialOfPrices
	return t, isDue
}

// noteEstimateWithPrices turns them on for good, as only they can use the ranges that they split.
func (s *schedule) noteEstimateWithPrices(e estimate) {
	s.Spent[byEstimating] += e.cost
	if e.isKnown {
		s.nextTrialOfPrices = s.total() + 16*e.cost
	}
	if e.isKnown && priceMargin*e.rest < min(hopeless, s.coveringRest()) {
		s.WithPrices, s.Beam = true, beamWithPrices
		s.CoveringWork = float64(s.Spent[byCovering]) + e.rest
	}
}

// coveringRest is at least a quarter of the work so far, as the estimate may have been too low.
func (s *schedule) coveringRest() float64 {
	return max(s.CoveringWork-float64(s.Spent[byCovering]), float64(s.Spent[byCovering])/4)
}

// notePricedBound expects each doubling of the work to raise the bound by lateRise and a sixth of
// what the last one did. The rest is taken as at least half the work so far, as a bound may stall.
func (s *schedule) notePricedBound(bound, envy int64) {
	work := s.Spent[byPrices]
	if last := len(s.Progress) - 1; last < 0 || work > s.Progress[last].Work+s.Progress[last].Work/8 {
		s.Progress = append(slices.Clip(s.Progress), Progress{work, bound})
	}
	for len(s.Progress) > 1 && 2*s.Progress[1].Work <= work {
		s.Progress = s.Progress[1:]
	}
	gap, risen := float64(max(0, envy-bound)), float64(bound-s.Progress[0].Bound)
	doublings := gap / (1 + float64(lateRise*float64(envy)) + risen/6)
	s.PricedWork = float64(work) * max(0.5, math.Exp2(doublings)-1)
}
