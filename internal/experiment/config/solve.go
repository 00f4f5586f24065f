package config

import (
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"melpgen/internal/input"
	"melpgen/internal/solver"
)

// Solve is the table [solve].
type Solve struct {
	// Solvers has the settings that are run.
	Solvers        []solver.Settings
	TimeLimit      time.Duration
	ReferenceLimit time.Duration
	Relaxation     bool
	// Settings has all by their labels, whether or not they are among the Solvers.
	Settings map[string]solver.Settings
}

// MostThreads returns the most that any solve takes.
func (s Solve) MostThreads() (most int) {
	for _, settings := range s.Solvers {
		most = max(most, settings.Threads)
	}
	return most
}

var solveKeys = []string{"solvers", "time_limit", "threads", "relaxation", "reference_limit"}

// readSolve must be called after readOutput.
func (c *Config) readSolve(s *section) {
	programs := append(solver.Names(), solver.Exact)
	named := s.namedSettings(programs)
	s.allow("in [solve]", slices.Concat(solveKeys, programs, named)...)
	c.Solve.TimeLimit = s.duration("time_limit", time.Minute)
	c.Solve.ReferenceLimit = s.duration("reference_limit", 10*time.Second)
	c.Solve.Relaxation = s.flag("relaxation", true)
	if c.Solve.TimeLimit == 0 {
		s.fail("time_limit", "time_limit must be more than 0")
	}
	defaults := solver.Settings{Threads: s.count("threads", 1), Start: c.Output.Start, Folder: filepath.Dir(c.Path)}
	labels := slices.Concat(programs, named)
	c.Solve.Settings = map[string]solver.Settings{}
	for _, label := range labels {
		c.Solve.Settings[label] = readSetting(s.table(label), label, defaults)
	}
	listed := choices(s, "solvers", labels, solver.Exact)
	for _, label := range listed {
		settings := c.Solve.Settings[label]
		c.Solve.Solvers = append(c.Solve.Solvers, settings)
		c.Output.Start = c.Output.Start || settings.Start
	}
	for _, label := range named {
		if !slices.Contains(listed, label) {
			const unlisted = "%s: the setting %s is not run, as solvers under [solve] does not list it"
			c.Notices = append(c.Notices, fmt.Sprintf(unlisted, s.at(label), label))
		}
	}
}

// settingName is safe as part of a file name.
var settingName = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9_.+-]{0,39}$`)

// namedSettings returns the names of the tables [solve.NAME] that are no solver's own.
func (s *section) namedSettings(programs []string) (names []string) {
	for _, key := range slices.Sorted(maps.Keys(s.values)) {
		if slices.Contains(solveKeys, key) || slices.Contains(programs, key) || !s.isTable(key) {
			continue
		}
		isNamesake := func(other string) bool { return strings.EqualFold(other, key) }
		switch {
		case !s.table(key).has("solver"):
			s.fail(key, `unknown key %q in [solve]: a setting of your own needs a line such as solver = "cbc"; `+
				"for a solver's own table, %s", key, input.Suggest(key, programs))
		case !settingName.MatchString(key):
			s.fail(key, "%q cannot name a setting, as it goes into file names; "+
				"use up to 40 ASCII letters, digits, and inner -, _, . or +", key)
		case slices.ContainsFunc(slices.Concat(programs, names), isNamesake):
			s.fail(key, "%s differs from another solver or setting only in case; give it another name", key)
		}
		names = append(names, key)
	}
	return names
}

func readSetting(s *section, label string, defaults solver.Settings) solver.Settings {
	programs := append(solver.Names(), solver.Exact)
	settings := defaults
	settings.Name = choice(s, "solver", label, programs...)
	if !slices.Contains(programs, label) {
		settings.Setting = label
	} else if settings.Name != label {
		s.fail("solver", "[solve.%s] is that solver's own table; give a setting of %s another name", label, settings.Name)
	}
	keys := []string{"solver", "threads", "path", "options", "start"}
	if settings.Name == solver.Exact {
		keys = keys[:2]
	}
	s.allow("in [solve."+label+"]", keys...)
	settings.Threads = s.count("threads", defaults.Threads)
	settings.Path = s.text("path")
	settings.Options = value[[]string](s, "options", `a list of text, such as ["-cuts", "off"]`, nil)
	settings.Start = s.flag("start", defaults.Start)
	if s.has("start") && settings.Start && !settings.TakesStart() {
		s.fail("start", "%s takes no MIP start; remove the key, or use %s", settings.Name, solver.Callback)
	}
	return settings
}
