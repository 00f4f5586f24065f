//go:build unix

package solver_test

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"melpgen/formulations"
	"melpgen/instance"
	"melpgen/internal/modelio"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
)

func TestRealSolvers(t *testing.T) {
	testkit.EachSolver(t, func(t *testing.T, s *solver.Solver) {
		for text, want := range map[string]string{
			"Minimize\n obj: x + y\nSubject To\n c: 2 x + 2 y = 3\nBounds\n x <= 5\n y <= 5\nGenerals\n x y\nEnd\n": "infeasible completed - -",
			"Minimize\n obj: x\nSubject To\n c: x + y >= 3\n d: x + y <= 2\nEnd\n":                                  "infeasible completed - -",
			"Minimize\n obj: - 3 x - 2 y\nSubject To\n c: x + y <= 4.5\n d: x <= 1.25\nEnd\n":                       "optimal completed -10.25 -10.25",
			"Minimize\n obj: - x\nSubject To\n c: 2 x + y <= 7\nGenerals\n x\nEnd\n":                                "optimal completed -3 -3",
		} {
			// The folder's name would be an option to CBC, and more to a shell.
			path := filepath.Join(t.TempDir(), "a=b; $(c)", "-model.lp")
			testkit.Must(t, os.Mkdir(filepath.Dir(path), 0o777))
			testkit.Must(t, os.WriteFile(path, []byte(text), 0o666))
			if got, _ := testkit.SolveFile(t, s, path); summary(got) != want {
				t.Errorf("got %s (%s), want %s, for\n%s", summary(got), got.Message, want, text)
			}
		}
		bad := testkit.WriteFile(t, "bad.mps", "NAME x\nROWS\n Q r\nCOLUMNS\n x y z\n")
		if got, _ := testkit.SolveFile(t, s, bad); got.Stop != solver.Unreadable {
			t.Errorf("an unreadable model gives %s (%s)", summary(got), got.Message)
		}
		if litter, _ := filepath.Glob("*.log"); litter != nil {
			t.Errorf("the solver has left %v in the working directory", litter)
		}
	})
}

func TestValuesHaveAllTheirDigitsAndNames(t *testing.T) {
	const name = "a_name_that_is_longer_than_a_report_column"
	const text = "Minimize\n obj: " + name + " + b\nSubject To\n c: 7 " + name + " >= 1000\n d: b >= 2\nEnd\n"
	testkit.EachSolver(t, func(t *testing.T, s *solver.Solver) {
		_, values := testkit.SolveFile(t, s, testkit.WriteFile(t, "m.lp", text))
		if math.Abs(values[name]-1000.0/7) > 1e-5 || values["b"] != 2 {
			t.Errorf("got %v", values)
		}
	})
}

func TestRealSolversStopAtTheLimit(t *testing.T) {
	built, err := formulations.Build(testkit.Seeded(instance.Random, 30, 1), 3, formulations.Spec{Formulation: "F2"})
	testkit.Must(t, err)
	testkit.EachSolver(t, func(t *testing.T, s *solver.Solver) {
		// A millisecond runs out while the file is being read.
		job := solver.Job{
			Model:     testkit.WriteModel(t, built.Model, modelio.MPS),
			Format:    modelio.MPS,
			TimeLimit: time.Millisecond,
			Folder:    t.TempDir(),
			Log:       io.Discard,
		}
		got, _, err := s.Run(t.Context(), job)
		testkit.Must(t, err)
		isStopped := got.Stop == solver.TimeLimit || got.Stop == solver.Overrun
		if !isStopped || got.Status == solver.Optimal || got.Status == solver.Infeasible {
			t.Errorf("got %s (%s)", summary(got), got.Message)
		}
	})
}

func TestSolversTakeAStart(t *testing.T) {
	for name, accepted := range map[string]string{
		"cbc":           "Integer solution of %d found by Reduced search after 0 iterations",
		"highs":         "MIP start solution is feasible, objective value is %d",
		"glpk-callback": "start: %d",
	} {
		for _, spec := range []formulations.Spec{{Formulation: "F1"}, {Formulation: "F2", Preprocess: true}} {
			built, err := formulations.Build(testkit.Seeded(instance.Random, 9, 1), 2, spec)
			testkit.Must(t, err)
			values, envy := built.Start()
			var log strings.Builder
			got, _, err := testkit.Solver(t, name).Run(t.Context(), solver.Job{
				Model:     testkit.WriteModel(t, built.Model, modelio.MPS),
				Format:    modelio.MPS,
				TimeLimit: time.Minute,
				Folder:    t.TempDir(),
				Log:       &log,
				Start:     solver.NewStart(built.Model, values, float64(envy)),
			})
			testkit.Must(t, err)
			testkit.WantOptimum(t, name, got, float64(envy))
			if want := fmt.Sprintf(accepted, envy); !strings.Contains(log.String(), want) {
				t.Errorf("%s, %s: the log lacks %q:\n%s", name, spec.Label(), want, &log)
			}
		}
	}
}

