package formulations

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"melpgen/internal/annotation"
	"melpgen/internal/support/lists"
	"melpgen/model"
)

// A Separator adds to a lazy model the rows that its annotation defines.
type Separator struct {
	b     *builder
	rule  *rule
	parts []family
	z     vector // for a required rule
}

// NewSeparator returns the separator of m, or nil if m has no lazy annotation.
// The model may come from Build or from a file.
func NewSeparator(m *model.Model) (*Separator, error) {
	b := &builder{model: m}
	r, err := b.readAnnotation()
	if err != nil || r == nil {
		return nil, err
	}
	columns := newColumnFinder(b)
	s := &Separator{b: b, rule: r, parts: r.parts(b, columns)}
	if r.required {
		s.z = columns.vector("z", 1, b.n)
	}
	if columns.missing != "" {
		return nil, fmt.Errorf("the lazy rule %s needs the column %s, which the model lacks", r.name, columns.missing)
	}
	return s, nil
}

// Required reports whether the optimum is too low without the rows. If not,
// they are cuts that only strengthen the LP relaxation.
func (s *Separator) Required() bool { return s.rule.required }

// AddViolated appends to the model the most violated rows at a point that has
// one value per column, and returns how many they are.
func (s *Separator) AddViolated(values []float64) int {
	before := len(s.b.model.Rows)
	for _, part := range s.parts {
		part.separate(s.b, values)
	}
	return len(s.b.model.Rows) - before
}

// Violated is AddViolated, but leaves the model alone and returns the rows in
// one that has no columns of its own.
func (s *Separator) Violated(values []float64) *model.Model {
	whole := s.b.model
	defer func() { s.b.model = whole }()
	s.b.model = new(model.Model)
	s.AddViolated(values)
	return s.b.model
}

// Objective returns the objective that an integer solution has once all rows
// hold: the envy of its ranks z. Call it only if Required.
func (s *Separator) Objective(values []float64) float64 {
	var ranks []float64
	for i := range s.b.customers() {
		ranks = append(ranks, math.Round(point(values).at(s.z[i])))
	}
	slices.Sort(ranks)
	envy := 0.0
	for position, rank := range ranks {
		envy += float64(s.b.sortedWeight(position+1)) * rank
	}
	return envy
}

// Complete adds all rows of the annotation to the model, in the mode Enumerate
// or Compact, and removes the annotation. It refuses a family of more than
// maxRows rows. The separator is of no further use.
func (s *Separator) Complete(mode Mode, maxRows int) error {
	if mode != Enumerate && mode != Compact {
		return fmt.Errorf("a family is written as %s or %s, not as %q", Enumerate, Compact, mode)
	}
	b := s.b
	size := s.rule.size(newDimensions(b.n, b.m, b.m-b.top+1), mode)
	if size.Rows > float64(maxRows) || size.Nonzeros > math.MaxInt32 {
		return fmt.Errorf("the rule %s would have %.3g rows and %.3g nonzeros (limit %d rows)",
			s.rule.name, size.Rows, size.Nonzeros, maxRows)
	}
	b.addParts(s.parts, mode)
	b.model.Annotations = nil
	if notes := slices.Index(b.model.Comments, ""); notes >= 0 {
		// The notes describe the lazy rows, but a scale may have been put behind them.
		comments := b.model.Comments
		b.model.Comments = slices.Concat(comments[:notes], lists.Filter(comments[notes:], annotation.HasMeaning))
	}
	label := strings.NewReplacer("-"+string(Lazy), "-"+string(mode), "-relaxation", "")
	b.model.Name = label.Replace(b.model.Name)
	for i, comment := range b.model.Comments {
		b.model.Comments[i] = label.Replace(comment)
	}
	return nil
}
