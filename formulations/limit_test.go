package formulations_test

import (
	"strings"
	"testing"

	"melpgen/formulations"
	"melpgen/internal/testkit"
)

func TestUnderALimitSizesAndStartsAreRight(t *testing.T) {
	for posed := range testkit.LimitedProblems(96, 6) {
		isFeasible := testkit.MinimumEnvy(posed.Instance, posed.P) != testkit.Infeasible
		for _, s := range append(completeSpecs(), spec{Formulation: "F5.1", Exponential: formulations.Lazy}) {
			if s.Takes(posed.Instance) != nil {
				continue
			}
			built, err := formulations.Build(posed.Instance, posed.P, s)
			testkit.Must(t, err)
			m, size := built.Model, s.SizeOn(posed.Instance, posed.P)
			rows, nonzeros := float64(len(m.Rows)), float64(m.Terms.Len())
			isExact := !posed.Tied() && s.Resolve(posed.Customers(), posed.Sites(), posed.P, formulations.DefaultAutoRows).ExactSize()
			if rows > size.Rows || nonzeros > size.Nonzeros || isExact && (rows != size.Rows || nonzeros != size.Nonzeros) {
				t.Fatalf("%s, %s: %v rows and %v nonzeros, but the size is %v", posed.Name, s.Label(), rows, nonzeros, size)
			}
			if m.Annotations != nil && !strings.Contains(m.Annotations[0], "version=3") {
				t.Fatalf("%s, %s: the annotation is %q", posed.Name, s.Label(), m.Annotations[0])
			}
			values, _ := built.Start()
			var open []int
			for site := 0; site < posed.Sites() && values != nil; site++ {
				if values[site] == 1 {
					open = append(open, site)
				}
			}
			if isFeasible != (values != nil) || isFeasible && posed.BeyondLimit(open) != nil {
				t.Fatalf("%s, %s: the start opens %v", posed.Name, s.Label(), open)
			}
		}
	}
}