func TestGLPKIsStoppedAtItsLimitWithItsIncumbent(t *testing.T) {
	testkit.SkipIfShort(t)
	t.Parallel() // it waits for the clock
	in := testkit.Seeded(instance.Random, 30, 1)
	built, err := formulations.Build(in, 6, formulations.Spec{Formulation: "F3"})
	testkit.Must(t, err)
	// The real GLPK with a later limit, as it has after a long root LP.
	s, err := solver.Find(solver.Settings{
		Name:    "glpk",
		Path:    testkit.Solver(t, "glpk").Executable,
		Options: []string{"--tmlim", "600"},
	})
	testkit.Must(t, err)
	for _, format := range []*modelio.Format{modelio.MPS, modelio.LP} {
		t.Run(format.Name, func(t *testing.T) {
			t.Parallel()
			got, values, err := s.Run(t.Context(), solver.Job{
				Model:     testkit.WriteModel(t, built.Model, format),
				Format:    format,
				TimeLimit: 3 * time.Second,
				Folder:    t.TempDir(),
				Log:       io.Discard,
			})
			testkit.Must(t, err)
			if got.Status != solver.Feasible || got.Stop != solver.TimeLimit || got.Bound == nil {
				t.Fatalf("got %s (%s)", summary(got), got.Message)
			}
			var open []int
			for site := range in.Sites() {
				if values[fmt.Sprint("y_", site+1)] > 0.5 {
					open = append(open, site)
				}
			}
			if len(open) != 6 || math.Abs(float64(testkit.Envy(in, open))-*got.Objective) > 0.01 {
				t.Errorf("the sites %v do not have the objective %v", open, *got.Objective)
			}
		})
	}
}

func TestGLPKsOtherMethodsSolveAnLP(t *testing.T) {
	for _, method := range []string{"--interior", "--exact"} {
		s := testkit.Solver(t, "glpk")
		s.Options = []string{method}
		const text = "Minimize\n o: 2 a + 3 b\nSubject To\n r: a + b >= 4\n q: a - b <= 1\nEnd\n"
		got, values := testkit.SolveFile(t, s, testkit.WriteFile(t, "m.lp", text))
		testkit.WantOptimum(t, method, got, 9.5)
		if math.Abs(values["a"]-2.5) > 1e-6 {
			t.Errorf("%s: %v", method, values)
		}
	}
}

func TestAFullDiskIsNoCrash(t *testing.T) {
	if _, err := os.Stat("/dev/full"); err != nil {
		t.Skip("this system has no /dev/full")
	}
	cbc := testkit.Solver(t, "cbc").Executable
	path := testkit.WriteFile(t, "solver", "#!/bin/sh\nln -s /dev/full solution.txt; exec '"+cbc+`' "$@"`)
	s, err := solver.Find(solver.Settings{Name: "cbc", Path: path})
	testkit.Must(t, err)
	model := testkit.WriteFile(t, "m.lp", "Minimize\n o: a\nSubject To\n r: a >= 4\nEnd\n")
	got, _, err := s.Run(t.Context(), solver.Job{
		Model:     model,
		Format:    modelio.LP,
		TimeLimit: time.Minute,
		Folder:    t.TempDir(),
		Log:       io.Discard,
	})
	if !errors.Is(err, syscall.ENOSPC) {
		t.Errorf("got %s (%s) and the error %v", summary(got), got.Message, err)
	}
}

func TestABadValueOfAnOptionIsAnError(t *testing.T) {
	path := testkit.WriteFile(t, "m.lp", "Minimize\n o: a\nSubject To\n r: 2 a >= 3\nGenerals\n a\nEnd\n")
	for _, c := range [][]string{
		{"cbc", "-cuts", "never"}, {"cbc", "-maxNodes", "-7"}, {"cbc", "-maxNodes", "x"},
		{"glpk", "--mipgap", "x"}, {"scip", "misc/allowstrongdualreds=no"},
	} {
		t.Run(c[0], func(t *testing.T) {
			s := testkit.Solver(t, c[0])
			s.Options = c[1:]
			if got, _ := testkit.SolveFile(t, s, path); got.Status != solver.Error {
				t.Errorf("%v gives %s", c, summary(got))
			}
		})
	}
}

