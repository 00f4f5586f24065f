// Package formulations turns an instance of the Minimum-Envy Location Problem
// into a mixed-integer program.
//
// F1 to F5.2 and inequalities (1) to (5) are those of Espejo, Marín, Puerto and
// Rodríguez-Chía, "A comparison of formulations and solution methods for the
// Minimum-Envy Location Problem. Additional results", arXiv:0806.3134. F1R, F3R
// and preprocessing are reconstructions of methods that the paper only names,
// and F1L and tight are our own. In all of them the sites are the columns y_1 to y_M.
package formulations

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"melpgen/internal/search/space"
)

// Mode says how a family with very many rows is written.
type Mode string

// The modes of a family.
const (
	// Auto is Enumerate for few rows and Lazy for many: see Spec.Resolve.
	Auto Mode = "auto"
	// Enumerate writes every row.
	Enumerate Mode = "enumerate"
	// Lazy writes no row, but an annotation from which a Separator makes them.
	Lazy Mode = "lazy"
	// Compact writes an equivalent of polynomial size.
	Compact Mode = "compact"
)

// Modes returns all modes.
func Modes() []Mode { return []Mode{Auto, Enumerate, Lazy, Compact} }

// Spec names a formulation and its options.
type Spec struct {
	Formulation string
	// Inequalities are the paper's numbers, in increasing order.
	Inequalities []int
	// Exponential is empty if HasFamily is false. Otherwise empty means Auto.
	Exponential Mode
	// Preprocess bounds variables so that an optimal solution remains.
	Preprocess bool
	// Sections marks enumerated rows as lazy rows or user cuts, which CPLEX,
	// Gurobi and SCIP understand and CBC, GLPK and HiGHS do not.
	Sections bool
}

// A formulation is what the registry knows of each.
type formulation struct {
	name  string
	build func(*builder) declared
	// size counts all but the inequalities and the family.
	size                                        func(dimensions) Size
	sizeVaries, takesWeights, needsPermutations bool
	family                                      *rule
	inequalities                                []int
	// preprocess bounds the variables by what is known of the optimal solutions.
	preprocess func(*builder, declared, *space.Box)
}

var registry = []formulation{
	{name: "F1", build: f1, size: f1Size, takesWeights: true},
	{name: "F1R", build: f1, size: f1Size, family: &sharedSite, takesWeights: true},
	{name: "F1L", build: f1, size: f1Size, family: &levelGap, takesWeights: true},
	{name: "F2", build: f2, size: f2Size, inequalities: []int{1, 2, 3, 4, 5}, preprocess: f2Preprocess},
	{name: "F3", build: f3, size: f3Size},
	{name: "F3R", build: f3r, size: f3Size},
	{name: "F4", build: f4, size: f4Size, inequalities: []int{2, 3, 5}},
	{name: "F5.1", build: f51, size: f51Size, family: &sortedTail, preprocess: f51Preprocess},
	{name: "F5.2", build: f52, size: f52Size, family: &thetaTail},
	{name: "tight", build: tight, size: tightSize, sizeVaries: true, needsPermutations: true},
}

// Names returns the names of all formulations.
func Names() []string {
	return namesWhere(func(formulation) bool { return true })
}

func namesWhere(chosen func(formulation) bool) []string {
	var names []string
	for _, f := range registry {
		if chosen(f) {
			names = append(names, f.name)
		}
	}
	return names
}

// entry returns the zero formulation for an unknown name.
func (s Spec) entry() formulation {
	if i := slices.IndexFunc(registry, func(f formulation) bool { return f.name == s.Formulation }); i >= 0 {
		return registry[i]
	}
	return formulation{}
}

// Validate reports an unknown formulation, or an option that does not apply to it.
func (s Spec) Validate() error {
	f := s.entry()
	if f.name == "" {
		return fmt.Errorf("unknown formulation %q; use one of %s", s.Formulation, strings.Join(Names(), ", "))
	}
	for position, number := range s.Inequalities {
		takers := namesWhere(func(f formulation) bool { return slices.Contains(f.inequalities, number) })
		switch {
		case len(takers) == 0:
			return fmt.Errorf("there is no inequality (%d); the paper numbers them 1 to %d", number, len(inequalities))
		case !slices.Contains(takers, f.name):
			return fmt.Errorf("inequality (%d) does not apply to %s; use it with %s",
				number, f.name, strings.Join(takers, " or "))
		case position > 0 && number <= s.Inequalities[position-1]:
			return fmt.Errorf("inequality (%d) is repeated or out of order; list each once", number)
		}
	}
	switch {
	case s.Preprocess && f.preprocess == nil:
		takers := namesWhere(func(f formulation) bool { return f.preprocess != nil })
		return fmt.Errorf("preprocess does not apply to %s; use it with %s", f.name, strings.Join(takers, " or "))
	case s.Exponential != "" && !slices.Contains(Modes(), s.Exponential):
		return fmt.Errorf("unknown mode %q; use one of %v", s.Exponential, Modes())
	case s.Exponential != "" && !s.HasFamily():
		return fmt.Errorf("exponential does not apply to %s; use it with F1R, F1L, F5.1, F5.2 or inequality (4)",
			f.name)
	}
	return nil
}

// TakesRows says why a user's rows cannot be added to the model, if that is so.
func (s Spec) TakesRows() error {
	if s.Preprocess || s.Formulation == "tight" {
		return fmt.Errorf("rows cannot be added to %s: "+
			"it leaves out the sets of sites that are not optimal without them, "+
			"and its columns may be fixed or shared; add them to F2, or to a model without preprocess", s.Label())
	}
	return nil
}

func (s Spec) family() *rule {
	if slices.Contains(s.Inequalities, 4) {
		return &levelTail
	}
	return s.entry().family
}

// HasFamily reports whether the model has a family of rows that Exponential governs.
func (s Spec) HasFamily() bool { return s.family() != nil }

// Relaxation reports whether the model leaves out rows without which its
// optimum can lie below the minimum envy.
func (s Spec) Relaxation() bool {
	return s.Exponential == Lazy && s.HasFamily() && s.family().required
}

// DefaultAutoRows is the largest family that Build enumerates in Auto mode.
const DefaultAutoRows = 10_000

// Resolve replaces Auto by Enumerate if the family has at most autoRows rows,
// and by Lazy otherwise. F1R and F1L are defined by separation, so they become Lazy.
func (s Spec) Resolve(customers, sites, p, autoRows int) Spec {
	family := s.family()
	if family == nil || (s.Exponential != "" && s.Exponential != Auto) {
		return s
	}
	s.Exponential = Lazy
	if !family.lazyByDefault && family.size(newDimensions(customers, sites, p), Enumerate).Rows <= float64(autoRows) {
		s.Exponential = Enumerate
	}
	return s
}

// Label returns the formulation with its options, such as "F2+1+4-lazy-pre".
func (s Spec) Label() string {
	parts := []string{s.Formulation}
	for _, number := range s.Inequalities {
		parts = append(parts, "+", strconv.Itoa(number))
	}
	if s.Exponential != "" {
		parts = append(parts, "-", string(s.Exponential))
	}
	if s.Preprocess {
		parts = append(parts, "-pre")
	}
	return strings.Join(parts, "")
}
