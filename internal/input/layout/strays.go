package layout

import (
	"fmt"
	"slices"
	"strings"

	"melpgen/internal/input"
	"melpgen/internal/input/doubts"
)

// weighDoubts asks about the first doubt that stops the reading, and gives a notice for each lesser one.
// Stray columns and rows come first, as they would hide the rest.
func (m *matrix) weighDoubts() error {
	judged := &doubts.Matrix{Grid: m.grid, Keys: m.Keys, Corner: m.header.Cell(max(m.label, m.first-1))}
	found := judged.Doubts()
	if m.Form == "" {
		found = slices.Concat(m.strayColumns(judged.StrayColumns()), m.strayRows(judged.StrayRows()), found)
	}
	for _, d := range found {
		if judged.Stops(d.Strength) {
			asIs := input.Choice{If: "the matrix is right as it stands", Keys: d.AsIs}
			return m.Ask(m.Rows[0].Line, d.Text, append(slices.Clone(d.Choices), asIs)...)
		}
		if len(d.Choices) > 0 {
			d.Text += fmt.Sprintf("; if %s, set %s", d.Choices[0].If, m.Spell(d.Choices[0].Keys))
		}
		m.Notice("%s", d.Text)
	}
	return nil
}

// gather makes one doubt of the strongest findings, and returns their indices.
func (m *matrix) gather(findings []doubts.Finding, name func(index int) string) (d doubts.Doubt, indices []int) {
	const mostNamed = 4
	for _, f := range findings {
		d.Strength = max(d.Strength, f.Strength)
	}
	var reasons []string
	for index, f := range findings {
		if f.Strength > 0 && f.Strength == d.Strength {
			indices = append(indices, index)
			reasons = append(reasons, name(index)+" "+f.Text)
		}
	}
	d.Text = strings.Join(reasons[:min(len(reasons), mostNamed)], ", and ")
	d.AsIs = m.asItStands()
	return d, indices
}

func leavingOut(count int, kind string, keys input.Keys) input.Choice {
	if count == 1 {
		return input.Choice{If: "that is no " + kind, Keys: keys, LeavesOut: true}
	}
	return input.Choice{If: "those are no " + kind + "s", Keys: keys, LeavesOut: true}
}

func (m *matrix) strayColumns(findings []doubts.Finding) []doubts.Doubt {
	d, strays := m.gather(findings, func(j int) string { return m.Describe(m.header, m.sites[j]) })
	if strays == nil {
		return nil
	}
	for i, j := range strays {
		strays[i] = m.sites[j]
	}
	if len(strays) < len(m.sites) {
		skipped := m.asItStands(strays...).SkipColumns
		_, role := m.roles()
		d.Choices = []input.Choice{leavingOut(len(strays), role, input.Keys{SkipColumns: skipped})}
	}
	d.Choices = append(d.Choices, m.otherForms...)
	return []doubts.Doubt{d}
}

func (m *matrix) strayRows(findings []doubts.Finding) []doubts.Doubt {
	d, strays := m.gather(findings, func(i int) string {
		return fmt.Sprintf("line %d (%q)", m.body[i].Line, input.Shorten(m.body[i].Name()))
	})
	if strays == nil {
		return nil
	}
	if strays[0] == 0 && !m.hasHeader() && m.Header == nil {
		d.Choices = []input.Choice{headerChoice}
	}
	skipped := slices.Clone(m.SkipRows)
	for _, i := range strays {
		skipped = append(skipped, m.NameToSkip(m.body[i]))
	}
	role, _ := m.roles()
	d.Choices = append(d.Choices, leavingOut(len(strays), role, input.Keys{SkipRows: skipped}))
	return []doubts.Doubt{d}
}
