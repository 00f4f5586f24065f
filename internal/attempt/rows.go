package attempt

import (
	"context"
	"fmt"
	"math"

	"melpgen/internal/annotation"
	"melpgen/internal/results"
	"melpgen/internal/solver"
)

// Rounds on the LP relaxation are cheap, but their gains fade.
const (
	maxRelaxedRounds = 30
	// maxStalledRounds of cuts in a row may leave the bound where it was.
	maxStalledRounds = 5
	// leastGain is what a round must add to the bound in order not to count as stalled.
	leastGain = 1e-3
	// relaxedShare of the time limit may go to them.
	relaxedShare = 0.25
)

// rounds is the state of row generation.
type rounds struct {
	*attempt
	count, added      int
	nodes, iterations *int64
	solverSeconds     *float64
	// bound is the best of any round: each solves a relaxation of the problem.
	bound *float64
	// best is the true envy of the best sites seen, whose values are the attempt's.
	best     *float64
	progress []solver.Event
}

// generateRows solves a lazy model under one time limit.
func (s *attempt) generateRows(ctx context.Context) error {
	r := &rounds{attempt: s}
	r.adoptStart()
	last, err := r.relaxedRounds(ctx)
	switch {
	case err != nil:
	case last.Status != solver.Optimal:
		s.result.Outcome = r.conclude(last)
	case s.separator.Required():
		err = r.integerRounds(ctx)
	default:
		started := s.elapsed()
		s.result.Outcome, s.values, err = r.round(ctx, false)
		delay(s.result.Progress, started)
	}
	s.result.Rounds = &r.count
	s.result.RowsAdded = &r.added
	s.result.Nodes = r.nodes
	s.result.Iterations = r.iterations
	s.result.SolverSeconds = r.solverSeconds
	return err
}

func (r *rounds) round(ctx context.Context, relax bool) (solver.Outcome, solver.Values, error) {
	r.count++
	kind := "MILP"
	if relax {
		kind = "LP"
	}
	if r.separator.Required() {
		kind += " of a lazy-relaxation"
	}
	_, err := fmt.Fprintf(r.job.Log, "%sround %d, %s, %d rows added so far\n", solver.RoundMark, r.count, kind, r.added)
	if err != nil {
		return solver.Outcome{}, nil, err
	}
	outcome, values, err := r.call(ctx, relax)
	r.iterations = total(r.iterations, outcome.Iterations)
	r.solverSeconds = total(r.solverSeconds, outcome.SolverSeconds)
	if !relax {
		r.nodes = total(r.nodes, outcome.Nodes)
	}
	if outcome.Bound != nil && (r.bound == nil || *outcome.Bound > *r.bound) {
		r.bound = outcome.Bound
	}
	return outcome, values, err
}

func total[T int64 | float64](sum, part *T) *T {
	if sum == nil {
		return part
	}
	if part == nil {
		return sum
	}
	return new(*sum + *part)
}

func (r *rounds) addViolated(values solver.Values) (added int, err error) {
	added = r.separator.AddViolated(r.point(values))
	if added == 0 {
		return 0, nil
	}
	r.added += added
	return added, r.writeModel()
}

// relaxedRounds returns the outcome of the last round.
func (r *rounds) relaxedRounds(ctx context.Context) (solver.Outcome, error) {
	started := r.elapsed()
	stalled := 0
	for {
		outcome, values, err := r.round(ctx, true)
		if err != nil || outcome.Status != solver.Optimal {
			return outcome, err
		}
		stalled++
		if r.result.LPValue == nil || *outcome.Objective > *r.result.LPValue+leastGain {
			stalled = 0
		}
		r.result.LPValue = outcome.Objective
		r.result.LPSeconds = new(seconds(r.elapsed() - started))
		added, err := r.addViolated(values)
		isExhausted := r.count >= maxRelaxedRounds || r.elapsed().Seconds() > relaxedShare*r.TimeLimit.Seconds()
		hasStalled := stalled >= maxStalledRounds && !r.separator.Required()
		if err != nil || added == 0 || isExhausted || hasStalled {
			return outcome, err
		}
	}
}

// adoptStart makes the start the first incumbent. Its envy comes from the ranks, as a file may claim any.
func (r *rounds) adoptStart() {
	if r.Start == nil || r.Problem == nil || !r.separator.Required() {
		return
	}
	values := solver.Values{}
	for j, name := range r.Start.Names {
		values[name] = r.Start.Values[j]
	}
	var open []int
	for site := range r.Problem.Sites() {
		if values[annotation.SiteColumn(site)] == 1 {
			open = append(open, site)
		}
	}
	if score, err := r.Problem.Score(open); err == nil && r.Problem.BeyondLimit(open) == nil {
		r.improve(score.Envy.Float(), values)
		r.progress = []solver.Event{{Seconds: new(seconds(r.elapsed())), Incumbent: r.best}}
	}
}

// improve keeps better sites, and has the next round start from them.
func (r *rounds) improve(envy float64, values solver.Values) {
	if r.best == nil || envy < *r.best {
		r.best = &envy
		r.values = values
		r.Start = solver.NewStart(r.m, r.point(values), envy)
	}
}

// integerRounds adds rows until a round's optimum violates none, or until the
// bound reaches the true envy of the best sites seen. Only such a true envy is
// ever reported as the objective.
func (r *rounds) integerRounds(ctx context.Context) error {
	for {
		outcome, values, err := r.round(ctx, false)
		added := 0
		if err == nil && outcome.HasSolution() {
			added, err = r.addViolated(values)
			envy := r.separator.Objective(r.point(values))
			if added == 0 && outcome.Status == solver.Optimal {
				// The solver's own claim replaces the best sites, for verification to judge.
				envy = *outcome.Objective
				r.best = nil
			}
			r.improve(envy, values)
		}
		if err != nil {
			return err
		}
		event := solver.Event{Seconds: new(seconds(r.elapsed())), Incumbent: r.best, Bound: r.bound}
		r.progress = append(r.progress, event)
		if r.isProven() || added == 0 || outcome.Status != solver.Optimal || r.elapsed() >= r.TimeLimit {
			r.result.Outcome = r.conclude(outcome)
			return nil
		}
	}
}

// isProven rounds the bound up, as envy is an integer.
func (r *rounds) isProven() bool {
	return r.best != nil && r.bound != nil && math.Ceil(*r.bound-results.Tolerance(*r.best)) >= math.Round(*r.best)
}

// conclude drops the last round's point, which solves only a relaxation, for the best sites seen.
func (r *rounds) conclude(last solver.Outcome) solver.Outcome {
	if last.Stop == solver.Overrun && r.best != nil {
		last.Status, last.Stop = solver.NoSolution, solver.TimeLimit // the earlier rounds still stand
	}
	last.Objective, last.Gap, last.Progress = nil, nil, nil
	if last.Status != solver.NoSolution && !last.HasSolution() {
		return last
	}
	last.Bound = r.bound
	switch {
	case r.best == nil:
		last.Status = solver.NoSolution
		return last
	case r.isProven():
		last.Status, last.Stop = solver.Optimal, solver.Completed
		last.Bound = new(max(*r.bound, *r.best))
	case last.Status == solver.Optimal:
		last.Status, last.Stop = solver.Feasible, solver.TimeLimit
	default:
		last.Status = solver.Feasible
	}
	last.Objective = r.best
	last.Progress = r.progress
	last.SetGap()
	return last
}
