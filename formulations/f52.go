package formulations

// f52 is the paper's F5.2, in which θ_k is the sum of the N−k+1 largest ranks.
// The family thetaTail completes it.
func f52(b *builder) declared {
	y := b.openSites()
	z := b.assignedRanks(y, b.top)
	theta := b.continuousVector("theta", 2, b.n)
	for k := range span(2, b.n) {
		b.minimize(2, theta[k])
	}
	for i := range b.customers() {
		b.minimize(1-b.n, z[i])
	}
	return declared{y: y}
}

func f52Size(d dimensions) Size {
	return sum(openSitesSize(d), assignedRanksSize(d, d.top), Size{Columns: d.n - 1})
}

var thetaTail = rule{
	name:       "theta-tail",
	required:   true,
	definition: "theta_(N-q+1) >= sum of z_i over S, for all S with |S| = q < N",
	parts: func(b *builder, columns *columnFinder) []family {
		theta, z := columns.vector("theta", 2, b.n), columns.vector("z", 1, b.n)
		tail := func(q int) []variable { return theta.alone(b.n - q + 1) }
		return []family{subsetRows{name: "subset", values: z, largest: b.n - 1, bound: tail}}
	},
	size: func(d dimensions, mode Mode) Size {
		return subsetRowsSize(d.n, d.n-1, mode, func(float64) float64 { return 1 })
	},
}
