package covering

import (
	"math/bits"
	"slices"

	"melpgen/internal/search/lanes"
	"melpgen/internal/search/space"
)

// A vectorBounder is the fast path beside plainBounder. It keeps each site's
// gains for 16 levels in a vector, and updates them as customers are covered.
// Its bound leaves out the deep levels where they would add little, and the customers that no free site covers.
type vectorBounder struct {
	*vectorTable
	frames  []vectorFrame // by depth
	scratch []lanes.Vector
	// known has, after bound, what it has found of each block that it has reached.
	known   []lanes.Levels
	flipped lanes.Levels
	// ifOpened has, after bound, the bound for each free site if it opens.
	ifOpened []int64
	// critical is, after bound, the first level at which the missing sites can cover nearly everyone.
	critical int
	leaving  []uint64 // scratch space, with a bit for each site
	spent    int64
}

// A vectorFrame is the state with some sites open, of which site is the last.
type vectorFrame struct {
	site   int32
	ranks  []int16 // by customer
	blocks []vectorBlock
	// ready counts the blocks that are up to date. The others follow when a bound needs them.
	ready int
}

// A vectorBlock has 16 levels.
type vectorBlock struct {
	uncovered lanes.Vector
	gains     []lanes.Vector // by site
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
	b.known = slices.Repeat([]lanes.Levels{{Total: t.totals}}, len(t.levels))[:0]
	return b
}

func (b *vectorBounder) work() int64 { return b.spent }

func (b *vectorBounder) open(depth int, site int32) {
	after := &b.frames[depth+1]
	if after.ranks == nil {
		after.ranks = make([]int16, len(b.lists.Weights))
	}
	after.site, after.ready = site, 0
	b.block(depth+1, 0)
}

// block returns that block of a frame, after it has brought the blocks up to it up to date.
func (b *vectorBounder) block(depth, number int) *vectorBlock {
	f := &b.frames[depth]
	for ; f.ready <= number; f.ready++ {
		if f.ready == len(f.blocks) {
			f.blocks = append(f.blocks, vectorBlock{gains: make([]lanes.Vector, b.sites)})
		}
		before, after := b.block(depth-1, f.ready), &f.blocks[f.ready]
		after.uncovered = before.uncovered
		copy(after.gains, before.gains)
		lanes.Cover(&b.lists, &b.levels[f.ready], &after.uncovered, after.gains, b.frames[depth-1].ranks, b.ranks[f.site], f.ranks)
		b.spent += int64(len(f.ranks) * (2*b.sites + 50*f.ready*f.ready) / b.sites)
	}
	return &f.blocks[number]
}

func (b *vectorBounder) bound(depth int, free []int32, missing int, cutoff int64) int64 {
	enough := b.enough(cutoff)
	ifOpened := b.ifOpened[:len(free)]
	clear(ifOpened)
	var bound int64
	critical := 0
	for number := range b.levels {
		b.spent += int64(230 + 6*len(free))
		b.known = b.known[:number+1]
		l, block := &b.known[number], b.block(depth, number)
		l.Uncovered = block.uncovered
		if number == 0 {
			l.Spread = b.spread[missing]
		} else {
			l.Spread = b.spread[0]
		}
		lanes.Largest(l, block.gains, free, missing, b.scratch, 0)
		if number == 0 && b.crowded {
			b.raiseLeast(block.gains, free, missing)
		}
		envy, lane := lanes.Bound(l, block.gains, free, ifOpened, enough-bound)
		bound += envy
		if bound >= enough {
			return cutoff
		}
		if critical == number*lanes.Width { // no earlier block has the critical level
			critical += lane
		}
		if b.isDeepEnough(l) {
			break
		}
	}
	b.critical = min(critical, len(b.known)*lanes.Width-1)
	return bound * b.unit
}

// isDeepEnough reports whether the levels after the last block will hardly add to any bound.
func (b *vectorBounder) isDeepEnough(l *lanes.Levels) bool {
	const last = lanes.Width - 1
	fewest := int(l.Uncovered[last]) - int(l.Sum[last])
	if len(b.known) >= b.usualBlocks && 4*fewest < b.total {
		return true
	}
	return fewest+int(l.Last[last]) <= 0
}

func (b *vectorBounder) reach() (rank int, unit int64) { return 1 + len(b.known)*lanes.Width, b.step }

// narrow counts each rounded weight as step, which is no more than its true weight.
func (b *vectorBounder) narrow(counts []space.Range, ranks []int) {
	for k := 1; k < len(counts) && ranks[k]-2 < len(b.known)*lanes.Width; k++ {
		l, lane := &b.known[(ranks[k]-2)/lanes.Width], (ranks[k]-2)%lanes.Width
		fewest := int64(l.Uncovered[lane]) - int64(l.Sum[lane])
		covered := int64(l.Total[lane] - l.Uncovered[lane] + l.Spread[lane]*l.Least[lane])
		counts[k].Intersect(space.Range{Low: fewest * b.step, High: b.trueTotal - covered*b.step})
	}
}

func (b *vectorBounder) addGains(gains []int, depth int, free []int32, rank int) {
	position := min(max(0, rank-2), len(b.known)*lanes.Width-1)
	block := b.frames[depth].blocks[position/lanes.Width].gains
	for s, site := range free {
		gains[s] += int(block[site][position%lanes.Width])
	}
}

// earlyLevels are those at which a bound can rest on few customers being covered, if many sites open.
const earlyLevels = 6

// raiseLeast says better what r more sites must cover at the early levels: the sum of
// the r smallest gains over the overlap, and no less than at the level before.
func (b *vectorBounder) raiseLeast(gains []lanes.Vector, free []int32, r int) {
	l, flipped := &b.known[0], &b.flipped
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
	gains := b.frames[depth].blocks[b.critical/lanes.Width].gains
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
