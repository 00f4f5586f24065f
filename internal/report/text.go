package report

import (
	"slices"
	"strings"

	"melpgen/internal/support/escape"
	"melpgen/internal/support/texttable"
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
	return r.text(slices.Concat(alarms, r.decisions(), summary, r.solutionTable(rows), r.infeasibleTable(rows)))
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

// HasHeadings is false for a list of names and texts.
func (t table) HasHeadings() bool { return strings.Join(t.titles(), "") != "" }

func (t table) textLines() []string {
	const noteWidth = 100
	text := texttable.Table{Spans: t.Spans, Blocks: t.Blocks}
	for _, column := range t.Columns {
		text.Columns = append(text.Columns, texttable.Column{Title: column.Title, Left: column.Left})
	}
	lines := text.Lines()
	if !t.HasHeadings() {
		lines = lines[2:]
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
