package covering

import (
	"slices"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/search/lanes"
)

// A vectorTable is what the vector bounders of one search share.
type vectorTable struct {
	sites, p int
	crowded  bool           // see isCrowded
	levels   []lanes.Vector // by block, from level 2 on
	// usualBlocks hold nearly all the envy of a good solution.
	usualBlocks int
	lists       lanes.Lists
	ranks       [][]int16 // by site, then customer
	root        vectorFrame
	// The weights are divided by step, and rounded down to fit the lanes. total is their sum, also
	// in each lane of totals, and unit the true envy that each of theirs is at least.
	total                 int
	totals                lanes.Vector
	step, unit, trueTotal int64
	// spread has, for each r, how many times over r sites cover the least gain at the first 16 levels.
	// That of 0 serves the others.
	spread []lanes.Vector
	// overlap is the most sites that cover one customer, and at least 1.
	overlap [lanes.Width]int
}

const (
	// maxVectorBytes caps the frames of one worker.
	maxVectorBytes = 128 << 20
	// maxDeepEntries caps what the lists hold past the usual blocks.
	maxDeepEntries = 2 << 20
	// keptByRounding is the share of a good solution's envy that must survive the rounding of the weights.
	keptByRounding = 0.8
	// keptByCut is the share of that which must lie in the levels that the vectors hold.
	keptByCut = 0.95
)

// newVectorTable returns nil if the problem does not suit the lanes. good is a good set of sites.
func newVectorTable(prob problem.Problem, good []int) *vectorTable {
	step := (prob.TotalWeight() + lanes.MaxWeight - 1) / lanes.MaxWeight
	t := &vectorTable{sites: prob.Sites(), p: prob.P, step: step, unit: step * step, trueTotal: prob.TotalWeight(), crowded: isCrowded(prob)}
	padded := (prob.Customers() + lanes.Batch - 1) / lanes.Batch * lanes.Batch
	t.lists.Weights = make([]int16, padded)
	t.lists.First = make([]int32, padded)
	for i := range prob.Customers() {
		t.lists.Weights[i] = int16(prob.Weight(i) / step)
		t.total += int(t.lists.Weights[i])
	}
	t.usualBlocks = t.blocksNeeded(prob, good)
	ranksFit := t.sites < lanes.End-2*lanes.Width
	blocksThatFit := maxVectorBytes / ((t.p + 1) * t.sites * 2 * lanes.Width)
	if t.usualBlocks == 0 || !ranksFit || t.usualBlocks > blocksThatFit {
		return nil
	}
	blocks := min((t.sites+lanes.Width-1)/lanes.Width, blocksThatFit, t.usualBlocks+maxDeepEntries/(padded*lanes.Width))
	t.levels = make([]lanes.Vector, blocks)
	for k := range blocks * lanes.Width {
		t.levels[k/lanes.Width][k%lanes.Width] = int16(k + 2)
	}
	for lane := range t.totals {
		t.totals[lane] = int16(t.total)
	}
	t.root = vectorFrame{ranks: make([]int16, padded), ready: blocks}
	for range blocks {
		t.root.blocks = append(t.root.blocks, vectorBlock{t.totals, make([]lanes.Vector, t.sites)})
	}
	t.listRanks(prob.Instance, padded)
	t.accumulateGains()
	t.setSpread()
	return t
}

// isCrowded holds where the better bound of the early levels saves more than it
// costs: when very many sites open, or many and each is somebody's first choice.
func isCrowded(prob problem.Problem) bool {
	const many, veryMany = 8, 5 // sites for each open one
	firstChoices := map[int]bool{}
	for i := range prob.Customers() {
		firstChoices[prob.SiteAt(i, 1)] = true
	}
	return prob.Sites() < veryMany*prob.P || prob.Sites() < many*prob.P && len(firstChoices) == prob.Sites()
}

// blocksNeeded returns 0 if the rounded weights lose too much of the envy.
func (t *vectorTable) blocksNeeded(prob problem.Problem, good []int) int {
	// Bounds reach well past the M/p at which p sites could first cover everyone.
	const reach = 1.5
	atRank := make([]int, t.sites+1)
	for i, rank := range prob.AssignedRanks(good) {
		atRank[rank] += int(t.lists.Weights[i])
	}
	// envyUpTo has the rounded envy of the first so many levels.
	envyUpTo := make([]int, t.sites+1)
	beyond := t.total
	for levels := 1; levels <= t.sites; levels++ {
		beyond -= atRank[levels]
		envyUpTo[levels] = envyUpTo[levels-1] + beyond*(t.total-beyond)
	}
	rounded := float64(envyUpTo[t.sites])
	if rounded*float64(t.unit) < keptByRounding*float64(prob.Envy(good)) {
		return 0
	}
	levels, _ := slices.BinarySearch(envyUpTo, int(keptByCut*rounded))
	levels = max(levels, min(int(reach*float64(t.sites)/float64(t.p)), t.sites))
	return (levels + lanes.Width - 1) / lanes.Width
}

// lastLevel is the deepest that the vectors hold.
func (t *vectorTable) lastLevel() int { return len(t.levels)*lanes.Width + 1 }

// rootGain points to a site's gain at the first level that a rank covers, with no site open.
func (t *vectorTable) rootGain(site, rank int) *int16 {
	return &t.root.blocks[(rank-1)/lanes.Width].gains[site][(rank-1)%lanes.Width]
}

// listRanks fills the ranks, the lists and the overlap. It adds each customer
// to a site's gain only at the first level at which the site covers it.
func (t *vectorTable) listRanks(in *instance.Instance, padded int) {
	last := t.lastLevel()
	t.ranks = make([][]int16, t.sites)
	for site := range t.ranks {
		t.ranks[site] = make([]int16, padded)
	}
	for i := range in.Customers() {
		t.lists.First[i] = int32(len(t.lists.Entries))
		t.root.ranks[i] = int16(last)
		for position := 1; position <= t.sites; position++ {
			site := in.SiteAt(i, position)
			rank := in.Rank(i, site)
			t.ranks[site][i] = int16(rank)
			if rank >= last {
				continue
			}
			t.lists.Entries = append(t.lists.Entries, lanes.Entry{Site: int16(site), Rank: int16(rank)})
			*t.rootGain(site, rank) += t.lists.Weights[i]
			for lane := rank - 1; lane < lanes.Width; lane++ {
				t.overlap[lane] = max(t.overlap[lane], position)
			}
		}
		t.lists.Close()
	}
}

// accumulateGains carries each gain on to the deeper levels.
func (t *vectorTable) accumulateGains() {
	for site := range t.sites {
		for rank := 2; rank < t.lastLevel(); rank++ {
			*t.rootGain(site, rank) += *t.rootGain(site, rank-1)
		}
	}
}

func (t *vectorTable) setSpread() {
	t.spread = make([]lanes.Vector, t.p+1)
	for lane := range t.overlap {
		t.overlap[lane] = max(1, t.overlap[lane])
		for r := range t.spread {
			t.spread[r][lane] = int16(max(1, r/t.overlap[lane]))
		}
	}
}
