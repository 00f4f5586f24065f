package formulations

// f3r is f3 with each sum of more than half the ranks written as the total less
// the smallest ranks. The totals cancel all, or all but one, of f3's −(N−1) Σ z_i.
func f3r(b *builder) declared {
	y := b.openSites()
	z := b.assignedRanks(y, b.top)
	half := b.n / 2
	for q := range span(1, half) {
		b.largestSum(q, z.alone)
	}
	for q := range span(1, b.n-1-half) {
		// The q smallest ranks sum to the greatest q u_q − Σ_i s_iq.
		u := b.continuous("u", q)
		b.minimize(-2*q, u)
		for i := range b.customers() {
			s := b.continuous("s", i, q)
			b.minimize(2, s)
			b.row("shortfall", i, q).add(1, s).add(-1, u).add(1, z[i]).atLeast(0) // s_iq ≥ u_q − z_i
		}
	}
	for i := range b.customers() {
		b.minimize(b.n-1-2*half, z[i])
	}
	return declared{y: y}
}
