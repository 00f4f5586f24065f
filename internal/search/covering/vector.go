package covering

import (
	"math/bits"
	"slices"

	"melpgen/internal/search/lanes"
)

// A vectorBounder is the fast path beside plainBounder. It keeps each site's
// gains for 16 levels in a vector, and updates them as customers are covered.
// Its bound leaves out the deep levels, and the customers that no free site covers.
type vectorBounder struct {
	*vectorTable
	frames         []vectorFrame // by depth
	scratch        []lanes.Vector
	known, flipped lanes.Levels
	// ifOpened has, after bound, the bound for each free site if it opens.
	ifOpened []int64
	// critical is, after bound, the first level at which the missing sites can cover nearly everyone.
	critical int
	leaving  []uint64 // scratch space, with a bit for each site
	spent    int64
}

// A vectorFrame is the state with some sites open.
type vectorFrame struct {
	ranks     []int16        // by customer
	uncovered []lanes.Vector // by block of levels
	gains     []lanes.Vector // by block, then site
}

func (t *vectorTable) newBounder() bounder {
	b := &vectorBounder{
		vectorTable: t,
		frames:      make([]vectorFrame, t.p+1),
		scratch:     make([]lanes.Vector, t.sites),
		ifOpened:    make([]int64, t.sites),
		leaving:     make([]uint64, t.sites/64+1),
	}
	b.frames[0] = t.root
	b.known.Total = t.totals
	return b
}

func (b *vectorBounder) work() int64 { return b.spent }

func (b *vectorBounder) open(depth int, site int32, free []int32) {
	before, after := &b.frames[depth], &b.frames[depth+1]
	if after.ranks == nil {
		*after = b.newFrame()
	}
	for block := range b.levels {
		from, to := b.gainsOf(before, block), b.gainsOf(after, block)
		if 4*len(free) > len(from) {
			copy(to, from)
		} else {
			for _, other := range free {
				to[other] = from[other]
			}
		}
		b.spent += int64(2 * len(before.ranks))
		after.uncovered[block] = before.uncovered[block]
		lanes.Cover(&b.lists, &b.levels[block], &after.uncovered[block], to, before.ranks, b.ranks[site], after.ranks)
	}
}

func (b *vectorBounder) bound(depth int, free []int32, missing int, cutoff int64) int64 {
	f := &b.frames[depth]
	l := &b.known
	enough := b.enough(cutoff)
	ifOpened := b.ifOpened[:len(free)]
	clear(ifOpened)
	var bound int64
	critical := 0
	for block := range b.levels {
		b.spent += int64(230 + 6*len(free))
		gains := b.gainsOf(f, block)
		l.Uncovered = f.uncovered[block]
		if block == 0 {
			l.Spread = b.spread[missing]
		} else {
			l.Spread = b.spread[0]
		}
		lanes.Largest(l, gains, free, missing, b.scratch, 0)
		if block == 0 && b.crowded {
			b.raiseLeast(gains, free, missing)
		}
		envy, lane := lanes.Bound(l, gains, free, ifOpened, enough-bound)
		bound += envy
		if bound >= enough {
			return cutoff
		}
		if critical == block*lanes.Width { // no earlier block has the critical level
			critical += lane
		}
		if last := lanes.Width - 1; l.Uncovered[last] <= l.Sum[last]-l.Last[last] {
			break // deeper levels will hardly add to any bound
		}
	}
	b.critical = min(critical, len(b.levels)*lanes.Width-1)
	return bound * b.unit
}

// earlyLevels are those at which a bound can rest on few customers being covered, if many sites open.
const earlyLevels = 6

// raiseLeast says better what r more sites must cover at the early levels: the sum of
// the r smallest gains over the overlap, and no less than at the level before.
func (b *vectorBounder) raiseLeast(gains []lanes.Vector, free []int32, r int) {
	l, flipped := &b.known, &b.flipped
	lanes.Largest(flipped, gains, free, r, b.scratch, -1)
	var floor int16
	for lane := range earlyLevels {
		// flipped has each gain g as −1 − g.
		smallestSum := uint32(max(0, -int(flipped.Sum[lane])-r))
		rthSmallest := ^flipped.Last[lane]
		overlap := uint32(min(r, b.overlap[lane]))
		leastGain := max(rthSmallest, int16((smallestSum+overlap-1)/overlap))
		covered := l.Total[lane] - l.Uncovered[lane]
		floor = max(floor, covered+leastGain)
		l.Least[lane] = floor - covered
		l.Spread[lane] = 1
	}
}

// choose picks the site that gains most at the critical level and the one before.
func (b *vectorBounder) choose(depth int, free []int32, cutoff int64) (site int32, boundIfOpened int64, others []int32) {
	gains := b.gainsOf(&b.frames[depth], b.critical/lanes.Width)
	lane := uint(b.critical) % lanes.Width
	leaving := b.leaving[:(len(free)+63)/64]
	best := -1
	for word := range leaving {
		some := free[64*word : min(len(free), 64*word+64)]
		claim, marks := judge(gains, lane, some, b.ifOpened[64*word:], b.enough(cutoff))
		best = max(best, claim|64*word)
		leaving[word] = marks
	}
	if best < 0 {
		return -1, 0, nil
	}
	chosen := int(uint16(best))
	site, boundIfOpened = free[chosen], b.ifOpened[chosen]*b.unit
	leaving[chosen/64] |= 1 << (chosen % 64)
	for word, marks := range slices.Backward(leaving) {
		for ; marks != 0; marks &^= 1 << (bits.Len64(marks) - 1) {
			free[64*word+bits.Len64(marks)-1] = free[len(free)-1]
			free = free[:len(free)-1]
		}
	}
	return site, boundIfOpened, free
}

// judge neither branches nor stores, as either would halve its speed.
// It marks those of up to 64 sites whose bound is enough. Of the others it
// returns the greatest gain, above 16 bits with the site's position, or -1.
func judge(gains []lanes.Vector, lane uint, sites []int32, ifOpened []int64, enough int64) (best int, marks uint64) {
	// These two lines let the compiler drop its checks of bounds.
	lane %= lanes.Width
	ifOpened = ifOpened[:len(sites)]
	best = -1
	before := (max(lane, 1) - 1) % lanes.Width
	for s := len(sites) - 1; s >= 0; s-- {
		gain := &gains[sites[s]]
		score := 2*int(gain[lane]) + int(gain[before])
		leaves := (enough - 1 - ifOpened[s]) >> 63 // -1 or 0
		best = max(best, score<<16|s|int(leaves))
		marks = 2*marks - uint64(leaves)
	}
	return best, marks
}

// enough is the cutoff in the units of the lanes.
func (b *vectorBounder) enough(cutoff int64) int64 {
	if b.unit == 1 {
		return cutoff
	}
	return (cutoff-1)/b.unit + 1
}
