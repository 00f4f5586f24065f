package audit

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"melpgen/internal/problem"
	"melpgen/internal/solver"
)

// tryAll returns the trials by rising envy. It leaves out the sets for which the budget does not last.
func (a *auditor) tryAll(ctx context.Context, sets [][]int) ([]*Trial, error) {
	trials := make([]*Trial, len(sets))
	var done atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(a.Jobs)
	for i, open := range sets {
		if a.isOverBudget() {
			a.cutShort.Store(true)
			break
		}
		group.Go(func() error {
			if ctx.Err() != nil {
				return ctx.Err()
			}
			trial, err := a.try(ctx, open)
			if trial.verdict != Undecided || !a.isOverBudget() {
				trials[i] = trial
			}
			a.Progress(int(done.Add(1)), len(sets))
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	trials = slices.DeleteFunc(trials, func(trial *Trial) bool { return trial == nil })
	slices.SortStableFunc(trials, func(x, y *Trial) int { return x.Envy.Compare(y.Envy) })
	return trials, nil
}

func (a *auditor) newTrial(open []int) *Trial {
	sites := problem.Shifted(open, 1)
	return &Trial{
		Sites:       sites,
		SiteLabels:  a.Problem.LabelsOf(sites),
		Envy:        a.Problem.Pairs(a.Problem.Envy(open)),
		BeyondLimit: problem.Shifted(a.Problem.BeyondLimit(open), 1),
	}
}

// verdictIfInfeasible is for a model that has no solution on the trial's sites.
func (t *Trial) verdictIfInfeasible() Verdict {
	if t.BeyondLimit != nil {
		return Exact
	}
	return CutsOff
}

func withinLimit(trials []*Trial) []*Trial {
	return slices.DeleteFunc(slices.Clone(trials), func(t *Trial) bool { return t.BeyondLimit != nil })
}

// try solves the model on one set of sites. It returns a trial even with an error.
func (a *auditor) try(ctx context.Context, open []int) (*Trial, error) {
	trial := a.newTrial(open)
	fixed := a.withSites(open)
	if fixed == nil {
		trial.verdict = trial.verdictIfInfeasible()
		return trial, nil
	}
	outcome, values, err := a.solve(ctx, fixed, solver.Job{TimeLimit: a.timeLeft()})
	if err == nil && (outcome.Undecided() || outcome.Status == solver.Unbounded) {
		// Without costs the model cannot be unbounded, so the solver must say whether it is feasible.
		outcome, _, err = a.solve(ctx, withoutCosts(fixed), solver.Job{TimeLimit: a.timeLeft()})
		trial.Unbounded = outcome.HasSolution()
	} else if outcome.HasSolution() {
		trial.Value = new(*outcome.Objective * a.scale)
		trial.violation = largestViolation(fixed, values)
	}
	a.setVerdict(trial, outcome)
	return trial, err
}

func (a *auditor) setVerdict(trial *Trial, outcome solver.Outcome) {
	envy := trial.Envy.Float()
	tolerance := a.toleranceOf(trial)
	isFeasible := trial.Unbounded || trial.Value != nil
	switch {
	case trial.BeyondLimit != nil && isFeasible:
		trial.verdict = BreaksLimit
		first := trial.BeyondLimit[0]
		trial.Message = fmt.Sprintf("it should be infeasible, as customer %d has no open site of rank %d or better",
			first, a.Problem.WorstAllowed(first-1))
	case trial.Unbounded || trial.Value != nil && *trial.Value < envy-tolerance:
		trial.verdict = TooLow
	case isInfeasible(outcome):
		trial.verdict = trial.verdictIfInfeasible()
	case outcome.Status == solver.Optimal && *trial.Value > envy+tolerance:
		trial.verdict = CutsOff
	case outcome.Status == solver.Optimal:
		trial.verdict = Exact
	default:
		trial.verdict = Undecided
		trial.Message = cmp.Or(outcome.Message, string(outcome.Stop))
		trial.solverFailed = outcome.Status == solver.Error && outcome.Stop != solver.Overrun
	}
}

// solveFreely solves the model with no site fixed. It returns the sites that the solver picks,
// or a failed trial if those are not p whole sites.
func (a *auditor) solveFreely(ctx context.Context) (miscounted *Trial, picked []int, err error) {
	outcome, values, err := a.solve(ctx, a.Model, solver.Job{TimeLimit: a.searchLimit()})
	if err != nil || !outcome.HasSolution() {
		return nil, nil, err
	}
	isWhole := true
	for site, column := range a.Sites {
		value := values[a.Model.Columns[column].Name]
		isWhole = isWhole && min(math.Abs(value), math.Abs(value-1)) < solver.IntegerTolerance
		if value > 0.5 {
			picked = append(picked, site)
		}
	}
	if isWhole && len(picked) == a.Problem.P {
		return nil, picked, nil
	}
	miscounted = a.newTrial(picked)
	miscounted.verdict = WrongCount
	miscounted.Value = new(*outcome.Objective * a.scale)
	miscounted.Message = fmt.Sprintf("the solver opens %d sites instead of %d", len(picked), a.Problem.P)
	if !isWhole {
		miscounted.Message = "the solver gives a site a value other than 0 or 1"
	}
	return miscounted, nil, nil
}
