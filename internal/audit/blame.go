package audit

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"melpgen/internal/problem"
	"melpgen/internal/solver"
	"melpgen/internal/support/lists"
	"melpgen/internal/syntax"
	"melpgen/model"
)

// maxBlameSolves keeps a large conflict from taking longer than the audit.
const maxBlameSolves = 400

// A conflictSearch looks for an irreducible set of rows with which a model has no solution.
type conflictSearch struct {
	*auditor
	// fixed has the sites fixed, and no costs.
	fixed *model.Model
	// ceiling keeps the objective at the envy. It is nil if the sites have no solution at all.
	ceiling  *model.Row
	solves   int
	deadline time.Time
	err      error
}

var errGaveUp = errors.New("the search for rows to blame is given up")

// blame names rows that together cut off the trial's sites, or returns nil if that takes too long.
// The last rows come first, as they are the likeliest to be new.
func (a *auditor) blame(ctx context.Context, trial *Trial) ([]string, error) {
	names := []string{} // empty, and not nil, if bounds alone cut the sites off
	fixed := a.withSites(problem.Shifted(trial.Sites, -1))
	if fixed == nil {
		return names, nil
	}
	s := &conflictSearch{auditor: a, fixed: withoutCosts(fixed), deadline: time.Now().Add(a.timeLeft())}
	if trial.Value != nil {
		most := (trial.Envy.Float() + a.toleranceOf(trial)/2) / a.scale
		s.ceiling = &model.Row{Name: syntax.UnusedName("ceiling", fixed), Lower: math.Inf(-1), Upper: most}
	}
	conflict := s.narrow(ctx, nil, lists.Span(0, len(fixed.Rows)), true)
	for _, i := range slices.Backward(conflict) {
		names = append(names, fixed.Rows[i].Name)
	}
	if errors.Is(s.err, errGaveUp) {
		a.cutShort.Store(true)
		return nil, nil
	}
	return names, s.err
}

// narrow is Junker's QuickXplain: it returns an irreducible part of the suspects that
// conflicts with the kept rows, given that all of them do.
func (s *conflictSearch) narrow(ctx context.Context, kept, suspects []int, keptHasGrown bool) []int {
	if s.err != nil || keptHasGrown && s.conflicts(ctx, kept) {
		return nil
	}
	if len(suspects) <= 1 {
		return suspects
	}
	first, second := suspects[:len(suspects)/2], suspects[len(suspects)/2:]
	fromSecond := s.narrow(ctx, slices.Concat(kept, first), second, true)
	fromFirst := s.narrow(ctx, slices.Concat(kept, fromSecond), first, fromSecond != nil)
	return slices.Concat(fromFirst, fromSecond)
}

// conflicts reports whether the model has no solution with just those rows.
func (s *conflictSearch) conflicts(ctx context.Context, rows []int) bool {
	part := &model.Model{Columns: s.fixed.Columns}
	for _, i := range rows {
		part.CopyRow(s.fixed, i)
	}
	if s.ceiling != nil {
		for j, column := range s.Model.Columns {
			if column.Cost != 0 {
				part.Terms.Add(j, column.Cost)
			}
		}
		part.AddRow(*s.ceiling)
	}
	if len(part.Rows) == 0 {
		return false
	}
	outcome, _, err := s.solve(ctx, part, solver.Job{TimeLimit: s.timeLeft()})
	s.solves++
	isDecided := outcome.HasSolution() || isInfeasible(outcome)
	isExhausted := s.solves > maxBlameSolves || time.Now().After(s.deadline)
	if err == nil && (isExhausted || !isDecided) {
		err = errGaveUp
	}
	s.err = err
	return isInfeasible(outcome)
}

// commonOffset describes a value that is off in the same way on every set, which points to the objective.
func (a *auditor) commonOffset(trials []*Trial) string {
	if len(trials) == 0 {
		return ""
	}
	last := trials[len(trials)-1]
	if last.Envy == trials[0].Envy || slices.ContainsFunc(trials, func(t *Trial) bool { return t.Value == nil }) {
		return ""
	}
	always := func(expected func(envy float64) float64) bool {
		isOff := func(t *Trial) bool {
			return math.Abs(*t.Value-expected(t.Envy.Float())) > a.tolerance(math.Abs(*t.Value), t.violation)
		}
		return !slices.ContainsFunc(trials, isOff)
	}
	shift := *last.Value - last.Envy.Float()
	factor := *last.Value / last.Envy.Float()
	switch {
	case math.Abs(shift) <= a.toleranceOf(last):
		return ""
	case always(func(envy float64) float64 { return envy + shift }):
		return fmt.Sprintf("on every set the value is the envy %+.6g; check the objective's constant", shift)
	case factor > 0 && always(func(envy float64) float64 { return envy * factor }):
		return fmt.Sprintf("on every set the value is %.6g times the envy; check the objective", factor)
	default:
		return ""
	}
}
