package formulations

// f4 is the objective of f3 on the rank levels of f2: z_i = 1 + Σ_k z_ik.
func f4(b *builder) declared {
	y := b.openSites()
	z := b.rankLevels(y)
	for q := range span(1, b.n-1) {
		b.largestSum(q, func(i int) []variable { return z[i] })
	}
	for i := range b.customers() {
		for k := range span(2, b.top) {
			b.minimize(1-b.n, z[i][k])
		}
	}
	b.minimizeConstant(b.n * (1 - b.n))
	return declared{y: y, zLevel: z}
}

func f4Size(d dimensions) Size {
	return sum(openSitesSize(d), rankLevelsSize(d), largestSumsSize(d, d.levels()), Size{Columns: 1})
}
