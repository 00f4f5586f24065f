package testkit

import (
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"melpgen/internal/solver"
)

// Exhaustive reports whether tests should run every case instead of a sample.
func Exhaustive() bool { return os.Getenv("MELPGEN_EXHAUSTIVE") != "" }

// Sample returns how many seeded cases a test takes: with -short, as usual, or in the exhaustive run.
func Sample(short, usual, exhaustive int) int {
	switch {
	case testing.Short():
		return short
	case Exhaustive():
		return exhaustive
	default:
		return usual
	}
}

// SkipIfShort skips a test that cannot be made quick.
func SkipIfShort(t Skipper) {
	if testing.Short() {
		t.Skip("too slow for -short")
	}
}

// casesPerSolver are what each solver gets through in a few seconds.
var casesPerSolver = map[string]int{"glpk": 400, solver.Callback: 200, "cbc": 50, "scip": 50, "highs": 50}

// SampleFor returns a seeded choice of the cases, in their order. The exhaustive run gets them all.
func SampleFor[Case any](s *solver.Solver, cases []Case) (chosen []Case) {
	usual := casesPerSolver[s.Name]
	count := min(Sample(usual/10, usual, len(cases)), len(cases))
	// Each solver has its own seed, so that together they cover more.
	random := rand.New(rand.NewPCG(uint64(slices.Index(solver.Names(), s.Name)), 0))
	positions := random.Perm(len(cases))[:count]
	slices.Sort(positions)
	for _, position := range positions {
		chosen = append(chosen, cases[position])
	}
	return chosen
}
