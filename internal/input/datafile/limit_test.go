package datafile

import (
	"fmt"
	"strings"
	"testing"
)

func TestLimitsBecomeWorstRanks(t *testing.T) {
	const distances = "customer,A,B,C\nAna,1.5,7,20\nBea,9,4.5,8\n"
	const ranks = "customer,A,B,C\nAna,1,2,3\nBea,3,1,2\n"
	for _, c := range []struct{ text, flags, want string }{
		{distances, "--max-distance=7", "max_distance = 7 [2 1]"},
		{distances, "--max-distance=0", "max_distance = 0 [0 0]"},
		{distances, "--max-distance=9 --max-rank=2", "max_distance = 9 and max_rank = 2 [2 2]"},
		{ranks, "--max-rank=1", "max_rank = 1 [1 1]"},
		{ranks, "--max-distance=2", "max_distance needs distances, and this data has none"},
		{distances, "--max-distance=2 --higher-is-better", "these values are scores; use max_rank"},
		{distances, "--max-distance=-1", "give a distance of 0 or more"},
		{distances, "--max-distance=NaN", "give a distance of 0 or more"},
		{distances, "--max-distance=Inf", "max_distance is infinite"},
		{distances, "--max-rank=0", "max_rank is 0; give a rank from 1 to 3"},
		{distances, "--max-rank=4", "max_rank is 4; give a rank from 1 to 3"},
	} {
		data, err := readWithFlags(t, "", c.text, strings.Fields(c.flags))
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(data.Problem("", 1).ServiceLimit, data.Instance.Terms().WorstRanks)
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s: got %s, want %s", c.flags, got, c.want)
		}
	}
}
