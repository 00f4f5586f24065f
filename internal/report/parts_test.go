package report_test

import (
	"strings"
	"testing"

	"melpgen/internal/report"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
)

func TestAStudyHasItsTablesBeforeItsPictures(t *testing.T) {
	page, err := comparedWithThePaper(t).HTML()
	testkit.Must(t, err)
	wantInOrder(t, page, "<h2>Orders beside", "<h2>Summary", "<h2>Times", "<h2>Beside the paper", "<h2>Time against p", "<svg", "<h2>Best sites")
	if strings.Index(page, "<svg") < strings.LastIndex(page, "<h2>Beside the paper") {
		t.Error("a picture comes before one of the paper's tables")
	}
}

func TestASummaryOfUnlikeProblemsSaysSo(t *testing.T) {
	const warning = "compare only those that cover the same"
	wantInOrder(t, comparedWithThePaper(t).Text(), "Summary", warning)
	if strings.Contains(reportOn(t, false, solved("random", 2, "F1", 1, 1), solved("random", 2, "F2", 1, 1)).Text(), "cover different") {
		t.Error("like problems get the warning")
	}
}

func TestAProfileKeepsItsProblemsAndLeavesOutAMethodThatLacksThem(t *testing.T) {
	page, err := reportOn(t, false, solved("random", 2, "F1", 1, 1), solved("random", 2, "F2", 2, 1), solved("random", 2, "F3", 3, 1),
		solved("random", 3, "F1", 1, 1), solved("random", 3, "F2", 2, 1)).HTML()
	testkit.Must(t, err)
	wantInOrder(t, page, "cbc (problems: 2)", "cover fewer problems: 1")
}

func TestAPlannerGetsTheSitesAndNoStatistics(t *testing.T) {
	one := solved("", 2, "exact", 1, 100)
	one.CustomersByRank, one.Status, one.Bound = []int{2, 0, 5}, solver.Feasible, new(40.0)
	for _, r := range []*report.Report{reportOn(t, false, one), reportOn(t, false, one, solved("", 3, "exact", 1, 100))} {
		wantInOrder(t, r.Text(), "Best sites", "1, 12", "closest 2 20.0 1.00 2 at rank 1, 5 at rank 3")
		if text := r.Text() + r.Short(); strings.Contains(text, "geometric") || strings.Contains(text, "Times") {
			t.Errorf("there are statistics in\n%s", text)
		}
	}
	wantInOrder(t, reportOn(t, false, one, solved("", 2, "F1", 2, 100)).Text(), "Best sites", "Summary", "Times")
}
