package testkit

import (
	"fmt"
	"iter"
	"math"
	"math/rand/v2"

	"melpgen/instance"
	"melpgen/internal/problem"
)

// Seeded returns a square instance.
func Seeded(kind instance.Kind, sites int, seed int64) *instance.Instance {
	in, _, err := instance.Seeded{Kind: kind, Sites: sites, Seed: seed}.Generate()
	if err != nil {
		panic(err)
	}
	return in
}

// Rectangular returns an instance with random preferences, or for an odd seed
// one with customers and sites on a line.
func Rectangular(customers, sites int, seed uint64) *instance.Instance {
	random := rand.New(rand.NewPCG(seed, 0))
	places := random.Perm(customers + sites)
	in, _ := instance.FromDistances(customers, sites, instance.NoOwnSite, func(i, j int) float64 {
		if seed%2 == 1 {
			return math.Abs(float64(places[i] - places[customers+j]))
		}
		return random.Float64()
	})
	return in
}

// SmallProblems yields that many instances of every kind and shape, with at
// most maxSites sites, each with every p.
func SmallProblems(instances, maxSites int) iter.Seq[problem.Problem] {
	return func(yield func(problem.Problem) bool) {
		for seed := range instances {
			random := rand.New(rand.NewPCG(uint64(seed), 1))
			sites := 1 + random.IntN(maxSites)
			customers := 1 + random.IntN(2*maxSites)
			if seed%50 == 49 {
				customers += 60 // past one word of a bitset
			}
			in := Rectangular(customers, sites, uint64(seed))
			if kinds := instance.Kinds(); seed%5 < len(kinds) {
				in = Seeded(kinds[seed%5], sites, int64(seed))
			}
			for p := 1; p <= sites; p++ {
				name := fmt.Sprintf("seed %d, N=%d, M=%d, p=%d", seed, in.Customers(), sites, p)
				if !yield(problem.Problem{Instance: in, P: p, Name: name}) {
					return
				}
			}
		}
	}
}

// Tied returns an instance with shared ties, unranked sites, or both.
func Tied(customers, sites int, seed uint64) *instance.Instance {
	random := rand.New(rand.NewPCG(seed, 2))
	values := 2 + random.IntN(sites+1)
	gaps := float64(seed%3) / 4
	in, _ := instance.FromValues(customers, sites, instance.Rules{ShareTies: seed%6 != 1}, func(int, int) float64 {
		if random.Float64() < gaps {
			return math.NaN()
		}
		return float64(random.IntN(values))
	})
	return in
}

// Scored returns an instance whose ranks are drawn one by one from a few numbers.
// So a customer may have no rank 1, and a rank may occur nowhere.
func Scored(customers, sites int, seed uint64) *instance.Instance {
	random := rand.New(rand.NewPCG(seed, 4))
	numbers := random.Perm(sites)[:1+random.IntN(sites)]
	ranks := make([][]int, customers)
	for i := range ranks {
		for range sites {
			ranks[i] = append(ranks[i], 1+numbers[random.IntN(len(numbers))])
		}
	}
	in, err := instance.NewTied(ranks)
	if err != nil {
		panic(err)
	}
	return in
}

// EdgeProblems are those on which every solver is held against enumeration.
func EdgeProblems() (problems []problem.Problem) {
	instances := []*instance.Instance{Rectangular(7, 5, 1), Rectangular(4, 7, 2)}
	for _, kind := range instance.Kinds() {
		instances = append(instances, Seeded(kind, 6, 1))
	}
	for number, in := range instances {
		for _, p := range []int{1, 2, in.Sites() - 1, in.Sites()} {
			name := fmt.Sprintf("instance %d, p=%d", number, p)
			problems = append(problems, problem.Problem{Instance: in, P: p, Name: name})
		}
	}
	return append(problems, problem.Problem{Instance: Rectangular(1, 3, 2), P: 2, Name: "one customer"})
}
