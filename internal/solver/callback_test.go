package solver_test

import (
	"io"
	"math"
	"strings"
	"testing"
	"time"

	"melpgen/formulations"
	"melpgen/instance"
	"melpgen/internal/modelio"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
	"melpgen/model"
)

func runCallback(t *testing.T, m *model.Model, job solver.Job, options ...string) (solver.Outcome, solver.Values) {
	t.Helper()
	s := testkit.Solver(t, solver.Callback)
	s.Options = options
	job.Model = testkit.WriteModel(t, m, modelio.MPS)
	job.Format = modelio.MPS
	job.Folder = t.TempDir()
	job.Log = io.Discard
	outcome, values, err := s.Run(t.Context(), job)
	testkit.Must(t, err)
	return outcome, values
}

func buildWithStart(t *testing.T, in *instance.Instance, p int, name string) (*model.Model, *solver.Start) {
	built, err := formulations.Build(in, p, formulations.Spec{Formulation: name})
	testkit.Must(t, err)
	values, envy := built.Start()
	return built.Model, solver.NewStart(built.Model, values, float64(envy))
}

// In these models the scaled LP gives a fixed site a value that is off in its last bit.
func TestTheCallbackNeverFallsBehindItsStart(t *testing.T) {
	for _, name := range []string{"F1", "F3"} {
		m, start := buildWithStart(t, testkit.Seeded(instance.Random, 14, 2), 3, name)
		got, _ := runCallback(t, m, solver.Job{Start: start, TimeLimit: time.Minute})
		if got.Status != solver.Optimal {
			t.Errorf("%s: got %s", name, summary(got))
		}
		for _, event := range got.Progress {
			if event.Incumbent != nil && *event.Incumbent > start.Objective+1e-6 {
				t.Errorf("%s: an incumbent of %v follows a start of %v", name, *event.Incumbent, start.Objective)
			}
		}
	}
}

// With the start's a and c, the LP has b = 1.5 and the objective 4.6. A whole b gives 5.8.
func TestTheCallbackCompletesAStartWithWholeIntegers(t *testing.T) {
	const text = `Minimize
 o: a + 2.4 b + 4.5 c
Subject To
 r: a + 2 b + 4 c >= 4
Generals
 b
Binaries
 a c
End
`
	m, _, err := modelio.LP.Read(strings.NewReader(text), "m.lp")
	testkit.Must(t, err)
	start := &solver.Start{Names: []string{"a", "c"}, Values: []float64{1, 0}}
	got, _ := runCallback(t, m, solver.Job{Start: start, TimeLimit: time.Minute})
	testkit.WantOptimum(t, "the search", got, 4.5)
	if first := got.Progress[0].Incumbent; show(first) != "5.8" {
		t.Errorf("the first incumbent is %s", show(first))
	}
}

func TestAnOlderCallbackThatDropsTheStartIsToldOf(t *testing.T) {
	got := parse(t, "glpk-callback with GLPK 5.0\nstart: 691\n"+
		"result: time-limit objective 802 bound 3 nodes 9 iterations 70 rounds 0 rows 0 seconds 2.001\n")
	if summary(got) != "feasible time-limit 802 3" || !strings.Contains(got.Message, "install-solvers.sh") {
		t.Errorf("got %s (%s)", summary(got), got.Message)
	}
}

// The cuts never end, as each leaves the point where it was, so the time runs out at the root.
func TestATimeOutAtTheRootKeepsTheLPBound(t *testing.T) {
	const text = "Minimize\n o: a\nSubject To\n r: 2 a + 2 b >= 3\n q: a - b >= 0\nGenerals\n b\nEnd\n"
	m, _, err := modelio.LP.Read(strings.NewReader(text), "m.lp")
	testkit.Must(t, err)
	cuts := func([]float64) *model.Model {
		time.Sleep(20 * time.Millisecond)
		row := new(model.Model)
		row.Terms.Add(0, 1)
		row.AddRow(model.Row{Lower: 0, Upper: math.Inf(1)})
		return row
	}
	job := solver.Job{TimeLimit: 300 * time.Millisecond, Separation: solver.Separation{Cuts: cuts}}
	if got, _ := runCallback(t, m, job, "--root-cut-rounds=1000"); summary(got) != "no-solution time-limit - 0.75" {
		t.Errorf("got %s (%s)", summary(got), got.Message)
	}
}

// While it waits for an answer the program looks at no clock, as while GLPK computes pseudocosts.
func TestACallbackThatOverrunsKeepsItsIncumbent(t *testing.T) {
	testkit.SkipIfShort(t)
	t.Parallel() // it waits for the clock
	m, start := buildWithStart(t, testkit.Seeded(instance.Random, 9, 1), 2, "F1")
	late := func([]float64) *model.Model {
		time.Sleep(1800 * time.Millisecond)
		return new(model.Model)
	}
	job := solver.Job{Start: start, TimeLimit: 500 * time.Millisecond, Separation: solver.Separation{Cuts: late}}
	got, values := runCallback(t, m, job)
	if got.Status != solver.Feasible || got.Stop != solver.TimeLimit || got.Bound == nil {
		t.Fatalf("got %s (%s)", summary(got), got.Message)
	}
	if !solver.Near(*got.Objective, start.Objective) {
		t.Errorf("the objective is %v, and the start's %v", *got.Objective, start.Objective)
	}
	for j, name := range start.Names {
		if values[name] != start.Values[j] {
			t.Errorf("%s is %v", name, values[name])
		}
	}
}
