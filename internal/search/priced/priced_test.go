package priced

import (
	"iter"
	"maps"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"melpgen/internal/problem"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/space"
	"melpgen/internal/testkit"
)

// fixedGoal wants every set below one cutoff, and remembers those that it is offered.
type fixedGoal struct {
	cutoff  int64
	offered [][]int
}

func (g *fixedGoal) Cutoff() int64              { return g.cutoff }
func (g *fixedGoal) Offer(found space.Solution) { g.offered = append(g.offered, found.Sites) }

// holds follows the definition of a node.
func holds(table *levels.Table, node *Node, open []int) bool {
	for site, state := range node.Sites {
		isOpen := slices.Contains(open, site)
		if state == space.Open && !isOpen || state == space.Closed && isOpen {
			return false
		}
	}
	ranks := testkit.Ranks(table.Problem.Instance, open)
	rank := 0
	for k, span := range table.Spans {
		rank += int(span)
		var count int64
		for i := range ranks {
			if ranks[i] >= rank {
				count += table.Problem.Weight(i)
			}
		}
		if count < node.Count(k).Low || count > node.Count(k).High {
			return false
		}
	}
	return true
}

// A trial is a problem with a cutoff at one of its sets, and in every other case with a cap at another.
type trial struct {
	prob   problem.Problem
	table  *levels.Table
	goal   *fixedGoal
	cap    int64
	wanted [][]int // the sets below the cutoff and within the cap
	random *rand.Rand
}

func trials(count int) iter.Seq[trial] {
	return func(yield func(trial) bool) {
		random := rand.New(rand.NewPCG(1, 2))
		problems := slices.Collect(testkit.MixedProblems(count, 9))
		problems = slices.AppendSeq(problems, testkit.LimitedProblems(count/2, 9))
		for _, prob := range problems {
			var sets [][]int
			for open := range testkit.Solutions(prob.Instance, prob.P) {
				sets = append(sets, slices.Clone(open))
			}
			if sets == nil {
				continue
			}
			draw := func() []int { return sets[random.IntN(len(sets))] }
			cutoff := 1 + min(testkit.Envy(prob.Instance, draw()), testkit.Envy(prob.Instance, draw()))
			c := trial{
				prob:   prob,
				table:  levels.NewTable(prob),
				goal:   &fixedGoal{cutoff: cutoff},
				cap:    space.NoCap,
				random: random,
			}
			if random.IntN(2) == 0 {
				c.cap = testkit.TotalRank(prob.Instance, draw())
			}
			for _, open := range sets {
				if testkit.Envy(prob.Instance, open) < cutoff && testkit.TotalRank(prob.Instance, open) <= c.cap {
					c.wanted = append(c.wanted, open)
				}
			}
			if !yield(c) {
				return
			}
		}
	}
}

func (c trial) setsOf(node *Node) (sets [][]int) {
	for _, open := range c.wanted {
		if holds(c.table, node, open) {
			sets = append(sets, open)
		}
	}
	return sets
}

// wantKept fails unless each set was offered, or lies in one of the nodes and is no better than its bound.
func (c trial) wantKept(t *testing.T, sets [][]int, nodes ...*Node) {
	t.Helper()
	for _, open := range sets {
		isOffered := slices.ContainsFunc(c.goal.offered, func(offered []int) bool {
			return slices.Equal(offered, open)
		})
		isHeld := slices.ContainsFunc(nodes, func(node *Node) bool {
			return holds(c.table, node, open) && node.Bound <= testkit.Envy(c.prob.Instance, open)
		})
		if !isOffered && !isHeld {
			t.Fatalf("%s, cutoff %d, cap %d: the sites %v are lost", c.prob.Name, c.goal.cutoff, c.cap, open)
		}
	}
}

// searchWhole checks each node of the whole tree.
func (c trial) searchWhole(t *testing.T) (splits int) {
	e := NewExpander(c.table, c.goal, c.cap)
	e.Thorough = c.random.IntN(2) == 0
	for stack := []*Node{{Box: *space.Root(c.table.Problem)}}; len(stack) > 0; {
		node := stack[len(stack)-1]
		sets := c.setsOf(node)
		c.goal.offered = nil
		children := e.Expand(t.Context(), node)
		c.wantKept(t, sets, children...)
		stack = append(stack[:len(stack)-1], children...)
		splits += len(children) / 2
	}
	return splits
}

func TestNoSplitLosesASet(t *testing.T) {
	splits := 0
	for c := range trials(testkit.Sample(1200, 1200, 6000)) {
		splits += c.searchWhole(t)
	}
	if splits < testkit.Sample(5000, 5000, 25_000) {
		t.Errorf("only %d splits", splits)
	}
}

