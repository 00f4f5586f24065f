// Package texttable aligns a table for a terminal.
package texttable

import (
	"slices"
	"strings"
	"unicode/utf8"

	"melpgen/internal/support/escape"
)

// Table has a cell in each row for each column.
type Table struct {
	// Spans is a row of headings above the columns' own, or nil.
	Spans   []Span
	Columns []Column
	// Blocks of rows have a rule between them.
	Blocks [][][]string
	// NoRules leaves out the rules.
	NoRules bool
}

// Span is a heading above that many columns.
type Span struct {
	Title string
	Width int
}

// Column is aligned to the right, unless it says Left.
type Column struct {
	Title string
	Left  bool
}

// HasRuleAbove keeps blocks of one row together.
func HasRuleAbove(blocks [][][]string, block int) bool {
	return block == 0 || len(blocks[block]) > 1 || len(blocks[block-1]) > 1
}

const gap, maxRule = "  ", 140

func (t Table) String() string { return strings.Join(t.Lines(), "\n") + "\n" }

// Lines have no control characters, whatever the cells hold.
func (t Table) Lines() (lines []string) {
	titles := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		titles[i] = column.Title
	}
	widths := make([]int, len(t.Columns))
	for _, row := range append(slices.Concat(t.Blocks...), titles) {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	if t.Spans != nil {
		lines = append(lines, t.spanLine(widths))
	}
	header := t.join(titles, widths)
	lines = append(lines, header)
	for number, block := range t.Blocks {
		if !t.NoRules && HasRuleAbove(t.Blocks, number) {
			lines = append(lines, strings.Repeat("-", min(len(header), maxRule)))
		}
		for _, row := range block {
			lines = append(lines, t.join(row, widths))
		}
	}
	for i, line := range lines {
		lines[i] = strings.TrimRight(escape.Line(line), " ")
	}
	return lines
}

// spanLine widens the columns that are too narrow for their span's title.
func (t Table) spanLine(widths []int) (line string) {
	first := 0
	for _, span := range t.Spans {
		room := len(gap) * (span.Width - 1)
		for _, width := range widths[first : first+span.Width] {
			room += width
		}
		spare := room - utf8.RuneCountInString(span.Title)
		widths[first] += max(0, -spare)
		line += span.Title + strings.Repeat(" ", max(0, spare)) + gap
		first += span.Width
	}
	return line
}

func (t Table) join(row []string, widths []int) string {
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
