package report

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"melpgen/internal/report/published"
	"melpgen/internal/report/stats"
	"melpgen/internal/results"
	"melpgen/internal/support/escape"
	"melpgen/internal/support/lists"
)

// Columns are only ever added at the end, as programs may count them.
var (
	csvColumns = strings.Fields(`section solver model kind M p counted solved excluded missing
		lp_seconds mean_seconds sd_seconds mean_nodes sgm_seconds sgm_nodes time_shift node_shift root_gap final_gap
		preprocess_seconds fixed_at_zero_percent fixed_at_one_percent note
		instance envy optimal total_rank mean_rank worst_rank gini sites site_labels`)
	csvPaperColumns = strings.Fields(`paper_table paper_lp_seconds paper_mean_seconds paper_sd_seconds paper_mean_nodes
		paper_preprocess_seconds paper_fixed_at_zero_percent paper_fixed_at_one_percent paper_doubt
		seconds_order nodes_order`)
	csvAuditColumns = strings.Fields(`audit audited_sets`)
	csvSolveColumns = strings.Fields(`setting machine status seconds bound rows columns nonzeros`)
)

// partsOfSection has the tables of which one must be selected for a section's lines to be written.
var partsOfSection = map[string][]string{
	"summary": {"summary"}, "cell": {"times", "preprocessing"}, "best": {"best"}, "infeasible": {"infeasible"},
	"paper": {"paper"}, "audit": {"audits"}, "size": {"sizes"}, "solve": {"instances"},
}

// A record has the cells of a row by column. The others are empty.
type record map[string]string

// CSV writes one table: the excluded results, the summary of each method, each
// cell, the best sites, the infeasible problems, the paper's lines, and the audits.
// The sizes and the single solves come only if they are asked for. An unknown figure is empty.
func (r *Report) CSV() (string, error) {
	columns := csvColumns
	if r.withPaper {
		columns = slices.Concat(csvColumns, csvPaperColumns)
	}
	columns = slices.Concat(columns, csvAuditColumns)
	records := r.records()
	hasSolves := slices.Contains(r.selection.Tables, "sizes") || slices.Contains(r.selection.Tables, "instances")
	if hasSolves {
		records = append(records, r.solveRecords()...)
	}
	if hasSolves || slices.ContainsFunc(records, record.hasOwnSetting) {
		columns = slices.Concat(columns, csvSolveColumns)
	}
	rows := [][]string{columns}
	for _, cells := range records {
		if parts := partsOfSection[cells["section"]]; parts != nil && !slices.ContainsFunc(parts, r.selection.has) {
			continue
		}
		row := make([]string, len(columns))
		for i, column := range columns {
			row[i] = cells[column]
		}
		rows = append(rows, row)
	}
	var text strings.Builder
	err := csv.NewWriter(&text).WriteAll(rows)
	return text.String(), err
}

func (r *Report) records() (records []record) {
	for _, result := range r.Excluded() {
		cells := r.newRecord("excluded", r.cellOf(result.Cell(), result))
		records = append(records, cells.withNote(result.Instance+": "+verdict(result)))
	}
	for _, o := range r.Outdated {
		cells := r.newRecord("excluded", r.cellOf(o.Cell, nil))
		records = append(records, cells.withNote(o.Instance+": outdated: "+o.Why))
	}
	for _, g := range r.methods {
		cells := r.newRecord("summary", cell{method: g.key})
		records = append(records, cells.withFigures(g.Figures, r.shifts, g.results))
	}
	for _, g := range r.cells {
		records = append(records, r.newRecord("cell", g.key).withFigures(g.Figures, r.shifts, g.results))
	}
	for _, best := range r.best {
		records = append(records, r.newRecord("best", r.cellOf(best.Cell(), best)).withSites(best, r.isOptimal(best)))
	}
	for _, proof := range r.infeasibleProblems() {
		cells := r.newRecord("infeasible", r.cellOf(proof.Cell(), proof))
		cells["instance"] = escape.Spreadsheet(proof.Instance)
		records = append(records, cells)
	}
	for _, ofCell := range cellsOf(r.matched) {
		for _, one := range ofCell {
			cells := r.newRecord("paper", one.ours.key).withFigures(one.ours.Figures, r.shifts, one.ours.results)
			records = append(records, cells.withPaper(one.paper, ofCell))
		}
	}
	for _, cells := range records {
		cells.addStanding(r.ownModel(cells["model"]))
	}
	return append(records, r.auditRecords()...)
}

