package pdhg

import "golang.org/x/sys/cpu"

// Fast says whether the processor has the vector instructions.
var Fast = cpu.X86.HasAVX2

// sweepVectors is sweepPlainly.
//
//go:noescape
func sweepVectors(s *sweep)

// moveSiteVectors is moveSitesPlainly, for at least one group.
//
//go:noescape
func moveSiteVectors(groups []siteGroup, offers, reflectedY []float32, rent, pull float32, sums *vector)
