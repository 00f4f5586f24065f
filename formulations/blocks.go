package formulations

import "melpgen/internal/annotation"

// openSites declares y, and opens exactly p sites that keep to the terms.
func (b *builder) openSites() (y vector) {
	y = make(vector, b.m+1)
	for j := range span(1, b.m) {
		y[j] = b.binary(annotation.SiteFamily, j)
	}
	for _, site := range b.in.Terms().Open {
		b.column(y[site+1]).Lower = 1
	}
	for _, site := range b.in.Terms().Closed {
		b.column(y[site+1]).Upper = 0
	}
	b.row("open").addAll(1, y).equals(b.p) // Σ y_j = p
	b.coverCustomers(y)
	return y
}

func openSitesSize(d dimensions) Size { return Size{1, d.m, d.m} }

// addSites adds y_j for every site j with first ≤ O_ij ≤ last.
func (b *builder) addSites(row *openRow, coefficient int, y vector, i, first, last int) *openRow {
	for j := range b.sitesRanked(i, first, last) {
		row.add(coefficient, y[j])
	}
	return row
}

// assignedRanks declares z_i, customer i's rank of its best open site. Sites
// ranked up to lastBounding bound it from above: F1 stops at M-p, and the
// others print one more row, z_i ≤ M-p+1.
func (b *builder) assignedRanks(y vector, lastBounding int) (z vector) {
	z = b.continuousVector("z", 1, b.n)
	for i := range b.customers() {
		for k := range span(1, b.top) {
			for l := range b.sitesRanked(i, k-1, k-1) {
				b.model.Terms.BeginRamp(int(y[l] - 1)) // y_l has k − O_il, here and in the rows of each later k
			}
			b.row("rank_lo", i, k).add(1, z[i]).atLeast(k) // z_i + Σ_{l: O_il < k} (k − O_il) y_l ≥ k
		}
		b.model.Terms.EndRamps()
	}
	for i := range b.customers() {
		for j := range span(1, b.m) {
			if b.rank(i, j) <= lastBounding {
				// z_i + (M−p+1 − O_ij) y_j ≤ M−p+1
				b.row("rank_hi", i, j).add(1, z[i]).add(b.top-b.rank(i, j), y[j]).atMost(b.top)
			}
		}
	}
	return z
}

func assignedRanksSize(d dimensions, lastBounding float64) Size {
	return Size{d.n * (d.top + lastBounding), d.n, d.n * (triangle(d.top) + lastBounding + d.levels())}
}

// rankLevels declares z_ik, which is 1 if customer i is assigned rank k or
// worse. z_i1 is the constant 1 and z_i,M-p+2 the constant 0, so one family
// holds the paper's three cases of "served by an open site".
func (b *builder) rankLevels(y vector) (z grid) {
	z = newGrid(b.n, b.top+1)
	for i := range b.customers() {
		z[i][1] = one
		for k := range span(2, b.top) {
			z[i][k] = b.continuous("z", i, k)
		}
		if b.rank(i, b.siteAt(i, 1)) > 1 {
			b.column(z[i][2]).Upper = 1 // without a first choice, no row "prefer" says so
		}
	}
	for i := range b.customers() {
		for k := range span(2, b.top-1) {
			b.row("level", i, k).add(1, z[i][k]).add(-1, z[i][k+1]).atLeast(0) // z_ik ≥ z_i,k+1
		}
	}
	for i := range b.customers() {
		b.serve(i, y, z[i])
	}
	for i := range b.customers() {
		for j := range span(1, b.m) {
			if k := b.rank(i, j); k < b.top {
				b.row("prefer", i, j).add(1, z[i][k+1]).add(1, y[j]).atMost(1) // z_i,k+1 + y_j ≤ 1
			}
		}
	}
	return z
}

// serve writes z_ik − z_i,k+1 ≤ Σ_{j: O_ij = k} y_j. A row is named for its one site, or with ties for its level.
func (b *builder) serve(i int, y, z vector) {
	for index := range span(1, b.m) {
		k := index
		if !b.tied {
			k = b.rank(i, index)
		}
		if k <= b.top {
			b.addSites(b.row("serve", i, index).add(1, z[k]).add(-1, z[k+1]), -1, y, i, k, k).atMost(0)
		}
	}
}

func rankLevelsSize(d dimensions) Size {
	return Size{
		Rows:     d.n * (d.innerLevels() + d.top + d.levels()),
		Columns:  d.n * d.levels(),
		Nonzeros: d.n * (2*d.innerLevels() + d.top + 4*d.levels()),
	}
}

// largestSum minimises twice the sum of the q largest ranks, which is the least
// q t_q + Σ_i d_iq with d_iq ≥ rank_i − t_q and d_iq ≥ 0. The rank of customer
// i is the sum of the variables in rank(i).
func (b *builder) largestSum(q int, rank func(i int) []variable) {
	t := b.continuous("t", q)
	b.minimize(2*q, t)
	for i := range b.customers() {
		d := b.continuous("d", i, q)
		b.minimize(2, d)
		b.row("excess", i, q).add(1, d).add(1, t).addAll(-1, rank(i)).atLeast(0)
	}
}

// largestSumsSize counts largestSum for q = 1..N-1.
func largestSumsSize(d dimensions, termsPerRank float64) Size {
	return Size{d.n * (d.n - 1), (d.n + 1) * (d.n - 1), d.n * (d.n - 1) * (2 + termsPerRank)}
}

// sortedWeight is the weight in the envy of the i-th smallest rank.
func (b *builder) sortedWeight(i int) int { return 2*i - b.n - 1 }
