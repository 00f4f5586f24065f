// Package audit compares a model's value with the true envy on many sets of sites.
// It fixes the sites, and asks a solver for the value. docs/reference/own-models.md has the verdicts.
package audit

import (
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"melpgen/internal/problem"
	"melpgen/internal/search/exact"
	"melpgen/internal/solver"
	"melpgen/model"
)

// Request is one model to audit.
type Request struct {
	// Model is changed. Sites are the positions of its sites' columns.
	Model   *model.Model
	Sites   []int
	Problem problem.Problem
	Solver  *solver.Solver
	Effort
	Jobs     int
	Progress func(done, total int)
}

// Effort says how far an audit goes.
type Effort struct {
	// All sets are tried if they are at most MaxSets, and otherwise a sample of that size.
	MaxSets int
	Seed    uint64
	// TimeLimit is for each solve, and for the exact search.
	TimeLimit time.Duration
	// Budget is for the whole audit, or 0 for none. An audit on a budget leaves out the root gap.
	Budget time.Duration
}

// Run audits a model. It writes out a lazy family first, so that its rows are audited too.
func Run(ctx context.Context, request Request) (*Report, error) {
	a, err := newAuditor(request)
	if err != nil {
		return nil, err
	}
	limited, cancel := context.WithTimeout(ctx, a.searchLimit())
	best := exact.Search(limited, a.Problem, exact.Options{Threads: a.Jobs})
	cancel()
	miscounted, picked, err := a.solveFreely(ctx)
	if err != nil {
		return nil, err
	}
	sets, areAll := a.chooseSets(best.Sites, picked)
	trials, err := a.tryAll(ctx, sets)
	if err != nil {
		return nil, err
	}
	r := &Report{SetsTried: len(trials), AllSets: areAll && len(trials) == len(sets)}
	if best.Sites != nil {
		r.BestEnvy = new(a.Problem.Pairs(best.Envy))
	}
	r.Proven = r.AllSets || best.Optimal() || best.Infeasible()
	a.count(r, trials)
	if miscounted != nil {
		trials = append(trials, miscounted)
	}
	a.judge(r, trials)
	if err := a.explain(ctx, r, trials); err != nil {
		return nil, err
	}
	r.CutShort = a.cutShort.Load()
	return r, a.addRootGap(ctx, r)
}

// count sums up the trials, which are sorted by envy. The search may have missed the best of them.
func (a *auditor) count(r *Report, trials []*Trial) {
	if within := withinLimit(trials); len(within) > 0 {
		least := within[0].Envy
		if r.BestEnvy == nil || least.Compare(*r.BestEnvy) < 0 {
			r.BestEnvy = &least
		}
	}
	r.Counts = map[Verdict]int{}
	for _, trial := range trials {
		if trial.verdict == CutsOff && trial.Envy != *r.BestEnvy {
			trial.verdict = CutsOffNonOptimal
		}
		r.Counts[trial.verdict]++
		r.solverFailed = r.solverFailed || trial.solverFailed
		r.Tolerance = max(r.Tolerance, a.toleranceOf(trial))
		if trial.Value == nil || trial.verdict == Undecided || trial.BeyondLimit != nil {
			continue
		}
		deviation := math.Abs(*trial.Value - trial.Envy.Float())
		if r.LargestDeviation == nil || deviation > *r.LargestDeviation {
			r.LargestDeviation = &deviation
		}
	}
}

// judge gives the report the worst verdict of any trial.
// No set counts as exact if a model that ignores some customer would pass as well.
func (a *auditor) judge(r *Report, trials []*Trial) {
	if len(trials) == 0 {
		r.Verdict = Undecided
		r.Message = fmt.Sprintf("no set was decided within %v", a.Budget)
		return
	}
	// Of equals this takes the first, which has the least envy.
	worst := slices.MaxFunc(trials, func(x, y *Trial) int { return r.severityOf(x.verdict) - r.severityOf(y.verdict) })
	r.Verdict = worst.verdict
	if r.Verdict != Exact {
		r.CounterExample = worst
	}
	customer, stake := a.leastStake(withinLimit(trials))
	everyCustomerShows := stake > 2*r.Tolerance
	if r.Counts[Exact] == 0 || everyCustomerShows {
		return
	}
	r.Counts[Undecided] += r.Counts[Exact]
	delete(r.Counts, Exact)
	if r.Verdict == Exact {
		r.Verdict = Undecided
		r.Message = fmt.Sprintf("the tolerance of %.3g could hide customer %d, who accounts for an envy of only %.3g",
			r.Tolerance, customer+1, stake)
	}
}

// explain adds to the counter-example what is to blame.
func (a *auditor) explain(ctx context.Context, r *Report, trials []*Trial) (err error) {
	if r.CounterExample == nil || r.Verdict == BreaksLimit {
		return nil
	}
	if offset := a.commonOffset(withinLimit(trials)); offset != "" {
		r.CounterExample.Message = offset
	} else if r.Verdict == CutsOff || r.Verdict == CutsOffNonOptimal {
		r.CounterExample.Rows, err = a.blame(ctx, r.CounterExample)
	}
	return err
}

// addRootGap solves the LP relaxation.
func (a *auditor) addRootGap(ctx context.Context, r *Report) error {
	if a.Budget > 0 {
		return nil
	}
	outcome, _, err := a.solve(ctx, a.Model, solver.Job{Relax: true, TimeLimit: a.TimeLimit})
	if outcome.Status != solver.Optimal {
		return err
	}
	r.LPValue = new(*outcome.Objective * a.scale)
	if math.Abs(*outcome.Objective) < solver.RoundingNoise {
		r.LPValue = new(0.0)
	}
	if r.BestEnvy == nil {
		return nil
	}
	if envy := r.BestEnvy.Float(); envy > 0 {
		r.RootGap = new(min(1, (envy-*r.LPValue)/envy))
	}
	return nil
}
