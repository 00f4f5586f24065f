package report

import (
	"slices"
	"strings"
	"unicode/utf8"

	"melpgen/internal/support/escape"
)

// Text writes all tables for a terminal.
func (r *Report) Text() string { return r.text(r.tables()) }

// Short writes what a reader wants first at the end of a run.
func (r *Report) Short() string {
	const rows = 12
	summary := r.summaryTable()
	if r.comparesNothing() {
		summary = nil
	}
	alarms := slices.Concat(r.excludedTable(rows), r.auditTable())
	return r.text(slices.Concat(alarms, summary, r.solutionTable(rows), r.infeasibleTable(rows)))
}

func (r *Report) text(tables []table) string {
	lines := append([]string{r.title}, r.overview()...)
	for _, t := range tables {
		lines = append(append(lines, "", t.Title), t.textLines()...)
	}
	for i, line := range lines {
		lines[i] = strings.TrimRight(escape.Line(line), " ")
	}
	return strings.Join(lines, "\n") + "\n"
}

func (t table) titles() []string {
	titles := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		titles[i] = column.Title
	}
	return titles
}

func (t table) textLines() (lines []string) {
	const gap, maxRule, noteWidth = "  ", 140, 100
	widths := make([]int, len(t.Columns))
	for _, row := range append(slices.Concat(t.Blocks...), t.titles()) {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	join := func(row []string) string {
		cells := make([]string, len(row))
		for i, cell := range row {
			padding := strings.Repeat(" ", widths[i]-utf8.RuneCountInString(cell))
			if t.Columns[i].Left {
				cells[i] = cell + padding
			} else {
				cells[i] = padding + cell
			}
		}
		return strings.Join(cells, gap)
	}
	if t.Spans != nil {
		line := ""
		column, total := 0, 0
		for _, s := range t.Spans {
			line += strings.Repeat(" ", max(0, total-len(line))) + s.Title
			for range s.Width {
				total += widths[column] + len(gap)
				column++
			}
		}
		lines = append(lines, line)
	}
	header := join(t.titles())
	lines = append(lines, header)
	for number, block := range t.Blocks {
		if number == 0 || t.hasRuleAbove(number) {
			lines = append(lines, strings.Repeat("-", min(len(header), maxRule)))
		}
		for _, row := range block {
			lines = append(lines, join(row))
		}
	}
	return append(lines, wrap(t.Note, noteWidth)...)
}

func wrap(text string, width int) (lines []string) {
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && len(lines[last])+1+len(word) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}
