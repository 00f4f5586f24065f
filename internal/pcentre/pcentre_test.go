package pcentre_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"melpgen/instance"
	"melpgen/internal/pcentre"
	"melpgen/internal/problem"
	"melpgen/internal/testkit"
)

// enumerate returns the least radius of any set: the greatest value, over the customers, of their best open site.
func enumerate(in *instance.Instance, p int, value func(customer, site int) float64) float64 {
	least := math.Inf(1)
	for open := range testkit.Solutions(in, p) {
		radius := 0.0
		for i := range in.Customers() {
			nearest := math.Inf(1)
			for _, site := range open {
				if value(i, site) < nearest {
					nearest = value(i, site)
				}
			}
			if in.Weight(i) > 0 {
				radius = max(radius, nearest)
			}
		}
		least = min(least, radius)
	}
	return least
}

func TestTheLeastLimitEqualsEnumeration(t *testing.T) {
	raised, hopeless := 0, 0
	for seed := range uint64(400) {
		random := rand.New(rand.NewPCG(seed, 0))
		size := 3 + random.IntN(6)
		rules := instance.Rules{Own: instance.OwnSite(seed % 3), ShareTies: seed%2 == 0}
		values := make([]float64, size*size)
		for cell := range values {
			values[cell] = float64(random.IntN(40)) / 10
			if rules.Own != instance.NoOwnSite && cell%(size+1) == 0 {
				values[cell] = 0
			} else if seed%5 == 0 && random.IntN(3) == 0 {
				values[cell] = math.NaN()
			}
		}
		distance := func(i, j int) float64 { return values[i*size+j] }
		in, _ := instance.FromValues(size, size, rules, distance)
		if seed%7 < 3 {
			weights := append([]int64{0}, slices.Repeat([]int64{3}, size-1)...)
			var err error
			in, err = in.With(instance.Terms{Weights: weights, Open: []int{1}, Closed: []int{2}})
			testkit.Must(t, err)
		}
		asked := []problem.ServiceLimit{{MaxRank: 1}, {MaxDistance: new(0.45)}, {MaxDistance: new(0.45), MaxRank: 2}}[seed/3%3]
		limited, err := asked.Apply(in, distance)
		testkit.Must(t, err)
		p := 1 + random.IntN(2)

		want := asked
		if asked.MaxRank > 0 {
			rank := func(i, j int) float64 { return float64(in.Rank(i, j)) }
			want.MaxRank = max(asked.MaxRank, int(enumerate(in, p, rank)))
		}
		if asked.MaxDistance != nil {
			want.MaxDistance = new(max(*asked.MaxDistance, enumerate(in, p, func(i, j int) float64 {
				isBarred := i == j && rules.Own == instance.OwnSiteLast
				isBeyondRank := want.MaxRank > 0 && in.Rank(i, j) > want.MaxRank
				if isBarred || isBeyondRank {
					return math.NaN()
				}
				return distance(i, j)
			})))
		}

		got := pcentre.Raise(t.Context(), problem.Problem{Instance: limited, P: p, Distance: distance, ServiceLimit: asked}, 1)
		isHopeless := want.MaxDistance != nil && math.IsInf(*want.MaxDistance, 1)
		switch {
		case isHopeless && got == nil:
			hopeless++
		case got == nil || !got.Proven || got.String() != want.String():
			t.Errorf("seed %d: got %v, want %v", seed, got, want)
		case want.String() != asked.String():
			raised++
		}
	}
	if raised < 200 || hopeless < 5 {
		t.Errorf("only %d limits were raised, and %d were hopeless", raised, hopeless)
	}
}

func TestTheCentreAndTheFewestSitesEqualEnumeration(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	count, raised := testkit.Sample(60, 200, 4000), 0
	problems := slices.Collect(testkit.MixedProblems(count/2, 9))
	for number, prob := range slices.AppendSeq(problems, testkit.LimitedProblems(count, 9)) {
		value := func(i, j int) float64 { return float64(prob.Rank(i, j)) }
		if number%2 == 0 {
			value = func(i, j int) float64 { return float64((1+i%3)*prob.Rank(i, j)) / 10 }
			prob.Distance = value
		}
		sites, proven, _ := pcentre.Centre(t.Context(), prob, 1+random.IntN(2))
		if want := enumerate(prob.Instance, prob.P, value); !math.IsInf(want, 1) {
			_, err := prob.Score(sites)
			fixed, _ := prob.With(instance.Terms{Weights: prob.Terms().Weights, WorstRanks: prob.Terms().WorstRanks, Open: sites})
			if err != nil || !proven || enumerate(fixed, prob.P, value) != want {
				t.Fatalf("%s: got %v (proven: %v, %v), want the radius %v", prob.Name, sites, proven, err, want)
			}
			continue
		}
		wantP := 0
		for p := prob.Sites() - len(prob.Terms().Closed); testkit.MinimumEnvy(prob.Instance, p) != testkit.Infeasible; p-- {
			wantP = p
		}
		if p, proven := pcentre.Fewest(t.Context(), prob, 2); sites != nil || p != wantP || !proven {
			t.Fatalf("%s: got the sites %v and p = %d (proven: %v), want none and %d", prob.Name, sites, p, proven, wantP)
		}
		raised += min(1, wantP)
	}
	if raised < count/30 {
		t.Errorf("only %d problems need more sites", raised)
	}
}
