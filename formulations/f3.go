package formulations

// f3 uses envy = 2 Σ_{q<N} (sum of the q largest ranks) − (N−1) Σ z_i.
func f3(b *builder) declared {
	y := b.openSites()
	z := b.assignedRanks(y, b.top)
	for q := range span(1, b.n-1) {
		b.largestSum(q, z.alone)
	}
	for i := range b.customers() {
		b.minimize(1-b.n, z[i])
	}
	return declared{y: y}
}

// alone returns the one variable of index i.
func (v vector) alone(i int) []variable { return v[i : i+1] }

func f3Size(d dimensions) Size {
	return sum(openSitesSize(d), assignedRanksSize(d, d.top), largestSumsSize(d, 1))
}
