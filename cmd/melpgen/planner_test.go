package main

import (
	"encoding/json"
	"fmt"
	"testing"

	"melpgen/internal/problem"
	"melpgen/internal/testkit"
)

// The right answers were found by enumeration, outside this project.
func TestSanFranciscoWithWeightsFixedSitesAndTheFrontier(t *testing.T) {
	file := testkit.Corpus(t, "instances/san-francisco.csv")
	for p, want := range map[string][3]string{
		"2": {"780986298110", "58354", "[681 44660 684 34686]"},
		"4": {"529585744776", "26274", "[445 24538]"},
		"8": {"253361290468", "11586", "[285 12318 286 11920 288 11710 297 11586]"},
	} {
		with := func(command string, more ...string) []string {
			return append([]string{command, file, "-p", p, "--customer-column", "DestinationName", "--site-column", "name", "--json"}, more...)
		}
		var found frontier
		var pairs []problem.Amount
		testkit.Must(t, json.Unmarshal(melpgen(t, with("frontier")...), &found))
		for _, point := range found.Points {
			pairs = append(pairs, *point.TotalRank, point.Envy)
		}
		weighted := decodeResults(t, melpgen(t, with("optimum", "--weight-column", "demand")...))[0]
		fixed := decodeResults(t, melpgen(t, with("optimum", "--open", "Store_1", "--closed", "Store_2")...))[0]
		if got := [3]string{weighted.Envy.String(), fixed.Envy.String(), fmt.Sprint(pairs)}; got != want || !found.Complete {
			t.Errorf("p = %s: got %v, want %v", p, got, want)
		}
	}
}
