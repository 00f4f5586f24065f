package solver_test

import (
	"fmt"
	"strings"
	"testing"
)

// scipStatistics follows the format strings in SCIP's source, as do the logs that it is added to. No run was captured.
const scipStatistics = `SCIP Status        : problem is solved [optimal solution found]
Total Time         :       1.25
LP                 :       Time      Calls Iterations  Iter/call   Iter/sec  Time-0-It Calls-0-It
  primal LP        :       0.00          4          7       7.00          -       0.00          3
  dual LP          :       0.01         30        400      13.33   40000.00       0.00          0
  lex dual LP      :       0.00          0          0       0.00          -
  barrier LP       :       0.00          0          0       0.00          -       0.00          0
  resolve instable :       0.00          1         11      11.00          -
  diving/probing LP:       0.00          5         60      12.00          -
  strong branching :       0.02         20        900      45.00   45000.00          -          -          0
Solution           :
  Primal Bound     : +1.50000000000000e+01   (in run 1, after 1 nodes, 0.70 seconds, depth 0, found by <alns>)
  Dual Bound       : +1.50000000000000e+01
  Gap              :       0.00 %
`

func TestSCIPsRarerEndings(t *testing.T) {
	library := readLog(t, "scip-library")
	const badSetting = "[paramset.c:1197] ERROR: invalid parameter value <no> " +
		"for SCIP_Bool parameter <misc/allowstrongdualreds>\n" +
		"[paramset.c:2698] ERROR: input error in file <settings.set> line 7\n"
	const badCommand = "Invalid value <x> for int parameter <lp/threads>. Must be integral in range [0,64].\n"
	for name, c := range map[string]struct{ log, want, message string }{
		"no banner":         {library, "optimal completed 15 15", ""},
		"statistics":        {library + scipStatistics, "optimal completed 15 15", ""},
		"two solves":        {strings.ReplaceAll(library, "+1.5", "+1.7") + library, "optimal completed 15 15", "several solves"},
		"a second, cut off": {library + "presolving:\n", "error unknown-output - -", "cut short"},
		"a failed check":    {readLog(t, "scip-not-feasible"), "no-solution difficulties - 15", "not feasible"},
		"a limit reached":   {readLog(t, "scip-objective-limit"), capturedLogs["scip-objective-limit"], "objective limit of 1"},
		"a limit and time":  {readLog(t, "scip-objective-limit-stopped"), "no-solution time-limit - 4", "objective limit of 10"},
		"a bad setting":     {badSetting + library, "error unknown-output - -", "misc/allowstrongdualreds"},
		"a bad command":     {badCommand + library, "error unknown-output - -", "lp/threads"},
		"a heuristic fails": {"[solve.c:4216] ERROR: (node 2) unresolved numerical troubles\n" + library, "optimal completed 15 15", ""},
	} {
		got := parse(t, c.log)
		if summary(got) != c.want || !strings.Contains(got.Message, c.message) {
			t.Errorf("%s: got %s (%s), want %s", name, summary(got), got.Message, c.want)
		}
	}
	if got := parse(t, library+scipStatistics).Iterations; show(got) != "467" {
		t.Errorf("the statistics give %s iterations", show(got))
	}
}

func TestSCIPsObjectiveLimitIsNoIncumbent(t *testing.T) {
	for _, event := range parse(t, readLog(t, "scip-objective-limit")).Progress {
		if show(event.Incumbent) == "1" {
			t.Errorf("the limit is the incumbent after %s s", show(event.Seconds))
		}
	}
}

func TestSCIPsProgressKeepsEveryDigitOfItsTimes(t *testing.T) {
	log := "SCIP version 9.0.0\n"
	times := []struct{ printed, seconds string }{
		{"  1.8s", "1.8"},
		{"* 2.3s", "2.3"},
		{" 12.5s", "12.5"},
		{"L34.5s", "34.5"},
		{"  120s", "120"},
		{"  300m", "18000"},
	}
	for i, time := range times {
		log += fmt.Sprintf("%s|     1 |     0 | %d.000000e+00 | 3.000000e+01 | 100.00%%| unknown\n", time.printed, i+1)
	}
	progress := parse(t, log).Progress
	if len(progress) != len(times) {
		t.Fatalf("got %d events, want %d", len(progress), len(times))
	}
	for i, time := range times {
		if got := show(progress[i].Seconds); got != time.seconds {
			t.Errorf("%q is read as %s s, want %s", time.printed, got, time.seconds)
		}
	}
}