// solveRecords has a row for each size of a model, and for each result that counts.
func (r *Report) solveRecords() (records []record) {
	for _, s := range r.sizes() {
		cells := r.newRecord("size", s.cell)
		cells.setNumber("rows", &s.rows)
		cells.setNumber("columns", &s.columns)
		cells.setNumber("nonzeros", &s.nonzeros)
		records = append(records, cells)
	}
	for _, result := range lists.Filter(r.Results, stats.Counts) {
		cells := r.newRecord("solve", r.cellOf(result.Cell(), result))
		cells["instance"] = escape.Spreadsheet(result.Instance)
		cells["machine"] = escape.Spreadsheet(result.Machine)
		cells["status"] = escape.Spreadsheet(string(result.Status))
		cells.setNumber("seconds", &result.Seconds)
		if result.Bound != nil {
			cells["bound"] = strconv.FormatFloat(*result.Bound, 'f', -1, 64) // rounding could lift it above the envy
		}
		if result.Envy != nil {
			cells["envy"] = result.Envy.String()
		}
		records = append(records, cells)
	}
	for _, cells := range records {
		cells.addStanding(r.ownModel(cells["model"]))
	}
	return records
}

func (r *Report) newRecord(section string, c cell) record {
	return record{
		"section": section,
		"solver":  escape.Spreadsheet(cmp.Or(r.settings[c.setting].solver, c.setting)),
		"setting": escape.Spreadsheet(c.setting),
		"model":   escape.Spreadsheet(c.model),
		"kind":    escape.Spreadsheet(c.kind),
		"M":       positive(c.sites),
		"p":       positive(c.p),
	}
}

func (cells record) hasOwnSetting() bool {
	return cells["setting"] != "" && cells["setting"] != cells["solver"]
}

func (cells record) withNote(note string) record {
	cells["note"] = escape.Spreadsheet(note)
	return cells
}

func (cells record) setNumber(column string, value *float64) {
	if value != nil && !math.IsNaN(*value) {
		cells[column] = strconv.FormatFloat(*value, 'g', 10, 64)
	}
}

func (cells record) withFigures(f stats.Figures, shifts stats.Shifts, some []*results.Result) record {
	for column, value := range map[string]float64{
		"counted":               float64(f.Counted),
		"solved":                float64(f.Solved),
		"excluded":              float64(f.Excluded),
		"missing":               float64(f.Missing),
		"lp_seconds":            f.LPSeconds,
		"mean_seconds":          f.Seconds,
		"sd_seconds":            f.Deviation,
		"mean_nodes":            f.Nodes,
		"sgm_seconds":           f.ShiftedSeconds,
		"sgm_nodes":             f.ShiftedNodes,
		"time_shift":            shifts.TimeShift,
		"node_shift":            shifts.NodeShift,
		"root_gap":              f.RootGap,
		"final_gap":             f.FinalGap,
		"preprocess_seconds":    f.PreprocessSeconds,
		"fixed_at_zero_percent": f.FixedAtZero,
		"fixed_at_one_percent":  f.FixedAtOne,
	} {
		cells.setNumber(column, &value)
	}
	if slices.ContainsFunc(some, func(r *results.Result) bool { return r.Unchecked }) {
		return cells.withNote("not verified: the folder lacks the ranks")
	}
	return cells
}

func (cells record) withSites(best *results.Result, optimal string) record {
	var labels []string
	for _, label := range best.SiteLabels {
		labels = append(labels, escape.InList(label))
	}
	maps.Copy(cells, record{
		"instance":    escape.Spreadsheet(best.Instance),
		"envy":        best.Envy.String(),
		"optimal":     optimal,
		"worst_rank":  positive(best.WorstRank),
		"sites":       spaced(best.Sites),
		"site_labels": escape.Spreadsheet(strings.Join(labels, "; ")),
	})
	if best.TotalRank != nil {
		cells["total_rank"] = best.TotalRank.String()
	}
	cells.setNumber("mean_rank", best.MeanRank)
	cells.setNumber("gini", best.Gini)
	return cells
}

func spaced(sites []int) string { return strings.Trim(fmt.Sprint(sites), "[]") }

func (cells record) withPaper(line published.Line, ofCell []match) record {
	maps.Copy(cells, record{
		"paper_table":                 strconv.Itoa(line.Table),
		"paper_lp_seconds":            line.LPSeconds.Text,
		"paper_mean_seconds":          line.Seconds.Text,
		"paper_sd_seconds":            line.Deviation.Text,
		"paper_mean_nodes":            line.Nodes.Text,
		"paper_preprocess_seconds":    line.PreprocessSeconds.Text,
		"paper_fixed_at_zero_percent": line.FixedAtZero.Text,
		"paper_fixed_at_one_percent":  line.FixedAtOne.Text,
		"paper_doubt":                 line.Doubt,
		"seconds_order":               bySeconds.agreement(ofCell).Verdict(),
		"nodes_order":                 byNodes.agreement(ofCell).Verdict(),
	})
	return cells
}
