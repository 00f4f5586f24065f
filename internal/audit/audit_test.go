package audit_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"melpgen/formulations"
	"melpgen/instance"
	"melpgen/internal/audit"
	"melpgen/internal/modelio"
	"melpgen/internal/problem"
	"melpgen/internal/search/exact"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
	"melpgen/model"
)

func run(t *testing.T, m *model.Model, prob problem.Problem, maxSets int) *audit.Report {
	t.Helper()
	return runWith(t, testkit.Solver(t, "glpk"), m, prob, audit.Effort{MaxSets: maxSets, TimeLimit: time.Minute})
}

func runWith(t *testing.T, s *solver.Solver, m *model.Model, prob problem.Problem, effort audit.Effort) *audit.Report {
	t.Helper()
	request := audit.Request{Model: m, Problem: prob, Solver: s, Effort: effort, Jobs: 2, Progress: func(int, int) {}}
	for site := range prob.Sites() {
		request.Sites = append(request.Sites, site) // as in every built-in formulation
	}
	r, err := audit.Run(t.Context(), request)
	testkit.Must(t, err)
	return r
}

func build(t *testing.T, prob problem.Problem, spec formulations.Spec) *model.Model {
	built, err := formulations.Build(prob.Instance, prob.P, spec)
	testkit.Must(t, err)
	return built.Model
}

func TestEveryBuiltInFormulationPasses(t *testing.T) {
	specs := []formulations.Spec{
		{Formulation: "F2", Inequalities: []int{1, 2, 3, 4, 5}, Exponential: formulations.Lazy},
		{Formulation: "F5.1", Exponential: formulations.Lazy},
		{Formulation: "F2", Preprocess: true},
		{Formulation: "F5.1", Preprocess: true},
	}
	for _, name := range formulations.Names() {
		specs = append(specs, formulations.Spec{Formulation: name})
	}
	problems := slices.Collect(testkit.MixedProblems(testkit.Sample(3, 16, 16), 5))
	problems = append(problems, problem.Problem{Instance: testkit.Seeded(instance.Random, 6, 1), P: 2})
	for _, prob := range problems {
		optimum := prob.Pairs(testkit.MinimumEnvy(prob.Instance, prob.P))
		for _, spec := range specs {
			if spec.Takes(prob.Instance) != nil {
				continue
			}
			r := run(t, build(t, prob, spec), prob, 300)
			hidesACustomer := prob.Weighted() && r.Verdict == audit.Undecided && r.CounterExample == nil
			passes := r.Standing(spec.TakesRows() != nil) == audit.Audited || hidesACustomer
			if !passes {
				t.Errorf("%s, %s does not pass: %+v, %+v", prob.Name, spec.Label(), r, r.CounterExample)
			}
			if !r.AllSets || *r.BestEnvy != optimum || r.LPValue == nil {
				t.Errorf("%s, %s: want all sets, the envy %v and an LP value: %+v", prob.Name, spec.Label(), optimum, r)
			}
		}
	}
}

// The kinds of fault that plant knows.
const (
	droppedRow = iota
	changedCoefficient
	addedCut
)

// plant returns m with one fault, and the name of the row that has it.
func plant(m *model.Model, kind int, random *rand.Rand) (faulty *model.Model, row string) {
	faulty = &model.Model{Columns: slices.Clone(m.Columns)}
	victim := random.IntN(len(m.Rows))
	for i, original := range m.Rows {
		if kind == droppedRow && i == victim {
			continue
		}
		changed := random.IntN(m.Terms.LineLen(i))
		for j, coefficient := range m.Terms.Line(i) {
			if kind == changedCoefficient && i == victim && changed == 0 {
				coefficient *= []float64{-1, 0.5, 2, 3}[random.IntN(4)]
			}
			faulty.Terms.Add(j, coefficient)
			changed--
		}
		faulty.AddRow(original)
	}
	if kind != addedCut {
		return faulty, m.Rows[victim].Name
	}
	for _, j := range random.Perm(len(m.Columns) / 2)[:2] {
		faulty.Terms.Add(j, 1)
	}
	faulty.AddRow(model.Row{Name: "cut", Lower: math.Inf(-1), Upper: float64(1 + random.IntN(3))})
	return faulty, "cut"
}

