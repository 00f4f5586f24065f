package optimum_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"testing"

	"melpgen/instance"
	"melpgen/internal/testkit"
	"melpgen/optimum"
)

func ExampleFind() {
	// A row for each customer, with the rank that it gives each site.
	ranks, err := instance.New([][]int{{1, 2, 3}, {3, 2, 1}, {2, 1, 3}})
	if err != nil {
		log.Fatal(err)
	}
	best, err := optimum.Find(context.Background(), ranks, 1)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("sites", best.Sites, "envy", best.Envy)
	// Output: sites [1] envy 2
}

func TestFindEqualsEnumeration(t *testing.T) {
	for prob := range testkit.MixedProblems(48, 7) {
		best, err := optimum.Find(t.Context(), prob.Instance, prob.P)
		testkit.Must(t, err)
		want := testkit.MinimumEnvy(prob.Instance, prob.P)
		sitesFit := len(best.Sites) == prob.P && testkit.Envy(prob.Instance, best.Sites) == want
		if best.Envy != want || best.Bound != want || !sitesFit {
			t.Errorf("%s: got %+v, want the envy %d", prob.Name, best, want)
		}
	}
}

func TestWhatIsNotProvenComesWithAnError(t *testing.T) {
	in := testkit.Seeded(instance.Random, 120, 1)
	if _, err := optimum.Find(t.Context(), in, 121); err == nil {
		t.Error("121 of 120 sites can open")
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	best, err := optimum.Find(ended, in, 20)
	if !errors.Is(err, context.Canceled) || best.Bound >= best.Envy || testkit.Envy(in, best.Sites) != best.Envy {
		t.Errorf("got %+v and %v", best, err)
	}
}

func TestFindKeepsToTheLimitOrSaysThatNoSitesDo(t *testing.T) {
	for prob := range testkit.LimitedProblems(100, 7) {
		want := testkit.MinimumEnvy(prob.Instance, prob.P)
		best, err := optimum.Find(t.Context(), prob.Instance, prob.P)
		isRight := err == nil && best.Envy == want && prob.BeyondLimit(best.Sites) == nil
		if want == testkit.Infeasible {
			isRight = errors.Is(err, optimum.ErrInfeasible) && best.Sites == nil
		}
		if !isRight {
			t.Errorf("%s: got %v, %v; want envy %d", prob.Name, best, err, want)
		}
	}
}
