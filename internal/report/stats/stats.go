// Package stats reduces results to the figures of a benchmark. docs/reference/report.md
// defines each.
package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"melpgen/internal/problem"
	"melpgen/internal/results"
	"melpgen/internal/solver"
)

// Shifts keep easy instances from dominating a geometric mean.
type Shifts struct {
	TimeShift float64 `default:"10" help:"The shift of the geometric mean of seconds."`
	NodeShift float64 `default:"100" help:"The shift of the geometric mean of nodes."`
}

// DefaultShifts are those of MIPLIB benchmarks.
var DefaultShifts = Shifts{10, 100}

func proven(r *results.Result) bool {
	isSettled := r.Status == solver.Optimal || r.Status == solver.Infeasible
	return isSettled && r.Verified != nil && *r.Verified && !r.Refuted
}

// Solved reports whether a result is a verified optimum, or verified as infeasible, and came within
// its time limit. A solver that runs over must not gain on one that stops.
func Solved(r *results.Result) bool {
	return proven(r) && (r.TimeLimit == nil || r.Seconds <= *r.TimeLimit)
}

// Counts reports whether a result goes into the figures.
func Counts(r *results.Result) bool { return Sound(r) && !r.Refuted }

// Sound holds for a verified answer, and for a solve that ran out of time without one.
func Sound(r *results.Result) bool {
	if r.Verified != nil {
		return *r.Verified
	}
	return r.Status == solver.NoSolution || r.Stop == solver.Overrun
}

// Seconds counts an unsolved result at its time limit.
func Seconds(r *results.Result) float64 {
	if !Solved(r) && r.TimeLimit != nil {
		return *r.TimeLimit
	}
	return r.Seconds
}

// Optima returns the minimum envy of each problem for which it is proven.
func Optima(all []*results.Result) map[problem.ID]problem.Amount {
	optima := map[problem.ID]problem.Amount{}
	for _, r := range all {
		if _, known := optima[r.Problem()]; proven(r) && r.Envy != nil {
			optima[r.Problem()] = *r.Envy
		} else if r.Reference != nil && !r.Wrong() && !known {
			optima[r.Problem()] = *r.Reference
		}
	}
	return optima
}

// Figures describe some results. A figure without data is NaN.
type Figures struct {
	// Counted results are in the figures; Solved are the optimal and the Infeasible ones among them.
	Counted, Solved, Infeasible int
	// Excluded results are wrong, unverified, errors or of a refuted model. Missing ones are still to come.
	Excluded, Missing int

	LPSeconds, Seconds, Deviation, Nodes       float64
	ShiftedSeconds, ShiftedNodes               float64
	RootGap, FinalGap                          float64
	PreprocessSeconds, FixedAtZero, FixedAtOne float64
}

// Summarise returns the figures of some results.
func Summarise(some []*results.Result, optima map[problem.ID]problem.Amount, shifts Shifts) Figures {
	var f Figures
	var lp, seconds, nodes, rootGaps, finalGaps, preprocessing, atZero, atOne sample
	for _, r := range some {
		if !Counts(r) {
			f.Excluded++
			continue
		}
		f.Counted++
		if Solved(r) {
			f.Solved++
		}
		if Solved(r) && r.ProvenInfeasible() {
			f.Infeasible++
		}
		seconds.add(new(Seconds(r)))
		lp.add(r.LPSeconds)
		preprocessing.add(r.PreprocessSeconds)
		atZero.add(r.FixedAtZero)
		atOne.add(r.FixedAtOne)
		if r.Nodes != nil {
			nodes.add(new(float64(*r.Nodes)))
		}
		if optimum, known := optima[r.Problem()]; known && r.LPValue != nil {
			rootGaps.add(new(gap(optimum.Float(), *r.LPValue)))
		}
		finalGaps.add(new(finalGap(r)))
	}
	f.LPSeconds = lp.mean()
	f.Seconds, f.Deviation = seconds.mean(), seconds.deviation()
	f.Nodes = nodes.mean()
	f.ShiftedSeconds = seconds.shiftedMean(shifts.TimeShift)
	f.ShiftedNodes = nodes.shiftedMean(shifts.NodeShift)
	f.RootGap, f.FinalGap = rootGaps.mean(), finalGaps.mean()
	f.PreprocessSeconds = preprocessing.mean()
	f.FixedAtZero, f.FixedAtOne = atZero.mean(), atOne.mean()
	return f
}

// gap lies between 0 and 1, because 0 is always a bound on envy.
func gap(envy, bound float64) float64 {
	if envy <= 0 {
		return 0
	}
	return min(1, max(0, (envy-bound)/envy))
}

func finalGap(r *results.Result) float64 {
	switch {
	case proven(r):
		return 0
	case r.Envy == nil || r.Bound == nil:
		return 1
	default:
		return gap(r.Envy.Float(), *r.Bound)
	}
}

type sample []float64

func (s *sample) add(value *float64) {
	if value != nil {
		*s = append(*s, *value)
	}
}

func (s sample) mean() float64 {
	if len(s) == 0 {
		return math.NaN()
	}
	return stat.Mean(s, nil)
}

// deviation divides by n−1.
func (s sample) deviation() float64 {
	if len(s) < 2 {
		return math.NaN()
	}
	return stat.StdDev(s, nil)
}

func (s sample) shiftedMean(shift float64) float64 {
	if len(s) > 0 && slices.Min(s) == slices.Max(s) {
		return s[0] // the logarithms would turn 0 into 4e-14
	}
	logarithms := make(sample, len(s))
	for i, value := range s {
		logarithms[i] = math.Log(value + shift)
	}
	return max(0, math.Exp(logarithms.mean())-shift)
}
