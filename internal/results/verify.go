package results

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"melpgen/internal/problem"
	"melpgen/internal/search/exact"
	"melpgen/internal/solver"
)

// Reject records a failed check.
func (r *Result) Reject(format string, args ...any) {
	r.Verified = new(false)
	fault := fmt.Sprintf(format, args...)
	if !slices.Contains(r.Faults, fault) {
		r.Faults = append(r.Faults, fault)
	}
}

// Verify recomputes the envy of the result's sites from the ranks, and compares
// the status, the objective and the bound with it.
func (r *Result) Verify(prob problem.Problem) {
	r.Tolerance = 0
	r.Version = max(r.Version, problem.Version(prob.Instance))
	if prob.Weighted() {
		r.Tolerance = WeightedTolerance(prob, *cmp.Or(r.Objective, r.Bound, r.LPValue, new(0.0)))
	}
	if !prob.Limited() && (r.ClaimsInfeasible() || r.Status == solver.Unbounded) {
		r.Reject("the solver finds no solution, but there are sets of %d sites", r.P)
	} else if r.Status == solver.Unbounded {
		r.Reject("the solver calls the model unbounded, but no envy is below 0")
	}
	if !r.HasSolution() {
		return
	}
	open := problem.Shifted(r.Sites, -1)
	score, err := prob.Score(open)
	if err != nil {
		r.Reject("%v", err)
	}
	if err != nil || r.rejectBeyondLimit(prob, open) {
		r.Envy = nil
		return
	}
	r.SiteLabels = prob.LabelsOf(r.Sites)
	envy := score.Envy.Float()
	if prob.Weighted() {
		r.Tolerance = WeightedTolerance(prob, envy)
	}
	r.Envy = &score.Envy
	r.Service = score.Service
	r.Verified = new(len(r.Faults) == 0)
	// An unfinished solve may not have pushed its continuous variables down yet.
	if excess := *r.Objective - envy; math.Abs(excess) <= r.tolerance(score.Envy) {
		r.Objective = &envy
	} else if excess < 0 || r.Status == solver.Optimal {
		r.Reject("the objective is %v, but the open sites have envy %v", *r.Objective, score.Envy)
	}
	r.settleBound(prob, score.Envy)
	r.SetGap()
	r.checkAgainstWitness(score.Envy, "its own sites have")
}

// settleBound takes the noise out of a bound that meets the envy. It never leaves it above.
func (r *Result) settleBound(prob problem.Problem, envy problem.Amount) {
	if r.Bound == nil || math.Abs(*r.Bound-envy.Float()) > r.tolerance(envy) {
		return
	}
	if r.Status == solver.Optimal || !r.Coarse(prob) || *r.Bound >= envy.Float() {
		r.Bound = new(AsBound(envy))
	}
}

// checkAgainstWitness checks the result's claims against sites that are known to have that envy.
func (r *Result) checkAgainstWitness(envy problem.Amount, witness string) {
	switch {
	case r.ClaimsInfeasible():
		r.Reject("the solver finds no solution, but %s envy %v", witness, envy)
	case r.Status == solver.Optimal && r.Envy != nil && r.Envy.Compare(envy) > 0:
		r.Reject("envy %v is called optimal, but %s envy %v", r.Envy, witness, envy)
	case r.isBoundAbove(envy):
		r.Reject("the bound is %v, but %s envy %v", *r.Bound, witness, envy)
	case r.LPValue != nil && *r.LPValue > envy.Float()+r.tolerance(envy):
		r.Reject("the LP value is %v, but %s envy %v", *r.LPValue, witness, envy)
	case r.Reference != nil && r.Reference.Compare(envy) > 0:
		r.Reject("the reference is %v, but %s envy %v", r.Reference, witness, envy)
	}
}

func (r *Result) isBoundAbove(envy problem.Amount) bool {
	return r.Bound != nil && *r.Bound > envy.Float()+r.tolerance(envy)
}

// CheckAgainstReference checks the result against the best envy and the lower
// bound of the exact search.
func (r *Result) CheckAgainstReference(prob problem.Problem, found exact.Result) {
	if found.Optimal() {
		r.Reference = new(prob.Pairs(found.Envy))
	}
	r.checkAgainstSearch(prob, found)
	r.noteBetterSites(prob, found)
}

func (r *Result) checkAgainstSearch(prob problem.Problem, found exact.Result) {
	if r.ClaimsInfeasible() && r.Wrong() {
		return // one witness is enough
	}
	bound := prob.Pairs(found.Bound)
	// A reference that the search has reached is true, and then it is the bound that is wrong.
	isDoubtful := r.Reference != nil && *r.Reference != prob.Pairs(found.Envy)
	if isDoubtful && (r.Reference.Compare(bound) < 0 || r.isBoundAbove(*r.Reference)) {
		r.Reject("the reference is %v, below a proven bound", r.Reference)
	}
	if found.Infeasible() && r.Status == solver.Infeasible && !r.Wrong() {
		r.Verified = new(true)
	}
	if r.Envy != nil && r.Envy.Compare(bound) < 0 {
		r.Reject("the sites have envy %v, below the exact search's bound of %v; "+
			"please report this as a bug in melpgen", r.Envy, bound)
	}
	if found.Sites != nil {
		r.checkAgainstWitness(prob.Pairs(found.Envy), "the exact search found")
	}
}

// CrossCheck rejects each result that another on the same instance refutes. An
// envy is recomputed from sites, so the claim that exceeds it is the wrong one.
// It returns the results that it is the first to reject.
func CrossCheck(all []*Result) (refuted []*Result) {
	best := map[problem.ID]*Result{}
	for _, r := range all {
		if r.Envy == nil || r.Wrong() {
			continue
		}
		rival := best[r.Problem()]
		if rival == nil || r.Envy.Compare(*rival.Envy) < 0 {
			best[r.Problem()] = r
		}
	}
	for _, r := range all {
		witness := best[r.Problem()]
		if witness == nil || witness == r || r.Wrong() {
			continue
		}
		source := fmt.Sprintf("this contradicts %s with %s, which found", witness.Model, witness.Cell().Label())
		r.checkAgainstWitness(*witness.Envy, source)
		if r.Wrong() {
			refuted = append(refuted, r)
		}
	}
	return refuted
}