// wrongSets solves each set in another solver than the audit's, with rows that fix the sites.
func wrongSets(t *testing.T, m *model.Model, prob problem.Problem) (wrong []string) {
	for open := range testkit.SiteSets(prob.Sites(), prob.P) {
		fixed, _, err := modelio.Read(t.Context(), testkit.WriteModel(t, m, modelio.MPS), 0)
		testkit.Must(t, err)
		for site := range prob.Sites() {
			value := 0.0
			if slices.Contains(open, site) {
				value = 1
			}
			fixed.Terms.Add(site, 1)
			fixed.AddRow(model.Row{Name: fmt.Sprint("fix_", site), Lower: value, Upper: value})
		}
		outcome, _ := testkit.SolveFile(t, testkit.Solver(t, "cbc"), testkit.WriteModel(t, fixed, modelio.MPS))
		envy := float64(testkit.Envy(prob.Instance, open))
		if outcome.Status != solver.Optimal || math.Abs(*outcome.Objective-envy) > 1e-3 {
			wrong = append(wrong, fmt.Sprint(problem.Shifted(open, 1)))
		}
	}
	return wrong
}

func TestEveryPlantedFaultThatChangesAValueIsCaught(t *testing.T) {
	faults := testkit.Sample(15, 15, 900)
	caught := map[int]int{}
	blamed := 0
	for seed := range faults {
		prob := problem.Problem{Instance: testkit.Rectangular(4, 5, uint64(seed)), P: 2}
		spec := formulations.Spec{Formulation: []string{"F1", "F2", "F3", "F4", "F5.1"}[seed%5]}
		faulty, row := plant(build(t, prob, spec), seed%3, rand.New(rand.NewPCG(uint64(seed), 0)))
		wrong := wrongSets(t, faulty, prob)
		r := run(t, faulty, prob, 300)
		if found := r.SetsTried - r.Counts[audit.Exact]; found != len(wrong) || r.Counts[audit.Undecided] > 0 {
			t.Errorf("seed %d, %s, row %s: the sets %v are wrong, but the audit counts %v",
				seed, spec.Label(), row, wrong, r.Counts)
		} else if found == 0 || r.Verdict == audit.WrongCount {
			continue
		}
		caught[seed%3]++
		if !slices.Contains(wrong, fmt.Sprint(r.CounterExample.Sites)) {
			t.Errorf("seed %d: the counter-example %+v is not among %v", seed, r.CounterExample, wrong)
		}
		if r.Verdict != audit.TooLow {
			blamed++
			if !slices.Contains(r.CounterExample.Rows, row) {
				t.Errorf("seed %d: %s is to blame, not %v", seed, row, r.CounterExample.Rows)
			}
		}
	}
	t.Logf("of %d faults, caught by kind: %v; with rows to blame: %d", faults, caught, blamed)
	if len(caught) < 3 || blamed == 0 {
		t.Error("some kind of fault never changed a value")
	}
}

func TestASampleHasTheOptimalSets(t *testing.T) {
	prob := problem.Problem{Instance: testkit.Seeded(instance.Random, 10, 1), P: 4}
	m := build(t, prob, formulations.Spec{Formulation: "F1"})
	best := exact.Search(t.Context(), prob, exact.Options{})
	for _, site := range best.Sites {
		m.Terms.Add(site, 1)
	}
	m.AddRow(model.Row{Name: "not_the_best", Lower: math.Inf(-1), Upper: 3})
	r := run(t, m, prob, 5)
	isSample := !r.AllSets && r.SetsTried <= 12
	if !isSample || r.Verdict != audit.CutsOff || !slices.Equal(r.CounterExample.Rows, []string{"not_the_best"}) {
		t.Errorf("got %+v, %+v", r, r.CounterExample)
	}
}

// A model that drops the lightest customer is never exact, and the whole one never refuted,
// however far apart the weights lie.
func TestNoWeightsHideACustomerOrRefuteARightModel(t *testing.T) {
	testkit.SkipIfShort(t)
	for _, name := range []string{"glpk", "cbc"} {
		s := testkit.Solver(t, name)
		effort := audit.Effort{MaxSets: 10, TimeLimit: time.Minute}
		ofWhole, ofDropping := map[audit.Verdict]int{}, map[audit.Verdict]int{}
		for seed := range uint64(18) {
			random := rand.New(rand.NewPCG(seed, 5))
			city := int64(math.Pow10(int(seed % 9)))
			weights := []int64{1, city + random.Int64N(city), 1 + random.Int64N(city), city}
			terms := instance.Terms{Weights: weights, Exponent: -int(seed % 4)}
			in, err := testkit.Rectangular(4, 4, seed).With(terms)
			testkit.Must(t, err)
			prob := problem.Problem{Instance: in, P: 1}
			whole := runWith(t, s, build(t, prob, formulations.Spec{Formulation: "F1"}), prob, effort)
			if whole.Standing(false) == audit.Refuted || *whole.LargestDeviation > whole.Tolerance {
				t.Errorf("%s, %+v: the whole model gets %+v", name, terms, whole)
			}
			m := build(t, prob, formulations.Spec{Formulation: "F1"})
			for j, column := range m.Columns {
				if strings.HasPrefix(column.Name, "gap_1_") {
					m.Columns[j].Cost = 0
				}
			}
			dropping := runWith(t, s, m, prob, effort)
			ofWhole[whole.Verdict]++
			ofDropping[dropping.Verdict]++
		}
		mostAreDecided := ofDropping[audit.TooLow] >= 12 && ofWhole[audit.Exact] >= 12
		if ofDropping[audit.Exact] > 0 || !mostAreDecided || ofWhole[audit.Undecided] == 0 {
			t.Errorf("%s: the whole models get %v, and those without a customer %v", name, ofWhole, ofDropping)
		}
	}
}

