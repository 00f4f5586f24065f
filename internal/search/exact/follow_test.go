package exact

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/search/covering"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/priced"
	"melpgen/internal/search/searchtest"
	"melpgen/internal/search/space"
	"melpgen/internal/testkit"
)

// largeTrial wants one good set of a problem that is far past enumeration, at the closest cutoff.
func largeTrial(t *testing.T, seed uint64) *searchtest.Trial {
	random := rand.New(rand.NewPCG(seed, 0))
	sites := 50 * (1 + int(seed%4))
	in := testkit.Seeded(instance.Kinds()[seed%3], sites, int64(seed))
	if seed%5 == 4 {
		in = testkit.Tied(sites, sites, seed)
	}
	terms := instance.Terms{Open: random.Perm(sites)[:random.IntN(2)]}
	for i := 0; i < sites && random.IntN(2)+i > 0; i++ {
		terms.Weights = append(terms.Weights, 1+random.Int64N(1<<(4*(1+seed%5))))
	}
	in, err := in.With(terms)
	testkit.Must(t, err)
	prob := problem.Problem{Instance: in, P: 3 + random.IntN(10), Name: fmt.Sprint("seed ", seed)}
	known := Search(t.Context(), prob, Options{Work: 5 * millisecond}).Solution
	if seed%7 < 2 {
		terms.WorstRanks = in.AssignedRanks(known.Sites)
		for i := range terms.WorstRanks {
			terms.WorstRanks[i] = min(sites, terms.WorstRanks[i]+random.IntN(sites/4))
		}
		prob.Instance, err = in.With(terms)
		testkit.Must(t, err)
	}
	return &searchtest.Trial{Table: levels.NewTable(prob), Below: known.Envy + 1, Wanted: [][]int{known.Sites}}
}

// follow goes on with the child that holds the wanted set, until that is offered. It returns the depth.
func follow[Node any](
	t *testing.T, c *searchtest.Trial, node Node, expand func(Node) []Node, partOf func(Node) space.Part,
) (depth int) {
	for c.Offered = nil; ; depth++ {
		children := expand(node)
		var parts []space.Part
		for _, child := range children {
			parts = append(parts, partOf(child))
		}
		position := slices.IndexFunc(parts, func(part space.Part) bool { return c.Holds(&part.Box, c.Wanted[0]) })
		if position < 0 {
			c.WantKept(t, c.Wanted)
			return depth
		}
		c.Offered = nil
		c.WantKept(t, c.Wanted, parts[position])
		node = children[position]
	}
}

func TestAKnownSetIsNeverLostOnItsWayDownEitherTree(t *testing.T) {
	count, depths := testkit.Sample(8, 24, 400), 0
	for seed := range uint64(count) {
		c := largeTrial(t, seed)
		root := space.Root(c.Problem)
		for way := range 4 {
			options := covering.Options{MaxTravel: space.NoCap, Vectors: vectors && way%2 == 0}
			diver := covering.NewTables(c.Table, c.Wanted[0], options).NewDiver(c, way >= 2, nil)
			depths += follow(t, c, covering.NodeOf(space.Part{Box: *root}),
				func(node covering.Node) []covering.Node { return diver.Dive(t.Context(), node, 1) },
				func(node covering.Node) space.Part { return node.Part(c.Problem) })
		}
		expander := priced.NewExpander(c.Table, c, space.NoCap)
		depths += follow(t, c, priced.NodeOf(root),
			func(node *priced.Node) []*priced.Node { return expander.Expand(t.Context(), node) },
			func(node *priced.Node) space.Part { return node.Part })
	}
	if depths < 50*count {
		t.Errorf("the sets were followed through only %d nodes", depths)
	}
}
