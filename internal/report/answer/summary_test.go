package answer

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"melpgen/instance"
	"melpgen/internal/input/datafile"
	"melpgen/internal/problem"
	"melpgen/internal/support/lists"
	"melpgen/internal/testkit"
)

// A person is one unit of a customer's weight.
type person struct {
	site, rank, rankBefore int
	distance               float64
}

func TestASummaryIsWhatAskingEachPersonGives(t *testing.T) {
	const customers, sites = 7, 6
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 0))
		var distances [customers][sites]float64
		weights := make([]int64, customers)
		for i := range distances {
			weights[i] = random.Int64N(4)
			for j := range sites {
				distances[i][j] = float64(random.IntN(9))
			}
		}
		weights[0] += 2
		distance := func(i, j int) float64 { return distances[i][j] }
		ranks, _ := instance.FromValues(customers, sites, instance.Rules{ShareTies: seed%2 == 0}, distance)
		order := random.Perm(sites)
		ranks, err := ranks.With(instance.Terms{Weights: weights, Open: order[:1], Closed: order[sites-1:]})
		testkit.Must(t, err)
		open := order[:1+random.IntN(3)]
		compared := random.Perm(sites)[:1+random.IntN(4)]

		var people []person
		for i, weight := range weights {
			one := person{rank: sites + 1, rankBefore: sites + 1}
			for j := range sites {
				if slices.Contains(open, j) && ranks.Rank(i, j) < one.rank {
					one.site = j
					one.rank = ranks.Rank(i, j)
					one.distance = distance(i, j)
				}
				if slices.Contains(compared, j) {
					one.rankBefore = min(one.rankBefore, ranks.Rank(i, j))
				}
			}
			people = append(people, slices.Repeat([]person{one}, int(weight))...)
		}
		summary, err := New(&datafile.Data{Instance: ranks, Distance: distance}, open, Options{Rivals: []Rival{{Name: OwnSites, Sites: compared}}, Within: []float64{4}}).Summary()
		testkit.Must(t, err)
		checkSummary(t, summary, people)
		near := lists.Filter(people, func(one person) bool { return one.distance <= 4 })
		if got := summary.Within[0].Weight; got != problem.NewAmount(int64(len(near)), 0) {
			t.Errorf("%v people are within 4, want %d", got, len(near))
		}
		if t.Failed() {
			t.Fatalf("seed %d", seed)
		}
	}
}

func checkSummary(t *testing.T, summary *Summary, people []person) {
	those := func(holds func(person) bool) []person {
		return slices.DeleteFunc(slices.Clone(people), func(one person) bool { return !holds(one) })
	}
	want := func(name string, got, want float64) {
		if math.Abs(got-want) > 1e-12 {
			t.Errorf("%s is %v, want %v", name, got, want)
		}
	}
	wantCount := func(name string, got problem.Amount, holds func(person) bool) {
		want(name, got.Float(), float64(len(those(holds))))
	}
	wantCount("better off", summary.Compared.BetterOff, func(one person) bool { return one.rank < one.rankBefore })
	wantCount("worse off", summary.Compared.WorseOff, func(one person) bool { return one.rank > one.rankBefore })
	for position, weight := range summary.WeightByRank {
		wantCount("the weight of a rank", weight, func(one person) bool { return one.rank == position+1 })
	}
	var pairs, envy, envyBefore float64
	for i, one := range people {
		for _, other := range people[:i] {
			pairs++
			envy += math.Abs(float64(one.rank - other.rank))
			envyBefore += math.Abs(float64(one.rankBefore - other.rankBefore))
		}
		if one.rank > 1 && one.rank > summary.WorstServed[0].Rank {
			t.Errorf("rank %d is worse than that of the worst served", one.rank)
		}
	}
	want("the mean difference", summary.MeanRankDifference, envy/pairs)
	want("the compared envy", summary.Compared.Envy.Float(), envyBefore)
	for _, catchment := range summary.Served {
		goesThere := func(one person) bool { return one.site+1 == catchment.Site }
		wantCount("a site's weight", catchment.Weight, goesThere)
		var total, worst float64
		for _, one := range those(goesThere) {
			total += one.distance
			worst = max(worst, one.distance)
		}
		if count := len(those(goesThere)); count > 0 {
			want("a site's mean distance", *catchment.MeanDistance, total/float64(count))
			want("a site's worst distance", *catchment.WorstDistance, worst)
		} else if catchment.MeanDistance != nil {
			t.Error("a site without people has a distance")
		}
	}
}

func TestThousandsAreGroupedWithoutRounding(t *testing.T) {
	for want, amount := range map[string]problem.Amount{
		"0":              {},
		"999":            problem.NewAmount(999, 0),
		"1,000":          problem.NewAmount(1, 3),
		"1,234,567.8912": problem.NewAmount(12345678912, -4),
	} {
		if got := withCommas(amount); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
