package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"melpgen/internal/report/stats"
	"melpgen/internal/support/lists"
	"melpgen/internal/support/texttable"
)

// A layout is the figures that a table in the paper's style shows for each cell.
type layout struct {
	title, note string
	columns     []heading
	applies     func(stats.Figures) bool
	cells       func(stats.Figures) []string
}

var (
	siteCount      = heading{Title: "M", LaTeX: "$M$"}
	openCount      = heading{Title: "p", LaTeX: "$p$"}
	relaxationTime = heading{Title: "LP"}
	meanTime       = heading{Title: "t", LaTeX: `$\bar t$`}
	deviation      = heading{Title: "sd", LaTeX: `$\sigma_t$`}
	meanNodes      = heading{Title: "n", LaTeX: "$n$"}
	preprocessTime = heading{Title: "t_P", LaTeX: "$t_P$"}
	fixedAtZero    = heading{Title: "%v0", LaTeX: `$\%v_0$`}
	fixedAtOne     = heading{Title: "%v1", LaTeX: `$\%v_1$`}
)

func meanSeconds(f stats.Figures) string {
	if f.Solved < f.Counted {
		return fmt.Sprintf("%s>%s (%d/%d)", incomplete(f), seconds(f.Seconds), f.Solved, f.Counted)
	}
	return incomplete(f) + seconds(f.Seconds)
}

// deviationOf is unknown after a time-out: that of times cut off at one limit would be too small.
func deviationOf(f stats.Figures) string {
	if f.Solved < f.Counted {
		return "-"
	}
	return seconds(f.Deviation)
}

// atLeast marks a known mean that includes an unsolved solve.
func atLeast(f stats.Figures, mean string) string {
	if f.Solved < f.Counted && mean != "-" {
		return ">" + mean
	}
	return mean
}

func nodesSoFar(f stats.Figures) string { return atLeast(f, decimals(f.Nodes, 1)) }

var timeColumns = layout{
	title:   "Times",
	note:    "LP: seconds for the LP relaxation. Then come the mean and the sample deviation of the seconds. n: mean nodes.",
	columns: []heading{relaxationTime, meanTime, deviation, meanNodes},
	applies: func(stats.Figures) bool { return true },
	cells: func(f stats.Figures) []string {
		return []string{seconds(f.LPSeconds), meanSeconds(f), deviationOf(f), nodesSoFar(f)}
	},
}

var preprocessColumns = layout{
	title: "Preprocessing",
	note: "t_P: seconds of preprocessing, included in t. " +
		"%v0 and %v1: share of F2's x variables fixed at 0 and at 1.",
	columns: []heading{preprocessTime, fixedAtZero, fixedAtOne, meanTime},
	applies: func(f stats.Figures) bool { return !math.IsNaN(f.PreprocessSeconds) },
	cells: func(f stats.Figures) []string {
		return []string{
			seconds(f.PreprocessSeconds),
			decimals(f.FixedAtZero, 1),
			decimals(f.FixedAtOne, 1),
			meanSeconds(f),
		}
	},
}

// sizesSideBySide is how many values of M fit on a page.
const sizesSideBySide = 3

// cellTables has a table for each solver and kind, with the values of M side
// by side, a block for each p, and a row for each model.
func (r *Report) cellTables(l layout) (tables []table) {
	cells := lists.Filter(r.cells, func(g *group[cell]) bool { return l.applies(g.Figures) })
	for _, ofSolver := range partition(cells, func(g *group[cell]) string { return g.key.setting }) {
		for _, ofKind := range partition(ofSolver, func(g *group[cell]) string { return g.key.kind }) {
			slices.SortStableFunc(ofKind, func(a, b *group[cell]) int {
				return cmp.Or(a.key.sites-b.key.sites, a.key.p-b.key.p)
			})
			bySize := partition(ofKind, func(g *group[cell]) int { return g.key.sites })
			for sizes := range slices.Chunk(bySize, sizesSideBySide) {
				tables = append(tables, l.table(sizes, r.marked))
			}
		}
	}
	return tables
}

func (l layout) table(sizes [][]*group[cell], nameOf func(model string) string) table {
	first := sizes[0][0].key
	width := 1 + len(l.columns)
	t := table{
		Title:    fmt.Sprintf("%s: %s, %s", l.title, first.kind, first.setting),
		Note:     l.note,
		HasTimes: true,
		Spans:    []texttable.Span{span("", 1)},
		Columns:  []heading{left("model")},
	}
	for position, ofSize := range sizes {
		t.Spans = append(t.Spans, span(fmt.Sprintf("M = %d", ofSize[0].key.sites), width))
		t.Columns = append(append(t.Columns, openCount), l.columns...)
		for block, ofP := range partition(ofSize, func(g *group[cell]) int { return g.key.p }) {
			if block == len(t.Blocks) {
				t.Blocks = append(t.Blocks, nil)
			}
			for _, g := range ofP {
				name := nameOf(g.key.model)
				row := slices.IndexFunc(t.Blocks[block], func(row []string) bool { return row[0] == name })
				if row < 0 {
					row = len(t.Blocks[block])
					empty := make([]string, len(sizes)*width)
					t.Blocks[block] = append(t.Blocks[block], append([]string{name}, empty...))
				}
				copy(t.Blocks[block][row][2+position*width:], l.cells(g.Figures))
			}
			t.Blocks[block][0][1+position*width] = strconv.Itoa(ofP[0].key.p)
		}
	}
	t.Note += marksNote(slices.Concat(sizes...))
	return t
}

// marksNote explains the marks that meanSeconds gives those cells.
func marksNote(all []*group[cell]) (note string) {
	if slices.ContainsFunc(all, func(g *group[cell]) bool { return g.Solved < g.Counted }) {
		note += " >t (a/b): only a of b were solved, and the others count at the limit."
	}
	if slices.ContainsFunc(all, func(g *group[cell]) bool { return incomplete(g.Figures) != "" }) {
		note += " " + incompleteNote
	}
	return note
}
