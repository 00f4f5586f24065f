package report

import (
	"slices"
	"strings"

	"melpgen/internal/support/escape"
)

// Markdown writes all tables in GitHub's dialect.
func (r *Report) Markdown() string {
	lines := []string{"# " + escape.Markdown(r.title), "", escape.Markdown(strings.Join(r.overview(), " "))}
	row := func(cells []string) string {
		escaped := make([]string, len(cells))
		for i, cell := range cells {
			escaped[i] = escape.Markdown(cell)
		}
		return "| " + strings.Join(escaped, " | ") + " |"
	}
	for _, t := range r.tables() {
		// Markdown has no spans, so each goes into the heading of its first column.
		titles, column, rule := t.titles(), 0, "|"
		for _, s := range t.Spans {
			if s.Title != "" {
				titles[column] = s.Title + ": " + titles[column]
			}
			column += s.Width
		}
		for _, c := range t.Columns {
			rule += map[bool]string{true: " --- |", false: " ---: |"}[c.Left]
		}
		lines = append(lines, "", "## "+escape.Markdown(t.Title), "", row(titles), rule)
		for _, cells := range slices.Concat(t.Blocks...) {
			lines = append(lines, row(cells))
		}
		if t.Note != "" {
			lines = append(lines, "", escape.Markdown(t.Note))
		}
	}
	return strings.Join(lines, "\n") + "\n"
}
