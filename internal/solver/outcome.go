package solver

import (
	"math"
	"math/big"
	"strconv"
	"strings"
)

// Status is what a solve has established.
type Status string

// The statuses.
const (
	Optimal    Status = "optimal"
	Feasible   Status = "feasible"
	NoSolution Status = "no-solution"
	Infeasible Status = "infeasible"
	Unbounded  Status = "unbounded"
	Error      Status = "error"
)

// Stop is why a solve ended.
type Stop string

// The reasons to stop.
const (
	Completed      Stop = "completed"
	GapReached     Stop = "gap"
	TimeLimit      Stop = "time-limit"
	NodeLimit      Stop = "node-limit"
	IterationLimit Stop = "iteration-limit"
	SolutionLimit  Stop = "solution-limit"
	ObjectiveLimit Stop = "objective-limit"
	Interrupted    Stop = "interrupted"
	Difficulties   Stop = "difficulties"

	// These go with the status Error.
	Unreadable    Stop = "unreadable-model"
	UnknownOutput Stop = "unknown-output"
	Crashed       Stop = "crashed"
	Overrun       Stop = "overrun"
)

const (
	// IntegerTolerance is how far a value may lie from an integer. It is ten times the loosest of the solvers' own.
	IntegerTolerance = 1e-4
	// RoundingNoise is the size below which a solver's objective stands for 0.
	RoundingNoise = 1e-9
)

// Outcome is what a solver reports. What it does not report is nil.
type Outcome struct {
	Solver        string   `json:"solver"`
	SolverVersion *string  `json:"solver_version"`
	Status        Status   `json:"status"`
	Stop          Stop     `json:"stop_reason"`
	Objective     *float64 `json:"objective"`
	Bound         *float64 `json:"bound"`
	// Gap is |objective − bound| / |objective|, for every solver alike.
	Gap           *float64 `json:"gap"`
	Nodes         *int64   `json:"nodes"`
	Iterations    *int64   `json:"iterations"`
	SolverSeconds *float64 `json:"solver_seconds"`
	Message       string   `json:"message,omitempty"`
	Progress      []Event  `json:"progress,omitempty"`

	// Separated is nil unless the solver counts the rows that it has asked for.
	Separated *Separated `json:"-"`

	// explained marks an error whose message is the solver's own.
	explained bool
	// rounded marks an objective of which the log has only a few digits.
	rounded bool
	// cutOff marks a log that ends because melpgen has stopped the solver at its limit.
	cutOff bool
	// isUndecided marks a model that is infeasible or unbounded.
	isUndecided bool
	// unbeaten is an objective limit that no solution has beaten, or nil.
	unbeaten *float64
}

// Separated counts rows, and the rounds in which they came.
type Separated struct{ Rounds, Rows int }

// Event is the incumbent and the bound at one moment.
type Event struct {
	Seconds   *float64 `json:"seconds"`
	Incumbent *float64 `json:"incumbent"`
	Bound     *float64 `json:"bound"`
}

// HasSolution reports whether there is a feasible point.
func (o *Outcome) HasSolution() bool { return o.Status == Optimal || o.Status == Feasible }

// Fail turns the outcome into an error, which claims no objective and no bound.
func (o *Outcome) Fail(stop Stop, message string) {
	o.Status, o.Stop, o.Message = Error, stop, message
	o.Objective, o.Bound, o.Gap = nil, nil, nil
}

// Remark adds to the message.
func (o *Outcome) Remark(text string) {
	if !strings.Contains(o.Message, text) {
		o.Message = strings.TrimPrefix(o.Message+"; "+text, "; ")
	}
}

// stopped records a stop before the end of the search.
func (o *Outcome) stopped(why Stop) { o.Status, o.Stop, o.isUndecided = Feasible, why, false }

// conclude records the end of the search.
func (o *Outcome) conclude(status Status) { o.Status, o.Stop = status, Completed }

// undecided records that the LP relaxation has no optimum. An unbounded
// relaxation can still hold no integer point.
func (o *Outcome) undecided(solver string) {
	o.conclude(NoSolution)
	o.isUndecided = true
	o.Message = "the model is infeasible or unbounded; " + solver + " does not say which"
}

