// Package config reads and checks an experiment's TOML file. docs/reference/config.md
// describes every key.
package config

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"melpgen/formulations"
	"melpgen/instance"
	"melpgen/internal/input"
	"melpgen/internal/modelio"
)

const (
	maxFileBytes = 1 << 20
	// DefaultMaxRows is the default limit on the rows of one model.
	DefaultMaxRows = 2_000_000
)

// Config is an experiment: every instance and p, by every model, by every solver.
type Config struct {
	Path, Name string
	Instances  []*Instance
	Models     []Model
	Output     Output
	Solve      Solve
	Audit      Audit
	Limits     Limits
	// Files are the config itself and its data files.
	Files []string
	// Notices say how the data files were understood.
	Notices []string

	stored      StoredRanks
	listsModels bool
}

// IsAboutModels is false for a planner's config, which has only data files and names no model.
func (c *Config) IsAboutModels() bool {
	return c.listsModels || slices.ContainsFunc(c.Instances, func(in *Instance) bool { return in.Seeded != nil })
}

// Output is the table [output].
type Output struct {
	Formats []*modelio.Format
	Dialect string
	Gzip    bool
	// Start is also set if a setting asks for starts.
	Start bool
}

// Limits is the table [limits].
type Limits struct {
	AutoRows, Rows, Nonzeros, Cells int // of one model
	Models, TotalNonzeros           int // of the experiment
	MemoryMiB                       int
}

// StoredRanks reports whether the folder or manifest at hand has these very ranks for the instance of that name.
type StoredRanks func(name string, ranks *instance.Instance) bool

// Load reads the config at path, and the data files that it names.
func Load(path string) (*Config, error) { return LoadBeside(path, nil) }

// LoadBeside is Load, but asks nothing about a data file whose ranks are stored already.
func LoadBeside(path string, stored StoredRanks) (*Config, error) {
	content, err := input.ReadBytes(path, maxFileBytes)
	if err != nil {
		return nil, err
	}
	text, _, err := input.Decode(content, "")
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	root, err := parseDocument(path, text)
	if err != nil {
		return nil, err
	}
	root.allow("at the top", "name", "instances", "models", "output", "solve", "audit", "limits")
	c := &Config{Path: path, Name: root.text("name"), Files: []string{path}, stored: stored}
	c.readLimits(root.table("limits"))
	c.readOutput(root.table("output"))
	c.readSolve(root.table("solve"))
	c.readModels(root)
	c.readAudit(root.table("audit"))
	c.readInstances(root)
	if root.failed() {
		return nil, root.place.document.err
	}
	return c, nil
}

func (c *Config) readLimits(s *section) {
	s.allow("in [limits]", "auto_rows", "rows", "nonzeros", "cells", "models", "total_nonzeros", "memory_mib")
	c.Limits = Limits{
		AutoRows:      s.count("auto_rows", formulations.DefaultAutoRows),
		Rows:          s.count("rows", DefaultMaxRows),
		Nonzeros:      s.count("nonzeros", 50_000_000),
		Cells:         s.count("cells", input.DefaultMaxCells),
		Models:        s.count("models", 100_000),
		TotalNonzeros: s.count("total_nonzeros", 1_000_000_000),
		MemoryMiB:     s.count("memory_mib", 1024),
	}
}

func (c *Config) readOutput(s *section) {
	s.allow("in [output]", "formats", "dialect", "gzip", "start")
	for _, name := range choices(s, "formats", modelio.Names(), modelio.MPS.Name) {
		c.Output.Formats = append(c.Output.Formats, modelio.Named(name))
	}
	c.Output.Dialect = choice(s, "dialect", "portable", "portable", "cplex")
	c.Output.Gzip = s.flag("gzip", false)
	c.Output.Start = s.flag("start", false)
}

func (s *section) duration(key string, fallback time.Duration) time.Duration {
	const wanted = `a time such as "90s", "10m" or "1h", or a number of seconds`
	if !s.has(key) {
		return fallback
	}
	var seconds float64
	var text string
	if s.decodes(key, &seconds) {
		text = fmt.Sprintf("%f", seconds)
	} else {
		text = value(s, key, wanted, "")
	}
	duration, err := ParseDuration(text)
	if err != nil {
		s.fail(key, "%s must be %s", key, wanted)
	}
	return duration
}

// ParseDuration reads "90s", "1h30m", or a bare number of seconds.
func ParseDuration(text string) (time.Duration, error) {
	spelled := strings.ToLower(strings.ReplaceAll(text, " ", ""))
	if strings.Trim(spelled, "0123456789.") == "" {
		spelled += "s"
	}
	duration, err := time.ParseDuration(spelled)
	if err != nil || duration < 0 {
		return 0, fmt.Errorf("%q is not a time; write it as 90s, 10m or 1h", text)
	}
	return duration, nil
}
