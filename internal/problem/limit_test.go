package problem_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/testkit"
)

func TestWorstRanksAllowJustTheSitesWithinTheLimit(t *testing.T) {
	for seed := range uint64(600) {
		random := rand.New(rand.NewPCG(seed, 0))
		size := 2 + random.IntN(6)
		rules := instance.Rules{Own: instance.OwnSite(seed % 3), ShareTies: seed%2 == 0}
		values := make([]float64, size*size)
		for cell := range values {
			values[cell] = []float64{0, 1, 1, 2, 3, math.NaN()}[random.IntN(6)]
			if rules.Own != instance.NoOwnSite && cell%(size+1) == 0 {
				values[cell] = 0
			}
		}
		distance := func(i, j int) float64 { return values[i*size+j] }
		in, _ := instance.FromValues(size, size, rules, distance)
		limit := problem.ServiceLimit{MaxDistance: new(float64(random.IntN(4))), MaxRank: random.IntN(size + 2)}
		limited, err := limit.Apply(in, distance)
		testkit.Must(t, err)
		for cell := range values {
			i, j := cell/size, cell%size
			isBarred := i == j && rules.Own == instance.OwnSiteLast
			hasRank := limit.MaxRank == 0 || in.Rank(i, j) <= limit.MaxRank
			want := distance(i, j) <= *limit.MaxDistance && hasRank && !isBarred
			if got := in.Rank(i, j) <= limited.WorstAllowed(i); got != want {
				t.Fatalf("seed %d, %v: site %d is allowed to customer %d: %v, want %v", seed, limit, j, i, got, want)
			}
		}
	}
}

func TestLimitsThatNoRankCanStandForAreRefused(t *testing.T) {
	farFromItself := func(i, j int) float64 { return [][]float64{{5, 3}, {3, 0}}[i][j] }
	in, _ := instance.FromDistances(2, 2, instance.OwnSiteFirst, farFromItself)
	_, unordered := problem.ServiceLimit{MaxDistance: new(4.0)}.Apply(in, farFromItself)
	_, noDistances := problem.ServiceLimit{MaxDistance: new(4.0)}.Apply(in, nil)
	_, notANumber := problem.ServiceLimit{MaxDistance: new(math.NaN())}.Apply(in, farFromItself)
	_, negative := problem.ServiceLimit{MaxRank: -1}.Apply(in, nil)
	for want, err := range map[string]error{
		"customer 1 ranks site 1, at a distance of 5": unordered,
		"use max_rank":            noDistances,
		"a distance of 0 or more": notANumber,
		"a rank of 1 or more":     negative,
	} {
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestARanksFileKeepsTheLimitUnderANewerVersion(t *testing.T) {
	for prob := range testkit.LimitedProblems(50, 6) {
		text := string(problem.EncodeRanks(prob.Instance))
		read, err := problem.DecodeRanks(text)
		testkit.Must(t, err)
		if !slices.Equal(read.Terms().WorstRanks, prob.Terms().WorstRanks) || !strings.Contains(text, "version 3\n") {
			t.Fatalf("%s: read %v from\n%s", prob.Name, read.Terms().WorstRanks, text)
		}
	}
	_, err := problem.DecodeRanks(problem.TermsMark + "\n# needs_version 4\n1,2\n")
	if !strings.Contains(fmt.Sprint(err), "newer melpgen") {
		t.Errorf("version 4 gives %v", err)
	}
}
