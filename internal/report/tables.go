package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"melpgen/internal/report/stats"
	"melpgen/internal/results"
	"melpgen/internal/solver"
	"melpgen/internal/support/texttable"
)

// A table is plain text in cells. Each format escapes it.
type table struct {
	Title, Note string
	// Spans is a row of headings above the columns' own, or nil.
	Spans   []texttable.Span
	Columns []heading
	// Blocks of rows have a rule between them.
	Blocks [][][]string
	Alarm  bool
	// HasTimes marks a table whose figures depend on the machine.
	HasTimes bool
}

func span(title string, width int) texttable.Span { return texttable.Span{Title: title, Width: width} }

type heading struct {
	Title string
	// LaTeX replaces the title there, if it is a symbol.
	LaTeX string
	Left  bool
	// Prose may wrap.
	Prose bool
}

func left(title string) heading { return heading{Title: title, Left: true} }

func prose(title string) heading { return heading{Title: title, Left: true, Prose: true} }

// maxListed rows of single results are shown; results.jsonl and CSV have all.
const maxListed = 200

func decimals(value float64, places int) string {
	if math.IsNaN(value) {
		return "-"
	}
	return strconv.FormatFloat(value, 'f', places, 64)
}

// seconds keeps two digits of a small time.
func seconds(value float64) string {
	const roundsToATenth = 0.0995
	if value < roundsToATenth {
		return decimals(value, 3)
	}
	return decimals(value, 2)
}

func percent(share float64) string { return decimals(100*share, 1) }

// incomplete marks figures that lack some of their planned results.
func incomplete(f stats.Figures) string {
	if f.Excluded+f.Missing > 0 {
		return "*"
	}
	return ""
}

const incompleteNote = "* lacks results that are wrong, failed, refuted or not run yet."

func verdict(r *results.Result) string {
	switch {
	case r.Wrong():
		return "WRONG: " + strings.Join(r.Faults, "; ")
	case r.Status == solver.Error:
		return fmt.Sprintf("error (%s): %s", r.Stop, r.Message)
	default:
		return "unverified " + string(r.Status)
	}
}

func listed(t table, rows [][]string, maxRows int) []table {
	if len(rows) == 0 {
		return nil
	}
	t.Blocks = [][][]string{rows[:min(len(rows), maxRows)]}
	if len(rows) > maxRows {
		t.Note = strings.TrimSpace(fmt.Sprintf("%s %d more are left out; name the table in --tables to see all.", t.Note, len(rows)-maxRows))
	}
	return []table{t}
}

func (r *Report) excludedTable(maxRows int) []table {
	var rows, outdated [][]string
	for _, result := range r.Excluded() {
		row := []string{result.Instance, strconv.Itoa(result.P), result.Model, labelOf(result), verdict(result)}
		rows = append(rows, row)
	}
	for _, o := range r.Outdated {
		outdated = append(outdated, []string{o.Instance, strconv.Itoa(o.P), o.Model, o.Label(), "outdated: " + o.Why})
	}
	columns := []heading{left("instance"), {Title: "p"}, left("model"), left("solver"), prose("what happened")}
	failed := table{
		Title:   "Wrong, unverified or failed",
		Note:    "None of these is in any mean.",
		Alarm:   true,
		Columns: columns,
	}
	stale := table{
		Title:   "Outdated",
		Note:    "These count as not run yet. Run the config again.",
		Alarm:   true,
		Columns: columns,
	}
	return slices.Concat(listed(failed, rows, maxRows), listed(stale, outdated, maxRows))
}

// infeasibleProblems returns one result for each problem that is proven to have no solution.
func (r *Report) infeasibleProblems() (proofs []*results.Result) {
	for _, ofProblem := range partition(r.Results, (*results.Result).Problem) {
		if i := slices.IndexFunc(ofProblem, (*results.Result).ProvenInfeasible); i >= 0 {
			proofs = append(proofs, ofProblem[i])
		}
	}
	return proofs
}

func (r *Report) infeasibleTable(maxRows int) []table {
	var rows [][]string
	for _, proof := range r.infeasibleProblems() {
		status := string(solver.Infeasible)
		if proof.Unchecked {
			status += ", not verified"
		}
		rows = append(rows, []string{proof.Instance, strconv.Itoa(proof.P), status})
	}
	return listed(table{
		Title: "Infeasible problems",
		Note: `No p sites keep to max_distance or max_rank. A solve that proves this counts as solved. ` +
			`"melpgen optimum" gives the least limit that can be met.`,
		Columns: []heading{left("instance"), openCount, left("status")},
	}, rows, maxRows)
}

func (r *Report) summaryTable() []table {
	t := table{
		Title:    "Summary",
		HasTimes: true,
		Note: fmt.Sprintf("Seconds and nodes are shifted geometric means, with shifts of %v s and %v nodes. "+
			"Whatever is unsolved counts at the time limit, and gives the mean a >. "+
			"Gaps are means, and the root gap is that of the LP relaxation without cuts.",
			r.shifts.TimeShift, r.shifts.NodeShift),
		Columns: []heading{
			left("solver"),
			left("model"),
			{Title: "solved"},
			{Title: "seconds"},
			{Title: "nodes"},
			{Title: "root gap %"},
			{Title: "final gap %"},
		},
	}
	if len(r.own) > 0 {
		t.Columns = append(t.Columns, left("audit"))
	}
	marked := false
	for _, ofSolver := range r.methodsBySolver() {
		var rows [][]string
		for _, g := range ofSolver {
			marked = marked || incomplete(g.Figures) != ""
			rows = append(rows, r.summaryRow(g))
		}
		t.Blocks = append(t.Blocks, rows)
	}
	if slices.ContainsFunc(r.methods, func(g *group[method]) bool { return g.planned() != r.methods[0].planned() }) {
		t.Note += " The rows cover different numbers of problems: compare only those that cover the same."
	}
	if marked {
		t.Note += " " + incompleteNote + " Such rows cover other instances than the rest, so do not rank by them."
	}
	return []table{t}
}

func (r *Report) summaryRow(g *group[method]) []string {
	row := []string{
		g.key.setting, g.key.model, fmt.Sprintf("%s%d/%d", incomplete(g.Figures), g.Solved, g.Counted),
		atLeast(g.Figures, seconds(g.ShiftedSeconds)), atLeast(g.Figures, decimals(g.ShiftedNodes, 1)),
		percent(g.RootGap), percent(g.FinalGap),
	}
	if own := r.ownModel(g.key.model); own != nil {
		return append(row, own.mark())
	}
	if len(r.own) > 0 {
		return append(row, "")
	}
	return row
}
