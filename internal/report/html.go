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

type pagePart struct {
	Table       *table
	Title, Note string
	Figures     []pageFigure
}

// HTML writes one page with the tables and plots, which loads nothing else.
func (r *Report) HTML() (string, error) {
	parts, err := r.parts(true)
	if err != nil {
		return "", err
	}
	page := struct {
		Title    string
		Overview []string
		Parts    []pagePart
	}{Title: r.title, Overview: r.overview()}
	for _, p := range parts {
		shown := pagePart{Table: p.table, Title: p.section.title, Note: p.section.note}
		for _, f := range p.section.figures {
			svg, err := f.Render("svg")
			if err != nil {
				return "", err
			}
			// The plot library escapes its text. Its XML prologue has no place in a page.
			_, element, _ := strings.Cut(string(svg), "<svg")
			shown.Figures = append(shown.Figures, pageFigure{f.caption, template.HTML("<svg" + element)})
		}
		page.Parts = append(page.Parts, shown)
	}
	parsed, err := template.New("page").Funcs(template.FuncMap{"line": escape.Line}).Parse(pageTemplate)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	err = parsed.Execute(&text, page)
	return text.String(), err
}
