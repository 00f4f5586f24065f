package results_test

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/results"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
)

// threeCustomers opens one site. The customers then have the ranks 1, 2, 3 at site 1, and 2, 1, 1 at site 2.
// Without weights the envies are 4 and 2.
func threeCustomers(t *testing.T, terms instance.Terms) problem.Problem {
	in, err := instance.New([][]int{{1, 2, 3}, {2, 1, 3}, {3, 1, 2}})
	testkit.Must(t, err)
	in, err = in.With(terms)
	testkit.Must(t, err)
	return problem.Problem{Instance: in, P: 1}
}

// A claim is what a solver says of one site.
type claim struct {
	status           solver.Status
	site             int
	objective, bound float64
}

func (c claim) verified(prob problem.Problem) *results.Result {
	r := &results.Result{Sites: []int{c.site}}
	r.P = prob.P
	r.Status = c.status
	r.Objective = &c.objective
	r.Bound = &c.bound
	r.Verify(prob)
	return r
}

// wantFault takes "" for a result that must pass.
func wantFault(t *testing.T, what string, r *results.Result, fault string) {
	t.Helper()
	if r.Wrong() != (fault != "") || !strings.Contains(fmt.Sprint(r.Faults), fault) {
		t.Errorf("%s: got the faults %q, want %q", what, r.Faults, fault)
	}
}

