//go:build linux

package benchmarks

import (
	"bytes"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"time"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/search/exact"
	"melpgen/internal/testkit"
	"melpgen/proof"
)

func BenchmarkProofsOfTheTestBed(b *testing.B) {
	var checked, largest int
	began := time.Now()
	eachTestBedProblem(b, func(_ instance.Seeded, in *instance.Instance, p int) {
		prob, threads := problem.Problem{Instance: in, P: p}, runtime.GOMAXPROCS(0)
		found := exact.Search(b.Context(), prob, exact.Options{Threads: threads})
		var text bytes.Buffer
		testkit.Must(b, exact.Prove(b.Context(), prob, found, threads, &text))
		largest = max(largest, text.Len())
		if claim, err := proof.Check(&text, prob.ForChecker()); err == nil && claim.Envy == found.Envy {
			checked++
		}
	})
	b.Logf("%d proofs were written and checked in %.1f s. The largest has %d bytes", checked, time.Since(began).Seconds(), largest)
	atLeast(b, float64(checked), 270, "checked")
}

// BenchmarkProofsOfPmed prints the proof's columns of docs/mathematics/pmed.md. It leaves out the files that take over half a minute.
func BenchmarkProofsOfPmed(b *testing.B) {
	melpgen, path, inTime := buildMelpgen(b), filepath.Join(b.TempDir(), "proof.gz"), 0
	for number := 1; number <= pmedFiles; number++ {
		if slices.Contains([]int{22, 32, 33, 36, 39}, number) {
			continue
		}
		r, written := optimum(b, melpgen, pmedFile(b, number), "--proof", path)
		checked := once(b, melpgen, "check-proof", path, pmedFile(b, number))
		info, err := os.Stat(path)
		testkit.Must(b, err)
		b.Logf("pmed%d: search %.2f s, writing %.2f s, %.3f MB, checking %.2f s in %.0f MB",
			number, r.Seconds, written.seconds-r.Seconds, float64(info.Size())/1e6, checked.seconds, checked.megabytes)
		if written.seconds+checked.seconds <= 600 {
			inTime++
		}
	}
	atLeast(b, float64(inTime), 32, "checked-in-ten-minutes")
}
