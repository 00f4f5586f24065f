package audit

import (
	"context"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"

	"melpgen/formulations"
	"melpgen/internal/annotation"
	"melpgen/internal/modelio"
	"melpgen/internal/modelio/portable"
	"melpgen/internal/results"
	"melpgen/internal/solver"
	"melpgen/model"
)

type auditor struct {
	Request
	// scale turns the objective into envy.
	scale float64
}

func newAuditor(request Request) (*auditor, error) {
	separator, err := formulations.NewSeparator(request.Model)
	if err == nil && separator != nil {
		err = separator.Complete(formulations.Compact, math.MaxInt32)
	}
	if err == nil {
		_, err = portable.Rewrite(request.Model, modelio.MPS, portable.Portable)
	}
	return &auditor{request, annotation.Read(request.Model.Comments).Scale()}, err
}

// tolerance can be tighter than a solve's, as the sites are exactly 0 and 1.
func (a *auditor) tolerance(envy float64) float64 {
	if a.Problem.Weighted() {
		return results.WeightedTolerance(a.Problem, envy)
	}
	return 1e-3 + 1e-6*envy
}

// withSites returns the model with its sites fixed, or nil if its bounds rule them out.
func (a *auditor) withSites(open []int) *model.Model {
	fixed := *a.Model
	fixed.Columns = slices.Clone(fixed.Columns)
	for site, position := range a.Sites {
		column, value := &fixed.Columns[position], 0.0
		if slices.Contains(open, site) {
			value = 1
		}
		if value < column.Lower || value > column.Upper {
			return nil
		}
		column.Lower, column.Upper = value, value
	}
	return &fixed
}

func withoutCosts(m *model.Model) *model.Model {
	bare := *m
	bare.Columns = slices.Clone(m.Columns)
	for j := range bare.Columns {
		bare.Columns[j].Cost = 0
	}
	return &bare
}

// isInfeasible is for a model that cannot be unbounded.
func isInfeasible(outcome solver.Outcome) bool {
	return outcome.Status == solver.Infeasible || outcome.Undecided()
}

func (a *auditor) solve(ctx context.Context, m *model.Model, relax bool) (solver.Outcome, solver.Values, error) {
	folder, err := os.MkdirTemp("", "melpgen-")
	if err != nil {
		return solver.Outcome{}, nil, err
	}
	defer os.RemoveAll(folder)
	job := solver.Job{Model: filepath.Join(folder, "audit.mps"), Format: modelio.MPS, Relax: relax, Limit: a.Limit, Folder: folder, Log: io.Discard}
	if err := modelio.MPS.WriteFile(job.Model, m); err != nil {
		return solver.Outcome{}, nil, err
	}
	return a.Solver.Run(ctx, job)
}
