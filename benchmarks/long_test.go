//go:build linux

package benchmarks

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"melpgen/internal/solver"
	"melpgen/internal/testkit"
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

// The work of a priced search varies by a quarter either way from run to run, so each figure is a median of that many.
const longRuns = 7

func medianOf(measure func() float64) float64 {
	var values []float64
	for range longRuns {
		values = append(values, measure())
	}
	return median(values)
}

func BenchmarkLongSearches(b *testing.B) {
	melpgen := buildMelpgen(b)
	var resumed, divided, largest float64
	for _, c := range longCases(b) {
		var seconds float64
		whole := medianOf(func() float64 {
			state := b.TempDir()
			_, used := c.within(b, melpgen, 600, "--state", state)
			seconds = used.seconds
			return savedWork(b, state, "search.state")
		})
		inSlices := medianOf(func() float64 { return resumedWork(b, melpgen, c, seconds) })
		shared := b.TempDir()
		sum, ofMean := shardWork(b, melpgen, c, func() string { return shared })
		sumApart, ofMeanApart := shardWork(b, melpgen, c, b.TempDir)
		b.Logf("%s: resumed %.2f times the work; shards in one folder %.2f times, the largest %.2f times the mean; apart %.2f and %.2f",
			c.name, inSlices/whole, sum/whole, ofMean, sumApart/whole, ofMeanApart)
		resumed, divided, largest = max(resumed, inSlices/whole), max(divided, sum/whole), max(largest, ofMean)
	}
	atMost(b, resumed, 1.2, "x-work-resumed")
	atMost(b, divided, 1.5, "x-work-in-shards")
	atMost(b, largest, 2, "x-mean-share")
}

// resumedWork stops ten times a search that takes that many seconds in one call.
func resumedWork(b *testing.B, melpgen string, c searchCase, seconds float64) float64 {
	const stops = 10
	state := b.TempDir()
	for range stops {
		c.within(b, melpgen, seconds/stops, "--state", state)
	}
	if r, _ := c.within(b, melpgen, 600, "--state", state); r.Status != solver.Optimal {
		b.Errorf("%s is not proven", c.name)
	}
	return savedWork(b, state, "search.state")
}

// shardWork runs eight shards in turn. Each one's work includes the division, as when all start at once.
func shardWork(b *testing.B, melpgen string, c searchCase, folder func() string) (sum, largestOfMean float64) {
	const shards = 8
	var works []float64
	for shard := 1; shard <= shards; shard++ {
		state := folder()
		c.within(b, melpgen, 600, "--state", state, "--shard", fmt.Sprint(shard, "/", shards))
		works = append(works, savedWork(b, state, fmt.Sprintf("shard-%d-of-%d.state", shard, shards)))
	}
	return floats.Sum(works), slices.Max(works) * shards / floats.Sum(works)
}
