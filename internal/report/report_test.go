package report_test

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"melpgen/internal/experiment/folder"
	"melpgen/internal/output"
	"melpgen/internal/problem"
	"melpgen/internal/report"
	"melpgen/internal/report/stats"
	"melpgen/internal/results"
	"melpgen/internal/solver"
	"melpgen/internal/support/escape"
	"melpgen/internal/testkit"
)

const awkward = `=1+1 <script>alert("x")</script> \input{x} 50% a_b|*c* Ávila 東京` + "\x1b[2J\u202e\u2067 חיפה"

// writeRun writes two shards, with a time-out, a wrong answer, a missing solve and a torn line, and no ranks.
func writeRun(t *testing.T) *report.Report {
	run := folder.Folder(t.TempDir())
	var planned []folder.Planned
	shards := []string{`{"version":1,"inst`, "", ""}
	add := func(shard int, instance, kind, model string, sites int, status solver.Status, seconds float64, envy int64) {
		r := &results.Result{
			Version: 1, Subject: results.Subject{Instance: instance, Kind: kind, SiteCount: sites, P: 2, Model: model},
			Outcome: solver.Outcome{Solver: "cbc", Status: status, Nodes: new(int64(seconds) * 10)},
			Envy:    new(problem.NewAmount(envy, 0)), Sites: []int{1}, SiteLabels: []string{awkward}, Verified: new(true), Seconds: seconds, TimeLimit: new(60.0), Key: instance + model,
		}
		r.Progress = []solver.Event{{Seconds: new(0.5), Incumbent: new(float64(envy))}}
		planned = append(planned, folder.Planned{Cell: r.Cell(), Key: r.Key})
		line, err := json.Marshal(r)
		testkit.Must(t, err)
		shards[shard] += string(line) + "\n"
	}
	add(1, "s1", "random", "F1", 20, solver.Optimal, 2, 50)
	add(2, "s2", "random", "F1", 20, solver.Optimal, 4, 70)
	add(1, "s1", "random", "F2", 20, solver.Optimal, 10, 50)
	add(2, "s2", "random", "F2", 20, solver.Feasible, 61, 90)
	add(1, "s3", "random", "F1", 30, solver.Optimal, 7, 80)
	add(2, "s3", "random", "F2", 30, solver.Optimal, 1, 85) // refuted by the line above
	add(1, awkward, "", awkward, 5, solver.Optimal, 59, 3)
	planned = append(planned, folder.Planned{Cell: results.Cell{Instance: "s9", P: 2, Model: "F3", Solver: "cbc"}, Key: "missing"})
	plan, err := json.Marshal(folder.Plan{Version: 1, Solves: planned})
	testkit.Must(t, err)
	testkit.Must(t, os.WriteFile(run.Path("plan.json"), plan, 0o666))
	for shard, lines := range shards {
		testkit.Must(t, os.WriteFile(run.Path(fmt.Sprintf("results.%d.jsonl", shard)), []byte(lines), 0o666))
	}
	r, err := report.Read(t.Context(), []string{string(run)}, report.Options{Shifts: stats.DefaultShifts})
	testkit.Must(t, err)
	return r
}

func TestTextHasThePapersLayoutAndWrongAnswersFirst(t *testing.T) {
	text := regexp.MustCompile(` +`).ReplaceAllString(writeRun(t).Text(), " ")
	position := 0
	for _, want := range []string{
		"Solves: 8. Optimal and verified: 0. Unsolved at a limit: 1. Wrong, unverified or failed: 1. Not run yet: 1.",
		"NOT VERIFIED, as the folder lacks their ranks: 6 results, of which 5 claim to be optimal.",
		"s3 2 F2 cbc WRONG: envy 85 is called optimal, but this contradicts F1 with cbc, which found envy 80",
		"cbc F2 *1/2 >27.42 ", // √(20·70) − 10
		"cbc F3 *0/0 - ",
		"shifts of 10 s and 100 nodes",
		"M = 20 M = 30\nmodel p LP t sd n p LP t sd n",
		"F1 2 - 3.00 1.41 30.0 2 - 7.00 - 70.0\nF2 - >35.00 (1/2) - >355.0 - *- - -\n",
	} {
		found := strings.Index(text[position:], want)
		if found < 0 {
			t.Fatalf("%q does not follow in\n%s", want, text)
		}
		position += found
	}
}

