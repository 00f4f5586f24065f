//go:build !amd64

package pdhg

// Fast says whether the processor has the vector instructions.
const Fast = false

func sweepVectors(s *sweep) { sweepPlainly(s) }

func moveSiteVectors(groups []siteGroup, offers, reflectedY []float32, rent, pull float32, sums *vector) {
	moveSitesPlainly(groups, offers, reflectedY, rent, pull, sums)
}
