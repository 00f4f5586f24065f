package formulations

// sharedSite makes F1 into F1R. If site k is open, and no site that i or j
// prefers to k is, both go to k:
//
//	e_ij ≥ |O_ik − O_jk| (y_k − Σ_{l: O_il < O_ik or O_jl < O_jk} y_l)
var sharedSite = rule{
	name:          "shared-site",
	definition:    "gap_i_j >= |O_ik - O_jk| (y_k - sum of the y_l that i or j prefers to k)",
	lazyByDefault: true,
	needsRanks:    true,
	sizeVaries:    true,
	parts: func(b *builder, columns *columnFinder) []family {
		return []family{sharedSiteRows{findPairColumns(b, columns)}}
	},
	// An upper bound: how many sites i or j prefers to k depends on the ranks.
	size: func(d dimensions, _ Mode) Size {
		return Size{Rows: d.pairs() * d.top, Nonzeros: d.pairs() * d.top * (1 + d.top)}
	},
}

type sharedSiteRows struct{ pairColumns }

// rivals appends the sites that i or j prefers to site k.
func (f sharedSiteRows) rivals(b *builder, sites []variable, i, j, k int) []variable {
	for l := range b.sitesRanked(i, 1, b.rank(i, k)-1) {
		sites = append(sites, f.y[l])
	}
	for l := range b.sitesRanked(j, 1, b.rank(j, k)-1) {
		if b.rank(i, l) >= b.rank(i, k) {
			sites = append(sites, f.y[l])
		}
	}
	return sites
}

// each visits the rows of one pair that can bind: the two ranks differ, and p
// sites can be open without a rival.
func (f sharedSiteRows) each(
	b *builder, i, j int, matters func(k, difference int) bool, visit func(k, difference int, rivals []variable),
) {
	var rivals []variable
	for k := range span(1, b.m) {
		difference := max(b.rank(i, k)-b.rank(j, k), b.rank(j, k)-b.rank(i, k))
		if difference == 0 || !matters(k, difference) {
			continue
		}
		rivals = f.rivals(b, rivals[:0], i, j, k)
		if len(rivals) <= b.m-b.p {
			visit(k, difference, rivals)
		}
	}
}

func (f sharedSiteRows) add(b *builder, i, j, k, difference int, rivals []variable) {
	b.row("shared", i, j, k).add(1, f.gap[i][j]).add(-difference, f.y[k]).addAll(difference, rivals).atLeast(0)
}

func (f sharedSiteRows) enumerate(b *builder) {
	always := func(int, int) bool { return true }
	for i, j := range b.customerPairs() {
		f.each(b, i, j, always, func(k, difference int, rivals []variable) { f.add(b, i, j, k, difference, rivals) })
	}
}

// compact is enumerate, because the family has polynomial size.
func (f sharedSiteRows) compact(b *builder) { f.enumerate(b) }

func (f sharedSiteRows) separate(b *builder, at point) {
	for i, j := range b.customerPairs() {
		// A site with little of its y cannot give a violated row.
		matters := func(k, difference int) bool { return float64(difference)*at.at(f.y[k]) > at.at(f.gap[i][j]) }
		f.each(b, i, j, matters, func(k, difference int, rivals []variable) {
			alone := at.at(f.y[k])
			for _, rival := range rivals {
				alone -= at.at(rival)
			}
			if float64(difference)*alone > at.at(f.gap[i][j])+violationTolerance {
				f.add(b, i, j, k, difference, rivals)
			}
		})
	}
}
