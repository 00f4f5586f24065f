package report

import (
	"cmp"
	"fmt"
	"path"
	"slices"
	"strings"

	"melpgen/internal/support/escape"
	"melpgen/internal/support/texttable"
)

const latexPreamble = `\documentclass{article}
\usepackage[a4paper,landscape,margin=15mm]{geometry}
\usepackage{array,booktabs,graphicx,longtable}
\setlength{\LTcapwidth}{\textwidth}
\setlength{\tabcolsep}{4pt}
\ifdefined\pdfsuppresswarningpagegroup\pdfsuppresswarningpagegroup=1\fi
\makeatletter\newcommand{\figurecaption}{\def\@captype{figure}\caption}\makeatother
\begin{document}
`

// LaTeXCanName reports whether LaTeX takes a folder's name as it stands. A path has no escapes there.
func LaTeXCanName(folder string) bool {
	hasSpecials := strings.ContainsAny(folder, `\%#{}"~^$&`) || strings.Contains(folder, "  ")
	return !hasSpecials && escape.Line(folder) == folder
}

// LaTeX writes a document for pdflatex, from which each table can be copied. It
// includes the plots as PDF files from the folder plots, if it can name one.
func (r *Report) LaTeX(plots string) (string, error) {
	parts, err := r.parts(plots != "" && LaTeXCanName(plots))
	var text strings.Builder
	fmt.Fprintf(&text, "%s\\section*{%s}\n%s\n\n\\small\n",
		latexPreamble, escape.LaTeX(r.title), escape.LaTeX(strings.Join(r.overview(), " ")))
	for _, p := range parts {
		if p.table != nil {
			p.table.writeLaTeX(&text)
		} else {
			p.section.writeLaTeX(&text, plots)
		}
	}
	return text.String() + "\n\\end{document}\n", err
}

// writeLaTeX sets the figures two abreast. They do not float, so they stay in the report's order.
func (s figureSection) writeLaTeX(text *strings.Builder, plots string) {
	note := escape.LaTeX(s.title + ". " + s.note)
	for pair := range slices.Chunk(s.figures, 2) {
		text.WriteString("\n\\bigskip\\noindent\\begin{minipage}{\\linewidth}\n")
		for _, f := range pair {
			const size = `width=\linewidth,height=.36\textheight,keepaspectratio`
			caption := strings.TrimSpace(note + " " + escape.LaTeX(f.caption))
			text.WriteString("\\begin{minipage}[t]{.48\\linewidth}\\centering\n")
			fmt.Fprintf(text, "\\includegraphics[%s]{%s}\n", size, path.Join(plots, f.file("pdf")))
			fmt.Fprintf(text, "\\figurecaption{%s}\n\\end{minipage}\\hfill\n", caption)
			note = escape.LaTeX(s.title + ".")
		}
		text.WriteString("\\end{minipage}\n")
	}
}

// maxUnbroken rows of a block are kept on one page.
const maxUnbroken = 20

func (t table) writeLaTeX(text *strings.Builder) {
	var alignment, rules string
	var titles, spans []string
	for _, c := range t.Columns {
		titles = append(titles, cmp.Or(c.LaTeX, escape.LaTeX(c.Title)))
		switch {
		case c.Prose:
			alignment += `>{\raggedright\arraybackslash}p{13cm}`
		case c.Left:
			alignment += "l"
		default:
			alignment += "r"
		}
	}
	fmt.Fprintf(text, "\n\\begin{longtable}{%s}\n\\caption{%s. %s}\\\\\n",
		alignment, escape.LaTeX(t.Title), escape.LaTeX(t.Note))
	column := 1
	for _, s := range t.Spans {
		spans = append(spans, fmt.Sprintf(`\multicolumn{%d}{c}{%s}`, s.Width, escape.LaTeX(s.Title)))
		if s.Title != "" {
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
		if number > 0 && texttable.HasRuleAbove(t.Blocks, number) {
			text.WriteString("\\midrule\n")
		}
		for position, row := range block {
			cells := make([]string, len(row))
			for i, cell := range row {
				cells[i] = escape.LaTeX(cell)
			}
			end := " \\\\\n"
			if position < len(block)-1 && len(block) <= maxUnbroken {
				end = " \\\\*\n"
			}
			text.WriteString(strings.Join(cells, " & ") + end)
		}
	}
	text.WriteString("\\bottomrule\n\\end{longtable}\n")
}
