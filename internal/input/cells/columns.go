package cells

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"melpgen/internal/input"
	"melpgen/internal/support/lists"
)

// ChosenColumn finds the column that the user named for key, by heading or by number.
func (t *Table) ChosenColumn(header Row, key, name string) (int, error) {
	var found []int
	for i := range header.Cells {
		if Identity(header.Label(i)) == Identity(Trim(name)) {
			found = append(found, i)
		}
	}
	number, err := strconv.Atoi(strings.TrimPrefix(name, "#"))
	number -= t.FirstColumn
	switch {
	case len(found) == 1:
		return found[0], nil
	case len(found) > 1:
		return 0, t.Errorf(header.Line, "several columns are called %q; give %s as a column number", name, key)
	case err == nil && number >= 1 && number <= max(t.Width, len(header.Cells)):
		return number - 1, nil
	case len(header.Cells) == 0:
		return 0, t.Errorf(t.Rows[0].Line, "the table has no header; give %s as a column number from 1 to %d",
			key, t.Width)
	default:
		return 0, t.Errorf(header.Line, "%s: there is no column %q; %s", key, name, input.Suggest(name, header.Cells))
	}
}

// KeyFor returns what ChosenColumn takes for the column.
func (t *Table) KeyFor(header Row, column int) string {
	for _, name := range []string{header.Label(column), strconv.Itoa(t.Number(column))} {
		isNumericHeading := name == header.Label(column) && IsNumber(name)
		found, err := t.ChosenColumn(header, "", name)
		if err == nil && found == column && IsPlain(name) && !isNumericHeading {
			return name
		}
	}
	return "#" + strconv.Itoa(t.Number(column))
}

// Describe names a column for people.
func (t *Table) Describe(header Row, column int) string {
	if heading := header.Label(column); heading != "" {
		return fmt.Sprintf("column %q", input.Shorten(heading))
	}
	return fmt.Sprint("column ", t.Number(column))
}

// CheckRows rejects a row with more cells than the table has columns.
func (t *Table) CheckRows(rows []Row, width int) error {
	if len(rows) == 0 {
		return t.Errorf(t.Rows[0].Line, "there is nothing below the header; add a row for each customer")
	}
	for _, r := range rows {
		if len(r.Cells) <= width {
			continue
		}
		fault := fmt.Sprintf("this row has %d cells, but the table has %d columns", len(r.Cells), width)
		if r.Line == t.Rows[0].Line {
			return t.Ask(r.Line, fault, t.skipping(r, "it is a remark, or gives the size of the table"))
		}
		// Quotes mend a label that was split. They do not mend a line of text among numbers, or text alone.
		isRegular := 2*len(lists.Filter(t.Rows, func(r Row) bool { return len(r.Cells) == t.Width })) > len(t.Rows)
		if !r.HasNumbers() && (t.Rows[len(t.Rows)-1].HasNumbers() || !isRegular) {
			return t.UnknownForm(r.Line, fault)
		}
		return t.Errorf(r.Line, "%s; put a cell that contains the separator in quotes", fault)
	}
	return nil
}

// UnknownForm is for a file that no remedy fits.
func (t *Table) UnknownForm(line int, fault string) error {
	return t.Errorf(line, "the form of this file is unknown, as %s; docs/reference/data.md lists the forms that are read", fault)
}

// AskToSkip offers to leave out a row that has no value at all.
func (t *Table) AskToSkip(r Row) error {
	fault := fmt.Sprintf("the row %q has no values; fill it in", input.Shorten(r.Name()))
	return t.Ask(r.Line, fault, t.skipping(r, "it is no customer"))
}

func (t *Table) skipping(r Row, meaning string) input.Choice {
	skipped := append(slices.Clone(t.SkipRows), t.NameToSkip(r))
	return input.Choice{If: meaning, Keys: input.Keys{SkipRows: skipped}, LeavesOut: true}
}

// CheckLabels rejects a label that is empty or repeated. place returns the line
// and the column of a label.
func (t *Table) CheckLabels(kind string, labels []string, place func(i int) (line, column int)) error {
	seen := make(map[string]int, len(labels))
	for i, label := range labels {
		line, column := place(i)
		if label == "" {
			return t.Errorf(line, "column %d: the %s has no label; give it one", t.Number(column), kind)
		}
		if first, repeated := seen[Identity(label)]; repeated {
			firstLine, firstColumn := place(first)
			return t.Errorf(line, "column %d: %s %q already stands in line %d, column %d; %s",
				t.Number(column), kind, label, firstLine, t.Number(firstColumn),
				RemedyForRepeat(labels[first], label, "labels must be distinct"))
		}
		seen[Identity(label)] = i
	}
	return nil
}

// Labels returns those of a column, or nil for column -1.
func Labels(rows []Row, column int) []string {
	if column < 0 {
		return nil
	}
	labels := make([]string, len(rows))
	for i, r := range rows {
		labels[i] = r.Label(column)
	}
	return labels
}
