package report

import (
	_ "embed"
	"html/template"
	"strings"

	"melpgen/internal/support/escape"
)

//go:embed page.html
var pageTemplate string

type pageFigure struct {
	Caption string
	SVG     template.HTML
}

type pageSection struct {
	Title, Note string
	Figures     []pageFigure
}

// HTML writes one page with the tables and plots, which loads nothing else.
func (r *Report) HTML() (string, error) {
	sections, err := r.figures()
	if err != nil {
		return "", err
	}
	tables := r.tables()
	opening := len(r.excludedTable(1)) + 1 // up to the summary
	page := struct {
		Title           string
		Overview        []string
		Opening, Tables []table
		Sections        []pageSection
	}{Title: r.title, Overview: r.overview(), Opening: tables[:opening], Tables: tables[opening:]}
	for _, section := range sections {
		shown := pageSection{Title: section.title, Note: section.note}
		for _, f := range section.figures {
			svg, err := f.Render("svg")
			if err != nil {
				return "", err
			}
			// The plot library escapes its text. Its XML prologue has no place in a page.
			_, element, _ := strings.Cut(string(svg), "<svg")
			shown.Figures = append(shown.Figures, pageFigure{f.caption, template.HTML("<svg" + element)})
		}
		page.Sections = append(page.Sections, shown)
	}
	parsed, err := template.New("page").Funcs(template.FuncMap{"line": escape.Line}).Parse(pageTemplate)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	err = parsed.Execute(&text, page)
	return text.String(), err
}
