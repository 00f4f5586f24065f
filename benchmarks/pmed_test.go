//go:build linux

package benchmarks

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
)

// BenchmarkPmed prints the best envy and the bound of each file. MELPGEN_PMED is a folder with OR-Library's 40 files.
func BenchmarkPmed(b *testing.B) {
	folder := os.Getenv("MELPGEN_PMED")
	if folder == "" {
		b.Skip("MELPGEN_PMED is not set")
	}
	melpgen, proven := buildMelpgen(b), 0
	for number := 1; number <= 40; number++ {
		r := optimum(b, melpgen, filepath.Join(folder, fmt.Sprintf("pmed%d.txt", number)), "--time-limit", "10s")
		outcome := fmt.Sprintf("gap %.0f%%", 100**r.Gap)
		if *r.Gap == 0 {
			outcome, proven = fmt.Sprintf("proven in %.1f s", r.Seconds), proven+1
		}
		b.Logf("| pmed%d | %d | %d | %v | %.0f | %s |", number, r.SiteCount, r.P, r.Envy, *r.Bound, outcome)
	}
	b.ReportMetric(float64(proven), "proven")
}
