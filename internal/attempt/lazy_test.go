package attempt_test

import (
	"cmp"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"melpgen/formulations"
	"melpgen/instance"
	"melpgen/internal/attempt"
	"melpgen/internal/modelio"
	"melpgen/internal/problem"
	"melpgen/internal/results"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
	"melpgen/model"
	"melpgen/reader/lp"
)

func solve(t *testing.T, request attempt.Request, m *model.Model) *results.Result {
	t.Helper()
	request.Path = testkit.WriteModel(t, m, modelio.MPS)
	request.TimeLimit = cmp.Or(request.TimeLimit, time.Minute)
	request.Notice = func(string) {}
	r, err := attempt.Solve(t.Context(), request)
	testkit.Must(t, err)
	return r
}

func build(t *testing.T, prob problem.Problem, spec formulations.Spec) *formulations.Built {
	built, err := formulations.Build(prob.Instance, prob.P, spec)
	testkit.Must(t, err)
	return built
}

func startOf(built *formulations.Built) *solver.Start {
	values, _ := built.Start()
	return solver.NewStart(built.Model, values, built.StartObjective())
}

var families = []formulations.Spec{
	{Formulation: "F5.1"},
	{Formulation: "F5.2"},
	{Formulation: "F1R"},
	{Formulation: "F2", Inequalities: []int{4}},
}

func TestTheCallbackEqualsEnumeration(t *testing.T) {
	testkit.SkipIfShort(t)
	s := testkit.Solver(t, solver.Callback)
	added := map[string]int{}
	larger := problem.Problem{Instance: testkit.Seeded(instance.Random, 9, 1), P: 3, Name: "larger"}
	for number, prob := range append(testkit.EdgeProblems(), larger) {
		want := float64(testkit.MinimumEnvy(prob.Instance, prob.P))
		for _, spec := range families {
			for _, spec.Exponential = range []formulations.Mode{formulations.Lazy, formulations.Enumerate} {
				spec.Sections = true
				built := build(t, prob, spec)
				request := attempt.Request{Solver: s, Problem: &prob, Relaxation: true}
				if number%2 == 1 {
					request.Start = startOf(built)
				}
				r := solve(t, request, built.Model)
				testkit.WantOptimum(t, prob.Name+", "+spec.Label(), r.Outcome, want)
				if r.Verified == nil || !*r.Verified || r.LPValue == nil {
					t.Errorf("%s, %s: %v, LP value %v", prob.Name, spec.Label(), r.Faults, r.LPValue)
				} else if r.RowsAdded != nil {
					added[spec.Label()] += *r.RowsAdded
				}
			}
		}
	}
	for label, rows := range added {
		if rows == 0 || len(added) != 2*len(families) {
			t.Errorf("no rows were added to %s, or to another of %v", label, added)
		}
	}
}

// At the root every bound is 0, so this opens sites, as branching does.
func TestCutsRaiseTheBoundWithinTheTree(t *testing.T) {
	testkit.SkipIfShort(t)
	s := testkit.Solver(t, solver.Callback)
	in := testkit.Seeded(instance.Random, 10, 1)
	bound := func(spec formulations.Spec) (total float64) {
		for site := range 4 {
			m := build(t, problem.Problem{Instance: in, P: 3}, spec).Model
			m.Columns[site].Lower, m.Columns[site+1].Lower = 1, 1
			r := solve(t, attempt.Request{Solver: s, Relaxation: true}, m)
			if r.LPValue == nil || *r.LPValue > *r.Objective+1e-6 {
				t.Fatalf("%s: the LP has %v, and the optimum is %v", spec.Label(), r.LPValue, *r.Objective)
			}
			total += *r.LPValue
		}
		return total
	}
	separated := func(spec formulations.Spec) float64 {
		spec.Exponential = formulations.Compact
		whole := bound(spec)
		spec.Exponential = formulations.Lazy
		if lazy := bound(spec); math.Abs(lazy-whole) > 0.05 {
			t.Errorf("%s: separation reaches %v, and all rows %v", spec.Label(), lazy, whole)
		}
		return whole
	}
	for _, rising := range [][]float64{
		{
			bound(formulations.Spec{Formulation: "F1"}),
			separated(formulations.Spec{Formulation: "F1R"}),
			separated(formulations.Spec{Formulation: "F1L"}),
		},
		{
			bound(formulations.Spec{Formulation: "F2", Inequalities: []int{1}}),
			separated(formulations.Spec{Formulation: "F2", Inequalities: []int{1, 4}}),
		},
	} {
		t.Log(rising)
		for i := 1; i < len(rising); i++ {
			if rising[i] < rising[i-1]+0.1 {
				t.Errorf("the bounds %v do not rise", rising)
			}
		}
	}
}

// Whatever the search meets or is started from, its answer is the best point that violates no lazy row.
func TestAPointThatViolatesALazyRowIsNeverAccepted(t *testing.T) {
	const columns = 8
	for _, name := range []string{solver.Callback, "scip"} {
		t.Run(name, func(t *testing.T) {
			s := testkit.Solver(t, name)
			for seed := range uint64(60) {
				random := rand.New(rand.NewPCG(seed, 4))
				m := &model.Model{Maximize: seed%2 == 0}
				for j := range columns {
					m.Columns = append(m.Columns, model.Column{
						Name:    fmt.Sprint("x", j),
						Cost:    float64(random.IntN(19) - 9),
						Upper:   1,
						Integer: true,
					})
				}
				for i := range 6 {
					for j := range columns {
						m.Terms.Add(j, float64(1+random.IntN(9)))
					}
					row := model.Row{
						Name:  fmt.Sprint("r", i),
						Lower: math.Inf(-1),
						Upper: float64(15 + random.IntN(15)),
						Role:  model.Role(min(i, 1)),
					}
					if i == 5 {
						row.Lower = row.Upper - 6
					}
					m.AddRow(row)
				}
				best, unconstrained := enumerate(m)
				r := solve(t, attempt.Request{Solver: s, Start: solver.NewStart(m, unconstrained, 0)}, m)
				if math.IsNaN(best) && r.Status != solver.Infeasible || r.Wrong() {
					t.Errorf("seed %d: %s, %v", seed, r.Status, r.Faults)
				} else if !math.IsNaN(best) {
					testkit.WantOptimum(t, fmt.Sprint("seed ", seed), r.Outcome, best)
				}
			}
		})
	}
}

