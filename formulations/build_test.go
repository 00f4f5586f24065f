package formulations_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"melpgen/formulations"
	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/testkit"
	"melpgen/model"
)

type spec = formulations.Spec

// completeSpecs are every formulation in every mode that needs no row generation.
func completeSpecs() []spec {
	specs := []spec{
		{Formulation: "F1"},
		{Formulation: "F2"},
		{Formulation: "F3"},
		{Formulation: "F3R"},
		{Formulation: "F4"},
		{Formulation: "tight"},
		{Formulation: "F4", Inequalities: []int{2, 3, 5}},
		{Formulation: "F2", Inequalities: []int{1}, Preprocess: true},
		{Formulation: "F1R", Exponential: formulations.Enumerate},
		{Formulation: "F5.1", Exponential: formulations.Compact, Preprocess: true},
		{Formulation: "F1L", Exponential: formulations.Compact},
	}
	for _, mode := range []formulations.Mode{formulations.Enumerate, formulations.Compact} {
		specs = append(specs,
			spec{Formulation: "F5.1", Exponential: mode},
			spec{Formulation: "F5.2", Exponential: mode},
			spec{Formulation: "F2", Inequalities: []int{1, 2, 3, 4, 5}, Exponential: mode})
	}
	return specs
}

func build(t testing.TB, in *instance.Instance, p int, s spec) *model.Model {
	t.Helper()
	built, err := formulations.Build(in, p, s)
	testkit.Must(t, err)
	return built.Model
}

func TestSizesAreKnownBeforehandAndModelsAreWellFormed(t *testing.T) {
	for prob := range testkit.SmallProblems(45, 5) {
		for _, s := range append(completeSpecs(), spec{Formulation: "F5.1", Exponential: formulations.Lazy}) {
			m := build(t, prob.Instance, prob.P, s)
			got := formulations.Size{
				Rows:     float64(len(m.Rows)),
				Columns:  float64(len(m.Columns)),
				Nonzeros: float64(m.Terms.Len()),
			}
			want := s.Size(prob.Customers(), prob.Sites(), prob.P)
			isLarger := got.Rows > want.Rows || got.Columns > want.Columns || got.Nonzeros > want.Nonzeros
			if isLarger || s.ExactSize() && got != want {
				t.Fatalf("%s, %s: built %v, predicted %v", prob.Name, s.Label(), got, want)
			}
			plain := testkit.ToPlain(m)
			terms := 0
			for name, row := range plain.Rows {
				for column, value := range row.Terms {
					terms++
					if value == 0 {
						t.Fatalf("%s, %s: row %s has a zero for %s", prob.Name, s.Label(), name, column)
					}
				}
			}
			if len(plain.Rows) != len(m.Rows) || len(plain.Columns) != len(m.Columns) || terms != m.Terms.Len() {
				t.Fatalf("%s, %s: a name or a term is repeated", prob.Name, s.Label())
			}
		}
	}
}

func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

// meaning returns the value that the paper gives each column when those sites are open.
func meaning(m *model.Model, in *instance.Instance, open []int) []float64 {
	z := testkit.Ranks(in, open)
	sorted := slices.Sorted(slices.Values(z))
	point := make([]float64, len(m.Columns))
	for j, column := range m.Columns {
		parts := strings.Split(column.Name, "_")
		var index [3]int
		for position, part := range parts[1:] {
			index[position], _ = strconv.Atoi(part)
		}
		i := index[0] - 1
		k := index[1]
		value := 0
		switch parts[0] + strconv.Itoa(len(parts)-1) {
		case "constant0":
			value = 1
		case "y1":
			value = oneIf(slices.Contains(open, i))
		case "z1":
			value = z[i]
		case "x1":
			value = sorted[i]
		case "z2":
			value = oneIf(z[i] >= k)
		case "x2":
			value = oneIf(sorted[i] >= k)
		case "gap2":
			value = max(z[i]-z[k-1], z[k-1]-z[i])
		case "cover2":
			value = oneIf(z[i] < k)
		case "step3": // two customers, level
			value = oneIf((z[i] < index[2]) != (z[k-1] < index[2]))
		case "t1":
			value = sorted[len(z)-1-i]
		case "d2":
			value = max(0, z[i]-sorted[len(z)-k])
		case "u1":
			value = sorted[i]
		case "s2":
			value = max(0, sorted[k-1]-z[i])
		case "theta1":
			for _, rank := range sorted[i:] {
				value += rank
			}
		case "t2": // level, then count
			value = oneIf(sorted[len(z)-k] >= index[0])
		case "d3": // customer, level, count
			value = oneIf(z[i] >= k && sorted[len(z)-index[2]] < k)
		default:
			panic("no meaning for " + column.Name)
		}
		point[j] = float64(value)
	}
	return point
}

// worstViolation names the row or column that the point is furthest from meeting.
func worstViolation(m *model.Model, point []float64) (name string, amount float64) {
	note := func(what string, value, lower, upper float64) {
		if violation := max(lower-value, value-upper); violation > amount {
			name, amount = what, violation
		}
	}
	for j, column := range m.Columns {
		note(column.Name, point[j], column.Lower, column.Upper)
	}
	for i, row := range m.Rows {
		activity := 0.0
		for j, coefficient := range m.Terms.Line(i) {
			activity += coefficient * point[j]
		}
		note(row.Name, activity, row.Lower, row.Upper)
	}
	return name, amount
}

