package priced

import (
	"iter"
	"maps"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/pdhg"
	"melpgen/internal/search/searchtest"
	"melpgen/internal/search/space"
	"melpgen/internal/testkit"
)

func trials(count int) iter.Seq[*searchtest.Trial] { return searchtest.Trials(count, 9) }

// searchWhole checks each node of the whole tree.
func searchWhole(t *testing.T, c *searchtest.Trial) (splits int) {
	e := NewExpander(c.Table, c, c.Cap)
	e.Thorough = c.Random.IntN(2) == 0
	for stack := []*Node{NodeOf(space.Root(c.Problem))}; len(stack) > 0; {
		node := stack[len(stack)-1]
		sets := c.SetsOf(&node.Box)
		children := e.Expand(t.Context(), node)
		var parts []space.Part
		for _, child := range children {
			parts = append(parts, child.Part)
		}
		c.WantKept(t, sets, parts...)
		stack = append(stack[:len(stack)-1], children...)
		splits += len(children) / 2
	}
	return splits
}

func TestNoSplitLosesASet(t *testing.T) {
	splits := 0
	for c := range trials(testkit.Sample(1200, 1200, 6000)) {
		splits += searchWhole(t, c)
	}
	if splits < testkit.Sample(5000, 5000, 25_000) {
		t.Errorf("only %d splits", splits)
	}
}

// Until a solution is known, a node's bound is not one on the envy.
func TestNoSplitLosesASetWithoutAnIncumbent(t *testing.T) {
	for c := range trials(testkit.Sample(600, 600, 6000)) {
		c.Below = space.NoEnvy
		searchWhole(t, c)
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
	if e.program.Cap != nil {
		change(&e.program.Cap.Price)
	}
}

// someNode goes down the tree at random. It returns nil if it meets a leaf.
func someNode(t *testing.T, c *searchtest.Trial, e *Expander) *Node {
	node := NodeOf(space.Root(c.Problem))
	for range c.Random.IntN(5) {
		children := e.Expand(t.Context(), node)
		if children == nil {
			return nil
		}
		node = children[c.Random.IntN(2)]
	}
	return node
}

func TestArbitraryPricesLoseNoSet(t *testing.T) {
	positive, narrowed := 0, 0
	for c := range trials(8000) {
		e := NewExpander(c.Table, c, c.Cap)
		node := someNode(t, c, e)
		if node == nil || node.Settle(c.Problem.P) <= 0 || !node.OrderCounts() {
			continue
		}
		missing := node.Settle(c.Problem.P)
		sets := c.SetsOf(&node.Box)
		if c.Random.IntN(3) == 0 { // a start with every site open cuts the lists short
			node.start = firstPoint(c.Table)
			node.start.Y = slices.Repeat([]float32{1}, len(node.Sites))
		}
		e.build(node)
		e.solver.Load(e.program)
		e.solver.Run(1 + c.Random.IntN(100))
		for range 5 {
			spoil(e, c.Random)
			after := node.Clone()
			after.Bound = e.evaluate(after, missing)
			if want := e.valueInBigIntegers(after, missing); want.Cmp(big.NewInt(e.value)) != 0 {
				t.Fatalf("%s: the lagrangian is %d, want %v", c.Problem.Name, e.value, want)
			}
			if after.Bound >= c.Below || !e.narrowByPrices(after, missing) {
				c.WantKept(t, sets)
				continue
			}
			c.WantKept(t, sets, after.Part)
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
	value := new(big.Int)
	if e.isCapped() && !e.seeksAnySet {
		fare := whole(e.program.Cap.Price, 0, maxPrice, math.Ldexp(float64(e.Total), -e.exponent))
		value.Mul(product(-fare, e.meanRank()), big.NewInt(e.maxTravel)).Div(value, big.NewInt(e.meanTravel()))
	}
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
		options := []*big.Int{product(weight, e.endCosts[i])}
		for position := c.First; position < c.End; position++ {
			cell := e.program.Cells[position]
			price := product(weight, e.cellPrices[position])
			offers[cell.Site].Add(offers[cell.Site], price)
			cost := new(big.Int).Add(price, product(weight, e.cellCosts[position]))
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

func TestASavedNodeKeepsItsSetsAndNearlyItsPoint(t *testing.T) {
	cells := 0
	for c := range trials(600) {
		node := someNode(t, c, NewExpander(c.Table, c, c.Cap))
		if node == nil {
			continue
		}
		data, err := node.MarshalBinary()
		testkit.Must(t, err)
		var read Node
		testkit.Must(t, read.UnmarshalBinary(data))
		if !read.Equal(&node.Box) || read.Bound != node.Bound || (read.start == nil) != (node.start == nil) {
			t.Fatalf("%s: got %+v, want %+v", c.Problem.Name, read, node)
		}
		for i := 0; node.start != nil && i < len(c.Customers); i++ {
			sumOfPrices := func(p *pdhg.Program) (sum float64) {
				for _, cell := range p.Cells[p.Customers[i].First:p.Customers[i].End] {
					sum += float64(max(0, cell.Alpha)) * float64(1+cell.Site)
					cells++
				}
				return sum
			}
			if got, want := sumOfPrices(read.start), sumOfPrices(node.start); math.Abs(got-want) > want/1000+1e-30 {
				t.Fatalf("%s: the prices of customer %d add up to %v, want %v", c.Problem.Name, i, got, want)
			}
		}
	}
	if cells < 1000 {
		t.Errorf("only %d cells", cells)
	}
}

// A customer's own site may rank last, and yet be the nearest.
func TestTheEndOfAShortListTravelsNoFurtherThanAnyLaterSite(t *testing.T) {
	ranks, err := instance.New([][]int{{1, 2, 3, 4}})
	testkit.Must(t, err)
	distance := func(_, site int) float64 { return []float64{5, 6, 7, 1}[site] }
	table := levels.NewDistanceTable(problem.Problem{Instance: ranks, P: 1, Distance: distance})
	e := NewExpander(table, &searchtest.Trial{Below: 1}, 3)
	node := NodeOf(space.Root(table.Problem))
	node.start = firstPoint(table)
	node.start.Y[0] = 1
	e.build(node)
	var cells, atLast int64
	e.eachTravel(func(int, int64) { cells++ }, func(_ int, travel int64) { atLast = travel })
	if cells != 1 || atLast != 1 {
		t.Errorf("the list has %d cells, and its end travels %d; want 1 and 1", cells, atLast)
	}
}
