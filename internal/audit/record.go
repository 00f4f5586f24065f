package audit

import (
	"slices"
)

// Version is the version of a Record's layout.
const Version = 1

// Subject says what was audited. The checksums decide for which model a verdict holds.
type Subject struct {
	Instance    string `json:"instance"`
	P           int    `json:"p"`
	Model       string `json:"model"`
	File        string `json:"file"`
	RanksSHA256 string `json:"ranks_sha256"`
	ModelSHA256 string `json:"model_sha256"`
}

// Record is one line of audits.jsonl. docs/reference/fields.md describes the fields.
type Record struct {
	Version int `json:"version"`
	Subject
	Solver  string `json:"solver"`
	MaxSets int    `json:"max_sets"`
	Seed    uint64 `json:"seed"`
	// TimeLimit and Budget are those of the Effort, in seconds.
	TimeLimit float64 `json:"time_limit"`
	Budget    float64 `json:"budget,omitempty"`
	Report
}

// NewRecord describes a finished audit.
func NewRecord(subject Subject, solver string, effort Effort, report *Report) *Record {
	return &Record{
		Version:   Version,
		Subject:   subject,
		Solver:    solver,
		MaxSets:   effort.MaxSets,
		Seed:      effort.Seed,
		TimeLimit: effort.TimeLimit.Seconds(),
		Budget:    effort.Budget.Seconds(),
		Report:    *report,
	}
}

// Finished reports whether the record is worth keeping. A solver's error may not come again.
func (r *Record) Finished() bool { return !r.solverFailed || r.Standing(false) == Refuted }

// Covers reports whether an audit with that solver and effort would be a repeat.
func (r *Record) Covers(solver string, effort Effort) bool {
	hadTheSets := r.AllSets || r.MaxSets >= effort.MaxSets && r.Seed == effort.Seed
	hadTheBudget := r.Budget == 0 || effort.Budget > 0 && r.Budget >= effort.Budget.Seconds()
	neededMoreTime := r.CutShort || r.CutsOffUnprovenBest()
	hadTheTime := !neededMoreTime || hadTheBudget && r.TimeLimit >= effort.TimeLimit.Seconds()
	return r.Solver == solver && hadTheSets && hadTheTime
}

// Decisive returns the audit that counts among those of one model, or nil if there is none.
// The worst verdict counts, as a later audit may have missed a counter-example, but any verdict
// beats Undecided. Among equals it is the last of those with the most sets.
func Decisive(records []*Record) *Record {
	var decisive *Record
	for _, r := range records {
		r = r.withProofFrom(records)
		if decisive == nil || r.replaces(decisive) {
			decisive = r
		}
	}
	return decisive
}

// withProofFrom returns the record as proven, if another has proven that the set which it found cut off is optimal.
func (r *Record) withProofFrom(records []*Record) *Record {
	if !r.CutsOffUnprovenBest() || r.CounterExample == nil {
		return r
	}
	provesOptimal := func(other *Record) bool {
		return other.Proven && other.BestEnvy != nil && other.BestEnvy.Compare(r.CounterExample.Envy) == 0
	}
	if !slices.ContainsFunc(records, provesOptimal) {
		return r
	}
	proven := *r
	proven.Proven = true
	return &proven
}

func (r *Record) replaces(earlier *Record) bool {
	switch {
	case r.weight() != earlier.weight():
		return r.weight() > earlier.weight()
	case r.Verdict != earlier.Verdict && r.Proven != earlier.Proven:
		return r.Proven // the set that the other found cut off is not optimal
	default:
		return r.SetsTried >= earlier.SetsTried
	}
}

func (r *Record) weight() int {
	if r.Verdict == Undecided {
		return Exact.severity() - 1
	}
	return r.severityOf(r.Verdict)
}

// IsConsistent reports whether a stored verdict goes with its counts. Only a solver could tell more.
func (r *Record) IsConsistent() bool {
	sets := 0
	for verdict, count := range r.Counts {
		if r.severityOf(verdict) > r.severityOf(r.Verdict) {
			return false
		}
		sets += count
	}
	isKnown := r.Verdict.severity() >= 0
	needsExample := r.Verdict.severity() > Undecided.severity()
	return isKnown && sets == r.SetsTried && (r.CounterExample != nil || !needsExample)
}

// Policy says what a config makes of verdicts.
type Policy struct {
	// AllowPreprocessing names the models that are meant to cut off sets that are not optimal.
	AllowPreprocessing []string `json:"allow_preprocessing,omitempty"`
	// AllowAll allows that for every model.
	AllowAll bool `json:"-"`
	// Strict gives a refuted model the exit status of a wrong result.
	Strict bool `json:"strict,omitempty"`
}

// Standing applies the policy to a record, which is nil for a model that has no audit.
func (p Policy) Standing(r *Record) Standing {
	if r == nil {
		return NotAudited
	}
	return r.Standing(p.AllowAll || slices.Contains(p.AllowPreprocessing, r.Model))
}
