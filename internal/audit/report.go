package audit

import (
	"slices"

	"melpgen/internal/problem"
)

// Verdict is the worst that was found.
type Verdict string

// The verdicts, from the best to the worst.
const (
	Exact Verdict = "exact"
	// Undecided means that the solver did not finish on some set, or that its tolerance could hide a customer.
	Undecided         Verdict = "undecided"
	CutsOffNonOptimal Verdict = "cuts-off-non-optimal"
	WrongCount        Verdict = "wrong-count"
	CutsOff           Verdict = "cuts-off"
	TooLow            Verdict = "too-low"
	// BreaksLimit means that the model is feasible on a set that is beyond the limit on distance or rank.
	BreaksLimit Verdict = "breaks-limit"
)

var verdicts = []Verdict{Exact, Undecided, CutsOffNonOptimal, WrongCount, CutsOff, TooLow, BreaksLimit}

// severity is -1 for an unknown verdict.
func (v Verdict) severity() int { return slices.Index(verdicts, v) }

// Report is what an audit has found.
type Report struct {
	Verdict Verdict `json:"verdict"`
	// Message says why the verdict is Undecided, if no one set is the cause.
	Message string `json:"message,omitempty"`
	// Counts has the sets that were tried, by their own verdicts.
	Counts    map[Verdict]int `json:"counts"`
	SetsTried int             `json:"sets_tried"`
	AllSets   bool            `json:"all_sets"`
	// CutShort means that more time could have told more.
	CutShort bool `json:"cut_short,omitempty"`
	// Tolerance is the largest of any set. LargestDeviation is between a value and its
	// envy, and nil if no set has a value. Both are in units of envy.
	Tolerance        float64  `json:"tolerance"`
	LargestDeviation *float64 `json:"largest_deviation"`
	// BestEnvy is the minimum if Proven. It is nil if no known set keeps to the limit,
	// and then Proven says that there is none.
	BestEnvy *problem.Amount `json:"best_envy"`
	Proven   bool            `json:"proven"`
	LPValue  *float64        `json:"lp_value"`
	RootGap  *float64        `json:"root_gap"`
	// CounterExample is the set of least envy that has the verdict. It is nil for Exact, and with a Message.
	CounterExample *Trial `json:"counter_example"`

	solverFailed bool
}

// Trial is one set of sites in the model.
type Trial struct {
	Sites      []int          `json:"sites"` // counted from 1
	SiteLabels []string       `json:"site_labels,omitempty"`
	Envy       problem.Amount `json:"envy"`
	// BeyondLimit lists the customers, from 1, that the sites leave beyond the limit.
	// If there are any, the model must be infeasible.
	BeyondLimit []int `json:"beyond_limit,omitempty"`
	// Value is nil if the model has none on these sites: it is infeasible, or else Unbounded.
	Value     *float64 `json:"value"`
	Unbounded bool     `json:"unbounded,omitempty"`
	// Rows together cut the sites off, and no fewer of them do. It is empty if bounds alone do.
	Rows    []string `json:"rows"`
	Message string   `json:"message,omitempty"`

	verdict Verdict
	// violation is how far the solver's point lies outside the model, relative to the terms of the row.
	violation    float64
	solverFailed bool
}

// Standing is what an audit means for a comparison of models.
type Standing string

// The standings.
const (
	Audited    Standing = "audited"
	NotAudited Standing = "not audited"
	Refuted    Standing = "refuted"
)

// CutsOffUnprovenBest reports whether the model cuts off the best known set, which may not be optimal.
func (r *Report) CutsOffUnprovenBest() bool { return r.Verdict == CutsOff && !r.Proven }

// severityOf ranks a verdict within this report. Unless the optimum is proven, no set is known to be optimal.
func (r *Report) severityOf(v Verdict) int {
	if v == CutsOff && !r.Proven {
		return CutsOffNonOptimal.severity()
	}
	return v.severity()
}

// Standing says what the report means for a comparison.
// With allowPreprocessing, the model may cut off sets that are not optimal.
func (r *Report) Standing(allowPreprocessing bool) Standing {
	worstAllowed := Undecided
	if allowPreprocessing {
		worstAllowed = CutsOffNonOptimal
	}
	switch {
	case r.severityOf(r.Verdict) > worstAllowed.severity():
		return Refuted
	case r.Verdict == Undecided || r.Counts[Undecided] > 0 || r.CutsOffUnprovenBest():
		return NotAudited
	default:
		return Audited
	}
}
