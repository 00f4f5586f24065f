package stats_test

import (
	"testing"

	"melpgen/internal/report/stats"
)

func TestOnlyPairsWithAnOrderInBothCount(t *testing.T) {
	type list = []stats.Estimate
	printed := func(value float64) stats.Estimate { return stats.Around(value, 0.05) }
	exact := func(value float64) stats.Estimate { return stats.Around(value, 0) }
	for name, c := range map[string]struct {
		first, second list
		want          stats.Agreement
		verdict       string
	}{
		"alike":                    {list{printed(1), printed(3), printed(2)}, list{exact(10), exact(30), exact(20)}, stats.Agreement{Pairs: 3, Alike: 3}, "same"},
		"one swap":                 {list{printed(1), printed(3), printed(2)}, list{exact(10), exact(20), exact(30)}, stats.Agreement{Pairs: 3, Alike: 2}, "differs"},
		"neighbours in print":      {list{printed(1.1), printed(1.2)}, list{exact(2), exact(1)}, stats.Agreement{Pairs: 1}, "differs"},
		"a tie in print":           {list{printed(1), printed(1)}, list{exact(1), exact(2)}, stats.Agreement{}, ""},
		"an exact tie":             {list{printed(1), printed(2)}, list{exact(1), exact(1)}, stats.Agreement{}, ""},
		"a time-out above":         {list{printed(1), stats.AtLeast(3600)}, list{exact(5), stats.AtLeast(30)}, stats.Agreement{Pairs: 1, Alike: 1}, "same"},
		"a time-out that is below": {list{printed(1), printed(2)}, list{exact(40), stats.AtLeast(30)}, stats.Agreement{}, ""},
		"two time-outs":            {list{printed(1), printed(2)}, list{stats.AtLeast(60), stats.AtLeast(30)}, stats.Agreement{}, ""},
		"unknown beside no nodes":  {list{printed(1), printed(2)}, list{exact(0), stats.Unknown}, stats.Agreement{}, ""},
	} {
		if got := stats.Agree(c.first, c.second); got != c.want || got.Verdict() != c.verdict {
			t.Errorf("%s: got %+v, %q", name, got, got.Verdict())
		}
	}
}
