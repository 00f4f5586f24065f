package audit

import (
	"context"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"sync/atomic"
	"time"

	"melpgen/formulations"
	"melpgen/internal/annotation"
	"melpgen/internal/modelio"
	"melpgen/internal/modelio/portable"
	"melpgen/internal/solver"
	"melpgen/model"
)

type auditor struct {
	Request
	// scale turns the objective into envy.
	scale    float64
	began    time.Time
	cutShort atomic.Bool
}

func newAuditor(request Request) (*auditor, error) {
	a := &auditor{Request: request, scale: annotation.Read(request.Model.Comments).Scale(), began: time.Now()}
	separator, err := formulations.NewSeparator(a.Model)
	if err != nil {
		return nil, err
	}
	if separator != nil {
		if err := separator.Complete(formulations.Compact, math.MaxInt32); err != nil {
			return nil, err
		}
	}
	if _, err := portable.Rewrite(a.Model, modelio.MPS, portable.Portable); err != nil {
		return nil, err
	}
	return a, nil
}

// searchLimit is for a search among all sets. Most of a budget goes to the trials.
func (a *auditor) searchLimit() time.Duration {
	if a.Budget > 0 {
		return min(a.TimeLimit, a.Budget/10)
	}
	return a.TimeLimit
}

// timeLeft is the limit of the next solve.
func (a *auditor) timeLeft() time.Duration {
	if a.Budget > 0 {
		return max(time.Millisecond, min(a.TimeLimit, a.Budget-time.Since(a.began)))
	}
	return a.TimeLimit
}

func (a *auditor) isOverBudget() bool { return a.Budget > 0 && time.Since(a.began) >= a.Budget }

// withSites returns the model with its sites fixed, or nil if its bounds rule them out.
func (a *auditor) withSites(open []int) *model.Model {
	fixed := *a.Model
	fixed.Columns = slices.Clone(fixed.Columns)
	for site, position := range a.Sites {
		column := &fixed.Columns[position]
		value := 0.0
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

// solve writes the model to a scratch folder, and solves it. The caller sets only the job's TimeLimit and Relax.
func (a *auditor) solve(ctx context.Context, m *model.Model, job solver.Job) (solver.Outcome, solver.Values, error) {
	folder, err := os.MkdirTemp("", "melpgen-")
	if err != nil {
		return solver.Outcome{}, nil, err
	}
	defer os.RemoveAll(folder)
	job.Model = filepath.Join(folder, "audit.mps")
	job.Format = modelio.MPS
	job.Folder = folder
	job.Log = io.Discard
	if err := modelio.MPS.WriteFile(job.Model, m); err != nil {
		return solver.Outcome{}, nil, err
	}
	outcome, values, err := a.Solver.Run(ctx, job)
	if outcome.Stop == solver.TimeLimit || outcome.Stop == solver.Overrun {
		a.cutShort.Store(true)
	}
	return outcome, values, err
}
