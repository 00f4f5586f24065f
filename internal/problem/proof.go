package problem

import "melpgen/proof"

// ForChecker returns the problem in the plain terms of the checker of proofs.
func (p Problem) ForChecker() proof.Problem {
	terms := p.Terms()
	plain := proof.Problem{Weights: terms.Weights, Open: terms.Open, Closed: terms.Closed, WorstRanks: terms.WorstRanks, P: p.P}
	for i := range p.Customers() {
		ranks := make([]int, p.Sites())
		for site := range ranks {
			ranks[site] = p.Rank(i, site)
		}
		plain.Ranks = append(plain.Ranks, ranks)
	}
	return plain
}