func TestAnObjectiveLimitMakesNoModelInfeasible(t *testing.T) {
	// Its optimum is 7.
	const text = "Minimize\n o: 2 x + 3 n\nSubject To\n r: x + n >= 2.5\nBounds\n x <= 1\nGenerals\n n\nEnd\n"
	for _, c := range [][]string{
		{"cbc", "-cutoff", "5"},
		{"highs", "objective_bound=5"},
		{"scip", "set limits objective 5"},
	} {
		t.Run(c[0], func(t *testing.T) {
			s := testkit.Solver(t, c[0])
			s.Options = c[1:]
			got, _ := testkit.SolveFile(t, s, testkit.WriteFile(t, "m.lp", text))
			if got.Stop != solver.ObjectiveLimit || !strings.Contains(got.Message, "limit of 5") {
				t.Errorf("got %s (%s)", summary(got), got.Message)
			}
		})
	}
}

// solveLogged also returns what parse-log makes of the log.
func solveLogged(t *testing.T, s *solver.Solver, path string) (run, parsed solver.Outcome) {
	var log strings.Builder
	job := solver.Job{Model: path, Format: modelio.MPS, TimeLimit: time.Minute, Folder: t.TempDir(), Log: &log}
	run, _, err := s.Run(t.Context(), job)
	testkit.Must(t, err)
	return run, parse(t, log.String())
}

func writeF2(t *testing.T, sites int) (path string, optimum float64) {
	in := testkit.Seeded(instance.Closest, sites, 1)
	built, err := formulations.Build(in, 3, formulations.Spec{Formulation: "F2"})
	testkit.Must(t, err)
	return testkit.WriteModel(t, built.Model, modelio.MPS), float64(testkit.MinimumEnvy(in, 3))
}

// HiGHS says "Optimal" of any solution that it holds when nothing beats the limit.
func TestNothingIsClaimedBeyondAnObjectiveLimit(t *testing.T) {
	path, optimum := writeF2(t, 14)
	s := testkit.Solver(t, "highs")
	for _, limit := range []float64{-5, 5, 20} {
		s.Options = []string{fmt.Sprint("objective_bound=", limit)}
		got, _ := solveLogged(t, s, path)
		if got.Status == solver.Optimal || got.Stop != solver.ObjectiveLimit || got.Bound != nil && *got.Bound > limit {
			t.Errorf("under %v: got %s", limit, summary(got))
		}
		for _, event := range got.Progress {
			if event.Bound != nil && *event.Bound > limit || event.Incumbent != nil && *event.Incumbent < optimum-0.01 {
				t.Errorf("under %v: the progress has %s and the bound %s", limit, show(event.Incumbent), show(event.Bound))
			}
		}
	}
	path, optimum = writeF2(t, 8)
	s.Options = []string{fmt.Sprint("objective_bound=", optimum+1)}
	got, parsed := solveLogged(t, s, path)
	testkit.WantOptimum(t, "within the limit", got, optimum)
	testkit.WantOptimum(t, "its log", parsed, optimum)
}

func TestHiGHSsLimitsAreToldApart(t *testing.T) {
	path, _ := writeF2(t, 14)
	s := testkit.Solver(t, "highs")
	for options, want := range map[string]solver.Stop{
		"mip_max_nodes=1":                               solver.NodeLimit,
		"mip_max_improving_sols=1":                      solver.SolutionLimit,
		"mip_max_improving_sols=1 mip_max_nodes=100000": solver.SolutionLimit,
		"mip_max_improving_sols=1000 mip_max_nodes=0":   solver.NodeLimit,
	} {
		s.Options = strings.Fields(options)
		if got, _ := solveLogged(t, s, path); got.Stop != want {
			t.Errorf("%s: got %s, want %s", options, summary(got), want)
		}
	}
}

func TestHiGHSsOwnWordsOnAnOptionAreKept(t *testing.T) {
	path, _ := writeF2(t, 4)
	s := testkit.Solver(t, "highs")
	for option, want := range map[string]string{"nosuch=1": "nosuch", "--nosuch": "nosuch", "presolve=x": "presolve"} {
		s.Options = []string{option}
		job := solver.Job{Model: path, Format: modelio.MPS, TimeLimit: time.Minute, Folder: t.TempDir(), Log: io.Discard}
		got, _, err := s.Run(t.Context(), job)
		testkit.Must(t, err)
		if got.Stop != solver.UnknownOutput || !strings.Contains(got.Message, want) {
			t.Errorf("%s: got %s (%s)", option, summary(got), got.Message)
		}
	}
}
