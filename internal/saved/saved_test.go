package saved

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"melpgen/instance"
	"melpgen/internal/experiment/folder"
	"melpgen/internal/output"
	"melpgen/internal/problem"
	"melpgen/internal/search/exact"
	"melpgen/internal/search/priced"
	"melpgen/internal/testkit"
)

// One problem is for the covering search with prices, and one for the priced search. Each takes about a second.
func longProblems() []problem.Problem {
	return []problem.Problem{
		{Instance: testkit.Seeded(instance.Closest, 180, 101), P: 8, Name: "few"},
		{Instance: testkit.Seeded(instance.Random, 75, 101), P: 15, Name: "many"},
	}
}

func search(t *testing.T, path string, shard folder.Shard, prob problem.Problem, limit time.Duration) (exact.Result, error) {
	f, err := Open(path, shard, prob, output.Guard{})
	if err != nil {
		return exact.Result{}, err
	}
	defer f.Close()
	f.Every = limit / 3
	ctx, cancel := context.WithTimeout(t.Context(), limit)
	defer cancel()
	return f.Search(ctx, exact.Options{Threads: 2})
}

func wantTrueBounds(t *testing.T, prob problem.Problem, found exact.Result, err error, optimum int64) {
	t.Helper()
	if err != nil || found.Bound > optimum || found.Envy < optimum {
		t.Fatalf("%s: got the envy %d and the bound %d (%v), but the optimum is %d", prob.Name, found.Envy, found.Bound, err, optimum)
	}
}

func TestAResumedSearchReachesTheOptimum(t *testing.T) {
	testkit.SkipIfShort(t)
	for _, prob := range longProblems() {
		optimum, path := exact.Search(t.Context(), prob, exact.Options{Threads: 2}).Envy, t.TempDir()
		var before exact.Result
		calls := 0
		for ; !before.Optimal(); calls++ {
			found, err := search(t, path, folder.Shard{}, prob, time.Duration(20+calls)*time.Millisecond)
			wantTrueBounds(t, prob, found, err, optimum)
			if found.Bound < before.Bound || found.Nodes < before.Nodes {
				t.Fatalf("%s: call %d has fallen back from %+v to %+v", prob.Name, calls, before, found)
			}
			before = found
		}
		if calls < 2 {
			t.Errorf("%s was never stopped", prob.Name)
		}
	}
}

// Of the shards one is stopped, one never runs, and the others finish. Then their number changes.
func TestShardsAreJoinedWhateverHasBecomeOfThem(t *testing.T) {
	testkit.SkipIfShort(t)
	for _, prob := range longProblems() {
		optimum, path := exact.Search(t.Context(), prob, exact.Options{Threads: 2}).Envy, t.TempDir()
		for _, call := range []struct {
			shard folder.Shard
			limit time.Duration
		}{{folder.Shard{Index: 1, Count: 5}, time.Hour}, {folder.Shard{Index: 2, Count: 5}, 15 * time.Millisecond},
			{folder.Shard{Index: 2, Count: 2}, time.Hour}} {
			found, err := search(t, path, call.shard, prob, call.limit)
			wantTrueBounds(t, prob, found, err, optimum)
			if call.shard.Count == 5 && found.Optimal() {
				t.Errorf("%s: %v alone claims the optimum", prob.Name, call.shard)
			}
		}
		found, err := search(t, path, folder.Shard{}, prob, time.Hour)
		if wantTrueBounds(t, prob, found, err, optimum); !found.Optimal() {
			t.Errorf("%s: the last call gives %+v", prob.Name, found)
		}
	}
}

func TestShardsOnSeparateMachinesLeaveNothingToDo(t *testing.T) {
	testkit.SkipIfShort(t)
	prob, joint := longProblems()[0], t.TempDir()
	var nodes int64
	for index := range 2 {
		own := t.TempDir()
		found, err := search(t, own, folder.Shard{Index: index + 1, Count: 2}, prob, time.Hour)
		testkit.Must(t, err)
		nodes += found.Nodes
		files, _ := filepath.Glob(filepath.Join(own, "*.state"))
		for _, file := range files {
			testkit.Must(t, os.Rename(file, filepath.Join(joint, filepath.Base(file))))
		}
	}
	if found, err := search(t, joint, folder.Shard{}, prob, time.Nanosecond); err != nil || !found.Optimal() || found.Nodes > nodes {
		t.Errorf("got %+v (%v)", found, err)
	}
}

func TestANewShareLearnsFromAnEarlierOne(t *testing.T) {
	testkit.SkipIfShort(t)
	prob, path := longProblems()[1], t.TempDir()
	branching := func(index int, limit time.Duration) *priced.History {
		_, err := search(t, path, folder.Shard{Index: index, Count: 2}, prob, limit)
		testkit.Must(t, err)
		_, state, err := read(filepath.Join(path, fmt.Sprintf("shard-%d-of-2.state", index)), true)
		testkit.Must(t, err)
		return state.Experience.Branching
	}
	if first, second := branching(1, time.Hour), branching(2, 0); first == nil || !reflect.DeepEqual(first, second) {
		t.Error("the second share has not taken over the branching history of the first")
	}
}

func TestAStateIsRefusedIfItIsDamagedOrOfAnotherProblem(t *testing.T) {
	prob, path := longProblems()[1], t.TempDir()
	_, err := search(t, path, folder.Shard{}, prob, 10*time.Millisecond)
	testkit.Must(t, err)
	file := filepath.Join(path, "search.state")
	content, err := os.ReadFile(file)
	testkit.Must(t, err)
	otherP, otherTerms := prob, prob
	otherP.P++
	otherTerms.Instance, _ = prob.With(instance.Terms{Closed: []int{3}})
	flipped := slices.Clone(content)
	flipped[len(flipped)-9] ^= 1
	for _, c := range []struct {
		prob    problem.Problem
		content string
		want    string
	}{
		{otherP, string(content), `another problem, on "many" with p = 15`},
		{otherTerms, string(content), "another problem"},
		{prob, string(flipped), "is damaged"},
		{prob, string(content[:len(content)-1]), "is damaged"},
		{prob, "My notes.", "is no saved search"},
		{prob, strings.Replace(string(content), `"version":1`, `"version":2`, 1), "newer melpgen"},
	} {
		testkit.Must(t, os.WriteFile(file, []byte(c.content), 0o666))
		_, err := search(t, path, folder.Shard{}, c.prob, time.Second)
		if after, _ := os.ReadFile(file); !strings.Contains(fmt.Sprint(err), c.want) || string(after) != c.content {
			t.Errorf("got %v, want %q and the file as it was", err, c.want)
		}
	}
}

// The file has version 1 of the format, and holds nodes of both trees.
func TestAStoredSearchGoesOn(t *testing.T) {
	prob, path := longProblems()[1], t.TempDir()
	testkit.Must(t, os.CopyFS(path, os.DirFS("testdata")))
	h, state, err := read(filepath.Join(path, "search.state"), true)
	if err != nil || len(state.Covering) == 0 || len(state.Priced) == 0 || state.Priced[0].PointBytes() == 0 || state.Work() != h.Work {
		t.Fatalf("got %+v and %v", state, err)
	}
	found, err := search(t, path, folder.Shard{}, prob, time.Hour)
	if want := exact.Search(t.Context(), prob, exact.Options{Threads: 2}); err != nil || !found.Optimal() || found.Envy != want.Envy {
		t.Errorf("got %+v (%v), want the envy %d", found.Solution, err, want.Envy)
	}
}
