package instance_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"melpgen/instance"
	"melpgen/internal/testkit"
)

func matrix(in *instance.Instance) string {
	rows := make([][]int, in.Customers())
	for i := range rows {
		for j := range in.Sites() {
			rows[i] = append(rows[i], in.Rank(i, j))
		}
	}
	return fmt.Sprint(rows)
}

// The matrices come from a separate Python program of the recipe in docs/mathematics/formulations.md.
func TestSeededInstancesNeverChange(t *testing.T) {
	for kind, want := range map[instance.Kind]string{
		"closest":         "[[1 4 5 3 2] [5 1 3 2 4] [5 2 1 3 4] [5 2 4 1 3] [2 4 5 3 1]]",
		"closest-no-self": "[[5 1 3 2 4] [2 5 1 3 4] [2 1 5 4 3] [2 3 4 5 1] [4 3 2 1 5]]",
		"random":          "[[2 1 5 4 3] [2 5 4 1 3] [4 3 1 2 5] [3 4 2 5 1] [5 3 4 1 2]]",
	} {
		if got := matrix(testkit.Seeded(kind, 5, 7)); got != want {
			t.Errorf("%s: got %s, want %s", kind, got, want)
		}
	}
}

func TestEnvyIsTheSumOverPairs(t *testing.T) {
	for problem := range testkit.SmallProblems(100, 6) {
		for open := range testkit.SiteSets(problem.Sites(), problem.P) {
			if got, want := problem.Envy(open), testkit.Envy(problem.Instance, open); got != want {
				t.Fatalf("%s, sites %v: got %d, want %d", problem.Name, open, got, want)
			}
		}
	}
}

func TestTiesGoToTheLowerSiteAndTheDiagonalIsIgnored(t *testing.T) {
	distances := [][]float64{{9, 4, 4}, {0, 0, 0}, {5, 1, 3}}
	for own, want := range map[instance.OwnSite]string{
		instance.NoOwnSite:    "[[3 1 2] [1 2 3] [3 1 2]] 3",
		instance.OwnSiteFirst: "[[1 2 3] [2 1 3] [3 2 1]] 2",
		instance.OwnSiteLast:  "[[3 1 2] [1 3 2] [2 1 3]] 2",
	} {
		in, ties := instance.FromDistances(3, 3, own, func(i, j int) float64 { return distances[i][j] })
		if got := fmt.Sprint(matrix(in), " ", ties); got != want {
			t.Errorf("rule %d: got %s, want %s", own, got, want)
		}
	}
}

func TestNewRejectsWhatIsNoPermutation(t *testing.T) {
	for want, ranks := range map[string][][]int{
		"at least one customer":          {},
		"customer 2 ranks 1 sites":       {{1, 2}, {1}},
		"customer 1 gives site 2 rank 1": {{1, 1}},
		"customer 1 gives site 1 rank 3": {{3, 1}},
	} {
		if _, err := instance.New(ranks); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", ranks, err, want)
		}
	}
}

func ExampleInstance_Envy() {
	in, err := instance.New([][]int{
		{1, 2, 3},
		{3, 1, 2},
		{2, 3, 1},
		{3, 2, 1},
	})
	if err != nil {
		panic(err)
	}
	open := []int{0, 1}
	fmt.Println(in.AssignedRanks(open), in.Envy(open))
	// Output: [1 1 2 2] 4
}

func TestSharedTiesAndUnrankedSites(t *testing.T) {
	gap := math.NaN()
	values := [][]float64{{7, 3, 3, 9, 3}, {gap, 5, gap, 1, 5}}
	for rules, want := range map[instance.Rules]string{
		{}:                "4 1 2 5 3 / 5 2 5 1 3",
		{ShareTies: true}: "4 1 1 5 1 / 5 2 5 1 2",
		{ShareTies: true, Own: instance.OwnSiteFirst}: "1 2 2 5 2 / 5 1 5 2 3",
		{ShareTies: true, Own: instance.OwnSiteLast}:  "5 1 1 4 1 / 5 5 5 1 2",
	} {
		in, _ := instance.FromValues(2, 5, rules, func(i, j int) float64 { return values[i][j] })
		rows := make([][]int, 2)
		for i := range rows {
			for j := range 5 {
				rows[i] = append(rows[i], in.Rank(i, j))
			}
		}
		again, err := instance.NewTied(rows)
		testkit.Must(t, err)
		isSame := in.Tied() == again.Tied()
		for cell := range 10 {
			customer, position := cell/5, 1+cell%5
			isSame = isSame && in.SiteAt(customer, position) == again.SiteAt(customer, position)
		}
		got := strings.NewReplacer("] [", " / ", "[", "", "]", "").Replace(fmt.Sprint(rows))
		if got != want || !isSame {
			t.Errorf("%+v: got %s, want %s; from its own ranks %v", rules, got, want, again)
		}
	}
}

func TestLongRowsRankAsCountingDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	values := []float64{0, math.Copysign(0, -1), math.Inf(1), math.Inf(-1)}
	for range 300 {
		values = append(values, math.Round(random.NormFloat64()*500)/10)
	}
	in, _ := instance.FromDistances(1, len(values), instance.NoOwnSite, func(_, j int) float64 { return values[j] })
	for j, value := range values {
		want := 1
		for other, rival := range values {
			if rival < value || rival == value && other < j {
				want++
			}
		}
		if in.Rank(0, j) != want {
			t.Fatalf("%v has rank %d, want %d", value, in.Rank(0, j), want)
		}
	}
}
