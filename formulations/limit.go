package formulations

import (
	"slices"

	"melpgen/instance"
)

// coverCustomers gives each customer an open site within its worst allowed rank R_i.
// It leaves out the rows that any p sites meet.
func (b *builder) coverCustomers(y vector) {
	for i := range b.customers() {
		worst := b.in.WorstAllowed(i - 1)
		switch {
		case worst >= b.top:
		case worst < b.rank(i, b.siteAt(i, 1)):
			// No site is allowed, and not every solver reads an empty row. So: not all p sites are beyond the limit.
			b.row("limit", i).addAll(1, y).atMost(b.p - 1)
		default:
			b.addSites(b.row("limit", i), 1, y, i, 1, worst).atLeast(1) // Σ_{j: O_ij ≤ R_i} y_j ≥ 1
		}
	}
}

// coverCustomersSize is exact, with ties too.
func coverCustomersSize(in *instance.Instance, p int) (size Size) {
	if !in.Limited() {
		return size
	}
	b := &builder{in: in, m: in.Sites(), tied: in.Tied()}
	top := in.WorstRank(p)
	for i := range in.Customers() {
		if in.WorstAllowed(i) >= top {
			continue
		}
		sites := len(slices.Collect(b.sitesRanked(i+1, 1, in.WorstAllowed(i))))
		if sites == 0 {
			sites = in.Sites()
		}
		size = sum(size, Size{Rows: 1, Nonzeros: float64(sites)})
	}
	return size
}