func TestLabelsStayText(t *testing.T) {
	r := writeRun(t)
	page, err := r.HTML()
	if testkit.Must(t, err); strings.Contains(page, "<script") || strings.Count(page, "&lt;script&gt;") < 3 || strings.Count(page, "<svg") < 2 {
		t.Errorf("the page has a script, or lacks the label or its plots:\n%s", page)
	}
	if markdown, err := r.Markdown("a (b)>"); err != nil || !strings.Contains(markdown, "](<a%20%28b%29%3E/progress-") || !strings.Contains(markdown, `&lt;script\>alert("x")&lt;/script\> \\input{x} 50% a_b\|\*c\*`) {
		t.Errorf("the label is not escaped in\n%s", markdown)
	}
	table, err := r.CSV()
	testkit.Must(t, err)
	rows, err := csv.NewReader(strings.NewReader(table)).ReadAll()
	if testkit.Must(t, err); strings.Contains(table, `,"=`) || rows[len(rows)-1][2] != "'"+escape.Line(awkward) {
		t.Errorf("the label is not guarded in\n%s", table)
	}
	for _, format := range []string{"svg", "pdf"} {
		folder := t.TempDir()
		count, err := r.WritePlots(t.Context(), output.Guard{}, folder, format)
		if files, _ := filepath.Glob(filepath.Join(folder, "*."+format)); err != nil || count == 0 || len(files) != count {
			t.Errorf("%d %s plots in the files %v: %v", count, format, files, err)
		}
	}
}

func TestLaTeXCompiles(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil {
		testkit.Missing(t, err)
	}
	const plots = "my_figures v1.2/Ávila"
	for _, r := range []*report.Report{writeRun(t), comparedWithThePaper(t)} {
		document, err := r.LaTeX(plots)
		testkit.Must(t, err)
		command := exec.Command("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "report.tex")
		command.Dir, command.Env = filepath.Dir(testkit.WriteFile(t, "report.tex", document)), append(os.Environ(), "max_print_line=9999")
		count, err := r.WritePlots(t.Context(), output.Guard{}, filepath.Join(command.Dir, plots), "pdf")
		testkit.Must(t, err)
		if log, err := command.CombinedOutput(); err != nil || count == 0 || strings.Count(string(log), ".pdf>") != count {
			t.Errorf("%v, with %d plots\n%s", err, count, log)
		}
	}
}

func TestNoLabelSteersWhatFollowsIt(t *testing.T) {
	r := writeRun(t)
	page, err := r.HTML()
	testkit.Must(t, err)
	table, err := r.CSV()
	testkit.Must(t, err)
	markdown, err := r.Markdown("plots")
	testkit.Must(t, err)
	document, err := r.LaTeX("plots")
	testkit.Must(t, err)
	for format, text := range map[string]string{"text": r.Text(), "markdown": markdown, "html": page, "csv": table, "latex": document} {
		if strings.ContainsAny(text, "\x1b\u202e\u2067") {
			t.Errorf("the %s has a control character", format)
		}
	}
	if !strings.Contains(page, "חיפה\u200e)") {
		t.Error("a right-to-left label is not closed")
	}
}

func TestEachProblemHasEachMethodsTimeAndBound(t *testing.T) {
	wantInOrder(t, writeRun(t).Text(), "By instance", "F1, cbc F2, cbc",
		"s1 2 50? 2.00 50 10.00 50", "s2 2 70? 4.00 70 >60.00 -", "s3 2 80? 7.00 80 * *")
}

func TestAFragmentCompilesWhateverItsLabelsAndLength(t *testing.T) {
	if _, err := exec.LookPath("pdflatex"); err != nil {
		testkit.Missing(t, err)
	}
	var many []*results.Result
	for p := range 100 {
		many = append(many, solved("random", 1+p, "F1", 1, 1), solved("random", 1+p, "F2", 1, 1))
	}
	for _, r := range []*report.Report{writeRun(t), reportOn(t, false, many...)} {
		fragment, err := r.Fragment("", awkward)
		testkit.Must(t, err)
		const article = `\documentclass[twocolumn]{article}\usepackage{booktabs,graphicx}\begin{document}Text.\input{part}\end{document}`
		folder := filepath.Dir(testkit.WriteFile(t, "part.tex", fragment))
		command := exec.Command("pdflatex", "-halt-on-error", "-interaction=nonstopmode", article)
		command.Dir = folder
		if log, err := command.CombinedOutput(); err != nil || strings.Contains(string(log), "too large") {
			t.Errorf("%v\n%s", err, log)
		}
	}
}
