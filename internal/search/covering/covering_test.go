package covering

import (
	"fmt"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/search/assignment"
	"melpgen/internal/search/lanes"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/searchtest"
	"melpgen/internal/search/space"
	"melpgen/internal/testkit"
)

// vectors is true also where the lanes are portable code.
var vectors = lanes.Fast || runtime.GOARCH != "amd64"

// Each dive has the work for one node, so each node's parts are held against enumeration.
func TestNoNodeLosesASet(t *testing.T) {
	nodes, narrowed := 0, 0
	for c := range searchtest.Trials(testkit.Sample(500, 1500, 10_000), 12) {
		options := Options{MaxTravel: c.Cap, Vectors: vectors && c.Random.IntN(4) > 0}
		good := slices.Concat(c.Problem.Terms().Open, c.Problem.FreeSites())[:c.Problem.P]
		d := NewTables(c.Table, good, options).NewDiver(c, c.Random.IntN(3) > 0 && assignment.Fits(c.Table), nil)
		for stack := []Node{NodeOf(space.Part{Box: *space.Root(c.Problem)})}; len(stack) > 0; nodes++ {
			node := stack[len(stack)-1]
			sets := c.SetsOf(new(node.Part(c.Problem).Box))
			rest := d.Dive(t.Context(), node, 1)
			var parts []space.Part
			for _, child := range rest {
				parts = append(parts, child.Part(c.Problem))
			}
			c.WantKept(t, sets, parts...)
			if len(rest) == 2 && len(rest[0].Open) == len(rest[1].Open) {
				narrowed++
			}
			stack = append(stack[:len(stack)-1], rest...)
		}
	}
	if nodes < 5000 || narrowed < 100 {
		t.Errorf("only %d nodes, of which %d have split a range", nodes, narrowed)
	}
}

// roundProblem has weights that the lanes hold without loss, in that step. So a bound can equal an envy.
func roundProblem(random *rand.Rand, step int64) problem.Problem {
	const customers = 40
	in := testkit.Rectangular(customers, 12+random.IntN(40), random.Uint64())
	weights := slices.Repeat([]int64{step * lanes.MaxWeight / customers}, customers)
	for range customers {
		moved := step * random.Int64N(20)
		weights[random.IntN(customers)] -= moved
		weights[random.IntN(customers)] += moved
	}
	in, _ = in.With(instance.Terms{Weights: weights})
	return problem.Problem{Instance: in, P: 1 + random.IntN(3), Name: fmt.Sprint("step ", step)}
}

// With one or two free sites to spare the bounds are tight, so that the least error shows.
func TestABoundKeepsTheBestSetOfANodeAtTheClosestCutoff(t *testing.T) {
	tight := 0
	for seed := range uint64(600) {
		random := rand.New(rand.NewPCG(seed, 0))
		prob := roundProblem(random, []int64{1, 7, 1000}[seed%3])
		order := random.Perm(prob.Sites())
		depth := random.IntN(prob.P)
		open, free := order[:depth], order[depth:prob.P+random.IntN(3)]
		least, best := int64(math.MaxInt64), []int(nil)
		for chosen := range testkit.SiteSets(len(free), prob.P-depth) {
			set := slices.Clone(open)
			for _, position := range chosen {
				set = append(set, free[position])
			}
			if envy := testkit.Envy(prob.Instance, set); envy < least {
				least, best = envy, set
			}
		}
		b := envyBounders(levels.NewTable(prob), best, Options{MaxTravel: space.NoCap, Vectors: vectors && seed%4 > 0})()
		for depth, site := range open {
			b.open(depth, int32(site))
		}
		bound := b.bound(depth, converted[int32](free), prob.P-depth, least+1)
		if bound > least {
			t.Fatalf("seed %d: the bound is %d, but a set has the envy %d", seed, bound, least)
		}
		site, boundIfOpened, others := b.choose(depth, converted[int32](free), least+1)
		for _, wanted := range converted[int32](best[depth:]) {
			if wanted == site && boundIfOpened > least || wanted != site && !slices.Contains(others, wanted) {
				t.Fatalf("seed %d: site %d is lost, which is in a set of envy %d", seed, wanted, least)
			}
		}
		if bound == least {
			tight++
		}
	}
	if tight < 100 {
		t.Errorf("only %d bounds were tight", tight)
	}
}

// Sites that everyone ranks late leave nearly everyone uncovered at the usual levels.
func TestTheVectorPathFollowsUnpopularSitesToTheirLevels(t *testing.T) {
	const sites, popular, p = 120, 100, 6
	random := rand.New(rand.NewPCG(1, 0))
	var ranks [][]int
	for range 50 {
		row := problem.Shifted(random.Perm(popular), 1)
		ranks = append(ranks, append(row, problem.Shifted(random.Perm(sites-popular), 1+popular)...))
	}
	in, err := instance.New(ranks)
	testkit.Must(t, err)
	prob, free := problem.Problem{Instance: in, P: p}, []int32{113, 114, 115, 116, 117, 118, 119}
	b := envyBounders(levels.NewTable(prob), []int{0, 1, 2, 3, 4, 5}, Options{MaxTravel: space.NoCap, Vectors: vectors})()
	b.open(0, 112)
	if bound := b.bound(1, free, p-1, space.NoEnvy); bound == 0 {
		t.Error("the bound is 0")
	}
}
