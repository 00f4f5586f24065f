package exact

import (
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/search/space"
	"melpgen/internal/testkit"
	"melpgen/proof"
)

// problemsUnderAllTerms also has ranks as a user may give them.
func problemsUnderAllTerms(count, maxSites int) []problem.Problem {
	problems := slices.Collect(testkit.MixedProblems(count, maxSites))
	problems = slices.AppendSeq(problems, testkit.LimitedProblems(count, maxSites))
	for seed := range uint64(count / 2) {
		in := testkit.Scored(1+int(seed%17), 1+int(seed%10), seed)
		problems = append(problems, problem.Problem{Instance: in, P: 1 + int(seed/10)%in.Sites(), Name: fmt.Sprint("scored ", seed)})
	}
	return problems
}

// proofText is that of one tree.
func proofText(t *testing.T, prob problem.Problem, found Result, isPriced bool, threads int) (string, error) {
	found.Rest = &State{PricedLeads: isPriced}
	var zipped bytes.Buffer
	proveErr := Prove(t.Context(), prob, found, threads, &zipped)
	unzipped, err := gzip.NewReader(&zipped)
	testkit.Must(t, err)
	text, err := io.ReadAll(unzipped)
	testkit.Must(t, err)
	return string(text), proveErr
}

func wantCheckedProofs(t *testing.T, prob problem.Problem, rules map[string]int) Result {
	found := Search(t.Context(), prob, Options{})
	for _, isPriced := range []bool{false, true} {
		text, err := proofText(t, prob, found, isPriced, 2)
		testkit.Must(t, err)
		claim, err := proof.Check(strings.NewReader(text), prob.ForChecker())
		if err != nil || !slices.Equal(claim.Sites, found.Sites) || found.Sites != nil && claim.Envy != found.Envy {
			t.Fatalf("%s, priced %v: got %+v (%v), want %+v", prob.Name, isPriced, claim, err, found)
		}
		for line := range strings.Lines(text) {
			rules[strings.Fields(line)[0]]++
		}
	}
	return found
}

func TestBothTreesWriteProofsThatCheck(t *testing.T) {
	rules := map[string]int{}
	for _, prob := range problemsUnderAllTerms(testkit.Sample(100, 500, 10_000), 12) {
		wantOptimum(t, "proof", prob, wantCheckedProofs(t, prob, rules), testkit.MinimumEnvy(prob.Instance, prob.P))
	}
	for _, prob := range problemsUnderAllTerms(testkit.Sample(16, 64, 1600), 26) {
		wantCheckedProofs(t, prob, rules)
	}
	for _, rule := range strings.Fields("optimum infeasible site level keep take cover savings prices") {
		if rules[rule] < 20 {
			t.Errorf("only %d lines have the rule %s", rules[rule], rule)
		}
	}
}

// These take the vector path, with several blocks of levels and with rounded weights.
func TestProofsOfFewSitesAmongManyCheck(t *testing.T) {
	for seed := range uint64(testkit.Sample(6, 18, 300)) {
		in := testkit.Seeded(instance.Kinds()[seed%3], 40+int(seed%30), int64(seed))
		var terms instance.Terms
		for i := 0; i < in.Customers() && seed%2 == 0; i++ {
			terms.Weights = append(terms.Weights, int64(1+i*i*i%9973))
		}
		in, err := in.With(terms)
		testkit.Must(t, err)
		prob := problem.Problem{Instance: in, P: 2 + int(seed%4), Name: fmt.Sprint("seed ", seed)}
		text, err := proofText(t, prob, Search(t.Context(), prob, Options{}), false, 2)
		testkit.Must(t, err)
		if _, err := proof.Check(strings.NewReader(text), prob.ForChecker()); err != nil {
			t.Fatalf("%s: %v", prob.Name, err)
		}
	}
}

// falseClaim returns the claim of the second best envy, or that nothing is feasible.
func falseClaim(prob problem.Problem, optimum int64, random *rand.Rand) string {
	second := space.Solution{Envy: space.NoEnvy}
	for open := range testkit.Solutions(prob.Instance, prob.P) {
		if envy := testkit.Envy(prob.Instance, open); envy > optimum && envy < second.Envy {
			second = space.Solution{Sites: slices.Clone(open), Envy: envy}
		}
	}
	if second.Sites == nil || random.IntN(8) == 0 {
		return "infeasible"
	}
	return fmt.Sprint("optimum ", second.Envy, " ", strings.Trim(fmt.Sprint(problem.Shifted(second.Sites, 1)), "[]"))
}

