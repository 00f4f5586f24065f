package results_test

import (
	"testing"
	"time"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/results"
	"melpgen/internal/search/exact"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
)

func TestAProblemIsSearchedAgainOnlyWithMoreEffort(t *testing.T) {
	prob := problem.Problem{Instance: testkit.Seeded(instance.Random, 40, 101), P: 8}
	var references results.References
	searches := 0
	search := func(effort results.Effort) exact.Result {
		hasRun := false
		effort.Watcher = func(int64, int64) { hasRun = true }
		found := references.Search(t.Context(), prob.ID(), prob, effort)
		if hasRun {
			searches++
		}
		return found
	}
	brief := results.Effort{Options: exact.Options{Work: 500_000}}
	search(brief)
	if search(brief).Optimal() || searches != 1 {
		t.Fatalf("two brief requests have made %d searches, or the problem is too easy", searches)
	}
	proven := search(results.Effort{TimeLimit: time.Minute})
	if again := search(results.Effort{TimeLimit: time.Hour}); !proven.Optimal() || again.Envy != proven.Envy || searches != 2 {
		t.Errorf("got %+v and %+v, from %d searches", proven, again, searches)
	}
}

// Not every release has stored the sites of its reference.
func TestTheSitesOfAStoredReferenceAreFoundAgain(t *testing.T) {
	prob := problem.Problem{Instance: testkit.Seeded(instance.Random, 80, 103), P: 12}
	optimum := prob.Pairs(exact.Search(t.Context(), prob, exact.Options{}).Envy)
	recheck := func(reference *problem.Amount) *results.Result {
		timedOut := &results.Result{
			Subject:   results.Subject{Customers: 80, SiteCount: 80, P: prob.P},
			Outcome:   solver.Outcome{Status: solver.NoSolution, Stop: solver.TimeLimit},
			Reference: reference,
		}
		ranks := func(results.Subject) (*problem.Problem, error) { return &prob, nil }
		new(results.References).Recheck(t.Context(), []*results.Result{timedOut}, ranks)
		return timedOut
	}
	if recheck(nil).ReferenceSolution.Envy == optimum {
		t.Fatal("the brief search finds the optimum by itself")
	}
	got := recheck(&optimum)
	open := problem.Shifted(got.ReferenceSolution.Sites, -1)
	if got.Wrong() || prob.Pairs(testkit.Envy(prob.Instance, open)) != optimum {
		t.Errorf("got %+v and %v, want the envy %v", got.ReferenceSolution, got.Faults, optimum)
	}
}
