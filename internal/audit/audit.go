// Package audit holds a model against the true envy of sets of sites, by fixing
// the sites and asking a solver for the model's value.
package audit

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"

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
	// Limit is for each solve, and for the exact search.
	Limit         time.Duration
	MaxSets, Jobs int
	Seed          uint64
	Progress      func(done, total int)
}

// Verdict is the worst that was found.
type Verdict string

// The verdicts, from the best to the worst.
const (
	Exact             Verdict = "exact"
	CutsOffNonOptimal Verdict = "cuts-off-non-optimal"
	// Undecided means that the solver did not finish on some set.
	Undecided  Verdict = "undecided"
	WrongCount Verdict = "wrong-count"
	CutsOff    Verdict = "cuts-off"
	TooLow     Verdict = "too-low"
)

var bySeverity = []Verdict{Exact, CutsOffNonOptimal, Undecided, WrongCount, CutsOff, TooLow}

// Report is what an audit has found.
type Report struct {
	Verdict Verdict `json:"verdict"`
	// Counts has the sets that were tried, by their own verdicts.
	Counts    map[Verdict]int `json:"counts"`
	SetsTried int             `json:"sets_tried"`
	AllSets   bool            `json:"all_sets"`
	// BestEnvy is the minimum if Proven.
	BestEnvy problem.Amount `json:"best_envy"`
	Proven   bool           `json:"proven"`
	LPValue  *float64       `json:"lp_value"`
	RootGap  *float64       `json:"root_gap"`
	// CounterExample is the set of least envy that has the verdict, unless that is Exact.
	CounterExample *Trial `json:"counter_example"`
}

// Trial is one set of sites in the model.
type Trial struct {
	Sites      []int          `json:"sites"` // counted from 1
	SiteLabels []string       `json:"site_labels,omitempty"`
	Envy       problem.Amount `json:"envy"`
	// Value is nil if the model has none on these sites: it is infeasible, or else Unbounded.
	Value     *float64 `json:"value"`
	Unbounded bool     `json:"unbounded,omitempty"`
	// Rows together cut the sites off, and no fewer of them do. It is empty if bounds alone do.
	Rows    []string `json:"rows"`
	Message string   `json:"message,omitempty"`

	verdict Verdict
}

// Run writes out a lazy family first, so that its rows are audited too.
func Run(ctx context.Context, request Request) (*Report, error) {
	a, err := newAuditor(request)
	if err != nil {
		return nil, err
	}
	limited, cancel := context.WithTimeout(ctx, a.Limit)
	best := exact.Solve(limited, a.Problem, a.Jobs)
	cancel()
	free, picked, err := a.solveFreely(ctx)
	if err != nil {
		return nil, err
	}
	sets, all := a.chooseSets(best.Sites, picked)
	trials, err := a.tryAll(ctx, sets)
	if err != nil {
		return nil, err
	}
	r := &Report{Counts: map[Verdict]int{}, SetsTried: len(sets), AllSets: all, BestEnvy: trials[0].Envy, Proven: all || best.Optimal()}
	for _, trial := range trials {
		if trial.verdict == CutsOff && trial.Envy != r.BestEnvy {
			trial.verdict = CutsOffNonOptimal
		}
		r.Counts[trial.verdict]++
	}
	if free != nil {
		trials = append(trials, free)
	}
	worst := slices.MaxFunc(trials, func(x, y *Trial) int {
		return slices.Index(bySeverity, x.verdict) - slices.Index(bySeverity, y.verdict)
	})
	if r.Verdict = worst.verdict; r.Verdict != Exact {
		r.CounterExample = worst
	}
	if offset := a.commonOffset(trials); offset != "" && r.Verdict != Exact {
		worst.Message = offset
	} else if r.Verdict == CutsOff || r.Verdict == CutsOffNonOptimal {
		worst.Rows, err = a.blame(ctx, worst)
	}
	return r, cmp.Or(err, a.addRootGap(ctx, r))
}

// tryAll returns the trials by rising envy.
func (a *auditor) tryAll(ctx context.Context, sets [][]int) ([]*Trial, error) {
	trials := make([]*Trial, len(sets))
	var done atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(a.Jobs)
	for i, open := range sets {
		group.Go(func() (err error) {
			trials[i], err = a.try(ctx, open)
			a.Progress(int(done.Add(1)), len(sets))
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	slices.SortStableFunc(trials, func(x, y *Trial) int { return x.Envy.Compare(y.Envy) })
	return trials, nil
}

func (a *auditor) newTrial(open []int) *Trial {
	sites := problem.Shifted(open, 1)
	return &Trial{Sites: sites, SiteLabels: a.Problem.LabelsOf(sites), Envy: a.Problem.Pairs(a.Problem.Envy(open))}
}

func (a *auditor) try(ctx context.Context, open []int) (*Trial, error) {
	trial, fixed := a.newTrial(open), a.withSites(open)
	if fixed == nil {
		trial.verdict = CutsOff
		return trial, nil
	}
	outcome, _, err := a.solve(ctx, fixed, false)
	if err == nil && (outcome.Undecided() || outcome.Status == solver.Unbounded) {
		outcome, _, err = a.solve(ctx, withoutCosts(fixed), false)
		trial.Unbounded = outcome.HasSolution()
	} else if outcome.HasSolution() {
		trial.Value = new(*outcome.Objective * a.scale)
	}
	switch envy := trial.Envy.Float(); {
	case trial.Unbounded || trial.Value != nil && *trial.Value < envy-a.tolerance(envy):
		trial.verdict = TooLow
	case isInfeasible(outcome) || outcome.Status == solver.Optimal && *trial.Value > envy+a.tolerance(envy):
		trial.verdict = CutsOff
	case outcome.Status == solver.Optimal:
		trial.verdict = Exact
	default:
		trial.verdict, trial.Message = Undecided, cmp.Or(outcome.Message, string(outcome.Stop))
	}
	return trial, err
}

// solveFreely returns the sites that the solver picks, or else a trial if they are not p.
func (a *auditor) solveFreely(ctx context.Context) (miscounted *Trial, picked []int, err error) {
	outcome, values, err := a.solve(ctx, a.Model, false)
	if err != nil || !outcome.HasSolution() {
		return nil, nil, err
	}
	isWhole := true
	for site, column := range a.Sites {
		value := values[a.Model.Columns[column].Name]
		if isWhole = isWhole && min(math.Abs(value), math.Abs(value-1)) < 1e-4; value > 0.5 {
			picked = append(picked, site)
		}
	}
	if isWhole && len(picked) == a.Problem.P {
		return nil, picked, nil
	}
	miscounted = a.newTrial(picked)
	miscounted.verdict, miscounted.Value = WrongCount, new(*outcome.Objective*a.scale)
	if miscounted.Message = fmt.Sprintf("the solver opens %d sites instead of %d", len(picked), a.Problem.P); !isWhole {
		miscounted.Message = "the solver gives a site a value other than 0 or 1"
	}
	return miscounted, nil, nil
}

func (a *auditor) addRootGap(ctx context.Context, r *Report) error {
	outcome, _, err := a.solve(ctx, a.Model, true)
	if outcome.Status != solver.Optimal {
		return err
	}
	if r.LPValue = new(*outcome.Objective * a.scale); math.Abs(*outcome.Objective) < 1e-9 {
		r.LPValue = new(0.0)
	}
	if envy := r.BestEnvy.Float(); envy > 0 {
		r.RootGap = new(min(1, (envy-*r.LPValue)/envy))
	}
	return nil
}
