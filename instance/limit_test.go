package instance_test

import (
	"slices"
	"testing"

	"melpgen/instance"
)

func TestALimitSparesCustomersOfNoWeight(t *testing.T) {
	ranks, err := instance.New([][]int{{1, 2, 3}, {3, 2, 1}, {3, 1, 2}})
	if err != nil {
		t.Fatal(err)
	}
	in, err := ranks.With(instance.Terms{Weights: []int64{1, 1, 0}, WorstRanks: []int{2, 2, 1}})
	if err != nil {
		t.Fatal(err)
	}
	for site, want := range [][]int{{1}, nil, {0}} {
		if got := in.BeyondLimit([]int{site}); !slices.Equal(got, want) {
			t.Errorf("site %d leaves %v beyond the limit, want %v", site, got, want)
		}
	}
	for _, wrong := range [][]int{{}, {1, 1}, {1, 1, 4}, {-1, 1, 1}} {
		if _, err := ranks.With(instance.Terms{WorstRanks: wrong}); err == nil {
			t.Errorf("the worst ranks %v were taken", wrong)
		}
	}
}
