package attempt

import (
	"context"
	"slices"

	"melpgen/internal/solver"
	"melpgen/model"
)

// solveWithCallback has the solver ask for lazy rows and cuts within one search.
func (s *attempt) solveWithCallback(ctx context.Context) (err error) {
	s.job.Separation = s.separation()
	s.result.Outcome, s.values, err = s.call(ctx, false)
	if err == nil && s.result.Undecided() && s.hasRows(model.Lazy) {
		// Without its lazy rows the relaxation is unbounded, and gives no point at which to separate them.
		for i, row := range s.m.Rows {
			if row.Role == model.Lazy {
				s.m.Rows[i].Role = model.Ordinary
			}
		}
		if err := s.writeModel(); err != nil {
			return err
		}
		return s.solveWithCallback(ctx)
	}
	delay(s.result.Progress, s.Preprocessing)
	separates := s.job.Separation.Required != nil || s.job.Separation.Cuts != nil
	if counts := s.result.Separated; counts != nil && separates {
		s.result.Rounds = &counts.Rounds
		s.result.RowsAdded = &counts.Rows
	}
	return err
}

func (s *attempt) separation() solver.Separation {
	return solver.Separation{Required: s.violatedOf(model.Lazy), Cuts: s.violatedOf(model.UserCut)}
}

func (s *attempt) hasRows(role model.Role) bool {
	return s.m != nil && slices.ContainsFunc(s.m.Rows, func(row model.Row) bool { return row.Role == role })
}

// violatedOf returns a function that finds the violated rows of a role, both in the model's
// section and by its annotation. It returns nil if the model has no such rows.
func (s *attempt) violatedOf(role model.Role) func(point []float64) *model.Model {
	isAnnotated := s.separator != nil && s.separator.Required() == (role == model.Lazy)
	isListed := s.hasRows(role)
	if !isAnnotated && !isListed {
		return nil
	}
	return func(point []float64) *model.Model {
		violated := new(model.Model)
		if len(point) != len(s.m.Columns) {
			return violated // the check of the solution will fail
		}
		if isAnnotated {
			violated = s.separator.Violated(point)
		}
		if !isListed {
			return violated
		}
		for i := range s.m.Rows {
			if s.m.Rows[i].Role == role && s.violates(point, i, separationTolerance) {
				violated.CopyRow(s.m, i)
			}
		}
		return violated
	}
}

// separationTolerance is ten times GLPK's own, so that a row that is added moves the point.
const separationTolerance = 1e-6

// withoutSections returns the model's ordinary rows.
func withoutSections(m *model.Model) *model.Model {
	ordinary := &model.Model{Name: m.Name, Columns: m.Columns}
	for i, row := range m.Rows {
		if row.Role == model.Ordinary {
			ordinary.CopyRow(m, i)
		}
	}
	return ordinary
}