func TestAnAuditThatRunsOutOfItsBudgetSaysSo(t *testing.T) {
	prob := problem.Problem{Instance: testkit.Seeded(instance.Random, 8, 1), P: 3}
	effort := audit.Effort{MaxSets: 100, TimeLimit: time.Minute, Budget: time.Nanosecond}
	r := runWith(t, testkit.Solver(t, "glpk"), build(t, prob, formulations.Spec{Formulation: "F1"}), prob, effort)
	if r.Standing(false) != audit.NotAudited || !r.CutShort {
		t.Errorf("the audit is not called cut short: %+v", r)
	}
	if r.AllSets || r.SetsTried != 0 {
		t.Errorf("the audit claims to have tried sets: %+v", r)
	}
}

// Preprocessing may cut off a set that only looks optimal because the exact search ran out of time.
func TestAnUnprovenBestSetRefutesNoPreprocessing(t *testing.T) {
	unproven := &audit.Record{Report: audit.Report{Verdict: audit.CutsOff, SetsTried: 30}}
	if unproven.Standing(true) != audit.NotAudited || unproven.Standing(false) != audit.Refuted {
		t.Errorf("with preprocessing it is %s, and without %s", unproven.Standing(true), unproven.Standing(false))
	}
	if text := unproven.VerdictText(); !strings.Contains(text, "may not be optimal") {
		t.Errorf("the verdict reads %q", text)
	}
	if unproven.Covers("", audit.Effort{TimeLimit: time.Second}) {
		t.Error("more time does not repeat the audit")
	}
	for verdict, want := range map[audit.Verdict]audit.Standing{
		audit.CutsOff:           audit.Refuted,
		audit.CutsOffNonOptimal: audit.Audited,
		audit.Exact:             audit.NotAudited, // its sample has missed the set
	} {
		later := &audit.Record{Report: audit.Report{Verdict: verdict, SetsTried: 29, Proven: true}}
		if got := audit.Decisive([]*audit.Record{unproven, later}).Standing(true); got != want {
			t.Errorf("after a proven %s the model is %s, want %s", verdict, got, want)
		}
	}
}

// A sample need not hold every one of several optima.
func TestALaterProofSettlesAnEarlierCutOff(t *testing.T) {
	cutOff := &audit.Trial{Envy: problem.NewAmount(70, 0)}
	unproven := &audit.Record{Report: audit.Report{Verdict: audit.CutsOff, CounterExample: cutOff}}
	for minimum, want := range map[int64]audit.Standing{70: audit.Refuted, 69: audit.Audited} {
		proven := &audit.Record{Report: audit.Report{
			Verdict:  audit.CutsOffNonOptimal,
			BestEnvy: new(problem.NewAmount(minimum, 0)),
			Proven:   true,
		}}
		for _, records := range [][]*audit.Record{{unproven, proven}, {proven, unproven}} {
			if got := audit.Decisive(records).Standing(true); got != want {
				t.Errorf("envy 70 is cut off and the minimum is %d: the model is %s, want %s", minimum, got, want)
			}
		}
	}
}

// The search needs minutes for this problem, and the model cuts off every set of p sites.
func TestAWrongCountRefutesWithoutAProvenOptimum(t *testing.T) {
	prob := problem.Problem{Instance: testkit.Seeded(instance.ClosestNoSelf, 200, 1), P: 20}
	m := new(model.Model)
	for site := range prob.Sites() {
		m.Columns = append(m.Columns, model.Column{Name: fmt.Sprint("y_", site+1), Upper: 1, Integer: true})
		m.Terms.Add(site, 1)
	}
	m.AddRow(model.Row{Name: "one_too_few", Lower: 19, Upper: 19})
	r := runWith(t, testkit.Solver(t, "glpk"), m, prob, audit.Effort{MaxSets: 3, TimeLimit: 300 * time.Millisecond})
	stored := audit.Record{Report: *r}
	if r.Proven || r.Verdict != audit.WrongCount || r.Standing(true) != audit.Refuted || !stored.IsConsistent() {
		t.Errorf("got %+v", r)
	}
}
