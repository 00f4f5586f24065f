package join

import (
	"cmp"
	"fmt"
	"slices"

	"melpgen/internal/input"
	"melpgen/internal/input/cells"
	"melpgen/internal/input/headings"
)

// A match is how a column would join the rows to the members.
type match struct {
	column int
	// members has one for each row, or -1.
	members []int
	// exact and alike count the members that it finds as they are spelt, and by likeness.
	exact, alike int
}

func (t *Table) match(m Members, column int) match {
	labels := t.labelsOf(m, column)
	exactly, byLikeness := positions(labels, cells.Identity), positions(labels, headings.Likeness)
	exact, alike := map[int]bool{}, map[int]bool{}
	members := slices.Repeat([]int{-1}, len(t.Body))
	for row, r := range t.Body {
		if i, found := exactly[cells.Identity(r.Label(column))]; found {
			members[row] = i
			exact[i], alike[i] = true, true
		} else if i, found := byLikeness[headings.Likeness(r.Label(column))]; found && r.Label(column) != "" {
			members[row] = i
			alike[i] = true
		}
	}
	return match{column, members, len(exact), len(alike)}
}

// contradicts holds if the two columns give some row to different members.
func (a match) contradicts(b match) bool {
	for row, member := range a.members {
		if member >= 0 && b.members[row] >= 0 && b.members[row] != member {
			return true
		}
	}
	return false
}

// LabelColumn returns the column that has the most of the members' labels. It asks if another has most
// of them too, in other rows, as a running number has beside ids from 1.
func (t *Table) LabelColumn(m Members) (int, error) {
	var matches []match
	for _, column := range t.otherColumns() {
		if found := t.match(m, column); found.alike > 0 {
			matches = append(matches, found)
		}
	}
	slices.SortStableFunc(matches, func(a, b match) int { return (b.exact + b.alike) - (a.exact + a.alike) })
	hasMost := func(found match) bool { return 2*found.alike > m.Count }
	if matches == nil || m.Labels == nil && !hasMost(matches[0]) {
		return 0, cmp.Or(t.CheckFormulas(func(int) bool { return true }), t.noLabelsError(m))
	}
	best := matches[0]
	choices := []input.Choice{t.choiceOf(best.column)}
	for _, rival := range matches[1:] {
		if hasMost(rival) && rival.contradicts(best) {
			choices = append(choices, t.choiceOf(rival.column))
		}
	}
	if len(choices) > 1 {
		doubt := fmt.Sprintf("several columns could name the %ss of %s", m.Kind, m.Path)
		return 0, t.Ask(t.Rows[0].Line, doubt, choices...)
	}
	return best.column, nil
}

// CountsRows reports whether some column has the numbers of all members, and none has all their labels.
func (t *Table) CountsRows(m Members) bool {
	hasAll := func(column int) bool { return t.match(m, column).alike == m.Count }
	hasLabels := slices.ContainsFunc(t.otherColumns(), hasAll)
	m.Labels = nil
	return !hasLabels && slices.ContainsFunc(t.otherColumns(), hasAll)
}

func (t *Table) choiceOf(column int) input.Choice {
	return input.Choice{If: t.Describe(t.Header, column) + " does", Keys: t.LabelKey(t.KeyFor(t.Header, column))}
}

func (t *Table) noLabelsError(m Members) error {
	if m.Labels != nil {
		return t.Errorf(0, "no column has the labels of the %ss of %s (%s); add one that has",
			m.Kind, m.Path, input.Some(m.Labels))
	}
	fault := fmt.Sprintf("the %ss of %s have no labels, and no column here has their numbers; "+
		"add one that counts them from 1 to %d", m.Kind, m.Path, m.Count)
	if t.OrderKey == nil || len(t.Body) != m.Count {
		return t.Errorf(0, "%s", fault)
	}
	return t.Ask(0, fault, input.Choice{If: "the rows are in the order of the " + m.Kind + "s", Keys: *t.OrderKey})
}
