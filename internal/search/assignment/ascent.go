package assignment

import (
	"math"

	"melpgen/internal/support/lists"
)

// An ascent is what the steps have found.
type ascent struct {
	// rows and offers are by position among the free sites, of which the first are those that open.
	rows, offers []int32
	// value is the last step's bound, in units of costs, and lastOffer the least that an opening site gets.
	value     int64
	lastOffer int32
	// chosen counts, by site, the steps of the last Ascend in which it has opened. everChosen lists those sites.
	chosen, everChosen []int32
	steps              int32
}

const (
	// A step goes stepShare of the way to a bound that lies overshoot above the cutoff.
	stepShare, overshoot = 0.6, 0.007
	// minSquare keeps the length of a step finite.
	minSquare = 1e-12
)

// Ascend follows Build, for some of its free sites. It improves the prices in at most that many
// steps, and returns the best bound that they give. If that is below the cutoff, it also returns in
// free's place those sites that can be part of a set below it.
func (r *Relaxation) Ascend(free []int32, missing int, cutoff int64, maxSteps int32) (bound int64, left []int32) {
	r.rows, r.offers = r.rows[:0], lists.Zeroed(r.offers, len(free))
	for _, site := range free {
		r.rows = append(r.rows, r.rowOf[site])
	}
	for _, site := range r.everChosen {
		r.chosen[site] = 0
	}
	r.everChosen = r.everChosen[:0]
	// A value of enough prunes the node. None exceeds the base.
	enough := min((cutoff-1)>>r.exponent, r.base) + 1
	var best int64
	for r.steps = 1; ; r.steps++ {
		r.evaluate(free, missing)
		if r.value >= enough {
			r.record()
			return cutoff, nil
		}
		best = max(best, r.value)
		// A proof is much shorter if only the last step closes sites.
		if before := len(free); r.log == nil || r.steps == maxSteps {
			if free = r.closeSites(free, enough); len(free) < before {
				r.record()
			}
		}
		for _, site := range free[:missing] {
			if r.chosen[site] == 0 {
				r.everChosen = append(r.everChosen, site)
			}
			r.chosen[site]++
		}
		if r.steps == maxSteps || !r.step(missing, enough) {
			return best << r.exponent, free
		}
	}
}

// record logs the last step's prices.
func (r *Relaxation) record() {
	if r.log == nil {
		return
	}
	r.log.LevelPrices("savings", r.exponent, r.costs)
	r.log.Add(1 << r.shift)
	for _, p := range r.payers {
		r.log.Add(int64(r.kept[p.column]))
	}
	r.log.End()
}

// evaluate moves the sites of the greatest offers to the front, and sets the value.
func (r *Relaxation) evaluate(free []int32, missing int) {
	rows, offers := r.rows[:len(free)], r.offers[:len(free)]
	if Fast {
		addOffersQuickly(&r.matrix, rows, offers)
	} else {
		addOffersPortably(&r.matrix, rows, offers)
		*r.work += int64((len(free)/2 + 5 + missing) * len(r.kept))
	}
	least := leastOf(offers[:missing])
	for position, lastOffer := missing, offers[least]; position < len(offers); position++ {
		if offers[position] > lastOffer {
			free[position], free[least] = free[least], free[position]
			rows[position], rows[least] = rows[least], rows[position]
			offers[position], offers[least] = offers[least], offers[position]
			least = leastOf(offers[:missing])
			lastOffer = offers[least]
		}
	}
	r.lastOffer = offers[least]
	saved := int64(r.keptSum)
	for _, offer := range offers[:missing] {
		saved += int64(offer)
	}
	r.value = r.base - saved<<r.shift
	*r.work += int64(200 + len(r.kept)/2 + len(free)*(4+len(r.kept)/40))
}

// leastOf does not branch, as the processor could not guess the way.
func leastOf(offers []int32) (position int) {
	least := int64(math.MaxInt64)
	for position, offer := range offers {
		least = min(least, int64(offer)<<32|int64(position))
	}
	return int(int32(least))
}

// closeSites drops each site that would lift the value to enough if it took the place of the last that opens.
func (r *Relaxation) closeSites(free []int32, enough int64) []int32 {
	needed := int64(r.lastOffer) - (enough-1-r.value)>>r.shift
	if needed <= 0 {
		return free
	}
	rows, offers := r.rows[:len(free)], r.offers[:len(free)]
	left := 0
	for position, offer := range offers {
		free[left], rows[left], offers[left] = free[position], rows[position], offer
		if int64(offer) >= needed {
			left++
		}
	}
	return free[:left]
}

// step has Polyak's length. It is false if no direction helps.
func (r *Relaxation) step(missing int, enough int64) bool {
	var square float32
	if Fast {
		square = turnQuickly(&r.matrix, r.rows[:missing])
	} else {
		square = turnPortably(&r.matrix, r.rows[:missing])
	}
	if square < minSquare {
		return false
	}
	wanted := float64(enough-r.value) + float64(overshoot*float64(enough))
	r.keptSum = r.move(float32(stepShare*math.Ldexp(wanted, -r.shift)) / square)
	return true
}

func (r *Relaxation) move(length float32) (keptSum int32) {
	if Fast {
		return moveQuickly(&r.matrix, length)
	}
	return movePortably(&r.matrix, length)
}

// Promise follows Ascend, and takes a position among the sites that it has left. It is 1, and more
// for a site that is offered much or that has opened in many steps. A branch on such a site does more.
func (r *Relaxation) Promise(position int, site int32) float32 {
	const forOffer, forStep = 0.35, 0.2
	offer := float32(r.offers[position]) / float32(1+r.offers[0])
	return 1 + float32(forOffer*offer) + float32(forStep*float32(r.chosen[site]))
}

// MedianRank follows Build. It is the last rank that half the weight reaches, by the middle of the ranges.
func (r *Relaxation) MedianRank() int { return r.Ranks[r.cheapest] }
