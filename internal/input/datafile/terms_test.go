package datafile

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"melpgen/internal/input"
	"melpgen/internal/search/exact"
	"melpgen/internal/testkit"
)

func TestWeightsInEveryFormOfTable(t *testing.T) {
	weighted := terms(input.ProblemKeys{WeightColumn: "folk"})
	for _, c := range []readCase{
		{text: "customer,A,folk,B\nAna,1,30,2\nBea,4,0.5,3\nCruz,5,0,6\n", want: "12 21 12 A|B"},
		{text: "customer;A;folk;B\nAna;1;30;2\nBea;4;0,5;3\nCruz;5;0;6\n", want: "12 21 12 A|B"},
		{text: "1,30,2\n4,0.5,3\n5,0,6\n", options: terms(input.ProblemKeys{WeightColumn: "2"}), want: "12 21 12"},
		{text: "site,Ana,Bea,Cruz\nA,1,4,5\nfolk,30,0.5,0\nB,2,3,6\n", options: input.Keys{Transpose: new(true)}, want: "12 21 12 A|B"},
		{text: "customer,site,km,folk\nAna,A,1,30\nBea,A,4,\nCruz,A,5,0\nAna,B,2,30.0\nBea,B,3,.5\nCruz,B,6,0\n", want: "12 21 12 A|B"},
		{text: "name,folk,1st,2nd\nAna,30,A,B\nBea,0.5,B,A\nCruz,0,A,B\n", want: "12 21 12 A|B"},
		{text: "name,x,y,folk\nA,0,0,30\nB,9,0,0.5\nC,1,2,0\n", want: "132 312 231 A|B|C"},
		{text: ",folk,A,B,C\nA,30,0\nB,0.5,9,0\nC,0,2,8,0\n", want: "132 312 231 A|B|C"},
		{text: ",A,B,C,folk\nA,0,,,30\nB,9,0,,0.5\nC,2,8,0,0\n", want: "132 312 231 A|B|C"},
		// The customers are put in the order of the sites, and their weights go along.
		{text: ",A,B,C,folk\nC,2,8,0,0\nA,0,9,2,30\nB,9,0,8,0.5\n", want: "132 312 231 A|B|C"},
	} {
		c.options = c.options.With(weighted)
		in := c.check(t).Instance
		if in == nil || !slices.Equal(in.Terms().Weights, []int64{300, 5, 0}) || in.Terms().Exponent != -1 {
			t.Errorf("%q has other weights than 30, 0.5 and 0: %v", c.text, in)
		}
	}
}

func TestBadWeightsAndSitesAreNamed(t *testing.T) {
	weighted := terms(input.ProblemKeys{WeightColumn: "folk"})
	checkAll(t, []readCase{
		{text: "customer,A,B,folk\nAna,7,9,3\nBea,4,3,-1\n", options: weighted, want: `:3: column 4: the weight of customer "Bea" is "-1"`},
		{text: "customer,A,B,folk\nAna,7,9,3\nBea,4,3,\n", options: weighted, want: `:3: the weight of customer "Bea" is missing`},
		{text: "customer,A,B,folk\nAna,7,9,3\nBea,4,3,1e-400\n", options: weighted, want: `"1e-400"; that is too small to count`},
		{text: "customer,A,B,folk\nAna,7,9,0\nBea,4,3,0\n", options: weighted, want: "all weights are 0"},
		{text: "customer,A,B,fork\nAna,7,9,0\nBea,4,3,0\n", options: weighted, want: `weight_column: there is no column "folk"`},
		{text: "customer,site,km,folk\nAna,A,1,30\nAna,B,2,31\n", options: weighted, want: `:3: column 4: customer "Ana" has the weight "31", but "30" in line 2`},
		{text: "customer,A,B,folk\nAna,7,9,0.333333333333\nBea,4,3,0.666666666667\n", options: weighted, want: "round each to a multiple of 1e-09"},
		{text: "customer,A,B,folk\nAna,7,9,1e300\nBea,4,3,1e-300\n", options: weighted, want: "too many digits"},
		{text: "customer,A,B,folk\nAna,7,9,\"247,000\"\nBea,4,3,\"5,000\"\n", options: weighted, want: `"247,000" could have a decimal mark or a thousands separator`},
		{text: "customer;A;B;folk\nAna;7;9;247.000\nBea;4;3;5.000\n", options: weighted, want: `"247.000" could have a decimal mark or a thousands separator`},
		{text: "customer,7,1,9\nAna,5,6,8.5\n", options: terms(input.ProblemKeys{Open: []string{"2"}}), want: `open: there is no site "2"`},
		{text: "5,6,8.5\n", options: terms(input.ProblemKeys{Closed: []string{"0"}}), want: "give a number from 1 to 3"},
	})
}

func TestWithSharedTiesTheOrderOfTheColumnsDoesNotMatter(t *testing.T) {
	for seed := range uint64(testkit.Sample(30, 300, 300)) {
		random := rand.New(rand.NewPCG(seed, 0))
		envies := map[int64]bool{}
		values := make([]string, 6*5)
		for i := range values {
			values[i] = []string{"10", "20", "30", "NA"}[random.IntN(4)]
		}
		for range 4 {
			text := "customer,S1,S2,S3,S4,S5"
			order := random.Perm(5)
			for i := range 6 {
				text += fmt.Sprint("\nC", i)
				for _, j := range order {
					text += "," + values[5*i+j]
				}
			}
			keys := input.Keys{Form: input.Matrix, Data: input.Distances, Ties: input.Share, Missing: input.Last}
			data, err := parse("", []byte(text), keys)
			testkit.Must(t, err)
			envies[exact.Search(t.Context(), data.Problem("", 1+int(seed%3)), exact.Options{}).Envy] = true
		}
		if len(envies) != 1 {
			t.Errorf("seed %d has the envies %v", seed, envies)
		}
	}
}