func checkSitesAreFeasible(t *testing.T, prob problem.Problem, s spec, atMost int64) {
	m := build(t, prob.Instance, prob.P, s)
	for open := range testkit.SiteSets(prob.Sites(), prob.P) {
		envy := testkit.Envy(prob.Instance, open)
		if envy > atMost {
			continue
		}
		point := meaning(m, prob.Instance, open)
		objective := 0.0
		for j, column := range m.Columns {
			objective += column.Cost * point[j]
		}
		if name, _ := worstViolation(m, point); name != "" || objective != float64(envy) {
			t.Fatalf("%s, %s, sites %v: violates %q, objective %v, envy %d",
				prob.Name, s.Label(), open, name, objective, envy)
		}
	}
}

func TestNoRowOrInequalityCutsOffASetOfSites(t *testing.T) {
	for prob := range testkit.SmallProblems(45, 5) {
		for _, s := range completeSpecs() {
			if !s.Preprocess && s.Formulation != "tight" {
				checkSitesAreFeasible(t, prob, s, math.MaxInt64)
			}
		}
	}
}

func TestNoEnumeratedRowOfF1LCutsOffASetOfSites(t *testing.T) {
	for seed := range uint64(6) {
		prob := problem.Problem{
			Instance: testkit.Rectangular(4, 6, seed),
			P:        2 + int(seed%3),
			Name:     fmt.Sprint("seed ", seed),
		}
		checkSitesAreFeasible(t, prob, spec{Formulation: "F1L", Exponential: formulations.Enumerate}, math.MaxInt64)
	}
}

func TestPreprocessingKeepsEveryOptimalSolution(t *testing.T) {
	specs := []spec{
		{Formulation: "tight"},
		{Formulation: "F2", Preprocess: true},
		{Formulation: "F5.1", Exponential: formulations.Lazy, Preprocess: true},
	}
	for prob := range testkit.SmallProblems(testkit.Sample(40, 400, 2000), 7) {
		for _, s := range specs {
			checkSitesAreFeasible(t, prob, s, testkit.MinimumEnvy(prob.Instance, prob.P))
		}
	}
}

func TestSeparationFindsTheMostViolatedEnumeratedRow(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	in := testkit.Rectangular(6, 5, 2)
	for _, s := range []spec{
		{Formulation: "F5.1"},
		{Formulation: "F5.2"},
		{Formulation: "F1R"},
		{Formulation: "F1L"},
		{Formulation: "F2", Inequalities: []int{4}},
	} {
		s.Exponential = formulations.Enumerate
		all := testkit.ToPlain(build(t, in, 2, s))
		separated := 0
		enumerated := map[string]bool{}
		for _, row := range all.Rows {
			enumerated[fmt.Sprint(row)] = true
		}
		for range 50 {
			s.Exponential = formulations.Lazy
			lazy := build(t, in, 2, s)
			given := testkit.ToPlain(lazy)
			point := make([]float64, len(lazy.Columns))
			byName := map[string]float64{}
			for j, column := range lazy.Columns {
				point[j] = math.Pow(random.Float64(), 4)
				byName[column.Name] = point[j]
			}
			separator, err := formulations.NewSeparator(lazy)
			testkit.Must(t, err)
			separated += separator.AddViolated(point)
			worst := func(rows map[string]testkit.PlainRow) (violation float64) {
				for name, row := range rows {
					if _, isGiven := given.Rows[name]; !isGiven {
						violation = max(violation, -activity(row, byName))
					}
				}
				return violation
			}
			added := testkit.ToPlain(lazy).Rows
			for name, row := range added {
				if !enumerated[fmt.Sprint(row)] {
					t.Fatalf("%s: separated %s = %v, which is not enumerated", s.Label(), name, row)
				}
			}
			if got, want := worst(added), worst(all.Rows); math.Abs(got-want) > 2e-4 {
				t.Fatalf("%s: the worst separated row is violated by %v, the worst of all by %v", s.Label(), got, want)
			}
		}
		if separated == 0 {
			t.Errorf("%s: no point violated a row", s.Label())
		}
	}
}

func activity(row testkit.PlainRow, point map[string]float64) (sum float64) {
	for column, coefficient := range row.Terms {
		sum += coefficient * point[column]
	}
	return sum
}

func TestADamagedAnnotationIsRefused(t *testing.T) {
	for _, change := range [][3]string{
		{"version=1", "version=4", "needs a newer melpgen"},
		{"shared-site", "other", "unknown or does not fit"},
		{"role=cuts", "role=required", "unknown or does not fit"},
		{"customers=4", "customers=999999999", "unknown or does not fit"},
		{"customers=4", "customers=5", "incomplete"},
		{"ranks 2 1:", "ranks 7 1:", "out of place"},
	} {
		m := build(t, testkit.Seeded(instance.Random, 4, 1), 2, spec{Formulation: "F1R"})
		for i := range m.Annotations {
			m.Annotations[i] = strings.Replace(m.Annotations[i], change[0], change[1], 1)
		}
		if _, err := formulations.NewSeparator(m); err == nil || !strings.Contains(err.Error(), change[2]) {
			t.Errorf("%s: got %v, want %q", change[1], err, change[2])
		}
	}
}

func ExampleBuild() {
	in, _, err := instance.Seeded{Kind: instance.Closest, Sites: 20, Seed: 1}.Generate()
	spec := formulations.Spec{Formulation: "F2", Inequalities: []int{1}}
	built, buildErr := formulations.Build(in, 3, spec)
	if err := cmp.Or(err, buildErr); err != nil {
		panic(err)
	}
	fmt.Println(spec.Label(), "has", len(built.Model.Rows), "rows and", len(built.Model.Columns), "columns")
	// Output: F2+1 has 1681 rows and 700 columns
}

func ExampleSpec_Size() {
	spec := formulations.Spec{Formulation: "F5.1", Exponential: formulations.Enumerate}
	fmt.Printf("%.2g rows\n", spec.Size(40, 40, 4).Rows)
	// Output: 1.1e+12 rows
}