// forged changes some numbers of the steps, slightly or wildly, and may drop or repeat a step.
func forged(lines []string, random *rand.Rand) []string {
	lines = slices.Clone(lines)
	for range random.IntN(6) {
		position := 3 + random.IntN(len(lines)-3)
		words := strings.Fields(lines[position])
		switch kind := random.IntN(10); {
		case len(words) < 2:
		case kind == 0:
			lines = slices.Delete(lines, position, position+1)
		case kind == 1:
			lines = slices.Insert(lines, position, lines[position])
		default:
			for range 1 + random.IntN(len(words)) {
				word := 1 + random.IntN(len(words)-1)
				value, _ := strconv.ParseInt(words[word], 10, 64)
				changed := []int64{value + 1, value - 1, 2 * value, value / 2, -value, value << random.IntN(63), 1<<62 + value}
				words[word] = strconv.FormatInt(changed[random.IntN(len(changed))], 10)
			}
			lines[position] = strings.Join(words, " ")
		}
	}
	return lines
}

func TestNoProofOfAFalseClaimChecks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	reachedTheSteps := 0
	for _, prob := range problemsUnderAllTerms(testkit.Sample(60, 300, 6000), 10) {
		found := Search(t.Context(), prob, Options{})
		if found.Infeasible() {
			continue
		}
		text, err := proofText(t, prob, found, random.IntN(2) == 0, 1)
		testkit.Must(t, err)
		lines := strings.Split(strings.TrimSpace(text), "\n")
		lines[2] = falseClaim(prob, found.Envy, random)
		for range 20 {
			forgery := strings.Join(forged(lines, random), "\n") + "\n"
			_, err := proof.Check(strings.NewReader(forgery), prob.ForChecker())
			refusal, isRefused := errors.AsType[*proof.Error](err)
			if !isRefused {
				t.Fatalf("%s: the optimum is %d, but this gives %v:\n%s", prob.Name, found.Envy, err, forgery)
			}
			if refusal.Line > 4 {
				reachedTheSteps++
			}
		}
	}
	if reachedTheSteps < 1000 {
		t.Errorf("only %d forgeries got past their first step", reachedTheSteps)
	}
}

func TestAWrongOptimumGetsNoProof(t *testing.T) {
	prob := problem.Problem{Instance: testkit.Seeded(instance.Closest, 20, 1), P: 4}
	for _, isPriced := range []bool{false, true} {
		text, err := proofText(t, prob, Result{Solution: poorStart(prob)}, isPriced, 2)
		if _, checkErr := proof.Check(strings.NewReader(text), prob.ForChecker()); err == nil || checkErr == nil {
			t.Errorf("writing gives %v, and checking %v", err, checkErr)
		}
	}
}

func TestTheOptimaEqualEnumeration(t *testing.T) {
	several := 0
	for number, prob := range problemsUnderAllTerms(testkit.Sample(100, 400, 8000), 11) {
		found := Search(t.Context(), prob, Options{})
		if found.Infeasible() {
			continue
		}
		var want [][]int
		for open := range testkit.Solutions(prob.Instance, prob.P) {
			if testkit.Envy(prob.Instance, open) == found.Envy {
				want = append(want, slices.Clone(open))
			}
		}
		found.Rest.PricedLeads = number%3 == 0
		got, complete := Optima(t.Context(), prob, found, 2, len(want))
		isFirst := slices.Equal(got[0], found.Sites)
		slices.SortFunc(got, slices.Compare)
		slices.SortFunc(want, slices.Compare)
		if !complete || !isFirst || !slices.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("%s: got %v (complete: %v), want %v", prob.Name, got, complete, want)
		}
		if len(want) > 1 {
			several++
			if got, complete := Optima(t.Context(), prob, found, 2, len(want)-1); complete || len(got) != len(want)-1 {
				t.Fatalf("%s: got %v (complete: %v) of %v", prob.Name, got, complete, want)
			}
		}
	}
	if several < 30 {
		t.Errorf("only %d problems have several optima", several)
	}
}
