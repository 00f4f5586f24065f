// Package join finds the row that a second table has for each customer or site.
//
// Labels match as they do within one table: whatever their letter case and Unicode form, but 007 is not 7.
// Every label must have one row, and every row one label.
package join

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/input/headings"
	"melpgen/internal/support/lists"
)

// Members are the customers, or the sites, of a data file.
type Members struct {
	// Kind is "customer" or "site".
	Kind  string
	Count int
	// Labels is nil if they have only their numbers.
	Labels []string
	Path   string
}

// A Table has a column of values for some Members.
type Table struct {
	*cells.Table
	// Header is empty if there is none.
	Header cells.Row
	Body   []cells.Row
	Values int
	// LabelKey returns the keys that name a column as that of the labels.
	LabelKey func(column string) input.Keys
	// OrderKey, unless it is nil, has the keys that join the rows by their order.
	OrderKey *input.Keys
}

// New finds the column of values that a key names. If that is by number, isValue tells a header from a row.
func New(of *cells.Table, key, name string, isValue func(cell string) bool) (*Table, error) {
	first := of.Rows[0]
	column, err := of.ChosenColumn(first, key, name)
	if err != nil {
		return nil, err
	}
	t := &Table{Table: of, Body: of.Rows, Values: column}
	isHeading := cells.Identity(first.Label(column)) == cells.Identity(cells.Trim(name))
	if isHeading || !isValue(first.Cell(column)) {
		t.Header, t.Body = first, of.Rows[1:]
	}
	return t, cmp.Or(t.checkFormulasIn(column), of.CheckRows(t.Body, t.width()))
}

func (t *Table) checkFormulasIn(column int) error {
	return t.CheckFormulas(func(other int) bool { return other == column })
}

// DropRemarksAbove starts a table at the row that has a heading. Statistics offices put remarks above it.
func DropRemarksAbove(t *cells.Table, heading string) {
	const mostRemarks = 20
	isHeading := func(cell string) bool { return cells.IsWord(cell) && cells.Identity(cell) == cells.Identity(heading) }
	isHeader := func(r cells.Row) bool { return slices.ContainsFunc(r.Cells, isHeading) }
	if header := slices.IndexFunc(t.Rows[:min(len(t.Rows), mostRemarks)], isHeader); header > 0 {
		t.Notice("line %d is taken for the header, and what is above it is skipped", t.Rows[header].Line)
		t.Rows = t.Rows[header:]
	}
}

func (t *Table) width() int {
	if len(t.Header.Cells) > 0 {
		return len(t.Header.Cells)
	}
	return max(t.Width, t.Values+1)
}

// KeepLast settles the header, for a table that is known to have so many rows below it.
func (t *Table) KeepLast(rows int) {
	t.Header, t.Body = cells.Row{}, t.Rows[len(t.Rows)-rows:]
	if rows < len(t.Rows) {
		t.Header = t.Rows[0]
	}
}

// InOrder returns the rows as they stand, if there is one for each member.
func (t *Table) InOrder(m Members) ([]cells.Row, error) {
	if len(t.Body) != m.Count {
		return nil, t.Errorf(0, "there are %d rows for the %d %ss of %s; give one for each, in their order",
			len(t.Body), m.Count, m.Kind, m.Path)
	}
	return t.Body, nil
}

// RowsBy returns the row of each member, by the labels in a column.
func (t *Table) RowsBy(m Members, column int) ([]cells.Row, error) {
	groups, err := t.GroupsBy(m, column)
	if err != nil {
		return nil, err
	}
	rows := make([]cells.Row, m.Count)
	for i, group := range groups {
		if len(group) > 1 {
			first, second := group[0].Label(column), group[1].Label(column)
			return nil, t.Errorf(group[1].Line, "%s %q already stands in line %d; %s", m.Kind, input.Shorten(second),
				group[0].Line, cells.RemedyForRepeat(first, second, "keep one row for each "+m.Kind))
		}
		rows[i] = group[0]
	}
	return rows, nil
}

// GroupsBy is RowsBy for a long table, in which a member has several.
func (t *Table) GroupsBy(m Members, column int) ([][]cells.Row, error) {
	if err := t.checkFormulasIn(column); err != nil {
		return nil, err
	}
	labels := t.labelsOf(m, column)
	members := positions(labels, cells.Identity)
	groups := make([][]cells.Row, m.Count)
	var strays []cells.Row
	for _, r := range t.Body {
		if i, joins := members[cells.Identity(r.Label(column))]; joins {
			groups[i] = append(groups[i], r)
		} else {
			strays = append(strays, r)
		}
	}
	var lacking []string
	for i, group := range groups {
		if group == nil {
			lacking = append(lacking, labels[i])
		}
	}
	switch {
	case lacking != nil:
		return nil, t.lackError(m, column, lacking, strays)
	case strays != nil:
		return nil, t.strayError(m, column, strays)
	default:
		return groups, nil
	}
}

// labelsOf numbers members that have no labels: from 1, or from 0 if the column does so, as routers do.
func (t *Table) labelsOf(m Members, column int) []string {
	if m.Labels != nil {
		return m.Labels
	}
	given := cells.Labels(t.Body, column)
	first := 1
	if slices.Contains(given, "0") && !slices.Contains(given, strconv.Itoa(m.Count)) {
		first = 0
	}
	labels := make([]string, m.Count)
	for i := range labels {
		labels[i] = strconv.Itoa(first + i)
	}
	return labels
}

func positions(labels []string, identity func(string) string) map[string]int {
	found := make(map[string]int, len(labels))
	for i, label := range labels {
		found[identity(label)] = i
	}
	return found
}

func (t *Table) lackError(m Members, column int, lacking []string, strays []cells.Row) error {
	fault := fmt.Sprintf("%s %q of %s is not in %s",
		m.Kind, input.Shorten(lacking[0]), m.Path, t.Describe(t.Header, column))
	if len(lacking) > 1 {
		fault += fmt.Sprintf(" (%d are not: %s)", len(lacking), input.Some(lacking))
	}
	if strays == nil {
		return t.Errorf(0, "%s; add a row for it", fault)
	}
	isAlike := func(r cells.Row) bool { return headings.Likeness(r.Label(column)) == headings.Likeness(lacking[0]) }
	if alike := slices.IndexFunc(strays, isAlike); alike >= 0 {
		return t.Errorf(strays[alike].Line, "%s, which has %q; labels are text, so spell it alike in both files, "+
			"with any accents and leading zeros", fault, input.Shorten(strays[alike].Label(column)))
	}
	return t.Errorf(strays[0].Line, "%s, which has these that are no %s: %s; spell each label alike in both files",
		fault, m.Kind, input.Some(cells.Labels(strays, column)))
}

func (t *Table) strayError(m Members, column int, strays []cells.Row) error {
	labels := cells.Labels(strays, column)
	if labels[0] == "" {
		return t.Errorf(strays[0].Line, "column %d: the row has no label; remove the row", t.Number(column))
	}
	fault := fmt.Sprintf("%q is no %s of %s", input.Shorten(labels[0]), m.Kind, m.Path)
	if len(labels) > 1 {
		fault += fmt.Sprintf(" (%d rows are none: %s)", len(labels), input.Some(labels))
	}
	return t.Errorf(strays[0].Line, "%s; remove the row, or add the %s there", fault, m.Kind)
}

// otherColumns are all but that of the values.
func (t *Table) otherColumns() []int {
	return lists.Filter(lists.Span(0, t.width()), func(column int) bool { return column != t.Values })
}
