package report

import (
	"encoding/csv"
	"math"
	"slices"
	"strconv"
	"strings"

	"melpgen/internal/report/stats"
	"melpgen/internal/results"
	"melpgen/internal/support/escape"
)

var csvColumns = strings.Fields(`section solver model kind M p counted solved excluded missing
	lp_seconds mean_seconds sd_seconds mean_nodes sgm_seconds sgm_nodes time_shift node_shift root_gap final_gap
	preprocess_seconds fixed_at_zero_percent fixed_at_one_percent note`)

// CSV writes one table: the excluded results, the summary of each method, and
// each cell. An unknown figure is empty.
func (r *Report) CSV() (string, error) {
	rows := [][]string{csvColumns}
	subject := func(section string, c cell) []string {
		count := func(n int) string { return strings.TrimLeft(strconv.Itoa(n), "0") }
		return []string{section, escape.Spreadsheet(c.solver), escape.Spreadsheet(c.model), escape.Spreadsheet(c.kind), count(c.sites), count(c.p)}
	}
	exclude := func(c cell, note string) {
		row := make([]string, len(csvColumns))
		copy(row, subject("excluded", c))
		row[slices.Index(csvColumns, "note")] = escape.Spreadsheet(note)
		rows = append(rows, row)
	}
	for _, result := range r.Excluded() {
		exclude(r.cellOf(result.Cell(), result), result.Instance+": "+verdict(result))
	}
	for _, o := range r.Outdated {
		exclude(r.cellOf(o.Cell, nil), o.Instance+": outdated: "+o.Why)
	}
	for _, g := range r.methods {
		rows = append(rows, append(subject("summary", cell{method: g.key}), r.csvFigures(g.Figures, g.results)...))
	}
	for _, g := range r.cells {
		rows = append(rows, append(subject("cell", g.key), r.csvFigures(g.Figures, g.results)...))
	}
	var text strings.Builder
	err := csv.NewWriter(&text).WriteAll(rows)
	return text.String(), err
}

func (r *Report) csvFigures(f stats.Figures, some []*results.Result) (cells []string) {
	for _, value := range []float64{
		float64(f.Counted), float64(f.Solved), float64(f.Excluded), float64(f.Missing),
		f.LPSeconds, f.Seconds, f.Deviation, f.Nodes, f.ShiftedSeconds, f.ShiftedNodes, r.shifts.TimeShift, r.shifts.NodeShift,
		f.RootGap, f.FinalGap, f.PreprocessSeconds, f.FixedAtZero, f.FixedAtOne,
	} {
		if math.IsNaN(value) {
			cells = append(cells, "")
		} else {
			cells = append(cells, strconv.FormatFloat(value, 'g', 10, 64))
		}
	}
	if slices.ContainsFunc(some, func(r *results.Result) bool { return r.Unchecked }) {
		return append(cells, "not verified: the folder lacks the ranks")
	}
	return append(cells, "")
}
