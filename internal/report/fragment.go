package report

import (
	"cmp"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"melpgen/internal/results"
	"melpgen/internal/support/escape"
)

// rowsInAFloat fit on a page of an article, with a caption.
const rowsInAFloat = 32

// Fragment writes floats for a paper to \input. Their labels begin with the stem, if there
// is one, so that those of two fragments differ. The plots are as for LaTeX.
func (r *Report) Fragment(plots, stem string) (string, error) {
	parts, err := r.parts(plots != "" && LaTeXCanName(plots))
	var text strings.Builder
	text.WriteString("% For \\input. It needs the packages booktabs and graphicx.\n")
	for _, line := range append([]string{r.title}, r.overview()...) {
		text.WriteString("% " + escape.LaTeX(line) + "\n")
	}
	isTaken := map[string]bool{}
	label := func(kind, name string) string {
		if !strings.HasPrefix(name+"-", stem+"-") {
			name = stem + " " + name
		}
		words := regexp.MustCompile(`[A-Za-z0-9.+]+`).FindAllString(name, -1)
		return kind + ":" + uniqueName(strings.Join(words, "-"), isTaken)
	}
	for _, p := range parts {
		if p.table != nil {
			_, subject, _ := strings.Cut(p.table.Title, ": ")
			name := cmp.Or(p.name, "excluded") + "-" + subject
			p.table.writeFloats(&text, r.caveats(p.table.HasTimes), func() string { return label("tab", name) })
		}
		for _, f := range p.section.figures {
			hasTimes := slices.Contains([]string{"profiles", "time-plots", "progress"}, p.name)
			caption := fmt.Sprintf("%s: %s. %s %s %s", p.section.title, f.Title, p.section.note, f.caption, r.caveats(hasTimes))
			text.WriteString("\n\\begin{figure}[!htbp]\n\\centering\n")
			fmt.Fprintf(&text, "\\includegraphics[width=.9\\linewidth]{%s}\n", path.Join(plots, f.file("pdf")))
			fmt.Fprintf(&text, "%s\\end{figure}\n", latexCaption(p.section.title, caption, label("fig", f.name)))
		}
	}
	return text.String(), err
}

// caveats are what the overview says and a caption must not lack, as a fragment has the overview only in comments.
func (r *Report) caveats(hasTimes bool) (text string) {
	if hasTimes {
		text = r.machinesWarning()
	}
	if slices.ContainsFunc(r.Results, func(result *results.Result) bool { return result.Unchecked }) {
		text += " Some results are not verified, as their ranks are missing."
	}
	return text
}

func latexCaption(short, long, label string) string {
	long = strings.Join(strings.Fields(long), " ")
	return fmt.Sprintf("\\caption[{%s}]{%s}\n\\label{%s}\n", escape.LaTeX(short), escape.LaTeX(long), label)
}

// writeFloats cuts a long table into several, and shrinks one that is wider than the text.
func (t table) writeFloats(text *strings.Builder, caveats string, nextLabel func() string) {
	caption := fmt.Sprintf("%s. %s %s", t.Title, t.Note, caveats)
	for rows := range slices.Chunk(t.latexRows(), rowsInAFloat) {
		text.WriteString("\n\\begin{table}[!htbp]\n\\centering\\small\n" + latexCaption(t.Title, caption, nextLabel()))
		text.WriteString("\\smallskip\n\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n")
		fmt.Fprintf(text, "\\begin{tabular}{%s}\n%s", t.latexColumns("p{5cm}"), t.latexHead())
		text.WriteString(strings.TrimPrefix(strings.Join(rows, ""), latexRule))
		text.WriteString("\\bottomrule\n\\end{tabular}}\n\\end{table}\n")
		caption = t.Title + ", continued."
	}
}
