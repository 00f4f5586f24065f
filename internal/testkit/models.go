package testkit

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"melpgen/model"
)

// Plain is a model in maps, which is easy to write down, change and compare.
type Plain struct {
	Maximize    bool
	Constant    float64
	Columns     map[string]model.Column
	Rows        map[string]PlainRow
	Annotations []string
}

// PlainRow is a row with its terms by column name.
type PlainRow struct {
	Lower, Upper float64
	Role         model.Role
	Terms        map[string]float64
}

// ToPlain drops only order, comments and the model's name.
func ToPlain(m *model.Model) Plain {
	p := Plain{
		Maximize:    m.Maximize,
		Constant:    m.Constant,
		Columns:     map[string]model.Column{},
		Rows:        map[string]PlainRow{},
		Annotations: slices.Clone(m.Annotations),
	}
	for _, column := range m.Columns {
		p.Columns[column.Name] = column
	}
	for i, row := range m.Rows {
		terms := map[string]float64{}
		for j, value := range m.Terms.Line(i) {
			terms[m.Columns[j].Name] += value
		}
		p.Rows[row.Name] = PlainRow{row.Lower, row.Upper, row.Role, terms}
	}
	return p
}

// Shuffled returns the keys of a map in a seeded random order.
func Shuffled[V any](random *rand.Rand, items map[string]V) []string {
	keys := make([]string, 0, len(items))
	for key := range items {
		keys = append(keys, key)
	}
	slices.Sort(keys)
	random.Shuffle(len(keys), func(i, j int) { keys[i], keys[j] = keys[j], keys[i] })
	return keys
}

// Model puts rows, columns and terms in a random order.
func (p Plain) Model(random *rand.Rand) *model.Model {
	m := &model.Model{Maximize: p.Maximize, Constant: p.Constant, Annotations: p.Annotations}
	index := map[string]int{}
	for j, name := range Shuffled(random, p.Columns) {
		m.Columns = append(m.Columns, p.Columns[name])
		index[name] = j
	}
	for _, name := range Shuffled(random, p.Rows) {
		row := p.Rows[name]
		for _, column := range Shuffled(random, row.Terms) {
			m.Terms.Add(index[column], row.Terms[column])
		}
		m.AddRow(model.Row{Name: name, Lower: row.Lower, Upper: row.Upper, Role: row.Role})
	}
	return m
}

// RandomNumber is not 0, and often needs all of its 17 digits.
func RandomNumber(random *rand.Rand) float64 {
	sign := float64(1 - 2*random.IntN(2))
	switch random.IntN(4) {
	case 0:
		return sign * float64(1+random.IntN(3))
	case 1:
		return sign * float64(1+random.IntN(9999)) / 100
	case 2:
		return sign * float64(1+random.Int64N(1<<uint(1+random.IntN(60))))
	default:
		return sign * (0.5 + random.Float64()) * math.Pow10(random.IntN(48)-30)
	}
}

// randomBounds are ranged or free only if those are allowed.
func randomBounds(random *rand.Rand, twoSided bool) (lower, upper float64) {
	a, b := RandomNumber(random), RandomNumber(random)
	shapes := 4
	if twoSided {
		shapes = 8
	}
	inf := math.Inf(1)
	bounds := [][2]float64{
		{0, inf}, {a, inf}, {-inf, a}, {a, a},
		{min(a, b), max(a, b)}, {-inf, inf}, {0, 1}, {min(0, a), max(0, a)},
	}
	chosen := bounds[random.IntN(shapes)]
	return chosen[0], chosen[1]
}

// RandomPlain returns a model with every feature, but for ranged and free rows
// unless they are asked for.
func RandomPlain(random *rand.Rand, ranges bool) Plain {
	p := Plain{
		Maximize:    random.IntN(2) == 0,
		Columns:     map[string]model.Column{},
		Rows:        map[string]PlainRow{},
		Annotations: []string{fmt.Sprint("lazy customers=", random.IntN(50))},
	}
	if random.IntN(2) == 0 {
		p.Constant = RandomNumber(random)
	}
	for j := range 2 + random.IntN(14) {
		c := model.Column{
			Name:           fmt.Sprintf("%c_%d", "xyes"[j%4], j),
			Integer:        random.IntN(3) == 0,
			SemiContinuous: random.IntN(8) == 0,
		}
		c.Lower, c.Upper = randomBounds(random, true)
		if random.IntN(3) > 0 {
			c.Cost = RandomNumber(random)
		}
		p.Columns[c.Name] = c
	}
	for i := range 1 + random.IntN(8) {
		row := PlainRow{Role: model.Role(random.IntN(3)), Terms: map[string]float64{}}
		row.Lower, row.Upper = randomBounds(random, ranges)
		for _, column := range Shuffled(random, p.Columns)[:random.IntN(len(p.Columns)+1)] {
			row.Terms[column] = RandomNumber(random)
		}
		p.Rows[fmt.Sprintf("%s_%d", []string{"supply", "limit"}[i%2], i)] = row
	}
	return p
}
