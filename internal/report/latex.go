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

// LaTeX writes a document for pdflatex. It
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
	const proseColumn = `>{\raggedright\arraybackslash}p{13cm}`
	fmt.Fprintf(text, "\n\\begin{longtable}{%s}\n\\caption{%s. %s}\\\\\n",
		t.latexColumns(proseColumn), escape.LaTeX(t.Title), escape.LaTeX(t.Note))
	text.WriteString(t.latexHead() + "\\endfirsthead\n" + t.latexHead() + "\\endhead\n")
	text.WriteString(strings.Join(t.latexRows(), "") + "\\bottomrule\n\\end{longtable}\n")
}

func (t table) latexColumns(proseColumn string) (alignment string) {
	for _, c := range t.Columns {
		switch {
		case c.Prose:
			alignment += proseColumn
		case c.Left:
			alignment += "l"
		default:
			alignment += "r"
		}
	}
	return alignment
}

func (t table) latexHead() string {
	var titles, spans []string
	for _, c := range t.Columns {
		titles = append(titles, cmp.Or(c.LaTeX, escape.LaTeX(c.Title)))
	}
	rules := ""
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
	return head + strings.Join(titles, " & ") + " \\\\\n\\midrule\n"
}

const latexRule = "\\midrule\n"

// latexRows returns each row with the rule above it, if it has one.
func (t table) latexRows() (rows []string) {
	for number, block := range t.Blocks {
		for position, row := range block {
			rule, end := "", " \\\\\n"
			if position == 0 && number > 0 && texttable.HasRuleAbove(t.Blocks, number) {
				rule = latexRule
			}
			if position < len(block)-1 && len(block) <= maxUnbroken {
				end = " \\\\*\n"
			}
			cells := make([]string, len(row))
			for i, cell := range row {
				cells[i] = escape.LaTeX(cell)
			}
			rows = append(rows, rule+strings.Join(cells, " & ")+end)
		}
	}
	return rows
}