// Undecided reports whether the model is infeasible or unbounded, and the solver has not said which.
func (o *Outcome) Undecided() bool { return o.Status == NoSolution && o.isUndecided }

// record adds an event if the incumbent or the bound has moved. A nil one stays as it was.
func (o *Outcome) record(seconds, incumbent, bound *float64) {
	var last Event
	if len(o.Progress) > 0 {
		last = o.Progress[len(o.Progress)-1]
	}
	if seconds != nil && last.Seconds != nil && *seconds < *last.Seconds {
		seconds = last.Seconds // a solver's total can be rounded more coarsely
	}
	event := Event{seconds, last.Incumbent, last.Bound}
	if incumbent != nil && (last.Incumbent == nil || *incumbent != *last.Incumbent) {
		event.Incumbent = incumbent
	}
	if bound != nil && (last.Bound == nil || *bound != *last.Bound) {
		event.Bound = bound
	}
	if event.Incumbent != last.Incumbent || event.Bound != last.Bound {
		o.Progress = append(o.Progress, event)
	}
}

// Negate turns the outcome of a minimisation into that of the opposite maximisation.
func (o *Outcome) Negate() {
	o.Objective, o.Bound = negated(o.Objective), negated(o.Bound)
	o.negateProgress()
	if o.unbeaten != nil {
		before := unbeatenMessage(*o.unbeaten)
		o.unbeaten = negated(o.unbeaten)
		o.Message = strings.Replace(o.Message, before, unbeatenMessage(*o.unbeaten), 1)
	}
}

func (o *Outcome) negateProgress() {
	for i, event := range o.Progress {
		o.Progress[i].Incumbent, o.Progress[i].Bound = negated(event.Incumbent), negated(event.Bound)
	}
}

func negated(value *float64) *float64 {
	if value == nil {
		return nil
	}
	return new(0 - *value)
}

// settle applies the rules that hold for every solver's log.
func (o *Outcome) settle() {
	switch {
	case o.Status == "", o.Status == Optimal && o.Objective == nil:
		o.Fail(UnknownOutput, "the log has no complete result; it may be cut short")
	case o.Status == Feasible && o.Objective == nil:
		o.Status = NoSolution
	case o.Status == Optimal && o.Bound == nil:
		o.Bound = o.Objective
	case !o.HasSolution():
		o.Objective, o.Bound = nil, nil
	}
	o.SetGap()
	if o.Status == Optimal && !Near(*o.Objective, *o.Bound) {
		// A default gap of 0.01% can hide a whole unit of a large objective.
		const defaultGap = 1e-4
		o.Stop = GapReached
		if math.Abs(*o.Objective-*o.Bound) >= 1 || o.Gap == nil || *o.Gap > defaultGap {
			o.Status = Feasible
		}
	}
	o.record(o.SolverSeconds, o.Objective, o.Bound)
}

// SetGap computes Gap from the objective and the bound.
func (o *Outcome) SetGap() {
	switch {
	case o.Objective == nil || o.Bound == nil:
		o.Gap = nil
	case Near(*o.Objective, *o.Bound):
		o.Gap = new(0.0)
	case *o.Objective == 0:
		o.Gap = nil
	default:
		o.Gap = new(math.Abs(*o.Objective-*o.Bound) / math.Abs(*o.Objective))
	}
}

// Near reports whether two objective values agree as far as solvers print them.
func Near(a, b float64) bool {
	return math.Abs(a-b) <= 1e-5+1e-8*max(math.Abs(a), math.Abs(b))
}

// number returns nil for text such as "inf" or "not found yet", and for CBC's 1e+50.
// It takes a fraction too, as SCIP writes in exact mode.
func number(text string) *float64 {
	value, err := strconv.ParseFloat(text, 64)
	if strings.Contains(text, "/") {
		if fraction, isFraction := new(big.Rat).SetString(text); isFraction {
			value, _ = fraction.Float64()
			err = nil
		}
	}
	if err != nil || !(math.Abs(value) < 1e30) {
		return nil
	}
	if value == 0 {
		return new(0.0) // not -0
	}
	return &value
}

func count(text string) *int64 {
	value, err := strconv.ParseInt(text, 10, 64)
	if err != nil {
		return nil
	}
	return &value
}
