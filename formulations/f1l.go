package formulations

import "math"

// levelGap makes F1 into F1L. Two customers' envy is the number of levels at which
// only one of them is covered. So for any levels K, each with a site m_k that one
// of the two ranks better than k:
//
//	e_ij ≥ Σ_{k∈K} (y_{m_k} − Σ_{l: the other ranks l better than k} y_l)
var levelGap = rule{
	name:          "level-gap",
	definition:    "gap_i_j >= sum over k of (a y that one ranks better than k - all y that the other does)",
	lazyByDefault: true,
	needsRanks:    true,
	sizeVaries:    true,
	parts: func(b *builder, columns *columnFinder) []family {
		return []family{levelGapRows{findPairColumns(b, columns)}}
	},
	// Upper bounds, which leave room for ties.
	size: func(d dimensions, mode Mode) Size {
		if mode == Compact {
			steps := d.pairs() * d.levels()
			return Size{
				Rows:     d.n*(d.m+d.levels()) + 2*steps + d.pairs(),
				Columns:  d.n*d.levels() + steps,
				Nonzeros: 2*d.n*(d.m+d.levels()) + steps*(2*d.m+5) + d.pairs(),
			}
		}
		rows := d.pairs() * math.Pow(1+2*d.m, d.levels())
		return Size{Rows: rows, Nonzeros: rows * (1 + d.m)}
	},
}

type levelGapRows struct{ pairColumns }

// A witness says that at a level one customer is covered by the site, and the other is not covered.
type witness struct{ level, site, other int }

// add writes the row of some witnesses, each for a level of its own.
func (f levelGapRows) add(b *builder, i, j int, witnesses []witness) {
	coefficients := make([]int, b.m+1)
	for _, w := range witnesses {
		coefficients[w.site]--
		for l := range b.sitesRanked(w.other, 1, w.level-1) {
			coefficients[l]++
		}
	}
	// The witnesses would make too long a name, so the row's number stands for them.
	row := b.row("apart", i, j, len(b.model.Rows)+1).add(1, f.gap[i][j])
	for l := range span(1, b.m) {
		row.add(coefficients[l], f.y[l])
	}
	row.atLeast(0)
}

func (f levelGapRows) enumerate(b *builder) {
	for i, j := range b.customerPairs() {
		var extend func(witnesses []witness, level int)
		extend = func(witnesses []witness, level int) {
			if level > b.top {
				if len(witnesses) > 0 {
					f.add(b, i, j, witnesses)
				}
				return
			}
			extend(witnesses, level+1)
			for _, pair := range [][2]int{{i, j}, {j, i}} {
				for site := range b.sitesRanked(pair[0], 1, level-1) {
					if b.rank(pair[1], site) >= level { // or the term is never above 0
						extend(append(witnesses, witness{level, site, pair[1]}), level+1)
					}
				}
			}
		}
		extend(nil, 2)
	}
}

// compact has a column for the greatest y that covers a customer at a level, and one for each term.
func (f levelGapRows) compact(b *builder) {
	greatest := newGrid(b.n, b.top)
	for i := range b.customers() {
		for k := range span(2, b.top) {
			greatest[i][k] = b.continuous("cover", i, k)
			if k > 2 {
				b.row("cover_order", i, k).add(1, greatest[i][k]).add(-1, greatest[i][k-1]).atLeast(0)
			}
			for l := range b.sitesRanked(i, k-1, k-1) {
				b.row("cover_site", i, l).add(1, greatest[i][k]).add(-1, f.y[l]).atLeast(0)
			}
		}
	}
	for i, j := range b.customerPairs() {
		var steps []variable
		for k := range span(2, b.top) {
			step := b.continuous("step", i, j, k)
			b.addSites(b.row("step_ij", i, j, k).add(1, step).add(-1, greatest[i][k]), 1, f.y, j, 1, k-1).atLeast(0)
			b.addSites(b.row("step_ji", i, j, k).add(1, step).add(-1, greatest[j][k]), 1, f.y, i, 1, k-1).atLeast(0)
			steps = append(steps, step)
		}
		b.row("apart", i, j).add(1, f.gap[i][j]).addAll(-1, steps).atLeast(0)
	}
}

// A cover is what a point gives the sites that a customer ranks better than a level.
type cover struct {
	total, greatest float64
	site            int // that has the greatest
}

func (f levelGapRows) covers(b *builder, at point, i int) []cover {
	covers := make([]cover, b.top+1)
	for k := range span(2, b.top) {
		c := covers[k-1]
		for l := range b.sitesRanked(i, k-1, k-1) {
			y := at.at(f.y[l])
			c.total += y
			if y > c.greatest {
				c.greatest, c.site = y, l
			}
		}
		covers[k] = c
	}
	return covers
}

// separate adds the most violated row of each pair, which has every level whose best term is above 0.
func (f levelGapRows) separate(b *builder, at point) {
	const noise = 1e-9
	covers := make([][]cover, b.n+1)
	for i := range b.customers() {
		covers[i] = f.covers(b, at, i)
	}
	var witnesses []witness
	for i, j := range b.customerPairs() {
		least := 0.0
		witnesses = witnesses[:0]
		for k := range span(2, b.top) {
			ofI, ofJ := covers[i][k], covers[j][k]
			if term := ofI.greatest - ofJ.total; term > noise && ofI.site > 0 {
				least, witnesses = least+term, append(witnesses, witness{k, ofI.site, j})
			} else if term := ofJ.greatest - ofI.total; term > noise && ofJ.site > 0 {
				least, witnesses = least+term, append(witnesses, witness{k, ofJ.site, i})
			}
		}
		if least > at.at(f.gap[i][j])+violationTolerance {
			f.add(b, i, j, witnesses)
		}
	}
}
