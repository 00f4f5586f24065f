package lanes

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func randomVector(random *rand.Rand, most int) (v Vector) {
	for lane := range v {
		v[lane] = int16(random.IntN(most + 1))
	}
	return v
}

func eachCase(t *testing.T, check func(random *rand.Rand, gains []Vector, sites []int32, most int) bool) {
	if !Fast {
		t.Skip("this processor has no vector path")
	}
	for seed := range uint64(2000) {
		random := rand.New(rand.NewPCG(seed, 0))
		gains, most := make([]Vector, 1+random.IntN(40)), []int{3, 100, MaxWeight}[seed%3]
		var sites []int32
		for _, site := range random.Perm(len(gains)) {
			gains[site], sites = randomVector(random, most), append(sites, int32(site))
		}
		if !check(random, gains, sites[random.IntN(len(sites)):], most) {
			t.Fatalf("seed %d: the two paths differ", seed)
		}
	}
}

func TestLargestAndBoundEqualThePortablePath(t *testing.T) {
	eachCase(t, func(random *rand.Rand, gains []Vector, sites []int32, most int) bool {
		got := Levels{Uncovered: randomVector(random, MaxWeight), Total: Vector(slices.Repeat([]int16{MaxWeight}, Width)), Spread: randomVector(random, MaxWeight/most)}
		want, r, enough := got, 1+random.IntN(len(sites)), random.Int64N(2e9)
		gotCosts, wantCosts := slices.Repeat([]int64{1 << 40}, len(sites)), slices.Repeat([]int64{1 << 40}, len(sites))
		for _, flip := range []int16{-1, 0} {
			Largest(&got, gains, sites, r, make([]Vector, len(sites)), flip)
			if largestPortably(&want, gains, sites, r, flip); got != want {
				return false
			}
		}
		gotEnvy, gotLane := Bound(&got, gains, sites, gotCosts, enough)
		wantEnvy, wantLane := boundPortably(&want, gains, sites, wantCosts, enough)
		return got == want && gotEnvy == wantEnvy && gotLane == wantLane && slices.Equal(gotCosts, wantCosts)
	})
}

func TestCoverEqualsThePortablePath(t *testing.T) {
	eachCase(t, func(random *rand.Rand, gains []Vector, _ []int32, _ int) bool {
		var lists Lists
		var before, ranks []int16
		for range Batch * (1 + random.IntN(3)) {
			lists.First, lists.Weights = append(lists.First, int32(len(lists.Entries))), append(lists.Weights, int16(random.IntN(9)))
			before, ranks = append(before, int16(random.IntN(40))), append(ranks, int16(random.IntN(40)))
			rank := 0
			for _, site := range random.Perm(len(gains)) {
				rank += random.IntN(3)
				lists.Entries = append(lists.Entries, Entry{int16(site), int16(rank)})
			}
			lists.Close()
		}
		var levels, got, want Vector
		for lane, first := 0, 2+Width*random.IntN(2); lane < Width; lane++ {
			levels[lane] = int16(first + lane)
		}
		wantGains, gotAfter, wantAfter := slices.Clone(gains), slices.Clone(before), slices.Clone(before)
		Cover(&lists, &levels, &got, gains, before, ranks, gotAfter)
		coverPortably(&lists, &levels, &want, wantGains, before, ranks, wantAfter)
		return got == want && slices.Equal(gains, wantGains) && slices.Equal(gotAfter, wantAfter)
	})
}
