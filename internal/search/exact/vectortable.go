package exact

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
	lists    lanes.Lists
	ranks    [][]int16 // by site, then customer
	root     vectorFrame
	// The weights are rounded down to fit the lanes. total is their sum, also in
	// each lane of totals, and unit the true envy that each of theirs is at least.
	total  int
	totals lanes.Vector
	unit   int64
	// spread has, for each r, how many times over r sites cover the least gain at the first 16 levels. That of 0 serves the others.
	spread []lanes.Vector
	// overlap is the most sites that cover one customer, and at least 1.
	overlap [lanes.Width]int
}

const (
	// maxVectorBytes caps the frames of one worker.
	maxVectorBytes = 128 << 20
	// These shares of a good solution's envy must survive the rounding of the weights, and then the cut of the levels.
	keptByRounding, keptByCut = 0.8, 0.95
)

// newVectorTable returns nil if the problem does not suit the lanes. good is a good set of sites.
func newVectorTable(prob problem.Problem, good []int) *vectorTable {
	step := (prob.TotalWeight() + lanes.MaxWeight - 1) / lanes.MaxWeight
	t := &vectorTable{sites: prob.Sites(), p: prob.P, unit: step * step, crowded: isCrowded(prob)}
	padded := (prob.Customers() + lanes.Batch - 1) / lanes.Batch * lanes.Batch
	t.lists.Weights, t.lists.First = make([]int16, padded), make([]int32, padded)
	for i := range prob.Customers() {
		t.lists.Weights[i] = int16(prob.Weight(i) / step)
		t.total += int(t.lists.Weights[i])
	}
	blocks := t.blocksNeeded(prob, good)
	if blocks == 0 || t.sites >= lanes.End-2*lanes.Width || (t.p+1)*blocks*t.sites*2*lanes.Width > maxVectorBytes {
		return nil
	}
	t.levels = make([]lanes.Vector, blocks)
	for k := range blocks * lanes.Width {
		t.levels[k/lanes.Width][k%lanes.Width], t.totals[k%lanes.Width] = int16(k+2), int16(t.total)
	}
	t.fill(prob.Instance, padded)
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
	envyUpTo, beyond := make([]int, t.sites+1), t.total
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

func (t *vectorTable) fill(in *instance.Instance, padded int) {
	last := len(t.levels)*lanes.Width + 1
	t.root, t.ranks, t.spread = t.newFrame(), make([][]int16, t.sites), make([]lanes.Vector, t.p+1)
	for site := range t.ranks {
		t.ranks[site] = make([]int16, padded)
	}
	for i := range in.Customers() {
		t.lists.First[i], t.root.ranks[i] = int32(len(t.lists.Entries)), int16(last)
		for position := 1; position <= t.sites; position++ {
			site := in.SiteAt(i, position)
			rank := in.Rank(i, site)
			if t.ranks[site][i] = int16(rank); rank >= last {
				continue
			}
			t.lists.Entries = append(t.lists.Entries, lanes.Entry{Site: int16(site), Rank: int16(rank)})
			t.gainsOf(&t.root, (rank-1)/lanes.Width)[site][(rank-1)%lanes.Width] += t.lists.Weights[i]
			for lane := rank - 1; lane < lanes.Width; lane++ {
				t.overlap[lane] = max(t.overlap[lane], position)
			}
		}
		t.lists.Close()
	}
	for r := range t.spread {
		for lane, most := range t.overlap {
			t.overlap[lane] = max(1, most)
			t.spread[r][lane] = int16(max(1, r/t.overlap[lane]))
		}
	}
	// So far a customer stands only at the first level at which a site covers it.
	for site := range t.sites {
		var covered int16
		for k := range last - 1 {
			gain := &t.gainsOf(&t.root, k/lanes.Width)[site][k%lanes.Width]
			covered += *gain
			*gain, t.root.uncovered[k/lanes.Width] = covered, t.totals
		}
	}
}

func (t *vectorTable) newFrame() vectorFrame {
	return vectorFrame{make([]int16, len(t.lists.Weights)), make([]lanes.Vector, len(t.levels)), make([]lanes.Vector, len(t.levels)*t.sites)}
}

func (t *vectorTable) gainsOf(f *vectorFrame, block int) []lanes.Vector {
	return f.gains[block*t.sites:][:t.sites]
}
