package formulations_test

import (
	"testing"

	"melpgen/formulations"
	"melpgen/instance"
	"melpgen/internal/testkit"
)

func TestAnUnknownFormulationHasNoSize(t *testing.T) {
	for _, spec := range []formulations.Spec{{}, {Formulation: "F9", Inequalities: []int{4, 9}}} {
		sizes := [2]formulations.Size{spec.Size(5, 5, 2), spec.SizeOn(testkit.Tied(5, 5, 1), 2)}
		if sizes != [2]formulations.Size{} || spec.Validate() == nil {
			t.Errorf("%+v has the sizes %v", spec, sizes)
		}
	}
}

func TestBuiltSaysWhatAutoCameOutAs(t *testing.T) {
	for _, c := range []struct {
		name       string
		sites      int
		mode       formulations.Mode
		relaxation bool
	}{
		{"F5.1", 6, formulations.Enumerate, false},
		{"F5.1", 20, formulations.Lazy, true},
		{"F1R", 6, formulations.Lazy, false},
		{"F1", 20, "", false},
	} {
		in := testkit.Seeded(instance.Random, c.sites, 1)
		built, err := formulations.Build(in, 2, formulations.Spec{Formulation: c.name})
		testkit.Must(t, err)
		if built.Exponential != c.mode || built.Relaxation != c.relaxation {
			t.Errorf("%s at M = %d: mode %q, relaxation %t", c.name, c.sites, built.Exponential, built.Relaxation)
		}
	}
}