func wantClose(t *testing.T, what string, got, want float64) {
	t.Helper()
	if math.Abs(got-want) > 1e-12*want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func TestTheToleranceGrowsWithTheEnvyUpToAQuarter(t *testing.T) {
	for envy, want := range map[float64]float64{0: 0.01, 1000: 0.011, 200_000: 0.21, 240_000: 0.25, 1e15: 0.25} {
		wantClose(t, fmt.Sprint("envy ", envy), results.Tolerance(envy), want)
	}
}

// The tolerances are worked by hand from the formula in docs/reference/run.md.
func TestTheWeightedToleranceFollowsTheCostsAndTheScale(t *testing.T) {
	for _, c := range []struct {
		name     string
		terms    instance.Terms
		want     float64
		isCoarse bool
	}{
		// Site 2 has the envy w1 (w2 + w3), and the costs sum to w1 w2 + w1 w3 + w2 w3.
		{"small", instance.Terms{Weights: []int64{1, 2, 3}}, 0.01 + 2e-6*(5+11), false},
		{"just fine", instance.Terms{Weights: []int64{220, 220, 220}}, 0.01 + 2e-6*(96_800+145_200), false},
		{"just coarse", instance.Terms{Weights: []int64{222, 222, 222}}, 0.01 + 2e-6*(98_568+147_852), true},
		{"scaled down", instance.Terms{Weights: []int64{1e5, 2e5, 3e5}}, 0.01*1e5 + 2e-6*(5e10+11e10), true},
		{"shares", instance.Terms{Weights: []int64{2, 3, 5}, Exponent: -1}, 0.01*1e-7 + 2e-6*(0.16+0.31), false},
	} {
		prob := threeCustomers(t, c.terms)
		envy := prob.Pairs(testkit.Envy(prob.Instance, []int{1})).Float()
		r := claim{solver.Optimal, 2, envy, envy}.verified(prob)
		wantFault(t, c.name, r, "")
		wantClose(t, c.name, r.Tolerance, c.want)
		if r.Coarse(prob) != c.isCoarse {
			t.Errorf("%s: a tolerance of %v is called coarse: %v", c.name, r.Tolerance, !c.isCoarse)
		}
	}
}

func TestAClaimPassesJustWithinTheToleranceAndFailsJustBeyond(t *testing.T) {
	for _, scale := range []struct {
		terms           instance.Terms
		envy, tolerance float64
	}{
		{instance.Terms{}, 2, 0.010002},
		{instance.Terms{Weights: []int64{1e5, 2e5, 3e5}}, 5e10, 321_000},
		{instance.Terms{Weights: []int64{2, 3, 5}, Exponent: -1}, 0.16, 9.41e-7},
	} {
		prob := threeCustomers(t, scale.terms)
		envy := scale.envy
		within, beyond := 0.999*scale.tolerance, 1.001*scale.tolerance
		for _, c := range []struct {
			claim     claim
			objective float64 // as it is recorded
			fault     string
		}{
			{claim{solver.Optimal, 2, envy + within, envy}, envy, ""},
			{claim{solver.Optimal, 2, envy - within, envy}, envy, ""},
			{claim{solver.Optimal, 2, envy + beyond, envy}, envy + beyond, "the objective is"},
			{claim{solver.Optimal, 2, envy - beyond, envy}, envy - beyond, "the objective is"},
			{claim{solver.Feasible, 2, envy + beyond, 0}, envy + beyond, ""},
			{claim{solver.Feasible, 2, envy - beyond, 0}, envy - beyond, "the objective is"},
			{claim{solver.Feasible, 2, envy, envy + within}, envy, ""},
			{claim{solver.Feasible, 2, envy, envy + beyond}, envy, "the bound is"},
		} {
			what := fmt.Sprintf("%+v", c.claim)
			r := c.claim.verified(prob)
			wantFault(t, what, r, c.fault)
			if *r.Objective != c.objective || r.Envy.Float() != envy {
				t.Errorf("%s: the objective is recorded as %v, and the envy as %v", what, *r.Objective, r.Envy)
			}
		}
	}
}

func TestABoundIsRoundedToTheEnvyOnlyWhereThatProvesNothingNew(t *testing.T) {
	coarse := instance.Terms{Weights: []int64{1e5, 2e5, 3e5}}
	for _, c := range []struct {
		terms instance.Terms
		claim claim
		want  float64
	}{
		{instance.Terms{}, claim{solver.Feasible, 2, 2, 1.995}, 2},
		{instance.Terms{}, claim{solver.Feasible, 2, 2, 2.005}, 2},
		{instance.Terms{}, claim{solver.Feasible, 2, 2, 1.98}, 1.98},
		{coarse, claim{solver.Feasible, 2, 5e10, 5e10 - 1000}, 5e10 - 1000}, // better sites may lie between
		{coarse, claim{solver.Feasible, 2, 5e10, 5e10 + 1000}, 5e10},
		{coarse, claim{solver.Optimal, 2, 5e10, 5e10 - 1000}, 5e10},
	} {
		if r := c.claim.verified(threeCustomers(t, c.terms)); *r.Bound != c.want {
			t.Errorf("%+v: the bound is recorded as %v, want %v", c.claim, *r.Bound, c.want)
		}
	}
}

func TestBetterSitesRefuteABoundOnlyBeyondTheTolerance(t *testing.T) {
	prob := threeCustomers(t, instance.Terms{})
	for _, c := range []struct {
		claim   claim
		lpValue float64
		fault   string
	}{
		{claim{solver.Feasible, 1, 4, 2.01}, 2.01, ""},
		{claim{solver.Feasible, 1, 4, 2.011}, 0, "the bound is 2.011"},
		{claim{solver.Feasible, 1, 4, 0}, 2.011, "the LP value is 2.011"},
		{claim{solver.Optimal, 1, 4, 0}, 0, "envy 4 is called optimal"},
	} {
		r := c.claim.verified(prob)
		r.LPValue = &c.lpValue
		better := claim{solver.Feasible, 2, 2, 0}.verified(prob)
		results.CrossCheck([]*results.Result{r, better})
		wantFault(t, fmt.Sprintf("%+v", c), r, c.fault)
		wantFault(t, "the better sites", better, "")
	}
}

// Envies are exact, so they are compared with no tolerance, however wide the solver's is.
func TestNoToleranceExcusesAWorseOptimum(t *testing.T) {
	prob := threeCustomers(t, instance.Terms{Weights: []int64{1_000_000, 1_000_001, 1}})
	const atSite1 = 1e6*1_000_001 + 2e6 + 1_000_001
	const atSite2 = 1e6 * 1_000_002
	worse := claim{solver.Optimal, 1, atSite1, atSite1}.verified(prob)
	wantFault(t, "alone", worse, "")
	if atSite1-atSite2 > worse.Tolerance {
		t.Fatalf("the two envies are not within the tolerance of %v", worse.Tolerance)
	}
	results.CrossCheck([]*results.Result{worse, claim{solver.Feasible, 2, atSite2, 0}.verified(prob)})
	wantFault(t, "beside better sites", worse, "is called optimal")
}

func TestABoundIsNeverPrintedAboveItsAmount(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 2000 {
		units := random.Int64N(1 << (1 + random.IntN(62)))
		amount := problem.NewAmount(units, random.IntN(13)-6)
		text, err := json.Marshal(results.AsBound(amount))
		testkit.Must(t, err)
		var printed problem.Amount
		testkit.Must(t, json.Unmarshal(text, &printed))
		isAbove := printed.Compare(amount) > 0
		isFarBelow := printed.Float() < amount.Float()*(1-1e-15)
		mustBeExact := units < 1e15
		if isAbove || isFarBelow || mustBeExact && printed != amount {
			t.Fatalf("%v is printed as %s", amount, text)
		}
	}
}
