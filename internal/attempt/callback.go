package attempt

import (
	"context"
	"slices"

	"melpgen/internal/solver"
	"melpgen/model"
)

// solveWithCallback has the solver ask for lazy rows and cuts within one search.
func (s *attempt) solveWithCallback(ctx context.Context) (err error) {
	s.job.Separation = solver.Separation{Required: s.violatedOf(model.Lazy), Cuts: s.violatedOf(model.UserCut)}
	s.result.Outcome, s.values, err = s.call(ctx, false)
	if err == nil && s.result.Undecided() && s.hasRows(model.Lazy) {
		// Without its lazy rows the relaxation is unbounded, and gives no point to hold them against.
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
	if counts := s.result.Separated; counts != nil && (s.job.Separation.Required != nil || s.job.Separation.Cuts != nil) {
		s.result.Rounds, s.result.RowsAdded = &counts.Rounds, &counts.Rows
	}
	return err
}

func (s *attempt) hasRows(role model.Role) bool {
	return s.m != nil && slices.ContainsFunc(s.m.Rows, func(row model.Row) bool { return row.Role == role })
}

// violatedOf joins the rows of a section with those of the annotation. It is nil if there are neither.
func (s *attempt) violatedOf(role model.Role) func(point []float64) *model.Model {
	isAnnotated, isListed := s.separator != nil && s.separator.Required() == (role == model.Lazy), s.hasRows(role)
	if !isAnnotated && !isListed {
		return nil
	}
	return func(point []float64) *model.Model {
		violated := new(model.Model)
		if len(point) != len(s.m.Columns) {
			return violated // the check of the solution will fail
		} else if isAnnotated {
			violated = s.separator.Violated(point)
		}
		for i := 0; isListed && i < len(s.m.Rows); i++ {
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
