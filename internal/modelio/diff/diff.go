// Package diff compares models by their meaning: not by the order of rows,
// columns and terms, their layout, the spelling of numbers, or plain comments.
package diff

import (
	"cmp"
	"math"
	"slices"

	"melpgen/internal/annotation"
	"melpgen/model"
)

// Options tune a comparison.
type Options struct {
	Tolerance     float64 `default:"0" help:"Numbers a and b are equal if |a-b| <= tolerance * max(1, |a|, |b|)."`
	Examples      int     `default:"10" help:"How many changes to write out for each model."`
	IgnoreRenames bool    `help:"Do not count rows that were only renamed."`
	IgnoreOrigin  bool    `help:"Do not count it if just one of two models has the title line of melpgen."`
}

// Part is what a change is about.
type Part string

// The parts of a model, in the order in which they are reported.
const (
	Objective  Part = "objective"
	Annotation Part = "annotation"
	Row        Part = "row"
	Column     Part = "column"
)

// Change is what has happened to a file, a row or a column.
type Change string

// The changes.
const (
	Changed Change = "changed"
	Added   Change = "added"
	Removed Change = "removed"
	Renamed Change = "renamed"
)

// Summary counts the changes in one family.
type Summary struct {
	Part   Part   `json:"part"`
	Family string `json:"family"`
	// Total is the family's size in the first model. From digests, no count is known.
	Total   int `json:"total,omitempty"`
	Changed int `json:"changed,omitempty"`
	Added   int `json:"added,omitempty"`
	Removed int `json:"removed,omitempty"`
	Renamed int `json:"renamed,omitempty"`

	examples []Example
}

// Example is one change, written as algebra.
type Example struct {
	Part   Part   `json:"part"`
	Change Change `json:"change"`
	Name   string `json:"name"`
	// Aspects are what has changed, such as "coefficients" or "bounds".
	Aspects []string `json:"aspects,omitempty"`
	Before  string   `json:"before,omitempty"`
	After   string   `json:"after,omitempty"`
}

// Difference is how a second model differs from a first.
type Difference struct {
	Families []Summary `json:"families,omitempty"`
	Examples []Example `json:"examples,omitempty"`
	// Omitted counts the changes that are not among the examples.
	Omitted int `json:"omitted,omitempty"`
}

type familyKey struct {
	part   Part
	family string
}

type comparison struct {
	Options
	a, b *model.Model
	// inA is, for each column of b, its index in a, or past the end of a's if it is new.
	inA       []int
	summaries map[familyKey]*Summary
	changes   int
}

// Models compares two models.
func Models(a, b *model.Model, options Options) Difference {
	c := &comparison{Options: options, a: a, b: b, summaries: map[familyKey]*Summary{}}
	c.compareColumns()
	c.compareRows()
	c.compareAnnotations()
	if c.changes == 0 {
		return Difference{}
	}
	for _, row := range a.Rows {
		c.countMember(Row, row.Name)
	}
	for _, column := range a.Columns {
		c.countMember(Column, column.Name)
	}
	return c.difference()
}

func (c *comparison) same(x, y float64) bool {
	if x == y {
		return true
	}
	areFinite := !math.IsInf(x, 0) && !math.IsInf(y, 0)
	return areFinite && math.Abs(x-y) <= c.Tolerance*max(1, math.Abs(x), math.Abs(y))
}

// note records a change. describe is called only if the change may be shown.
func (c *comparison) note(part Part, change Change, name string, describe func(*Example)) {
	key := familyKey{part, Family(name)}
	if c.summaries[key] == nil {
		c.summaries[key] = &Summary{Part: part, Family: key.family}
	}
	s := c.summaries[key]
	c.changes++
	switch change {
	case Added:
		s.Added++
	case Removed:
		s.Removed++
	case Renamed:
		s.Renamed++
	default:
		s.Changed++
	}
	if len(s.examples) < c.Examples {
		example := Example{Part: part, Change: change, Name: name}
		describe(&example)
		s.examples = append(s.examples, example)
	}
}

func (c *comparison) countMember(part Part, name string) {
	if s := c.summaries[familyKey{part, Family(name)}]; s != nil {
		s.Total++
	}
}

// difference takes examples from the families in turn, so that each gets one.
func (c *comparison) difference() Difference {
	var d Difference
	for _, s := range c.summaries {
		d.Families = append(d.Families, *s)
	}
	slices.SortFunc(d.Families, compareSummaries)
	shown := make([]int, len(d.Families))
	total := 0
	for round := 0; total < min(c.Examples, c.changes); round++ {
		for i, s := range d.Families {
			if round < len(s.examples) && total < c.Examples {
				shown[i]++
				total++
			}
		}
	}
	for i, s := range d.Families {
		d.Examples = append(d.Examples, s.examples[:shown[i]]...)
	}
	d.Omitted = c.changes - total
	return d
}

func compareSummaries(x, y Summary) int {
	order := []Part{Objective, Annotation, Row, Column}
	byPart := cmp.Compare(slices.Index(order, x.Part), slices.Index(order, y.Part))
	return cmp.Or(byPart, cmp.Compare(x.Family, y.Family))
}

type aspect struct {
	name string
	same bool
}

// aspectsOf returns the names of those that differ.
func aspectsOf(aspects ...aspect) (names []string) {
	for _, a := range aspects {
		if !a.same {
			names = append(names, a.name)
		}
	}
	return names
}

// annotationsOf includes the comments that have a meaning.
func (c *comparison) annotationsOf(m *model.Model) []string {
	header := annotation.Read(m.Comments)
	header.Ours = header.Ours && !c.IgnoreOrigin
	return append(header.Lines(), m.Annotations...)
}

func (c *comparison) compareAnnotations() {
	inA, inB := c.annotationsOf(c.a), c.annotationsOf(c.b)
	removed, added := without(inA, inB), without(inB, inA)
	for i := range max(len(removed), len(added)) {
		change := Changed
		var before, after string
		if i < len(removed) {
			before = removed[i]
		} else {
			change = Added
		}
		if i < len(added) {
			after = added[i]
		} else {
			change = Removed
		}
		c.note(Annotation, change, string(Annotation), func(e *Example) { e.Before, e.After = before, after })
	}
}

// without returns the lines that others does not have as often.
func without(lines, others []string) (rest []string) {
	left := map[string]int{}
	for _, line := range others {
		left[line]++
	}
	for _, line := range lines {
		left[line]--
		if left[line] < 0 {
			rest = append(rest, line)
		}
	}
	return rest
}
