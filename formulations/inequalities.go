package formulations

// inequalities are the paper's (1) to (5). Number 4 is the family levelTail.
var inequalities = map[int]struct {
	build func(*builder, declared)
	size  func(dimensions) Size
}{
	1: {inequality1, func(d dimensions) Size { return perCustomer(d, d.innerLevels(), 2*d.innerLevels()) }},
	2: {inequality2, func(d dimensions) Size {
		return perCustomer(d, d.innerLevels(), d.innerLevels()*(1+d.m)-triangle(d.innerLevels()))
	}},
	3: {inequality3, func(d dimensions) Size {
		levelTerms := 2 * min(1, d.p-1)
		return perCustomer(d, d.innerLevels(), d.innerLevels()*(levelTerms+d.m-1)-triangle(d.innerLevels()))
	}},
	4: {},
	5: {inequality5, func(d dimensions) Size { return perCustomer(d, d.levels(), d.levels()+triangle(d.levels())) }},
}

func perCustomer(d dimensions, rows, nonzeros float64) Size {
	return Size{Rows: d.n * rows, Nonzeros: d.n * nonzeros}
}

// inequality1 is x_ik ≥ x_i,k+1.
func inequality1(b *builder, v declared) {
	for i := range b.customers() {
		for k := range span(2, b.top-1) {
			b.row("ineq1", i, k).add(1, v.xLevel[i][k]).add(-1, v.xLevel[i][k+1]).atLeast(0)
		}
	}
}

// inequality2 is p z_ik ≤ Σ_{j: O_ij ≥ k} y_j.
func inequality2(b *builder, v declared) {
	for i := range b.customers() {
		for k := range span(2, b.top-1) {
			row := b.row("ineq2", i, k).add(b.p, v.zLevel[i][k])
			b.addSites(row, -1, v.y, i, k, b.m).atMost(0)
		}
	}
}

// inequality3 is (p−1)(z_ik − z_i,k+1) ≤ Σ_{j: O_ij > k} y_j.
func inequality3(b *builder, v declared) {
	for i := range b.customers() {
		for k := range span(2, b.top-1) {
			row := b.row("ineq3", i, k).add(b.p-1, v.zLevel[i][k]).add(1-b.p, v.zLevel[i][k+1])
			b.addSites(row, -1, v.y, i, k+1, b.m).atMost(0)
		}
	}
}

// levelTail is inequality (4).
var levelTail = rule{
	name:       "level-tail",
	definition: "x_(N-s+1)_k + ... + x_N_k >= sum of z_i_k over S, for all k and |S| = s",
	parts: func(b *builder, columns *columnFinder) []family {
		var levels []family
		for k := range span(2, b.top) {
			if columns.missing != "" {
				break
			}
			x, z := make(vector, b.n+1), make(vector, b.n+1)
			for i := range b.customers() {
				x[i], z[i] = columns.find("x", i, k), columns.find("z", i, k)
			}
			last := func(s int) []variable { return x[b.n-s+1:] }
			levels = append(levels, subsetRows{name: "ineq4", prefix: []int{k}, values: z, largest: b.n, bound: last})
		}
		return levels
	},
	size: func(d dimensions, mode Mode) Size {
		if d.levels() == 0 {
			return Size{}
		}
		level := subsetRowsSize(d.n, d.n, mode, func(s float64) float64 { return s })
		return Size{d.levels() * level.Rows, d.levels() * level.Columns, d.levels() * level.Nonzeros}
	},
}

// inequality5 is z_ik + Σ_{j: O_ij < k} y_j ≥ 1.
func inequality5(b *builder, v declared) {
	for i := range b.customers() {
		for k := range span(2, b.top) {
			row := b.row("ineq5", i, k).add(1, v.zLevel[i][k])
			b.addSites(row, 1, v.y, i, 1, k-1).atLeast(1)
		}
	}
}
