package config

import (
	"slices"
	"time"

	"melpgen/internal/audit"
	"melpgen/internal/input"
	"melpgen/internal/solver"
)

// Audit is the table [audit].
type Audit struct {
	// Sets is 0 if a run is to audit nothing.
	Sets int
	// TimeLimit is for each model of each problem.
	TimeLimit time.Duration
	// Solver is empty for the first that is installed.
	Solver string
	audit.Policy
}

// readAudit must be called after readModels, as the table may name models.
func (c *Config) readAudit(s *section) {
	s.allow("in [audit]", "sets", "time_limit", "solver", "allow_preprocessing", "strict")
	c.Audit = Audit{
		Sets:      value(s, "sets", "a whole number", 100),
		TimeLimit: s.duration("time_limit", 10*time.Second),
		Solver:    choice(s, "solver", "", solver.Names()...),
	}
	c.Audit.Strict = s.flag("strict", false)
	c.Audit.AllowPreprocessing = list[string](s, "allow_preprocessing", "the name of a model, in quotes")
	if c.Audit.Sets < 0 {
		s.fail("sets", "sets must be 0 or more")
	}
	if c.Audit.TimeLimit == 0 {
		s.fail("time_limit", "time_limit must be more than 0; sets = 0 turns the audit off")
	}
	var own []string
	for _, m := range c.Models {
		if m.Source != nil {
			own = append(own, m.Source.Name)
		}
	}
	for _, name := range c.Audit.AllowPreprocessing {
		if own == nil {
			s.fail("allow_preprocessing", "allow_preprocessing names models of your own, and there are none; remove it")
		} else if !slices.Contains(own, name) {
			s.fail("allow_preprocessing", "no model of your own is called %q; %s", name, input.Suggest(name, own))
		}
	}
}
