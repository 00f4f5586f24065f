package exact

import "melpgen/internal/search/lanes"

// A vectorBounder is the fast path beside plainBounder. It keeps each site's
// gains for 16 levels in a vector, and updates them as customers are covered.
// Its bound leaves out the deep levels, and the customers that no free site covers.
type vectorBounder struct {
	*vectorTable
	frames  []vectorFrame // by depth
	scratch []lanes.Vector
}

// A vectorFrame is the state with some sites open.
type vectorFrame struct {
	ranks     []int16        // by customer
	uncovered []lanes.Vector // by block of levels
	gains     []lanes.Vector // by block, then site
}

func (t *vectorTable) newBounder() bounder {
	b := &vectorBounder{vectorTable: t, frames: make([]vectorFrame, t.p+1), scratch: make([]lanes.Vector, t.sites)}
	b.frames[0] = t.root
	return b
}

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
		after.uncovered[block] = before.uncovered[block]
		lanes.Cover(&b.lists, &b.levels[block], &after.uncovered[block], to, before.ranks, b.ranks[site], after.ranks)
	}
}

// bound gives priority to the gain at the first level that can be all but covered.
func (b *vectorBounder) bound(depth int, free []int32, missing int, cutoff int64, into outlook) int64 {
	f, ifOpened := &b.frames[depth], into.ifOpened[:len(free)]
	enough := (cutoff-1)/b.unit + 1
	var largest, smallest lanes.Extremes
	var bound int64
	most, total, critical, goOn := b.total, b.total, -1, true
	for block := 0; block < len(b.levels) && goOn; block++ {
		gains, few := b.gainsOf(f, block), min(missing, 4)
		lanes.Largest(&largest, gains, free, missing, 0, b.scratch)
		lanes.Largest(&smallest, gains, free, few, -1, b.scratch)
		terms := lanes.Terms{Last: largest.Last, Total: b.totals}
		for lane := 0; lane < lanes.Width && goOn; lane++ {
			now, leastCovered := int(f.uncovered[block][lane]), int(^smallest.Last[lane])
			if block == 0 && lane < len(b.overlap) {
				sum, overlap := (missing-few)*leastCovered-few-int(smallest.Sum[lane]), min(missing, b.overlap[lane])
				leastCovered = max(leastCovered, (sum+overlap-1)/overlap)
			}
			most = min(most, now-leastCovered)
			fewest := now - int(largest.Sum[lane])
			n := max(0, min(fewest, total-most))
			bound += int64(n * (total - n))
			withoutLast := fewest + int(largest.Last[lane])
			terms.Fewest[lane], terms.Covered[lane], terms.Now[lane] = int16(withoutLast), int16(total-max(0, most)), int16(total-now)
			if goOn = withoutLast > 0; critical < 0 && (10*fewest < total || !goOn) {
				critical = block*lanes.Width + lane
			}
		}
		if bound >= enough {
			return cutoff
		} else if block == 0 {
			clear(ifOpened)
		}
		lanes.AddCosts(ifOpened, gains, free, &terms)
	}
	for s := 0; s < len(ifOpened) && b.unit > 1; s++ {
		ifOpened[s] *= b.unit
	}
	b.prioritise(f, free, critical, into.priority[:len(free)])
	return bound * b.unit
}

// prioritise breaks ties by the level before.
func (b *vectorBounder) prioritise(f *vectorFrame, free []int32, critical int, priority []int) {
	if critical < 0 {
		critical = len(b.levels)*lanes.Width - 1
	}
	gains, lane := b.gainsOf(f, critical/lanes.Width), uint(critical)%lanes.Width
	before := (max(lane, 1) - 1) % lanes.Width
	for s, site := range free {
		gain := &gains[site]
		priority[s] = 2*int(gain[lane]) + int(gain[before])
	}
}
