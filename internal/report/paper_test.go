package report_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"regexp"
	"strings"
	"testing"

	"melpgen/internal/experiment/folder"
	"melpgen/internal/problem"
	"melpgen/internal/report"
	"melpgen/internal/report/stats"
	"melpgen/internal/results"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
)

// solved is a result at M = 20, which has run into its limit if it took 60 s. An empty kind is a file called "closest".
func solved(kind string, p int, model string, seconds float64, nodes int64) *results.Result {
	r := &results.Result{
		Version: 1, Subject: results.Subject{Instance: cmp.Or(kind, "closest"), Kind: kind, SiteCount: 20, P: p, Model: model},
		Outcome: solver.Outcome{Solver: "cbc", Status: solver.Optimal, Nodes: &nodes},
		Envy:    new(problem.NewAmount(50, 0)), Sites: []int{1, 12}, Verified: new(true), Seconds: seconds, TimeLimit: new(60.0), Key: fmt.Sprint(kind, p, model),
	}
	if seconds == 60 {
		r.Status = solver.Feasible
	}
	return r
}

func reportOn(t *testing.T, paper bool, some ...*results.Result) *report.Report {
	run := folder.Folder(t.TempDir())
	var lines []byte
	for _, r := range some {
		line, err := json.Marshal(r)
		testkit.Must(t, err)
		lines = append(append(lines, line...), '\n')
	}
	testkit.Must(t, os.WriteFile(run.Path("results.jsonl"), lines, 0o666))
	r, err := report.Read(t.Context(), []string{string(run)}, report.Options{Shifts: stats.DefaultShifts, Paper: paper})
	testkit.Must(t, err)
	return r
}

// wantInOrder takes any run of spaces for one, and a line break in a note for a space.
func wantInOrder(t *testing.T, text string, wanted ...string) {
	t.Helper()
	spaces := regexp.MustCompile(`\s+`)
	rest := spaces.ReplaceAllString(text, " ")
	for _, want := range wanted {
		var found bool
		if _, rest, found = strings.Cut(rest, spaces.ReplaceAllString(want, " ")); !found {
			t.Fatalf("%q does not follow in\n%s", want, text)
		}
	}
}

func comparedWithThePaper(t *testing.T) *report.Report {
	return reportOn(t, true,
		// The paper has 1.2 s and 144.2 nodes for F1, 10.8 and 420.2 for F2, and 1.7 and 155.0 for F1R.
		solved("closest", 2, "F1", 1, 100), solved("closest", 2, "F2", 60, 5000), solved("closest", 2, "F1R-lazy", 4, 50),
		// It has 2.4 and 349.4, and 2.8 and 285.0.
		solved("closest", 3, "F1", 1, 100), solved("closest", 3, "F1R-enumerate", 9, 7), solved("closest", 3, "F1R-lazy", 1, 200),
		solved("closest-no-self", 3, "F1", 1, 100), solved("closest-no-self", 3, "F1R-lazy", 2, 200),
		solved("closest", 5, "F5.1-compact-pre", 2, 1), solved("closest", 4, "F1", 1, 1))
}

func TestThePapersFiguresStandBesideOurs(t *testing.T) {
	wantInOrder(t, comparedWithThePaper(t).Text(),
		"arXiv:0806.3134",
		"1 the six formulations, with self-service 1/1 1/1 1/1 1/1",
		"4 F1 with and without separated inequalities 1/1 1/1 0/2 0/2",
		"4 F1R / F1 1.29 2.00 2 0.94 1.00 2", // √(1.7/1.2 · 2.8/2.4), √(4 · 1); √(155/144.2 · 285/349.4), √(0.5 · 2)
		"Beside the paper's Table 1", "closest 20 2 F1 1.2 1.00 same 1/1 144.2 100.0 same 1/1", "F2 10.8 >60.00 (0/1) 420.2 >5000.0",
		"Beside the paper's Table 4", "closest 20 2 F1 1.2 1.00 same 1/1 144.2 100.0 differs 0/1",
		"closest 20 3 F1 2.4 1.00 open 349.4 100.0 differs 0/1", "F1R-lazy 2.8 1.00 285.0 200.0",
		"closest-no-self 20 3 F1 0.4? 1.00 open 129.4? 100.0 open", "doubted: It repeats the line of p = 12.",
		"Beside the paper's Table 9", "closest 20 5 F5.1-compact-pre 3.2 2.00 open 1.9 -")
}

func TestAModelAloneIsShownOnce(t *testing.T) {
	text := reportOn(t, true, solved("closest", 2, "F1", 1, 100), solved("closest", 2, "F2", 2, 100)).Text()
	if wantInOrder(t, text, "Beside the paper's Table 1"); strings.Count(text, "Beside the paper's Table") != 1 {
		t.Errorf("other tables are shown in\n%s", text)
	}
}

func TestADataFileIsNotTakenForOneOfThePapersKinds(t *testing.T) {
	text := reportOn(t, true, solved("", 2, "F1", 1, 100), solved("", 2, "F2", 2, 100)).Text()
	if wantInOrder(t, text, "No result matches a group of the paper"); strings.Contains(text, "Beside") {
		t.Errorf("a file is compared in\n%s", text)
	}
}
