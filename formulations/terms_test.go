package formulations_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/testkit"
)

func TestWithTiesNoRowCutsOffASetOfSitesAndSizesAreBounded(t *testing.T) {
	specs := append(completeSpecs(), spec{Formulation: "F2", Inequalities: []int{1, 2, 4, 5}}, spec{Formulation: "F4", Inequalities: []int{2, 5}})
	for seed := range uint64(150) {
		in := testkit.Tied(1+int(seed%5), 1+int(seed%7), seed)
		for p := 1; p <= in.Sites() && in.Tied(); p++ {
			for _, s := range specs {
				if s.Takes(in) != nil {
					continue
				}
				checkSitesAreFeasible(t, problem.Problem{Instance: in, P: p, Name: fmt.Sprint("seed ", seed)}, s, math.MaxInt64)
				if m, most := build(t, in, p, s), s.SizeOn(in, p); float64(len(m.Rows)) > most.Rows || float64(m.Terms.Len()) > most.Nonzeros {
					t.Fatalf("seed %d, %s: %d rows and %d nonzeros exceed %v", seed, s.Label(), len(m.Rows), m.Terms.Len(), most)
				}
			}
		}
	}
}

func TestWhatCannotTakeTheTermsSaysWhatCan(t *testing.T) {
	tied := testkit.Tied(6, 6, 2)
	weighted, err := testkit.Rectangular(2, 3, 2).With(instance.Terms{Weights: []int64{1, 5}})
	testkit.Must(t, err)
	for want, err := range map[string]error{
		"F3 cannot take weights, as it has variables for each person; use F1 or F1R or F1L": spec{Formulation: "F3"}.Takes(weighted),
		"use one of F1, F1R, F1L, F2, F3, F3R, F4, F5.1, F5.2, or":                          spec{Formulation: "tight"}.Takes(tied),
		"inequality (3) does not hold":                                                      spec{Formulation: "F4", Inequalities: []int{3}}.Takes(tied),
		"remove preprocess":                                                                 spec{Formulation: "F2", Preprocess: true}.Takes(tied),
	} {
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
