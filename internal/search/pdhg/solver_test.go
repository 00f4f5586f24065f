package pdhg

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
)

// randomProgram has lists of every length, early and late cells, and fixed sites.
func randomProgram(seed uint64) *Program {
	random := rand.New(rand.NewPCG(seed, 0))
	sites, customers := 3+random.IntN(30), 1+random.IntN(40)
	p := &Program{Y: make([]float32, sites), P: 1 + random.IntN(sites-2)}
	for site := range int32(sites - 1) {
		p.Free = append(p.Free, site)
	}
	for range sites + 1 {
		low := random.Float32() / 2
		p.Levels = append(p.Levels, Level{
			Low:      low,
			High:     low + 0.4,
			Slope:    0.6 - 2*low,
			MinPrice: -9,
			MaxPrice: 9,
			Span:     1,
		})
	}
	for range customers {
		length := random.IntN(sites)
		c := Customer{
			Weight: 2 * random.Float32() / float32(customers),
			First:  int32(len(p.Cells)),
			Last:   int32(length),
		}
		for level, site := range random.Perm(sites - 1)[:length] {
			p.Cells = append(p.Cells, Cell{
				Site:  int32(site),
				Level: int32(level),
				Z:     random.Float32(),
				Alpha: random.Float32(),
			})
		}
		c.End = int32(len(p.Cells))
		c.Early = int32(random.IntN(1 + length/2))
		p.Customers = append(p.Customers, c)
	}
	if seed%2 == 1 {
		p.Cap = &Cap{Room: 1, MaxPrice: 2}
		for range p.Cells {
			p.Cap.AtCell = append(p.Cap.AtCell, 3*random.Float32())
		}
		p.Cap.AtLast = slices.Repeat([]float32{3}, customers)
	}
	return p
}

func TestTheVectorPathHasTheBitsOfThePlainOne(t *testing.T) {
	if !Fast {
		t.Skip("this processor has no vector path")
	}
	vectors, plain := Solver{}, Solver{plain: true}
	for seed := range uint64(300) {
		got, want := randomProgram(seed), randomProgram(seed)
		vectors.Load(got)
		plain.Load(want)
		for range 3 {
			vectors.Run(20)
			plain.Run(20)
		}
		if !reflect.DeepEqual(got, want) || reflect.DeepEqual(got, randomProgram(seed)) {
			t.Fatalf("seed %d: got %+v, want %+v", seed, got, want)
		}
	}
}

// Three customers each list two of three sites, in a circle. Two sites open, which leaves a
// third of the weight to its second choice. One more open site would save that third.
func TestStepsReachTheOptimumOfASmallProgram(t *testing.T) {
	level := Level{High: 1, Slope: 1, MaxPrice: 9, Span: 1}
	p := &Program{Y: make([]float32, 3), Free: []int32{0, 1, 2}, P: 2, Levels: []Level{{}, level, level}}
	for i := range int32(3) {
		p.Customers = append(p.Customers, Customer{Weight: 1.0 / 3, First: 2 * i, End: 2*i + 2, Last: 2})
		p.Cells = append(p.Cells, Cell{Site: i}, Cell{Site: (i + 1) % 3, Level: 1})
	}
	var s Solver
	s.Load(p)
	for range 20 {
		s.Run(30)
	}
	got := []float32{p.Y[0] + p.Y[1] + p.Y[2], p.Levels[1].Count, p.Levels[2].Count, p.Rent}
	for position, want := range []float64{2, 1.0 / 3, 0, 1.0 / 3} {
		if math.Abs(float64(got[position])-want) > 1e-4 {
			t.Errorf("value %d of %v should be %.4f", position, got, want)
		}
	}
}
