//go:build linux

package benchmarks

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"time"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/search/exact"
	"melpgen/internal/solver"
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

// BenchmarkProofsOfPmed prints the proof's columns of docs/pmed.md. It leaves out the files that take over half a minute.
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

// longCases has one problem for each tree.
func longCases(b *testing.B) []searchCase {
	return []searchCase{{"pmed27", []string{pmedFile(b, 27)}}, {"pmed28", []string{pmedFile(b, 28)}}}
}

// BenchmarkResumed counts as work the processor's seconds, without those of reading the data again.
func BenchmarkResumed(b *testing.B) {
	melpgen, worst := buildMelpgen(b), 0.0
	for _, c := range longCases(b) {
		whole, used := c.within(b, melpgen, 600)
		reading := once(b, melpgen, "inspect", c.arguments[0])
		state, work, stops := b.TempDir(), 0.0, 0
		for limit := reading.seconds + whole.Seconds/11.5; ; stops++ {
			if stops == 10 {
				limit = 600
			}
			r, part := c.within(b, melpgen, limit, "--state", state)
			if work += part.cpuSeconds - reading.cpuSeconds; r.Status == solver.Optimal {
				break
			}
		}
		ratio := work / (used.cpuSeconds - reading.cpuSeconds)
		b.Logf("%s: %.1f s of work with %d stops, which is %.2f times that of one search", c.name, work, stops, ratio)
		worst = max(worst, ratio)
	}
	atMost(b, worst, 1.2, "x-work")
}

// BenchmarkShards counts work likewise. It gives each shard a folder of its own, so that each repeats the division, as when all start at once.
func BenchmarkShards(b *testing.B) {
	const shards = 8
	melpgen := buildMelpgen(b)
	var worstWork, worstShare float64
	for _, c := range longCases(b) {
		_, whole := c.within(b, melpgen, 600)
		reading := once(b, melpgen, "inspect", c.arguments[0]).cpuSeconds
		var works []float64
		var sum float64
		for shard := range shards {
			_, used := c.within(b, melpgen, 600, "--state", b.TempDir(), "--shard", fmt.Sprint(shard+1, "/", shards))
			works = append(works, used.cpuSeconds-reading)
			sum += used.cpuSeconds - reading
		}
		b.Logf("%s: the shards take %.1f s of the processor, and one search %.1f s", c.name, works, whole.cpuSeconds-reading)
		worstWork = max(worstWork, sum/(whole.cpuSeconds-reading))
		worstShare = max(worstShare, slices.Max(works)/(sum/shards))
	}
	atMost(b, worstWork, 1.5, "x-work")
	atMost(b, worstShare, 2, "x-mean-share")
}
