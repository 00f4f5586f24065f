// Package results defines the record of a solve, and checks records against the
// problem and each other.
package results

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"melpgen/internal/problem"
	"melpgen/internal/solver"
	"melpgen/internal/support/escape"
	"melpgen/internal/support/machine"
)

// The versions of a folder's files. problem.Version picks one for the instance.
const (
	PlainVersion = problem.PlainVersion
	// SettingVersion is for results and plans with a named setting, which an earlier release would take for its solver.
	SettingVersion = 4
	NewestVersion  = SettingVersion
)

// Cell names one solve of an experiment.
type Cell struct {
	Instance string `json:"instance,omitempty"`
	P        int    `json:"p,omitempty"`
	Model    string `json:"model,omitempty"`
	Solver   string `json:"solver"`
	// Setting is empty for the one that has its solver's name.
	Setting string `json:"setting,omitempty"`
}

// Label returns the name of the cell's setting.
func (c Cell) Label() string { return cmp.Or(c.Setting, c.Solver) }

func (c Cell) String() string {
	if c.Solver == solver.Exact {
		return fmt.Sprintf("%s p=%d %s", c.Instance, c.P, c.Label())
	}
	return fmt.Sprintf("%s p=%d %s %s", c.Instance, c.P, c.Model, c.Label())
}

// Subject says what was solved. Its fields are empty where they do not apply.
type Subject struct {
	Instance    string `json:"instance,omitempty"`
	Kind        string `json:"kind,omitempty"`
	Customers   int    `json:"N,omitempty"`
	SiteCount   int    `json:"M,omitempty"`
	P           int    `json:"p,omitempty"`
	Formulation string `json:"formulation,omitempty"`
	Model       string `json:"model,omitempty"`
	File        string `json:"file,omitempty"`
	RanksSHA256 string `json:"ranks_sha256,omitempty"`
	// Ties is the rule by which equal distances were ranked. Only a command that has read the data knows it.
	Ties        string   `json:"ties,omitempty"`
	ModelSHA256 string   `json:"model_sha256,omitempty"`
	FixedAtZero *float64 `json:"fixed_at_zero_percent,omitempty"`
	FixedAtOne  *float64 `json:"fixed_at_one_percent,omitempty"`
}

// Problem returns the identity of what was solved.
func (s Subject) Problem() problem.ID {
	return problem.ID{Instance: s.Instance, RanksSHA256: s.RanksSHA256, P: s.P}
}

// Result is one line of results.jsonl. docs/reference/fields.md describes the fields.
type Result struct {
	Version int `json:"version"`
	Subject
	solver.Outcome
	solver.Setup
	// Machine is the kind on which the solve was timed. Not every release has recorded it.
	Machine string `json:"machine,omitempty"`

	Envy       *problem.Amount `json:"envy"`
	Sites      []int           `json:"sites"` // counted from 1
	SiteLabels []string        `json:"site_labels,omitempty"`
	problem.Service
	// BeyondLimit is only for sites that the user has chosen. A solver's are wrong if they leave anybody there.
	BeyondLimit []Customer `json:"beyond_limit,omitempty"`
	// Tolerance is how far a solver's numbers may be off on a weighted problem.
	Tolerance float64 `json:"tolerance,omitempty"`
	// Verified is nil if there was nothing to check.
	Verified  *bool           `json:"verified"`
	Faults    []string        `json:"problems,omitempty"`
	Reference *problem.Amount `json:"reference"`
	// ReferenceSolution is nil unless the reference search has better sites than the result.
	ReferenceSolution *Solution `json:"reference_solution,omitempty"`

	Seconds           float64  `json:"seconds"`
	TimeLimit         *float64 `json:"time_limit"`
	PreprocessSeconds *float64 `json:"preprocess_seconds"`
	LPValue           *float64 `json:"lp_value"`
	LPSeconds         *float64 `json:"lp_seconds"`
	Rounds            *int     `json:"rounds"`
	RowsAdded         *int     `json:"rows_added"`

	Log *string `json:"log"`
	// Key covers all that decides the result: the model's bytes, the solver and its settings.
	Key string `json:"key,omitempty"`
	// Recipe is Key with the model's name for its bytes, so a shard knows it without building.
	Recipe string `json:"recipe,omitempty"`

	// Unchecked marks a stored result whose ranks are not at hand.
	Unchecked bool `json:"-"`
	// Refuted marks a result whose model has failed its audit. Its sites count, but not its claims or its time.
	Refuted bool `json:"-"`
}

// Customer is one customer at its best site.
type Customer struct {
	Number int    `json:"customer"` // counted from 1
	Label  string `json:"label,omitempty"`
	Rank   int    `json:"rank"`
	// Distance is nil if the pair has none.
	Distance *float64 `json:"distance,omitempty"`
}

// Cell returns the result's place in its experiment.
func (r *Result) Cell() Cell {
	cell := Cell{Instance: r.Instance, P: r.P, Model: r.Model, Solver: r.Solver}
	if r.Setting != r.Solver {
		cell.Setting = r.Setting
	}
	return cell
}

// New begins the result of a solve on this machine.
func New(subject Subject, solverName string, setup solver.Setup) *Result {
	r := &Result{Version: PlainVersion, Subject: subject, Setup: setup, Machine: machine.Kind()}
	if setup.Setting != solverName {
		r.Version = SettingVersion
	}
	return r
}

// Wrong reports whether a check has failed.
func (r *Result) Wrong() bool { return r.Verified != nil && !*r.Verified }

// Finished reports whether running again would be a repeat. An overrun has used
// all of its time; other errors may well pass.
func (r *Result) Finished() bool { return r.Status != solver.Error || r.Stop == solver.Overrun }

// SiteList spells the open sites by number and, if they have one, by label.
func (r *Result) SiteList() string {
	names := make([]string, len(r.Sites))
	for i, site := range r.Sites {
		names[i] = strconv.Itoa(site)
		if i < len(r.SiteLabels) {
			names[i] += " (" + escape.InList(r.SiteLabels[i]) + ")"
		}
	}
	return strings.Join(names, ", ")
}
