//go:build unix

package solver_test

import (
	"context"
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
			Model:  testkit.WriteModel(t, built.Model, modelio.MPS),
			Format: modelio.MPS,
			Limit:  time.Millisecond,
			Folder: t.TempDir(),
			Log:    io.Discard,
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
				Model:  testkit.WriteModel(t, built.Model, modelio.MPS),
				Format: modelio.MPS,
				Limit:  time.Minute,
				Folder: t.TempDir(),
				Log:    &log,
				Start:  solver.NewStart(built.Model, values, float64(envy)),
			})
			testkit.Must(t, err)
			testkit.WantOptimum(t, name, got, float64(envy))
			if want := fmt.Sprintf(accepted, envy); !strings.Contains(log.String(), want) {
				t.Errorf("%s, %s: the log lacks %q:\n%s", name, spec.Label(), want, &log)
			}
		}
	}
}

// runStandIn runs a script in a solver's place, for faults that no real one shows on demand.
func runStandIn(ctx context.Context, t *testing.T, name, script string) (solver.Outcome, solver.Values, error) {
	logs, err := filepath.Abs("testdata")
	testkit.Must(t, err)
	path := testkit.WriteFile(t, "solver", "#!/bin/sh\nlogs='"+logs+"'\n"+script)
	s, err := solver.Find(solver.Settings{Name: name, Path: path})
	testkit.Must(t, err)
	return s.Run(ctx, solver.Job{
		Model:  "model.mps",
		Format: modelio.MPS,
		Limit:  100 * time.Millisecond,
		Folder: t.TempDir(),
		Log:    io.Discard,
	})
}

func TestFaultySolvers(t *testing.T) {
	const cbc = `cat "$logs/cbc-optimal.log"; `
	const highs = `cat "$logs/highs-optimal.log"; `
	for _, c := range []struct{ name, script, want string }{
		{"cbc", cbc + `printf 'Optimal - objective value 31\n**  1 y_2  1.0001  0\n' > solution.txt`, "optimal completed 31 31"},
		{"cbc", cbc + `printf 'Optimal - objective value 30\n' > solution.txt`, "error unknown-output - -"},
		{"cbc", cbc + `printf 'Integer infeasible - objective value 31\n' > solution.txt`, "error unknown-output - -"},
		{"cbc", cbc + `printf 'Stopped on time (no integer solution - continuous used) - objective value 31\n' > solution.txt`, "error unknown-output - -"},
		{"cbc", cbc + `printf 'Optimal - objective value 31\n 1 y_2' > solution.txt`, "error unknown-output - -"},
		{"cbc", cbc, "error unknown-output - -"},
		{"cbc", cbc + `kill -SEGV $$`, "error crashed - -"},
		{"cbc", `printf '%s' '` + develBanner + develRoot + develEnd + `'; echo 'Optimal - objective value 1234.5678' > solution.txt`, "optimal completed 1234.5678 1234.5678"},
		{"scip", `cat "$logs/scip-optimal.log"; cp "$logs/scip-optimal.sol" solution.txt`, "optimal completed 15 15"},
		{"scip", `cat "$logs/scip-optimal.log"; echo "no solution available" > solution.txt`, "error unknown-output - -"},
		{"glpk-callback", `echo "error: this glpk-callback belongs to another melpgen" >&2; exit 2`, "error unknown-output - -"},
		{"glpk", `echo hello`, "error unknown-output - -"},
		{"glpk", `exit 3`, "error crashed - -"},
		{"highs", highs + `cp "$logs/highs-optimal.sol" solution.txt`, "optimal completed 74 74"},
		{"highs", highs + `head -20 "$logs/highs-optimal.sol" > solution.txt`, "error unknown-output - -"},
		{"highs", `cat "$logs/highs-time-limit-no-incumbent.log"; exit 1`, "no-solution time-limit - -"},
		{"highs", `cat "$logs/highs-unreadable.log"; exit 255`, "error unreadable-model - -"},
	} {
		got, _, err := runStandIn(t.Context(), t, c.name, c.script)
		testkit.Must(t, err)
		if summary(got) != c.want {
			t.Errorf("%s: got %s (%s), want %s", c.script, summary(got), got.Message, c.want)
		}
	}
}

func TestASolverThatIgnoresItsLimitIsStoppedWithItsChildren(t *testing.T) {
	testkit.SkipIfShort(t)
	t.Parallel() // it waits for the clock
	pidFile := filepath.Join(t.TempDir(), "pid")
	got, _, err := runStandIn(t.Context(), t, "cbc", `trap '' INT TERM; sleep 600 & echo $! > '`+pidFile+`'; wait`)
	testkit.Must(t, err)
	if summary(got) != "error overrun - -" {
		t.Errorf("got %s", summary(got))
	}
	testkit.WaitUntilGone(t, pidFile)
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
				Model:  testkit.WriteModel(t, built.Model, format),
				Format: format,
				Limit:  3 * time.Second,
				Folder: t.TempDir(),
				Log:    io.Discard,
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

func TestThreadsReachTheSearch(t *testing.T) {
	for name, want := range map[string]string{"cbc": "-threads 99 ", "highs": "threads = 128\nparallel = on\n"} {
		path := testkit.WriteFile(t, "solver", "#!/bin/sh\necho \"$@\"; cat options.txt")
		s, err := solver.Find(solver.Settings{Name: name, Threads: 128, Path: path})
		testkit.Must(t, err)
		var log strings.Builder
		_, _, err = s.Run(t.Context(), solver.Job{
			Model:  "model.mps",
			Format: modelio.MPS,
			Limit:  time.Minute,
			Folder: t.TempDir(),
			Log:    &log,
		})
		testkit.Must(t, err)
		if !strings.Contains(log.String(), want) {
			t.Errorf("%s is not given %q, but\n%s", name, want, &log)
		}
	}
}

func TestAnOldHiGHSRunsWithoutTheStart(t *testing.T) {
	logs, err := filepath.Abs("testdata")
	testkit.Must(t, err)
	const script = `#!/bin/sh
case "$*" in *read_solution_file*) echo 'Error loading solution file'; exit 255; esac
cat '%[1]s/highs-optimal.log'; cp '%[1]s/highs-optimal.sol' solution.txt`
	path := testkit.WriteFile(t, "solver", fmt.Sprintf(script, logs))
	s, err := solver.Find(solver.Settings{Name: "highs", Path: path})
	testkit.Must(t, err)
	got, _, err := s.Run(t.Context(), solver.Job{
		Model:  "model.mps",
		Format: modelio.MPS,
		Limit:  time.Minute,
		Start:  new(solver.Start),
		Folder: t.TempDir(),
		Log:    io.Discard,
	})
	testkit.Must(t, err)
	if summary(got) != "optimal completed 74 74" || !strings.Contains(got.Message, "cannot read the start") {
		t.Errorf("got %s (%s)", summary(got), got.Message)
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
		Model:  model,
		Format: modelio.LP,
		Limit:  time.Minute,
		Folder: t.TempDir(),
		Log:    io.Discard,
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

// The real launcher ends with these lines after two minutes on a model of 90 MB.
func TestHiGHSOutOfMemoryNamesTheNativeProgram(t *testing.T) {
	const script = `echo 'Aborted()'; echo 'ERROR:   Aborted(). Build with -sASSERTIONS for more info.'; exit 255`
	got, _, err := runStandIn(t.Context(), t, "highs", script)
	testkit.Must(t, err)
	if got.Stop != solver.Crashed || !strings.Contains(got.Message, "native program") {
		t.Errorf("got %s (%s)", summary(got), got.Message)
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
