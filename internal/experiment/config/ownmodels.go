package config

import (
	"cmp"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"melpgen/formulations"
	"melpgen/internal/experiment/custom"
	"melpgen/internal/modelio"
	"melpgen/internal/solver"
)

var (
	ownKeys     = []string{"name", "file", "command", "add", "format", "site_variable", "time_limit"}
	builtInKeys = []string{"formulation", "inequalities", "exponential", "preprocess"}
	placeholder = regexp.MustCompile(`\{\w+\}`)
	modelName   = regexp.MustCompile(`^[A-Za-z0-9]([\w.+-]{0,38}[A-Za-z0-9])?$`)
)

// readSource returns nil for an entry of built-in formulations alone.
func (c *Config) readSource(s *section) *custom.Source {
	if !slices.ContainsFunc(ownKeys, s.has) {
		return nil
	}
	const wantedCommand = "a list of the program and its arguments, " +
		`such as ["python3", "model.py", "{ranks}", "{p}", "{out}"]`
	source := &custom.Source{
		Name:         s.text("name"),
		Adds:         s.has("formulation"),
		Folder:       filepath.Dir(c.Path),
		File:         withLocalSeparators(s.text("file") + s.text("add")),
		Command:      value[[]string](s, "command", wantedCommand, nil),
		Format:       modelio.Named(choice(s, "format", modelio.MPS.Name, modelio.MPS.Name, modelio.LP.Name)),
		TimeLimit:    s.duration("time_limit", 10*time.Minute),
		SiteVariable: cmp.Or(s.text("site_variable"), custom.DefaultSiteVariable),
	}
	s.checkSourceKeys(source)
	s.checkModelName(source.Name)
	if err := custom.CheckSiteVariable(source.SiteVariable); err != nil {
		s.fail("site_variable", "site_variable: %w", err)
	}
	for _, key := range []string{"file", "add"} {
		s.checkPlaceholders(key, s.text(key), custom.PathPlaceholders)
	}
	words := strings.Join(source.Command, " ")
	s.checkPlaceholders("command", words, slices.Concat(custom.PathPlaceholders, custom.CommandPlaceholders))
	if s.has("command") && !strings.Contains(words, "{out}") {
		s.fail("command", "the command needs {out}, the file that it is to write")
	} else if source.TimeLimit == 0 {
		s.fail("time_limit", "time_limit must be more than 0")
	}
	return source
}

func (s *section) checkSourceKeys(source *custom.Source) {
	only := func(applies bool, owner string, keys ...string) {
		if key := s.firstOf(keys...); key != "" && !applies {
			s.fail(key, "%s applies only %s; remove it, or start another [[models]]", key, owner)
		}
	}
	only(source.Adds, "beside a formulation", append([]string{"add"}, builtInKeys...)...)
	only(!source.Adds, "to a whole model of your own, and add names rows for a formulation", "file", "site_variable")
	only(s.has("command"), "to a command", "format", "time_limit")
	only(source.File == "", "without file and add", "command")
	if source.File == "" && len(source.Command) == 0 {
		s.fail("name", "a model with a name of its own needs file or command, or a formulation with add")
	}
}

func (s *section) checkModelName(name string) {
	isTaken := func(other string) bool { return strings.EqualFold(name, other) }
	switch {
	case name == "":
		s.fail("name", `[[models]] needs a name for your model, such as name = "mine"`)
	case !modelName.MatchString(name) || hasReservedEnding(name):
		s.fail("name", "%q cannot be part of a file name; "+
			"use up to 40 ASCII letters and digits, with + - _ or . between them", name)
	case isTaken(solver.Exact) || slices.ContainsFunc(formulations.Names(), isTaken):
		s.fail("name", "%s is built in; give your model another name", name)
	}
}

// hasReservedEnding holds for a name that would make its file look like a relaxation, or like fixed MPS.
func hasReservedEnding(name string) bool {
	return strings.HasSuffix(name, "-relaxation") || strings.HasSuffix(strings.ToLower(name), ".fixed")
}

func (s *section) checkPlaceholders(key, text string, known []string) {
	for _, found := range placeholder.FindAllString(text, -1) {
		if !slices.Contains(known, found) {
			s.fail(key, "unknown placeholder %s in %s; use %s", found, key, strings.Join(known, ", "))
		}
	}
}

// giveSource makes the entry's one formulation the base of the added rows.
func (s *section) giveSource(models []Model, source *custom.Source) {
	if s.failed() {
		return
	}
	if len(models) > 1 {
		s.fail("formulation", "name stands for one model, but this entry lists %d; give each an entry of its own",
			len(models))
	} else if err := models[0].TakesRows(); err != nil {
		s.fail("formulation", "%w", err)
	}
	models[0].Source = source
}
