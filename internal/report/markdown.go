package report

import (
	"fmt"
	"net/url"
	"path"
	"slices"
	"strings"

	"melpgen/internal/support/escape"
)

// Markdown writes all tables in GitHub's dialect. It shows the plots as SVG files
// from the folder plots, unless that is empty.
func (r *Report) Markdown(plots string) (string, error) {
	lines := []string{"# " + escape.Markdown(r.title), "", escape.Markdown(strings.Join(r.overview(), " "))}
	parts, err := r.parts(plots != "")
	for _, p := range parts {
		if p.table != nil {
			lines = append(lines, p.table.markdownLines()...)
		} else {
			lines = append(lines, p.section.markdownLines(plots)...)
		}
	}
	return strings.Join(lines, "\n") + "\n", err
}

func (s figureSection) markdownLines(plots string) []string {
	lines := []string{"", "## " + escape.Markdown(s.title), "", escape.Markdown(s.note)}
	for _, f := range s.figures {
		address := url.URL{Path: path.Join(plots, f.file("svg"))}
		lines = append(lines, "", fmt.Sprintf("![%s](<%s>)", escape.Markdown(f.Title), &address))
		if f.caption != "" {
			lines = append(lines, "", escape.Markdown(f.caption))
		}
	}
	return lines
}

func (t table) markdownLines() []string {
	row := func(cells []string) string {
		escaped := make([]string, len(cells))
		for i, cell := range cells {
			escaped[i] = escape.Markdown(cell)
		}
		return "| " + strings.Join(escaped, " | ") + " |"
	}
	// Markdown has no spans, so each goes into the heading of its first column.
	titles := t.titles()
	column := 0
	for _, s := range t.Spans {
		if s.Title != "" {
			titles[column] = s.Title + ": " + titles[column]
		}
		column += s.Width
	}
	rule := "|"
	for _, c := range t.Columns {
		if c.Left {
			rule += " --- |"
		} else {
			rule += " ---: |"
		}
	}
	lines := []string{"", "## " + escape.Markdown(t.Title), "", row(titles), rule}
	for _, cells := range slices.Concat(t.Blocks...) {
		lines = append(lines, row(cells))
	}
	if t.Note != "" {
		lines = append(lines, "", escape.Markdown(t.Note))
	}
	return lines
}
