package assignment

import (
	"melpgen/internal/search/space"
	"melpgen/internal/support/lists"
)

// measureWindows takes the sites that are free at the root, of which up to missing open.
func (t *Table) measureWindows(missing int) {
	free := t.Problem.FreeSites()
	// before has, by level and free site, the weight that the site would serve before the level.
	before := make([][]int64, t.Levels)
	for k := range before {
		before[k] = make([]int64, len(free))
	}
	for position, site := range free {
		for _, v := range t.visits[site] {
			before[v.level+1][position] += t.weights[v.customer]
		}
		for k := 1; k < t.Levels; k++ {
			before[k][position] += before[k-1][position]
		}
	}
	t.windows = make([][]int64, missing+1)
	for r := range t.windows {
		t.windows[r] = make([]int64, t.Levels*t.Levels)
	}
	largest := make([]int64, missing)
	for k := range t.Levels {
		for l := k + 1; l < t.Levels; l++ {
			clear(largest)
			for position, later := range before[l] {
				keepIfLarge(largest, later-before[k][position])
			}
			for r, weight := range largest {
				t.windows[r+1][k*t.Levels+l] = t.windows[r][k*t.Levels+l] + weight
			}
		}
	}
}

// keepIfLarge puts a value into a falling list, from which the least then drops out.
func keepIfLarge(largest []int64, value int64) {
	for position := len(largest) - 1; position >= 0 && largest[position] < value; position-- {
		if position+1 < len(largest) {
			largest[position+1] = largest[position]
		}
		largest[position] = value
	}
}

// Narrow shrinks the ranges by the open sites, and by the windows of the missing ones.
func (r *Relaxation) Narrow(counts []space.Range, missing int) {
	// uncovered has the counts if no more sites open.
	uncovered := lists.Zeroed(r.weightAt, r.Levels)
	r.weightAt = uncovered
	for i, level := range r.served {
		uncovered[level] += r.weights[i]
	}
	for k := r.Levels - 1; k > 0; k-- {
		counts[k].High = min(counts[k].High, uncovered[k])
		uncovered[k-1] += uncovered[k]
	}
	// The checker of a proof does not know the windows.
	for k := 1; k < r.Levels && r.log == nil; k++ {
		windows := r.windows[missing][k*r.Levels:][:r.Levels]
		count := counts[k]
		for l := k + 1; l < len(windows); l++ {
			most := uncovered[k] - uncovered[l] + windows[l]
			count.High = min(count.High, counts[l].High+most)
			counts[l].Low = max(counts[l].Low, count.Low-most)
		}
		counts[k] = count
	}
	*r.work += int64(2*len(r.served) + r.Levels*r.Levels)
}

// MeanCounts follows Ascend. It opens each site by the share of the steps that have opened it,
// and returns the weight that each level then counts. The next call of any method reuses the list.
func (r *Relaxation) MeanCounts() []int64 {
	shares := r.sharesByLevel()
	r.unserved = lists.Zeroed(r.unserved, len(r.served))
	r.weightAt = lists.Zeroed(r.weightAt, r.Levels)
	for i := range r.unserved {
		r.unserved[i] = r.steps
	}
	for _, s := range shares {
		taken := min(r.unserved[s.customer], s.steps)
		r.unserved[s.customer] -= taken
		r.weightAt[min(s.level, r.served[s.customer])] += int64(taken) * r.weights[s.customer]
	}
	for i, steps := range r.unserved {
		r.weightAt[r.served[i]] += int64(steps) * r.weights[i]
	}
	var counted int64
	for k := r.Levels - 1; k >= 0; k-- {
		counted += r.weightAt[k]
		r.weightAt[k] = counted / int64(r.steps)
	}
	*r.work += int64(4*len(r.served) + 9*len(shares))
	return r.weightAt
}

// A share is a visit to a site that has opened in some steps.
type share struct {
	visit
	steps int32
}

// sharesByLevel sorts by counting.
func (r *Relaxation) sharesByLevel() []share {
	next := lists.Zeroed(r.weightAt, r.Levels)
	r.weightAt = next
	for _, site := range r.everChosen {
		for _, v := range r.visits[site] {
			next[v.level+1]++
		}
	}
	for k := 1; k < len(next); k++ {
		next[k] += next[k-1]
	}
	r.sortedShares = lists.Zeroed(r.sortedShares, int(next[len(next)-1]))
	for _, site := range r.everChosen {
		for _, v := range r.visits[site] {
			r.sortedShares[next[v.level]] = share{v, r.chosen[site]}
			next[v.level]++
		}
	}
	return r.sortedShares
}
