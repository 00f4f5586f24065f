package solver_test

import (
	"fmt"
	"testing"
)

func TestSCIPsProgressKeepsEveryDigitOfItsTimes(t *testing.T) {
	log := "SCIP version 9.0.0\n"
	times := []struct{ printed, seconds string }{
		{"  1.8s", "1.8"},
		{"* 2.3s", "2.3"},
		{" 12.5s", "12.5"},
		{"L34.5s", "34.5"},
		{"  120s", "120"},
		{"  300m", "18000"},
	}
	for i, time := range times {
		log += fmt.Sprintf("%s|     1 |     0 | %d.000000e+00 | 3.000000e+01 | 100.00%%| unknown\n", time.printed, i+1)
	}
	progress := parse(t, log).Progress
	if len(progress) != len(times) {
		t.Fatalf("got %d events, want %d", len(progress), len(times))
	}
	for i, time := range times {
		if got := show(progress[i].Seconds); got != time.seconds {
			t.Errorf("%q is read as %s s, want %s", time.printed, got, time.seconds)
		}
	}
}
