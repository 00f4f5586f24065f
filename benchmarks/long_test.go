//go:build linux

package benchmarks

import (
	"bytes"
	"encoding/json"
	"fmt"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// longCases has one problem for each tree.
func longCases(b *testing.B) []searchCase {
	return []searchCase{{"pmed27", []string{pmedFile(b, 27)}}, {"pmed28", []string{pmedFile(b, 28)}}}
}

// savedWork is the search's own count, in about seconds. It leaves out reading the data, and loading and saving.
func savedWork(b *testing.B, folder, file string) float64 {
	content, err := os.ReadFile(filepath.Join(folder, file))
	testkit.Must(b, err)
	var header struct{ Work float64 }
	testkit.Must(b, json.Unmarshal(bytes.SplitN(content, []byte("\n"), 3)[1], &header))
	return header.Work / 1e9
}

func inOneCall(b *testing.B, melpgen string, c searchCase) (work float64, used usage) {
	state := b.TempDir()
	_, used = c.within(b, melpgen, 600, "--state", state)
	return savedWork(b, state, "search.state"), used
}

func BenchmarkResumed(b *testing.B) {
	const stops = 10
	melpgen, worst := buildMelpgen(b), 0.0
	for _, c := range longCases(b) {
		whole, used := inOneCall(b, melpgen, c)
		state, cpuSeconds := b.TempDir(), 0.0
		for call := range stops + 1 {
			limit := used.seconds / stops
			if call == stops {
				limit = 600
			}
			r, part := c.within(b, melpgen, limit, "--state", state)
			if isLast := call == stops; isLast != (r.Status == solver.Optimal) {
				b.Errorf("%s: call %d is %s", c.name, call+1, r.Status)
			}
			cpuSeconds += part.cpuSeconds
		}
		ratio := savedWork(b, state, "search.state") / whole
		b.Logf("%s: %.2f times the work; %.1f s of the processor, and %.1f s in one call", c.name, ratio, cpuSeconds, used.cpuSeconds)
		worst = max(worst, ratio)
	}
	atMost(b, worst, 1.2, "x-work")
}

// BenchmarkShards gives each shard a folder of its own, so that each repeats the division, as when all start at once.
func BenchmarkShards(b *testing.B) {
	const shards = 8
	melpgen := buildMelpgen(b)
	var worstWork, worstShare float64
	for _, c := range longCases(b) {
		whole, used := inOneCall(b, melpgen, c)
		var works []float64
		var cpuSeconds float64
		for shard := 1; shard <= shards; shard++ {
			state := b.TempDir()
			_, part := c.within(b, melpgen, 600, "--state", state, "--shard", fmt.Sprint(shard, "/", shards))
			works = append(works, savedWork(b, state, fmt.Sprintf("shard-%d-of-%d.state", shard, shards)))
			cpuSeconds += part.cpuSeconds
		}
		sum := floats.Sum(works)
		b.Logf("%s: %.2f times the work, and the largest %.2f times the mean; %.1f s of the processor, and %.1f s in one call",
			c.name, sum/whole, slices.Max(works)/(sum/shards), cpuSeconds, used.cpuSeconds)
		worstWork = max(worstWork, sum/whole)
		worstShare = max(worstShare, slices.Max(works)/(sum/shards))
	}
	atMost(b, worstWork, 1.5, "x-work")
	atMost(b, worstShare, 2, "x-mean-share")
}
