package formulations

// f2 sorts the customers at every rank level: column k of x has as many ones as
// column k of z, moved to the last positions.
func f2(b *builder) declared {
	y := b.openSites()
	z := b.rankLevels(y)
	x := newGrid(b.n, b.top)
	for i := range b.customers() {
		for k := range span(2, b.top) {
			x[i][k] = b.binary("x", i, k)
			b.minimize(b.sortedWeight(i), x[i][k])
		}
	}
	for k := range span(2, b.top) {
		row := b.row("count", k)
		for i := range b.customers() {
			row.add(1, x[i][k]).add(-1, z[i][k])
		}
		row.equals(0) // Σ_i x_ik = Σ_i z_ik
	}
	for i := range span(2, b.n) {
		for k := range span(2, b.top) {
			b.row("sorted", i, k).add(1, x[i][k]).add(-1, x[i-1][k]).atLeast(0) // x_ik ≥ x_i−1,k
		}
	}
	return declared{y: y, zLevel: z, xLevel: x}
}

func f2Size(d dimensions) Size {
	cells := d.n * d.levels()
	return sum(openSitesSize(d), rankLevelsSize(d), Size{cells, cells, 4*cells - 2*d.levels()})
}
