package solver_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"melpgen/internal/solver"
	"melpgen/internal/testkit"
)

func show[T int64 | float64](value *T) string {
	if value == nil {
		return "-"
	}
	return fmt.Sprint(*value)
}

// summary is status, stop reason, objective and bound.
func summary(o solver.Outcome) string {
	return fmt.Sprint(o.Status, " ", o.Stop, " ", show(o.Objective), " ", show(o.Bound))
}

func readLog(t *testing.T, name string) string {
	content, err := os.ReadFile(filepath.Join("testdata", name+".log"))
	testkit.Must(t, err)
	return string(content)
}

func parse(t *testing.T, text string) solver.Outcome {
	outcome, err := solver.ReadLog(testkit.WriteFile(t, "solver.log", text))
	testkit.Must(t, err)
	return outcome
}

// The logs are real: CBC 2.10.8, GLPK 5.0, the native HiGHS and SCIP 11.0.0.
var capturedLogs = map[string]string{
	"cbc-optimal":                   "optimal completed 31 31",
	"cbc-maximum":                   "optimal completed 13 13",
	"cbc-relaxation":                "optimal completed -12 -12",
	"cbc-infeasible":                "infeasible completed - -",
	"cbc-unbounded":                 "no-solution completed - -",
	"cbc-false-infeasible":          "no-solution time-limit - -",
	"cbc-time-limit-incumbent":      "feasible time-limit 569 0",
	"cbc-time-limit-no-incumbent":   "no-solution time-limit - 0",
	"cbc-lp-time-limit":             "no-solution time-limit - -",
	"cbc-node-limit":                "feasible node-limit 569 0",
	"cbc-interrupted":               "feasible interrupted 569 0",
	"cbc-gap":                       "feasible gap 569 0",
	"cbc-unreadable":                "error unreadable-model - -",
	"cbc-two-solves":                "optimal completed -13.25 -13.25",
	"cbc-stdin":                     "optimal completed -13.25 -13.25",
	"cbc-maxim":                     "feasible time-limit 28854 29501.438",
	"glpk-exact":                    "optimal completed 9.5 9.5",
	"glpk-interior":                 "optimal completed 9.50000001 9.50000001",
	"glpk-name-relaxation":          "optimal completed -13.25 -13.25",
	"scip-optimal":                  "optimal completed 15 15",
	"scip-start-mst":                "optimal completed 15 15",
	"scip-pure-lp":                  "optimal completed -464.753142857143 -464.753142857143",
	"scip-infeasible":               "infeasible completed - -",
	"scip-unbounded":                "unbounded completed - -",
	"scip-time-limit-incumbent":     "feasible time-limit 384 0",
	"scip-time-limit-no-incumbent":  "no-solution time-limit - -",
	"scip-restart":                  "feasible time-limit 18 0.4063098",
	"scip-objective-limit":          "feasible objective-limit 40.6269778481013 1",
	"scip-unreadable":               "error unreadable-model - -",
	"scip-threads":                  "error unknown-output - -",
	"highs-1.6":                     "optimal completed -13.25 -13.25",
	"glpk-optimal":                  "optimal completed 31 31",
	"glpk-maximum":                  "optimal completed 13 13",
	"glpk-relaxation":               "optimal completed -12 -12",
	"glpk-infeasible":               "infeasible completed - -",
	"glpk-unbounded":                "no-solution completed - -",
	"glpk-time-limit-incumbent":     "feasible time-limit 845 374",
	"glpk-time-limit-no-incumbent":  "no-solution time-limit - 0",
	"glpk-gap":                      "feasible gap 845 257",
	"glpk-unreadable":               "error unreadable-model - -",
	"highs-optimal":                 "optimal completed 74 74",
	"highs-relaxation":              "optimal completed -9.9475983006e-14 -9.9475983006e-14",
	"highs-infeasible":              "infeasible completed - -",
	"highs-time-limit-incumbent":    "feasible time-limit 787 0",
	"highs-time-limit-no-incumbent": "no-solution time-limit - -",
	"highs-objective-limit":         "feasible objective-limit 147 20",
	"highs-maximum-limit":           "feasible objective-limit 514 600",
	"highs-maximum-idle-limit":      "optimal completed 594 594",
	"highs-node-limit":              "feasible node-limit 104 64",
	"highs-unreadable":              "error unreadable-model - -",
}