// Until a solution is known, a node's bound is not one on the envy.
func TestNoSplitLosesASetWithoutAnIncumbent(t *testing.T) {
	for c := range trials(testkit.Sample(600, 600, 6000)) {
		c.goal.cutoff = space.NoEnvy
		c.searchWhole(t)
	}
}

// spoil sets each price, by chance, near its value, far from it, or to what is no number.
func spoil(e *Expander, random *rand.Rand) {
	chance := random.Float64() * random.Float64()
	size := math.Pow(10, -3+6*random.Float64())
	change := func(price *float32) {
		if random.Float64() < chance {
			*price += float32(size * random.NormFloat64())
		}
		if random.Float64() < chance/20 {
			*price = float32([]float64{math.NaN(), math.Inf(1), math.Inf(-1), 1e30, -1e30}[random.IntN(5)])
		}
	}
	for position := range e.program.Cells {
		change(&e.program.Cells[position].Alpha)
		change(&e.program.Cells[position].Beta)
	}
	for k := range e.program.Levels {
		change(&e.program.Levels[k].Price)
	}
	change(&e.program.RankPrice)
}

// someNode goes down the tree at random. It returns nil if it meets a leaf.
func someNode(t *testing.T, c trial, e *Expander) *Node {
	node := &Node{Box: *space.Root(c.table.Problem)}
	for range c.random.IntN(5) {
		children := e.Expand(t.Context(), node)
		if children == nil {
			return nil
		}
		node = children[c.random.IntN(2)]
	}
	return node
}

func TestArbitraryPricesLoseNoSet(t *testing.T) {
	positive, narrowed := 0, 0
	for c := range trials(8000) {
		e := NewExpander(c.table, c.goal, c.cap)
		node := someNode(t, c, e)
		if node == nil || node.Settle(c.prob.P) <= 0 || !node.OrderCounts() {
			continue
		}
		missing := node.Settle(c.prob.P)
		sets := c.setsOf(node)
		c.goal.offered = nil
		e.build(node)
		e.solver.Load(e.program)
		e.solver.Run(1 + c.random.IntN(100))
		for range 5 {
			spoil(e, c.random)
			after := node.Clone()
			after.Bound = e.evaluate(after, missing)
			if want := e.valueInBigIntegers(after, missing); want.Cmp(big.NewInt(e.value)) != 0 {
				t.Fatalf("%s: the lagrangian is %d, want %v", c.prob.Name, e.value, want)
			}
			if after.Bound >= c.goal.cutoff || !e.narrowByPrices(after, missing) {
				c.wantKept(t, sets)
				continue
			}
			c.wantKept(t, sets, after)
			if after.Bound > 0 {
				positive++
			}
			if !slices.Equal(after.Sites, node.Sites) || !slices.Equal(after.Counts, node.Counts) {
				narrowed++
			}
		}
	}
	if positive < 500 || narrowed < 500 {
		t.Errorf("only %d bounds were above 0, and only %d nodes were narrowed", positive, narrowed)
	}
}

// valueInBigIntegers repeats the sums of the last lagrangian where nothing can overflow.
func (e *Expander) valueInBigIntegers(node *Node, missing int) *big.Int {
	product := func(a, b int64) *big.Int { return new(big.Int).Mul(big.NewInt(a), big.NewInt(b)) }
	least := func(values ...*big.Int) *big.Int { return slices.MinFunc(values, (*big.Int).Cmp) }
	value := product(-e.rankPrice, e.pricedRankRoom())
	for k := 1; k < len(e.levelPrices); k++ {
		cost := func(count int64) *big.Int {
			envy := big.NewInt(e.EnvyAt(k, count))
			envy.Lsh(envy, uint(max(0, -e.exponent))).Rsh(envy, uint(max(0, e.exponent)))
			return envy.Sub(envy, product(e.levelPrices[k], count))
		}
		value.Add(value, least(cost(node.Counts[k].Low), cost(node.Counts[k].High)))
	}
	offers := map[int32]*big.Int{}
	for _, site := range e.program.Free {
		offers[site] = new(big.Int)
	}
	for i, c := range e.program.Customers {
		weight := e.Customers[i].Weight
		options := []*big.Int{product(weight, e.costs[c.Last])}
		for position := c.First; position < c.End; position++ {
			cell := e.program.Cells[position]
			price := product(weight, e.cellPrices[position])
			offers[cell.Site].Add(offers[cell.Site], price)
			cost := new(big.Int).Add(price, product(weight, e.costs[cell.Level]))
			for _, later := range e.cellPrices[position+1 : c.End] {
				cost.Add(cost, product(weight, min(0, later)))
			}
			options = append(options, cost)
		}
		value.Add(value, least(options...))
	}
	for _, offer := range slices.SortedFunc(maps.Values(offers), (*big.Int).Cmp)[len(offers)-missing:] {
		value.Sub(value, offer)
	}
	return value
}
