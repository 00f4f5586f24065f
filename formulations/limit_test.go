package formulations_test

import (
	"strings"
	"testing"

	"melpgen/formulations"
	"melpgen/internal/testkit"
)

func TestUnderALimitSizesAndStartsAreRight(t *testing.T) {
	for prob := range testkit.LimitedProblems(96, 6) {
		isFeasible := testkit.MinimumEnvy(prob.Instance, prob.P) != testkit.Infeasible
		for _, s := range append(completeSpecs(), spec{Formulation: "F5.1", Exponential: formulations.Lazy}) {
			if s.Takes(prob.Instance) != nil {
				continue
			}
			built, err := formulations.Build(prob.Instance, prob.P, s)
			testkit.Must(t, err)
			m := built.Model
			size := s.SizeOn(prob.Instance, prob.P)
			rows, nonzeros := float64(len(m.Rows)), float64(m.Terms.Len())
			resolved := s.Resolve(prob.Customers(), prob.Sites(), prob.P, formulations.DefaultAutoRows)
			isExact := !prob.Tied() && resolved.ExactSize()
			isLarger := rows > size.Rows || nonzeros > size.Nonzeros
			isEqual := rows == size.Rows && nonzeros == size.Nonzeros
			if isLarger || isExact && !isEqual {
				t.Fatalf("%s, %s: %v rows and %v nonzeros, but the size is %v",
					prob.Name, s.Label(), rows, nonzeros, size)
			}
			if m.Annotations != nil && !strings.Contains(m.Annotations[0], "version=3") {
				t.Fatalf("%s, %s: the annotation is %q", prob.Name, s.Label(), m.Annotations[0])
			}
			values, _ := built.Start()
			var open []int
			for site := 0; site < prob.Sites() && values != nil; site++ {
				if values[site] == 1 {
					open = append(open, site)
				}
			}
			if isFeasible != (values != nil) || isFeasible && prob.BeyondLimit(open) != nil {
				t.Fatalf("%s, %s: the start opens %v", prob.Name, s.Label(), open)
			}
		}
	}
}
