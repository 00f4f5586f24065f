package stats_test

import (
	"math"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"melpgen/internal/problem"
	"melpgen/internal/report/stats"
	"melpgen/internal/results"
	"melpgen/internal/solver"
)

func result(instance string, status solver.Status, seconds float64) *results.Result {
	r := &results.Result{Subject: results.Subject{Instance: instance, P: 2}, Outcome: solver.Outcome{Status: status}, Seconds: seconds, TimeLimit: new(70.0)}
	if r.HasSolution() {
		r.Envy, r.Verified = new(problem.NewAmount(200, 0)), new(true)
	}
	return r
}

// The numbers are chosen so that the figures can be worked by hand.
func TestFigures(t *testing.T) {
	fast, slow := result("a", solver.Optimal, 0), result("b", solver.Optimal, 30)
	stopped, empty := result("c", solver.Feasible, 71.3), result("d", solver.NoSolution, 75)
	wrong, failed, unverified := result("e", solver.Optimal, 1), result("f", solver.Error, 1), result("g", solver.Optimal, 1)
	wrong.Verified, wrong.Nodes, unverified.Verified = new(false), new(int64(1e6)), nil
	fast.Nodes, slow.Nodes, stopped.Nodes = new(int64(0)), new(int64(100)), new(int64(300))
	fast.LPValue, slow.LPValue, stopped.LPValue, empty.LPValue = new(150.0), new(-5.0), new(90.0), new(1.0)
	fast.LPSeconds, slow.LPSeconds = new(0.5), new(1.5)
	stopped.Bound, stopped.Reference = new(120.0), new(problem.NewAmount(180, 0))
	all := []*results.Result{fast, slow, stopped, empty, wrong, failed, unverified}

	want := stats.Figures{
		Counted: 4, Solved: 2, Excluded: 3,
		LPSeconds:      1,
		Seconds:        42.5,                                                 // 0, 30, 70, 70
		Deviation:      math.Sqrt((42.5*42.5 + 12.5*12.5 + 2*27.5*27.5) / 3), // n − 1 = 3
		Nodes:          400.0 / 3,                                            // d has no count
		ShiftedSeconds: 30,                                                   // 10·40·80·80 = 40⁴
		ShiftedNodes:   100,                                                  // 100·200·400 = 200³
		RootGap:        (0.25 + 1 + 0.5) / 3,                                 // d has no known optimum
		FinalGap:       (0 + 0 + 0.4 + 1) / 4,

		PreprocessSeconds: math.NaN(), FixedAtZero: math.NaN(), FixedAtOne: math.NaN(),
	}
	got := stats.Summarise(all, stats.Optima(all), stats.DefaultShifts)
	if difference := cmp.Diff(want, got, cmpopts.EquateNaNs(), cmpopts.EquateApprox(1e-12, 0)); difference != "" {
		t.Error(difference)
	}
	if got := stats.Summarise(all[1:3], nil, stats.Shifts{}).ShiftedSeconds; math.Abs(got-math.Sqrt(30*70)) > 1e-9 {
		t.Errorf("without a shift the mean is %v", got)
	}
}

func TestFiguresWithoutDataAreUnknown(t *testing.T) {
	none, one := stats.Summarise(nil, nil, stats.DefaultShifts), stats.Summarise([]*results.Result{result("a", solver.Optimal, 3)}, nil, stats.DefaultShifts)
	for _, value := range []float64{none.Seconds, none.ShiftedSeconds, none.FinalGap, one.Deviation, one.Nodes, one.ShiftedNodes} {
		if !math.IsNaN(value) {
			t.Errorf("got %v for what is unknown, in %+v and %+v", value, none, one)
		}
	}
}

func TestAnOptimumAfterTheLimitIsATimeOut(t *testing.T) {
	if got := stats.Summarise([]*results.Result{result("a", solver.Optimal, 75)}, nil, stats.DefaultShifts); got.Solved != 0 || got.Seconds != 70 {
		t.Errorf("got %+v", got)
	}
}

func TestProfiles(t *testing.T) {
	got := stats.Profiles([][]*results.Result{
		{result("a", solver.Optimal, 2), result("b", solver.Optimal, 9), result("c", solver.Feasible, 70), result("only here", solver.Optimal, 1)},
		{result("c", solver.Error, 1), result("b", solver.Optimal, 3), result("a", solver.Optimal, 8)},
	})
	if difference := cmp.Diff([][]float64{{1, 3, math.Inf(1)}, {1, 4, math.Inf(1)}}, got); difference != "" {
		t.Error(difference)
	}
}

func TestTheShiftedMeanOfZerosIsZero(t *testing.T) {
	r := &results.Result{Verified: new(true), Outcome: solver.Outcome{Status: solver.Optimal, Nodes: new(int64(0))}}
	if got := stats.Summarise([]*results.Result{r, r}, nil, stats.Shifts{NodeShift: 100}).ShiftedNodes; got != 0 {
		t.Errorf("got %v", got)
	}
}
