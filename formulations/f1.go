package formulations

import "melpgen/internal/annotation"

// f1 bounds the envy of each pair of customers by a variable of its own. The
// paper's e_ij is called gap, because in an LP file e can start an exponent.
func f1(b *builder) declared {
	y := b.openSites()
	z := b.assignedRanks(y, b.top-1)
	for i, j := range b.customerPairs() {
		gap := b.continuous("gap", i, j)
		b.column(gap).Cost = b.inObjective(b.in.Weight(i-1) * b.in.Weight(j-1))
		b.row("gap_ij", i, j).add(1, gap).add(-1, z[i]).add(1, z[j]).atLeast(0) // e_ij ≥ z_i − z_j
		b.row("gap_ji", i, j).add(1, gap).add(1, z[i]).add(-1, z[j]).atLeast(0) // e_ij ≥ z_j − z_i
	}
	return declared{y: y}
}

func f1Size(d dimensions) Size {
	return sum(openSitesSize(d), assignedRanksSize(d, d.top-1), Size{2 * d.pairs(), d.pairs(), 6 * d.pairs()})
}

// pairColumns are the columns of F1 that its cuts are on.
type pairColumns struct {
	y   vector
	gap grid
}

func findPairColumns(b *builder, columns *columnFinder) pairColumns {
	found := pairColumns{columns.vector(annotation.SiteFamily, 1, b.m), make(grid, b.n+1)}
	for i := range b.customers() {
		found.gap[i] = columns.vector("gap", i+1, b.n, i)
	}
	return found
}
