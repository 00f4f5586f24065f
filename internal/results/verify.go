package results

import (
	"fmt"
	"math"
	"slices"

	"melpgen/internal/problem"
	"melpgen/internal/solver"
)

// Tolerance is how far a solver's number may lie from an integer envy. Solvers
// accept an integer that is off by 1e-5, and ranks multiply that.
func Tolerance(envy int64) float64 { return min(0.25, 0.01+1e-6*float64(envy)) }

// Reject records a failed check.
func (r *Result) Reject(format string, args ...any) {
	r.Verified = new(false)
	if fault := fmt.Sprintf(format, args...); !slices.Contains(r.Problems, fault) {
		r.Problems = append(r.Problems, fault)
	}
}

// Verify recomputes the envy of the result's sites from the ranks, and holds
// the status, the objective and the bound against it.
func (r *Result) Verify(posed problem.Problem) {
	if r.Status == solver.Infeasible || r.Status == solver.Unbounded || r.Status == solver.NoSolution && r.Stop == solver.Completed {
		r.Reject("the solver finds no solution, but any %d sites are one", r.P)
	}
	if !r.HasSolution() {
		return
	}
	open := make([]int, len(r.Sites))
	for i, site := range r.Sites {
		open[i] = site - 1
	}
	score, err := posed.Score(open)
	if err != nil {
		r.Envy = nil
		r.Reject("%v", err)
		return
	}
	r.labelSites(posed.SiteLabels)
	envy := score.Envy
	r.Envy, r.CustomersByRank, r.Verified = &envy, score.CustomersByRank, new(len(r.Problems) == 0)
	// An unfinished solve may not have pushed its continuous variables down yet.
	if excess := *r.Objective - float64(envy); math.Abs(excess) <= Tolerance(envy) {
		r.Objective = new(float64(envy))
	} else if excess < 0 || r.Status == solver.Optimal {
		r.Reject("the objective is %v, but the open sites have envy %d", *r.Objective, envy)
	}
	if r.Bound != nil && math.Abs(*r.Bound-float64(envy)) <= Tolerance(envy) {
		r.Bound = new(float64(envy))
	}
	r.SetGap()
	r.holdAgainst(envy, "its own sites have")
}

func (r *Result) labelSites(labels []string) {
	r.SiteLabels = nil
	for _, site := range r.Sites {
		if site >= 1 && site <= len(labels) {
			r.SiteLabels = append(r.SiteLabels, labels[site-1])
		}
	}
}

// holdAgainst checks the result's claims against sites that are known to have that envy.
func (r *Result) holdAgainst(envy int64, witness string) {
	switch {
	case r.Status == solver.Optimal && r.Envy != nil && *r.Envy > envy:
		r.Reject("envy %d is called optimal, but %s envy %d", *r.Envy, witness, envy)
	case r.Bound != nil && *r.Bound > float64(envy)+Tolerance(envy):
		r.Reject("the bound is %v, but %s envy %d", *r.Bound, witness, envy)
	case r.LPValue != nil && *r.LPValue > float64(envy)+Tolerance(envy):
		r.Reject("the LP value is %v, but %s envy %d", *r.LPValue, witness, envy)
	case r.Reference != nil && *r.Reference > envy:
		r.Reject("the reference is %d, but %s envy %d", *r.Reference, witness, envy)
	}
}

// HoldAgainstReference checks the result against the best envy and the lower
// bound of the exact search.
func (r *Result) HoldAgainstReference(envy, bound int64) {
	if envy == bound {
		r.Reference = &envy
	}
	r.holdAgainstSearch(envy, bound)
}

func (r *Result) holdAgainstSearch(envy, bound int64) {
	if r.Reference != nil && (*r.Reference < bound || r.Bound != nil && float64(*r.Reference)+Tolerance(*r.Reference) < *r.Bound) {
		r.Reject("the reference is %d, below a proven bound", *r.Reference)
	}
	if r.Envy != nil && *r.Envy < bound {
		r.Reject("the sites have envy %d, below the exact search's bound of %d; please report this as a bug in melpgen", *r.Envy, bound)
	}
	r.holdAgainst(envy, "the exact search found")
}

// CrossCheck rejects each result that another on the same instance refutes. An
// envy is recomputed from sites, so the claim that exceeds it is the wrong one.
// It returns the results that it is the first to reject.
func CrossCheck(all []*Result) (refuted []*Result) {
	best := map[problem.ID]*Result{}
	for _, r := range all {
		key := r.Problem()
		if r.Envy != nil && !r.Wrong() && (best[key] == nil || *r.Envy < *best[key].Envy) {
			best[key] = r
		}
	}
	for _, r := range all {
		if witness := best[r.Problem()]; witness != nil && witness != r && !r.Wrong() {
			if r.holdAgainst(*witness.Envy, fmt.Sprintf("this contradicts %s with %s, which found", witness.Model, witness.Solver)); r.Wrong() {
				refuted = append(refuted, r)
			}
		}
	}
	return refuted
}
