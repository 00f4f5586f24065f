package formulations

// f51 is the paper's F5.1, in which x is z sorted. The family sortedTail completes it.
func f51(b *builder) declared {
	y := b.openSites()
	z := b.assignedRanks(y, b.top)
	x := b.continuousVector("x", 1, b.n)
	for i := range b.customers() {
		b.minimize(b.sortedWeight(i), x[i])
	}
	for i := range span(1, b.n-1) {
		b.row("sorted", i).add(1, x[i]).add(-1, x[i+1]).atMost(0) // x_i ≤ x_i+1
	}
	b.row("total").addAll(1, x).addAll(-1, z).equals(0) // Σ x_i = Σ z_i
	return declared{y: y, x: x}
}

func f51Size(d dimensions) Size {
	return sum(openSitesSize(d), assignedRanksSize(d, d.top), Size{d.n, d.n, 4*d.n - 2})
}

var sortedTail = rule{
	name:       "sorted-tail",
	required:   true,
	definition: "x_(N-q+1) + ... + x_N >= sum of z_i over S, for all S with |S| = q < N",
	parts: func(b *builder, columns *columnFinder) []family {
		x, z := columns.vector("x", 1, b.n), columns.vector("z", 1, b.n)
		last := func(q int) []variable { return x[b.n-q+1:] }
		return []family{subsetRows{name: "subset", values: z, largest: b.n - 1, bound: last}}
	},
	size: func(d dimensions, mode Mode) Size {
		return subsetRowsSize(d.n, d.n-1, mode, func(q float64) float64 { return q })
	},
}
