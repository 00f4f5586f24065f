package testkit

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"melpgen/model"
)

// Ramped returns a seeded model with ramps, and the same with each entry added by
// itself. With an odd seed some names are long, and with a seed of 0 no ramp ends.
func Ramped(seed uint64, rows int) (ramped, plain *model.Model) {
	const columns = 12
	random := rand.New(rand.NewPCG(seed, 7))
	ramped, plain = new(model.Model), new(model.Model)
	name := func(family string, number int) string {
		return fmt.Sprint(family, number, strings.Repeat("_", int(seed%2)*random.IntN(5)*random.IntN(10)))
	}
	for j := range columns {
		plain.Columns = append(plain.Columns, model.Column{Name: name("x", j), Upper: 1, Integer: j%3 == 0})
	}
	ramped.Columns = plain.Columns
	var rising, since []int
	for i := range rows {
		if seed > 0 && random.IntN(9) == 0 {
			ramped.Terms.EndRamps()
			rising, since = nil, nil
		}
		for _, j := range random.Perm(columns)[:3] {
			value := float64(random.IntN(9)) - 4.5
			switch {
			case slices.Contains(rising, j):
			case random.IntN(3) == 0:
				ramped.Terms.BeginRamp(j)
				rising = append(rising, j)
				since = append(since, i)
			default:
				ramped.Terms.Add(j, value)
				plain.Terms.Add(j, value)
			}
		}
		for n, j := range rising {
			plain.Terms.Add(j, float64(i-since[n]+1))
		}
		row := model.Row{Name: name("r", i), Lower: 1, Upper: math.Inf(1)}
		ramped.AddRow(row)
		plain.AddRow(row)
	}
	return ramped, plain
}
