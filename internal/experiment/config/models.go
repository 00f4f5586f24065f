package config

import (
	"slices"

	"melpgen/formulations"
	"melpgen/internal/experiment/custom"
)

// Model is one formulation with its options, and where the config asks for it.
type Model struct {
	formulations.Spec
	Place Place
	// Source is nil for a built-in formulation alone. Spec is empty for a whole model from it.
	Source *custom.Source
}

var paperFormulations = []string{"F1", "F2", "F3", "F4", "F5.1", "F5.2"}

func (c *Config) readModels(root *section) {
	entries := root.tables("models")
	c.listsModels = len(entries) > 0
	if !c.listsModels {
		entries = []*section{{place: root.at("models")}}
	}
	for _, s := range entries {
		s.allow("in [[models]]", slices.Concat(builtInKeys, ownKeys)...)
		source := c.readSource(s)
		if source != nil && !source.Adds {
			c.Models = append(c.Models, Model{Place: s.at("name"), Source: source})
			continue
		}
		if s.values != nil && !s.has("formulation") {
			s.fail("", `[[models]] needs a formulation, such as formulation = "F2"`)
		}
		first := len(c.Models)
		c.addModels(s, c.readSpecs(s))
		if source != nil {
			s.giveSource(c.Models[first:], source)
		}
	}
}

// readSpecs returns each combination of an entry's formulations, inequalities and preprocessing.
func (c *Config) readSpecs(s *section) (specs []formulations.Spec) {
	for _, name := range choices(s, "formulation", formulations.Names(), paperFormulations...) {
		for _, numbers := range inequalitySets(s) {
			spec := formulations.Spec{Formulation: name, Inequalities: numbers}
			s.check("inequalities", spec)
			spec.Sections = c.Output.Dialect == "cplex"
			for _, preprocess := range list(s, "preprocess", "true or false", false) {
				spec.Preprocess = preprocess
				s.check("preprocess", spec)
				specs = append(specs, spec)
			}
		}
	}
	return specs
}

// addModels gives each mode to those of the specs that have a family.
func (c *Config) addModels(s *section, specs []formulations.Spec) {
	modes := choices(s, "exponential", formulations.Modes(), formulations.Auto)
	if s.failed() {
		return
	}
	if s.has("exponential") && !slices.ContainsFunc(specs, formulations.Spec.HasFamily) {
		specs[0].Exponential = modes[0]
		s.check("exponential", specs[0])
	}
	for _, spec := range specs {
		if !spec.HasFamily() {
			c.Models = append(c.Models, Model{Spec: spec, Place: s.at("formulation")})
			continue
		}
		for _, mode := range modes {
			spec.Exponential = mode
			c.Models = append(c.Models, Model{Spec: spec, Place: s.at("formulation")})
		}
	}
}

func (s *section) check(key string, spec formulations.Spec) {
	if err := spec.Validate(); err != nil {
		s.fail(key, "%w", err)
	}
}

// inequalitySets reads one set, [1, 4], or several, [[], [1], [1, 4]].
func inequalitySets(s *section) [][]int {
	var sets [][]int
	var single int
	switch {
	case !s.has("inequalities"):
	case s.decodes("inequalities", &single):
		sets = [][]int{{single}}
	case !s.decodes("inequalities", &sets):
		const wanted = "a list of numbers such as [1, 4], or a list of such lists"
		sets = [][]int{value[[]int](s, "inequalities", wanted, nil)}
	}
	for _, set := range sets {
		slices.Sort(set)
	}
	if len(sets) == 0 {
		return [][]int{nil}
	}
	return sets
}
