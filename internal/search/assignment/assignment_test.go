package assignment

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"melpgen/internal/search/searchtest"
	"melpgen/internal/search/space"
	"melpgen/internal/testkit"
)

// boxAround returns a random box that holds the set. Its ranges are often the set's own counts.
func boxAround(c *searchtest.Trial, set []int, levels int) *space.Box {
	box := space.Root(c.Problem)
	for site, state := range box.Sites {
		if state == space.Free && c.Random.IntN(4) == 0 {
			box.Sites[site] = space.Closed
			if slices.Contains(set, site) {
				box.Sites[site] = space.Open
			}
		}
	}
	box.Deepen(levels)
	width := c.Random.Int64N(1+c.Total) * c.Random.Int64N(2)
	ranks := testkit.Ranks(c.Problem.Instance, set)
	for k := 1; k < levels; k++ {
		var count int64
		for i, rank := range ranks {
			if rank >= c.Ranks[k] {
				count += c.Problem.Weight(i)
			}
		}
		box.Counts[k].Intersect(space.Range{Low: count - c.Random.Int64N(1+width), High: count + c.Random.Int64N(1+width)})
	}
	box.OrderCounts()
	return box
}

// The bound stands alone here, with any prices, any number of levels, and the closest cutoff.
func TestTheBoundKeepsEverySetOfItsBox(t *testing.T) {
	tight, closed, narrowed := 0, 0, 0
	for c := range searchtest.Trials(testkit.Sample(3000, 6000, 60_000), 10) {
		if c.Wanted == nil || !Fits(c.Table) {
			continue
		}
		set := c.Wanted[c.Random.IntN(len(c.Wanted))]
		envy := testkit.Envy(c.Problem.Instance, set)
		table := NewTable(c.Table, 2+c.Random.IntN(2*c.Problem.Sites()))
		box := boxAround(c, set, table.Levels)
		missing := c.Problem.P - len(box.SitesThatAre(space.Open))
		if missing == 0 {
			continue
		}
		r, free := relaxationOf(table, box)
		prices := make([]float32, len(c.Customers))
		for i := range prices {
			prices[i] = float32(c.Random.NormFloat64() * float64(c.Total) * math.Pow(10, float64(c.Random.IntN(4)-2)))
		}
		r.SetPrices(prices)
		before := box.Clone()
		r.Narrow(box.Counts, missing)
		if !box.OrderCounts() || !c.Holds(box, set) {
			t.Fatalf("%s: the ranges %v lose the sites %v", c.Problem.Name, box.Counts, set)
		}
		r.Build(free, box.Counts)
		bound, left := r.Ascend(slices.Clone(free), missing, envy+1, 1+c.Random.Int32N(60))
		isLost := func(site int32) bool { return slices.Contains(set, int(site)) && !slices.Contains(left, site) }
		if bound > envy || slices.ContainsFunc(free, isLost) {
			t.Fatalf("%s: the bound %d and the sites %v lose the sites %v, of envy %d", c.Problem.Name, bound, left, set, envy)
		}
		if envy > 0 && bound >= envy-envy/1000 {
			tight++
		}
		closed += len(free) - len(left)
		if !box.Equal(before) {
			narrowed++
		}
	}
	if min(tight, closed, narrowed) < 300 {
		t.Errorf("only %d bounds were tight, %d sites closed, and %d boxes narrowed", tight, closed, narrowed)
	}
}

func relaxationOf(table *Table, box *space.Box) (r *Relaxation, free []int32) {
	r = table.NewRelaxation(new(int64), nil)
	for _, site := range box.SitesThatAre(space.Open) {
		r.Open(r, int32(site))
	}
	for _, site := range box.SitesThatAre(space.Free) {
		free = append(free, int32(site))
	}
	return r, free
}

func TestTheVectorLoopsEqualThePortableOnes(t *testing.T) {
	if !Fast {
		t.Skip("this processor has no vector path")
	}
	newMatrix := func(seed uint64) (m *matrix, rows []int32) {
		random := rand.New(rand.NewPCG(seed, 0))
		stride, most := width*(1+random.IntN(5)), []int{3, 300, maxCell}[seed%3]
		m = &matrix{kept: make([]int16, stride)}
		for _, row := range random.Perm(1 + random.IntN(11)) {
			rows = append(rows, int32(row*stride))
		}
		for range len(rows) * stride {
			m.cells = append(m.cells, int16(random.IntN(most+1)))
		}
		for range stride {
			m.exactKept = append(m.exactKept, float32(most)*(1.4*random.Float32()-0.2))
			m.direction = append(m.direction, float32(random.NormFloat64()))
			m.pace = append(m.pace, random.Float32())
		}
		return m, rows
	}
	for seed := range uint64(500) {
		got, rows := newMatrix(seed)
		want, _ := newMatrix(seed)
		gotOffers, wantOffers := make([]int32, len(rows)), make([]int32, len(rows))
		for step := range 4 {
			length := float32(step * step * int(seed))
			isSame := moveQuickly(got, length) == movePortably(want, length)
			addOffersQuickly(got, rows, gotOffers)
			addOffersPortably(want, rows, wantOffers)
			isSame = isSame && turnQuickly(got, rows) == turnPortably(want, rows)
			if !isSame || !reflect.DeepEqual(got, want) || !slices.Equal(gotOffers, wantOffers) {
				t.Fatalf("seed %d, step %d: the two paths differ", seed, step)
			}
		}
	}
}

func TestTheQuickFillEqualsThePortableOne(t *testing.T) {
	if !Fast {
		t.Skip("this processor has no vector path")
	}
	random := rand.New(rand.NewPCG(1, 0))
	for range 500 {
		const size = 9
		var visits []visit
		var payers []payer
		var costs []int64
		shift := random.UintN(40)
		for range size {
			visits = append(visits, visit{uint16(random.IntN(size)), uint16(random.IntN(size))})
			payers = append(payers, payer{random.Int64N(4000) << shift, random.Uint32N(20), random.Uint32N(size)})
			costs = append(costs, random.Int64N(800<<shift)-400<<shift)
		}
		visits = visits[random.IntN(size+1):]
		got, want := make([]int16, size), make([]int16, size)
		fillQuickly(got, visits, payers, costs, shift)
		if fillPortably(want, visits, payers, costs, shift); !slices.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}