// enumerate returns the optimum of a binary model or NaN, and its best point without any row.
func enumerate(m *model.Model) (best float64, unconstrained []float64) {
	sign := 1.0
	if m.Maximize {
		sign = -1
	}
	best = math.NaN()
	unconstrained = make([]float64, len(m.Columns))
	for j, column := range m.Columns {
		if sign*column.Cost < 0 {
			unconstrained[j] = 1
		}
	}
	for bits := range 1 << len(m.Columns) {
		objective := 0.0
		feasible := true
		for j, column := range m.Columns {
			objective += column.Cost * float64(bits>>j&1)
		}
		for i, row := range m.Rows {
			activity := 0.0
			for j, coefficient := range m.Terms.Line(i) {
				activity += coefficient * float64(bits>>j&1)
			}
			feasible = feasible && activity >= row.Lower && activity <= row.Upper
		}
		if feasible && (math.IsNaN(best) || sign*objective < sign*best) {
			best = objective
		}
	}
	return best, unconstrained
}

func TestLazyRowsBoundAnUnboundedRelaxation(t *testing.T) {
	m, _, err := lp.Read(strings.NewReader("max x st a: x >= 1\nlazy constraints\n b: 2 x <= 7\ngenerals x\nend"), "f")
	testkit.Must(t, err)
	testkit.WantOptimum(t, "x", solve(t, attempt.Request{Solver: testkit.Solver(t, solver.Callback)}, m).Outcome, 3)
}

func TestALazySolveIsNeverWorseThanItsStart(t *testing.T) {
	testkit.SkipIfShort(t)
	prob := problem.Problem{Instance: testkit.Seeded(instance.Random, 30, 1), P: 4}
	built := build(t, prob, formulations.Spec{Formulation: "F5.1", Exponential: formulations.Lazy})
	testkit.EachSolver(t, func(t *testing.T, s *solver.Solver) {
		request := attempt.Request{Solver: s, Problem: &prob, Start: startOf(built), TimeLimit: time.Second}
		r := solve(t, request, built.Model)
		isStopped := r.Status == solver.Feasible && r.Stop == solver.TimeLimit
		if !isStopped || r.Wrong() || r.Envy.Float() > startOf(built).Objective {
			t.Errorf("the start has envy %v, but the result is %+v", startOf(built).Objective, r)
		}
	})
}

func TestEachRoundStartsFromTheBestSitesSoFar(t *testing.T) {
	prob := problem.Problem{Instance: testkit.Seeded(instance.Random, 9, 2), P: 2}
	log := filepath.Join(t.TempDir(), "log")
	built := build(t, prob, formulations.Spec{Formulation: "F5.2", Exponential: formulations.Lazy})
	solve(t, attempt.Request{Solver: testkit.Solver(t, "cbc"), Problem: &prob, Log: log}, built.Model)
	text, err := os.ReadFile(log)
	testkit.Must(t, err)
	rounds := strings.Count(string(text), ", MILP of")
	starts := strings.Count(string(text), " -mipstart ")
	if rounds < 2 || starts != rounds-1 {
		t.Errorf("%d integer rounds, of which %d have a start", rounds, starts)
	}
}

func TestSCIPSolvesTheCPLEXDialectAsItIs(t *testing.T) {
	s := testkit.Solver(t, "scip")
	for seed := range int64(8) {
		prob := problem.Problem{Instance: testkit.Seeded(instance.Random, 6, seed), P: 2}
		want := float64(testkit.MinimumEnvy(prob.Instance, 2))
		for _, spec := range families {
			spec.Exponential = formulations.Enumerate
			spec.Sections = true
			outcome, _ := testkit.SolveFile(t, s, testkit.WriteModel(t, build(t, prob, spec).Model, modelio.LP))
			testkit.WantOptimum(t, fmt.Sprint(spec.Label(), ", seed ", seed), outcome, want)
		}
	}
}

func TestGLPKsOwnCutsGoWithOurs(t *testing.T) {
	prob := problem.Problem{Instance: testkit.Seeded(instance.Closest, 8, 1), P: 2}
	want := float64(testkit.MinimumEnvy(prob.Instance, prob.P))
	for _, options := range [][]string{{"--gomory"}, {"--mir", "--cover", "--clique"}} {
		for _, spec := range families {
			spec.Exponential = formulations.Lazy
			s := testkit.Solver(t, solver.Callback)
			s.Options = options
			r := solve(t, attempt.Request{Solver: s, Problem: &prob}, build(t, prob, spec).Model)
			testkit.WantOptimum(t, spec.Label()+" with "+options[0], r.Outcome, want)
			if r.Wrong() {
				t.Errorf("%s with %v: %v", spec.Label(), options, r.Faults)
			}
		}
	}
}
