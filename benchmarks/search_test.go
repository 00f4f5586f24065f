//go:build linux

package benchmarks

import (
	"context"
	"encoding/json"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/results"
	"melpgen/internal/search/exact"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
)

// buildRelease builds the last release from the clone's history.
func buildRelease(b *testing.B) string {
	const commit = "4969f77"
	folder := b.TempDir()
	once(b, "sh", "-c", `git -C .. archive "$0" | tar -x -C "$1" && cd "$1" && go build -o release ./cmd/melpgen`, commit, folder)
	return filepath.Join(folder, "release")
}

// optimum runs the whole command on all cores.
func optimum(b *testing.B, program string, arguments ...string) (r results.Result) {
	output := once(b, append([]string{program, "optimum", "--json"}, arguments...)...).output
	testkit.Must(b, json.Unmarshal([]byte(output[strings.LastIndex(output, `{"version"`):]), &r))
	return r
}

func ranksFile(b *testing.B, kind instance.Kind, sites int, seed int64) string {
	return testkit.WriteFile(b, "ranks.csv", string(problem.EncodeRanks(testkit.Seeded(kind, sites, seed))))
}

// BenchmarkSearchAgainstTheRelease counts the cells that take the release 1 to 60 s.
// The search was tuned on seeds 101 and 102. The release runs once, and we three times.
func BenchmarkSearchAgainstTheRelease(b *testing.B) {
	ours, release := buildMelpgen(b), buildRelease(b)
	var ratios []float64
	for kind, cells := range map[instance.Kind][][2]int{
		instance.Closest:       {{160, 8}, {100, 10}, {80, 16}, {80, 20}},
		instance.ClosestNoSelf: {{130, 6}, {90, 9}, {66, 13}, {64, 16}},
		instance.Random:        {{120, 6}, {90, 9}, {75, 15}, {72, 18}},
	} {
		for _, cell := range cells {
			for _, seed := range []int64{4, 5} {
				file := ranksFile(b, kind, cell[0], seed)
				old := optimum(b, release, file, "-p", strconv.Itoa(cell[1]), "--time-limit", "60s")
				if old.Status != solver.Optimal || old.Seconds < 1 {
					b.Logf("%s %v seed %d: left out, as the release takes %.1f s", kind, cell, seed, old.Seconds)
					continue
				}
				var seconds []float64
				for range 3 {
					r := optimum(b, ours, file, "-p", strconv.Itoa(cell[1]))
					testkit.WantOptimum(b, file, r.Outcome, *old.Objective)
					seconds = append(seconds, r.Seconds)
				}
				b.Logf("%s %v seed %d: %.2f s, the release %.2f s", kind, cell, seed, median(seconds), old.Seconds)
				ratios = append(ratios, old.Seconds/median(seconds))
			}
		}
	}
	b.ReportMetric(float64(len(ratios)), "cells")
	atLeast(b, stat.GeometricMean(ratios, nil), 5, "x-release")
}

// BenchmarkWeights gives the cost of a node with populations, over that without.
func BenchmarkWeights(b *testing.B) {
	nanoseconds := func(in *instance.Instance) float64 {
		var all []float64
		for range 3 {
			ctx, cancel := context.WithTimeout(b.Context(), time.Second)
			began := time.Now()
			nodes := exact.Solve(ctx, problem.Problem{Instance: in, P: 14}, 1).Nodes
			all = append(all, float64(time.Since(began))/float64(nodes))
			cancel()
		}
		return median(all)
	}
	var ratios []float64
	for _, kind := range instance.Kinds() {
		in, random := testkit.Seeded(kind, 100, 1), rand.New(rand.NewPCG(1, 1))
		var terms instance.Terms
		for range in.Customers() {
			terms.Weights = append(terms.Weights, int64(20_000*math.Exp(random.NormFloat64())))
		}
		weighted, err := in.With(terms)
		testkit.Must(b, err)
		without, with := nanoseconds(in), nanoseconds(weighted)
		b.Logf("%s: %.0f ns a node, and %.0f ns with weights", kind, without, with)
		ratios = append(ratios, with/without)
	}
	atMost(b, slices.Max(ratios), 4, "x-time-a-node")
}
