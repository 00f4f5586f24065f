package results

import (
	"context"
	"math"
	"slices"
	"sync"
	"time"

	"melpgen/internal/problem"
	"melpgen/internal/search/exact"
	"melpgen/internal/search/space"
	"melpgen/internal/solver"
)

// References keeps, for each problem, what the exact search has found out. Every check of a
// solver asks here, so no search is repeated. The zero value is ready, and safe for concurrent use.
type References struct {
	mutex     sync.Mutex
	byProblem map[problem.ID]*reference
}

type reference struct {
	mutex sync.Mutex
	known exact.Result
	// longest is the limit of the longest search so far, and mostWork that of the longest in steps.
	longest  time.Duration
	mostWork int64
}

// Effort says how long a check may search: for a time, or else for the Work of the options.
type Effort struct {
	TimeLimit time.Duration
	exact.Options
}

func (c *References) of(id problem.ID) *reference {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	if c.byProblem == nil {
		c.byProblem = map[problem.ID]*reference{}
	}
	if c.byProblem[id] == nil {
		c.byProblem[id] = &reference{known: exact.Result{Solution: space.Solution{Envy: space.NoEnvy}}}
	}
	return c.byProblem[id]
}

// Search returns the best sites and the best bound that are known. It first searches,
// unless the problem is settled or has had that effort already.
func (c *References) Search(ctx context.Context, id problem.ID, prob problem.Problem, effort Effort) exact.Result {
	ref := c.of(id)
	ref.mutex.Lock()
	defer ref.mutex.Unlock()
	if effort.Start.Sites != nil && effort.Start.Envy < ref.known.Envy {
		ref.known.Solution = effort.Start
	}
	isSettled := ref.known.Optimal() || ref.known.Infeasible() || ref.known.Envy < effort.StopBelow
	if isSettled || effort.TimeLimit <= ref.longest && effort.Work <= ref.mostWork {
		return ref.known
	}
	if effort.TimeLimit > 0 {
		limited, cancel := context.WithTimeout(ctx, effort.TimeLimit)
		defer cancel()
		ctx = limited
	}
	effort.Start = ref.known.Solution
	found := exact.Search(ctx, prob, effort.Options)
	ref.known.Solution = found.Solution
	ref.known.Bound = max(ref.known.Bound, found.Bound)
	if found.Envy >= effort.StopBelow {
		ref.longest = max(ref.longest, effort.TimeLimit)
		ref.mostWork = max(ref.mostWork, effort.Work)
	}
	return ref.known
}

// Solution is a set of sites that the reference search has found.
type Solution struct {
	Envy       problem.Amount `json:"envy"`
	Sites      []int          `json:"sites"` // counted from 1
	SiteLabels []string       `json:"site_labels,omitempty"`
	problem.Service
}

// noteBetterSites keeps the search's sites with the result if they beat its own, so that a report can show them.
func (r *Result) noteBetterSites(prob problem.Problem, found exact.Result) {
	stored := r.ReferenceSolution
	r.ReferenceSolution = nil
	if found.Sites == nil || r.Envy != nil && r.Envy.Compare(prob.Pairs(found.Envy)) <= 0 {
		return
	}
	score, err := prob.Score(found.Sites)
	if err != nil {
		r.Reject("the exact search has found no solution (%v); please report this as a bug in melpgen", err)
		return
	}
	sites := problem.Shifted(found.Sites, 1)
	if stored != nil && prob.Distance == nil && slices.Equal(stored.Sites, sites) {
		score.TakeDistances(stored.Service)
	}
	r.ReferenceSolution = &Solution{score.Envy, sites, prob.LabelsOf(sites), score.Service}
	if found.Optimal() {
		r.Reference = &score.Envy
	}
}

// ByReference returns the result's ReferenceSolution as a result of the exact search, or nil if it has none.
func (r *Result) ByReference() *Result {
	found := r.ReferenceSolution
	if found == nil {
		return nil
	}
	subject := r.Subject
	subject.Formulation, subject.Model = solver.Exact, solver.Exact
	return &Result{
		Subject: subject, Outcome: solver.Outcome{Solver: solver.Exact, Status: solver.Feasible, Bound: r.Bound},
		Envy: &found.Envy, Sites: found.Sites, SiteLabels: found.SiteLabels, Service: found.Service,
		Verified: new(true), Unchecked: r.Unchecked, Seconds: math.NaN(),
	}
}
