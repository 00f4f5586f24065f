package optimum_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"strings"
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

func TestSearchTakesAFileAStartAndAWatcher(t *testing.T) {
	path := testkit.WriteFile(t, "towns.csv", "name,x,y,people\nA,0,0,3\nB,1,5,1\nC,4,1,4\nD,9,9,2\n")
	data, err := optimum.ReadFile(path, "--weight-column", "people", "--closed=D")
	testkit.Must(t, err)
	if data.Instance.TotalWeight() != 10 || data.SiteLabels[3] != "D" || len(data.Instance.FreeSites()) != 3 {
		t.Fatalf("got %+v", data)
	}
	reports := 0
	options := optimum.Options{Threads: 1, Start: []int{1, 0}, Progress: func(int64, int64) { reports++ }}
	best, err := optimum.Search(t.Context(), data.Instance, 2, options)
	if err != nil || best.Envy != testkit.MinimumEnvy(data.Instance, 2) || reports == 0 {
		t.Errorf("got %+v (%v) after %d reports", best, err, reports)
	}
	_, closedStart := optimum.Search(t.Context(), data.Instance, 2, optimum.Options{Start: []int{0, 3}})
	_, unknownFlag := optimum.ReadFile(path, "--help")
	if !strings.Contains(fmt.Sprint(closedStart), "must be closed") || !strings.Contains(fmt.Sprint(unknownFlag), "--help") {
		t.Errorf("got %v and %v", closedStart, unknownFlag)
	}
}

func TestAStoppedSearchKeepsItsStart(t *testing.T) {
	in := testkit.Seeded(instance.Random, 50, 101)
	best, err := optimum.Find(t.Context(), in, 10)
	testkit.Must(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if got, err := optimum.Search(ctx, in, 10, optimum.Options{Start: best.Sites}); got.Envy != best.Envy || err == nil {
		t.Errorf("got %+v (%v), want the envy %d and an error", got, err, best.Envy)
	}
}
