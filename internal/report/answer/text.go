package answer

import (
	"cmp"
	"fmt"
	"strings"

	"melpgen/internal/problem"
	"melpgen/internal/support/escape"
	"melpgen/internal/support/texttable"
)

// A Table is plain text in cells. Whoever shows it escapes it.
type Table struct {
	// Title heads the first column, and Columns the others. Without those, each row has a name and a text.
	Title   string
	Columns []string
	Rows    [][]string
	Note    string
}

// Text aligns tables for a terminal, with an empty line after each.
// It indents the rows, so that no label starts a line as a result's field does.
func Text(tables []Table) string {
	var lines []string
	for _, t := range tables {
		titles := append([]string{t.Title}, t.Columns...)
		if t.Columns == nil {
			titles = []string{"", ""}
		}
		text := texttable.Table{NoRules: true, Blocks: [][][]string{nil}}
		for _, title := range titles {
			text.Columns = append(text.Columns, texttable.Column{Title: title, Left: true})
		}
		for _, row := range t.Rows {
			text.Blocks[0] = append(text.Blocks[0], append([]string{"  " + row[0]}, row[1:]...))
		}
		aligned := text.Lines()
		if t.Columns == nil {
			aligned[0] = escape.Line(t.Title)
		}
		lines = append(lines, aligned...)
		if t.Note != "" {
			lines = append(lines, "  "+t.Note)
		}
		lines = append(lines, "")
	}
	return strings.Join(lines, "\n") + "\n"
}

// Names lists sites, counted from 0. No such list is ever cut short.
func Names(prob problem.Problem, sites []int) string {
	names, separator := make([]string, len(sites)), ", "
	for position, site := range sites {
		names[position] = escape.InList(prob.SiteName(site))
		if strings.Contains(names[position], ",") {
			separator = "; "
		}
	}
	return cmp.Or(strings.Join(names, separator), "none")
}

// Plural spells a count with its noun.
func Plural(count int, noun string) string {
	if count != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", count, noun)
}

// YesOrNo is for a cell.
func YesOrNo(holds bool) string {
	if holds {
		return "yes"
	}
	return "no"
}

// withCommas spells an amount with all its digits, and commas between the thousands.
func withCommas(amount problem.Amount) string {
	text := amount.String()
	whole, _, _ := strings.Cut(text, ".")
	for end := len(whole) - 3; end > 0; end -= 3 {
		text = text[:end] + "," + text[end:]
	}
	return text
}

// Distance spells a distance with its unit, which may be empty. One that is unknown is "-".
func Distance(distance *float64, unit string) string {
	switch {
	case distance == nil:
		return "-"
	case *distance > 0 && *distance < 0.1: // two decimals would leave too little
		return strings.TrimSpace(fmt.Sprintf("%.2g %s", *distance, unit))
	default:
		return strings.TrimSpace(fmt.Sprintf("%.2f %s", *distance, unit))
	}
}
