//go:build linux

package benchmarks

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"melpgen/internal/solver"
)

const pmedFiles = 40

// pmedFile needs MELPGEN_PMED, a folder with OR-Library's files.
func pmedFile(b testing.TB, number int) string {
	folder := os.Getenv("MELPGEN_PMED")
	if folder == "" {
		b.Skip("MELPGEN_PMED is not set")
	}
	return filepath.Join(folder, fmt.Sprintf("pmed%d.txt", number))
}

// BenchmarkPmed prints a row of docs/pmed.md and a line of docs/pmed.csv for each file.
func BenchmarkPmed(b *testing.B) {
	melpgen, proven, worstAtATenth := buildMelpgen(b), 0, 0.0
	for number := 1; number <= pmedFiles; number++ {
		r, used := searchCase{arguments: []string{pmedFile(b, number)}}.inAMinute(b, melpgen)
		b.Logf("| pmed%d | %d | %d | %v | %.0f | %s | %.0f MB", number, r.SiteCount, r.P, r.Envy, *r.Bound, outcomeOf(r), used.megabytes)
		b.Logf("pmed%d,%v,%.0f,%s", number, r.Envy, *r.Bound, strings.Trim(fmt.Sprint(r.Sites), "[]"))
		switch {
		case r.Status == solver.Optimal:
			proven++
		case 5*r.P >= r.SiteCount:
			b.Errorf("pmed%d opens a fifth of its sites or more, and is not proven", number)
		case 10*r.P == r.SiteCount:
			worstAtATenth = max(worstAtATenth, *r.Gap)
		}
	}
	atLeast(b, float64(proven), 24, "proven")
	atMost(b, 100*worstAtATenth, 2, "%-gap-at-a-tenth")
}
