package formulations

import (
	"maps"
	"slices"
	"time"

	"melpgen/internal/search/bounds"
	"melpgen/internal/search/space"
)

// tight is F2 with inequality (1), written only for what is still open once
// bounds have narrowed down the optimal solutions.
//
// These gain little in HiGHS, or slow it down: binaries that select a median case or a probe, a row that caps
// the objective, binary z, and dropping the upper bounds on z where the envy only rises. Inequality (4) is untried.
func tight(b *builder) declared {
	domain := b.tighten()
	b.comment("Sets of sites that cannot be optimal are left out, so do not add rows to it.")
	y := b.openSites()
	for j, site := range domain.Sites {
		switch site {
		case space.Open:
			b.column(y[j+1]).Lower = 1
		case space.Closed:
			b.column(y[j+1]).Upper = 0
		}
	}
	chains := chains{b, domain, y, newGrid(b.n, domain.Top()), map[string]variable{}, map[link]bool{}}
	for i := range b.customers() {
		chains.add(i)
	}
	return declared{y: y, xLevel: b.openLevels(domain, chains.z)}
}

// tighten returns a domain that holds every optimal solution, and the start solution.
func (b *builder) tighten() *space.Box {
	// The work is counted in steps of about a nanosecond.
	const workPerRank, maxWork = 400_000, 2_000_000_000
	began := time.Now()
	domain, best := bounds.Tighten(b.problem(), min(workPerRank*int64(b.n*b.m), maxWork))
	b.incumbent = best
	return b.notePreprocessing(began, domain)
}

// tightSize is an upper bound.
func tightSize(d dimensions) Size { return sum(f2Size(d), inequalities[1].size(d), Size{Columns: 1}) }

// chains writes the rank levels over the free sites alone. z_ik says that no
// site of some set is open, so all levels and customers with that set share it.
type chains struct {
	*builder
	domain   *space.Box
	y        vector
	z        grid
	noneOpen map[string]variable // by set of sites
	written  map[link]bool
}

// A link leads from one set's variable to that of the set with one more site.
type link struct {
	from, to variable
	site     int
}

func (c chains) add(i int) {
	// The customer is served by an open site, or else by the last free one at the latest.
	last := 0
	for k := range span(1, c.domain.Top()) {
		if site := c.domain.Sites[c.siteAt(i, k)-1]; site != space.Closed {
			last = k
			if site == space.Open {
				break
			}
		}
	}
	z := c.z[i]
	set := make([]byte, c.m/8+1) // a bit for each free site so far
	z[1] = one
	for k := range span(1, last) {
		j := c.siteAt(i, k)
		next := z[k]
		if c.domain.Sites[j-1] == space.Free {
			set[j/8] |= 1 << (j % 8)
			next = zero
			if k < last {
				if c.noneOpen[string(set)] == zero {
					c.noneOpen[string(set)] = c.continuous("z", i, k+1)
				}
				next = c.noneOpen[string(set)]
			}
			c.link(i, link{z[k], next, j})
		}
		if k < last {
			z[k+1] = next
		}
	}
}

// link writes F2's three rows, which make l.to = l.from · (1 − y).
func (c chains) link(i int, l link) {
	if c.written[l] {
		return
	}
	c.written[l] = true
	c.row("serve", i, l.site).add(1, l.from).add(-1, l.to).add(-1, c.y[l.site]).atMost(0)
	if l.to != zero && l.from != one {
		c.row("level", i, c.rank(i, l.site)).add(1, l.from).add(-1, l.to).atLeast(0)
	}
	if l.to != zero {
		c.row("prefer", i, l.site).add(1, l.to).add(1, c.y[l.site]).atMost(1)
	}
}

// openLevels writes the x_ik that the domain does not fix, and their rows.
func (b *builder) openLevels(domain *space.Box, z grid) grid {
	x := newGrid(b.n, b.top+1)
	constant := 0
	for i := range b.customers() {
		for k := range span(2, domain.Top()) {
			var fixed bool
			x[i][k], fixed = b.sortedLevel(domain, i, k)
			if !fixed {
				x[i][k] = b.binary("x", i, k)
				b.minimize(b.sortedWeight(i), x[i][k])
			} else if x[i][k] == one {
				constant += b.sortedWeight(i)
			}
		}
	}
	b.minimizeConstant(constant)
	for k := range span(2, domain.Top()) {
		b.countLevel(x, z, k)
	}
	for i := range b.customers() {
		for k := range span(2, domain.Top()) {
			if x[i][k].isColumn() && x[i-1][k].isColumn() {
				b.row("sorted", i, k).add(1, x[i][k]).add(-1, x[i-1][k]).atLeast(0)
			}
			if x[i][k].isColumn() && x[i][k+1].isColumn() {
				b.row("ineq1", i, k).add(1, x[i][k]).add(-1, x[i][k+1]).atLeast(0)
			}
		}
	}
	return x
}

// countLevel writes Σ_i x_ik = Σ_i z_ik, unless both sides are constants.
func (b *builder) countLevel(x, z grid, k int) {
	coefficients := map[variable]int{}
	for i := range b.customers() {
		coefficients[x[i][k]]++
		coefficients[z[i][k]]--
	}
	variables := slices.Sorted(maps.Keys(coefficients))
	if slices.Max(variables) <= zero {
		return
	}
	row := b.row("count", k)
	for _, v := range variables {
		row.add(coefficients[v], v)
	}
	row.equals(0)
}
