package exact

import (
	"math"
	"slices"
)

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

// affordable keeps an estimate from taking much of a time limit.
func (s *schedule) affordable() int64 { return int64(s.horizon.left(s.total())/24) + 1 }

func (s *schedule) usualTrial() trial {
	return trial{s.WithPrices, s.Beam, min(max(millisecond, s.total()/4), s.affordable()), hopeless}
}

func (s *schedule) noteEstimate(e estimate) {
	s.Spent[byEstimating] += e.cost
	whole := float64(s.Spent[byCovering]) + e.rest
	s.mayBeFarMore = !e.isKnown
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
	t = trial{true, beamWithPrices, min(int64(budget), s.affordable()), min(hopeless, s.coveringRest())}
	isDue = !s.WithPrices && s.triesPrices && s.coveringRest() > minRestForPrices && s.total() >= s.nextTrialOfPrices
	return t, isDue
}

// noteEstimateWithPrices turns them on for good, as only they can use the ranges that they split.
func (s *schedule) noteEstimateWithPrices(e estimate) {
	s.Spent[byEstimating] += e.cost
	if e.isKnown && !s.mayBeFarMore {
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
