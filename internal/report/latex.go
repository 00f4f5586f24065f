package report

import (
	"cmp"
	"fmt"
	"strings"

	"melpgen/internal/support/escape"
)

const latexPreamble = `\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{array,booktabs,longtable}
\setlength{\LTcapwidth}{\textwidth}
\setlength{\tabcolsep}{4pt}
\begin{document}
`

// LaTeX writes a document for pdflatex, from which each table can be copied.
func (r *Report) LaTeX() string {
	var text strings.Builder
	fmt.Fprintf(&text, "%s\\section*{%s}\n%s\n\n\\small\n", latexPreamble, escape.LaTeX(r.title), escape.LaTeX(strings.Join(r.overview(), " ")))
	for _, t := range r.tables() {
		t.writeLaTeX(&text)
	}
	return text.String() + "\n\\end{document}\n"
}

func (t table) writeLaTeX(text *strings.Builder) {
	var alignment, rules string
	var titles, spans []string
	for _, c := range t.Columns {
		switch titles = append(titles, cmp.Or(c.LaTeX, escape.LaTeX(c.Title))); {
		case c.Prose:
			alignment += `>{\raggedright\arraybackslash}p{13cm}`
		case c.Left:
			alignment += "l"
		default:
			alignment += "r"
		}
	}
	fmt.Fprintf(text, "\n\\begin{longtable}{%s}\n\\caption{%s. %s}\\\\\n", alignment, escape.LaTeX(t.Title), escape.LaTeX(t.Note))
	column := 1
	for _, s := range t.Spans {
		if spans = append(spans, fmt.Sprintf(`\multicolumn{%d}{c}{%s}`, s.Width, escape.LaTeX(s.Title))); s.Title != "" {
			rules += fmt.Sprintf(`\cmidrule(lr){%d-%d}`, column, column+s.Width-1)
		}
		column += s.Width
	}
	head := "\\toprule\n"
	if spans != nil {
		head += strings.Join(spans, " & ") + ` \\` + "\n" + rules + "\n"
	}
	head += strings.Join(titles, " & ") + " \\\\\n\\midrule\n"
	text.WriteString(head + "\\endfirsthead\n" + head + "\\endhead\n")
	for number, block := range t.Blocks {
		if number > 0 && len(block) > 1 {
			text.WriteString("\\midrule\n")
		}
		for _, row := range block {
			cells := make([]string, len(row))
			for i, cell := range row {
				cells[i] = escape.LaTeX(cell)
			}
			text.WriteString(strings.Join(cells, " & ") + " \\\\\n")
		}
	}
	text.WriteString("\\bottomrule\n\\end{longtable}\n")
}