func TestCapturedLogs(t *testing.T) {
	for name, want := range capturedLogs {
		for _, ending := range []string{"\n", "\r\n"} {
			got := parse(t, strings.ReplaceAll(readLog(t, name), "\n", ending))
			if summary(got) != want || !strings.HasPrefix(name, got.Solver) {
				t.Errorf("%s: got %s from %s, want %s", name, summary(got), got.Solver, want)
			}
			for _, event := range got.Progress {
				hasBoth := event.Incumbent != nil && got.Objective != nil
				if got.Solver == "cbc" && hasBoth && (*event.Incumbent)*(*got.Objective) < 0 {
					t.Errorf("%s: an incumbent of %v has the wrong sign", name, *event.Incumbent)
				}
			}
		}
	}
}

func TestCountsAndProgress(t *testing.T) {
	for name, want := range map[string]string{
		"cbc-optimal":    "2.10.8 nodes 8, iterations 2530, 0.18 s, first incumbent 52",
		"cbc-two-solves": "2.10.8 nodes 0, iterations 0, 0.84 s, first incumbent -13.25",
		"highs-1.6":      "1.6.0 nodes 0, iterations 0, 0.02 s, first incumbent -13.25",
		"glpk-maximum":   "5.0 nodes 5, iterations 7, 0 s, first incumbent 12",
		"scip-optimal":   "11.0.0 nodes 7, iterations -, 0.81 s, first incumbent 30",
		"highs-optimal":  "1.15.1 nodes 22, iterations 6541, 0.71 s, first incumbent 132",
	} {
		o := parse(t, readLog(t, name))
		first := 0
		for o.Progress[first].Incumbent == nil {
			first++
		}
		got := fmt.Sprintf("%s nodes %s, iterations %s, %s s, first incumbent %s", *o.SolverVersion,
			show(o.Nodes), show(o.Iterations), show(o.SolverSeconds), show(o.Progress[first].Incumbent))
		if got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestATruncatedLogIsAnErrorOrStillRight(t *testing.T) {
	// The cuts are dense near the end, where a log states its result.
	density := testkit.Sample(3, 8, 40)
	path := filepath.Join(t.TempDir(), "cut.log")
	for name, want := range capturedLogs {
		text := readLog(t, name)
		errors := 0
		for length := len(text) - 1; length > 200; length -= 1 + (len(text)-length)/density {
			testkit.Must(t, os.WriteFile(path, []byte(text[:length]), 0o666))
			got, err := solver.ReadLog(path)
			testkit.Must(t, err)
			if got.Status == solver.Error && got.Objective == nil {
				errors++
			} else if summary(got) != want {
				t.Fatalf("%s cut at byte %d: got %s, want an error or %s", name, length, summary(got), want)
			}
		}
		if errors == 0 && len(text) > 400 {
			t.Errorf("%s: no cut was noticed", name)
		}
	}
}

func TestEditedLogs(t *testing.T) {
	for _, c := range []struct {
		log, want string
		edits     []string
	}{
		// The default gap of HiGHS hides a unit of envy above 10,000.
		{"highs-optimal", "feasible gap 24540 24538", []string{"Primal bound      74", "Primal bound      24540", "Dual bound        74", "Dual bound        24538"}},
		{"highs-optimal", "optimal gap 74 73.995", []string{"Dual bound        74", "Dual bound        73.995"}},
		{"highs-optimal", "error unknown-output - -", []string{"Status            Optimal", "Status            Solve error"}},
		{"highs-relaxation", "no-solution iteration-limit - -", []string{": Optimal", ": Iteration limit reached"}},
		{"cbc-node-limit", "feasible iteration-limit 569 0", []string{"on node limit", "on iteration limit"}},
		{"cbc-node-limit", "feasible difficulties 569 0", []string{"on node limit", "on difficulties"}},
		{"cbc-optimal", "error unknown-output - -", []string{"Optimal solution found", "Something new"}},
		{"glpk-relaxation", "no-solution iteration-limit - -", []string{"OPTIMAL LP SOLUTION FOUND", "ITERATION LIMIT EXCEEDED; SEARCH TERMINATED"}},
	} {
		if got := summary(parse(t, strings.NewReplacer(c.edits...).Replace(readLog(t, c.log)))); got != c.want {
			t.Errorf("%s with %q: got %s, want %s", c.log, c.edits[1], got, c.want)
		}
	}
}

func TestOtherTextIsNoLog(t *testing.T) {
	path := testkit.WriteFile(t, "x.log", "Gurobi Optimizer\nOptimal solution found\n")
	if _, err := solver.ReadLog(path); err == nil {
		t.Error("no error")
	}
}

func TestOnlyOurLazyModelsAreCalledRelaxations(t *testing.T) {
	log := readLog(t, "glpk-name-relaxation")
	if message := parse(t, log).Message; message != "" {
		t.Errorf("a file's name gives the message %q", message)
	}
	lazy := strings.ReplaceAll(log, "my-", "a_p2_F5.1-lazy-pre-")
	if message := parse(t, lazy).Message; !strings.Contains(message, "lazy relaxation") {
		t.Errorf("a lazy model gives the message %q", message)
	}
	if message := parse(t, solver.RoundMark+"\n"+lazy).Message; !strings.Contains(message, "only the last") {
		t.Errorf("the rounds of a lazy model give the message %q", message)
	}
}

// These lines follow the source of CBC's development version; no run of it was captured.
const (
	develBanner = "CBC devel (git:abc1234) — COIN-OR Branch and Cut\n  args: model.mps -solve\n"
	develRoot   = "✔ LP Optimal — Frac: 2/5 (40.0%)   Obj: 1234.57   Iters: 7   Time: 0.01s\n"
	develEnd    = "Total time (Wallclock seconds): 0.25   (CPU seconds):             0.2\n"
)

func TestLogsOfCBCsDevelopmentVersion(t *testing.T) {
	for body, want := range map[string]string{
		develRoot: "optimal completed 1234.57 1234.57",
		develRoot + "Result - Optimal solution found\nObjective value:  1240\nEnumerated nodes:  3\nTotal iterations:  9\n": "optimal completed 1240 1240",
		develRoot + "Result - Stopped on time limit\nNo feasible solution found\nLower bound:  1235\n":                      "no-solution time-limit - 1235",
		"Unrecognized parameter - threads, exiting...\n":                                                                    "error unknown-output - -",
	} {
		got := parse(t, develBanner+body+develEnd)
		if summary(got) != want || *got.SolverVersion != "devel-abc1234" || *got.SolverSeconds != 0.25 {
			t.Errorf("got %s from %s, want %s, for\n%s", summary(got), *got.SolverVersion, want, body)
		}
	}
}

func TestGLPKStoppedAtTheRootKeepsTheLPBound(t *testing.T) {
	atTheRoot, _, _ := strings.Cut(readLog(t, "glpk-maximum"), "Integer optimization begins...\n")
	got := parse(t, atTheRoot+"+     3: mip =     not found yet <=              +inf        (1; 0)\n"+
		"TIME LIMIT EXCEEDED; SEARCH TERMINATED\nTime used:   1.0 secs\n")
	if summary(got) != "no-solution time-limit - 13.5" {
		t.Errorf("got %s", summary(got))
	}
}

func TestALogIsKnownByItsStart(t *testing.T) {
	for name := range capturedLogs {
		if !solver.Log.Recognises(filepath.Join("testdata", name+".log")) {
			t.Errorf("%s is not taken for a log", name)
		}
	}
	if solver.Log.Recognises(testkit.WriteFile(t, "notes.txt", "My notes on this:\n"+readLog(t, "cbc-optimal"))) {
		t.Error("notes that quote a log are taken for one")
	}
}
