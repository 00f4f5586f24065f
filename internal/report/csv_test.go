package report_test

import (
	"encoding/csv"
	"slices"
	"strings"
	"testing"

	"melpgen/internal/report"
	"melpgen/internal/testkit"
)

// section returns those columns of each of a section's rows, with bars between.
func section(t *testing.T, r *report.Report, name string, columns ...string) (lines []string) {
	text, err := r.CSV()
	testkit.Must(t, err)
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	testkit.Must(t, err)
	for _, row := range rows {
		var cells []string
		for _, column := range columns {
			cells = append(cells, row[slices.Index(rows[0], column)])
		}
		if row[0] == name {
			lines = append(lines, strings.Join(cells, "|"))
		}
	}
	return lines
}

func TestTheCSVHasTheChosenSites(t *testing.T) {
	labelled := solved("", 3, "exact", 1, 1)
	labelled.SiteLabels = []string{"-A", "Vigo, centre"}
	got := section(t, reportOn(t, false, solved("random", 2, "F1", 1, 1), labelled), "best", "instance", "p", "envy", "sites", "site_labels")
	if want := []string{"random|2|50|1 12|", "closest|3|50|1 12|'-A; Vigo, centre"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTheCSVHasThePapersLines(t *testing.T) {
	got := section(t, comparedWithThePaper(t), "paper", "paper_table", "p", "model", "mean_nodes", "paper_mean_nodes", "seconds_order", "nodes_order", "paper_doubt")
	for _, want := range []string{"4|2|F1R-lazy|50|155.0|same|differs|", "2|3|F1|100|129.4|||It repeats the line of p = 12."} {
		if !slices.Contains(got, want) {
			t.Errorf("%q is not among %q", want, got)
		}
	}
}
