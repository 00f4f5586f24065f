package exact

import (
	"context"
	"math"
	"time"

	"melpgen/internal/problem"
	"melpgen/internal/search/assignment"
	"melpgen/internal/search/covering"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/priced"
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
	// A quarter of that will do if it seems to need this many times as long as the covering search with prices.
	outclassed = 30
	// After that it still gets one part in boundParts of the work, as its bound is the better one at a time limit.
	boundParts = 32
	// The other methods leave the covering search this share of the work.
	coveringShare = 0.9
	// All the work would not let the priced search's bound catch up with a lead of this share of the envy.
	safeLead = 0.2
	// With up to maxMissingToLead sites missing, the covering search gets one part in leadParts to show such a lead.
	maxMissingToLead, leadParts = 7, 8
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
	// Branching is the history of one worker, or nil. It is never changed.
	Branching *priced.History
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
	only    method
	horizon horizon
	// coveringLead is how far the covering search's bound lies above the priced one's, as a share of the envy.
	coveringLead                   float64
	canPrice, triesPrices, mayLead bool
	// mayBeFarMore says that the last estimate of the covering search has run out of time.
	mayBeFarMore bool
	// walkers counts the workers that are in the local search.
	walkers int
	// nextEstimate is the work at which the covering search is estimated anew.
	nextEstimate, nextTrialOfPrices int64
}

func newSchedule(ctx context.Context, table *levels.Table, past Experience, how settings) schedule {
	prob := table.Problem
	s := schedule{Experience: past, only: how.only, nextEstimate: 2 * millisecond}
	if past.Beam > 0 {
		s.nextEstimate += past.total() + past.total()/4
	}
	s.WithPrices = (past.WithPrices || how.withPrices) && assignment.Fits(table)
	s.Beam = max(past.Beam, firstBeam)
	if s.WithPrices {
		s.Beam = max(s.Beam, beamWithPrices)
	}
	if deadline, has := ctx.Deadline(); has && how.maxWork == 0 && !how.goesOn() {
		s.horizon = horizon{time.Now(), deadline, past.total(), how.threads}
	}
	s.canPrice = canPrice(table)
	s.mayLead = missingSites(prob) <= maxMissingToLead
	s.triesPrices = how.prices && suitsPrices(table)
	if !isSparse(prob) && past.Beam == 0 {
		s.CoveringWork = hopeless
		// The plain path's tables must be small beside the work before them.
		s.nextEstimate += 10 * covering.PlainTableWork(prob)
	}
	return s
}

func missingSites(prob problem.Problem) int { return prob.P - len(prob.Terms().Open) }

func canPrice(table *levels.Table) bool {
	return len(table.Customers)*table.Problem.Sites()/table.Problem.P <= maxPricedCells
}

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
	const least, most, parts = 200 * millisecond, 30 * second, 10
	rest := s.coveringRest()
	if s.pricedLeads() {
		rest = s.PricedWork
	} else if s.mayBeFarMore {
		rest = forever
	}
	return float64(s.total()) >= min(max(least, rest/parts/float64(shares)), most)
}

func (s *schedule) favoursPrices() bool {
	rest := s.coveringRest()
	if rest >= hopeless/2 {
		return true
	}
	// If neither search can end in time, the priced one mostly leaves the better bound.
	if left := s.horizon.left(s.total()); s.WithPrices && rest > coveringShare*left {
		if s.coveringLead >= safeLead {
			return s.isBehind(byPrices, trialParts)
		}
		return !s.mayLead || !s.isBehind(byCovering, leadParts)
	} else if rest > 4*left {
		return true
	}
	trial := s.CoveringWork / trialParts
	if s.WithPrices && s.PricedWork > outclassed*rest {
		trial /= 4
	}
	return s.PricedWork < rest || float64(s.Spent[byPrices]) < trial
}
