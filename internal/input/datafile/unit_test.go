package datafile

import (
	"testing"

	"melpgen/internal/input"
	"melpgen/internal/testkit"
)

func TestTheUnitIsGivenOnlyWhereItIsKnown(t *testing.T) {
	for text, want := range map[string]string{
		"name,lat,lon\nA,43.0,-7.5\nB,42.2,-8.7\n": "km",
		"name,x,y\nA,0,0\nB,9,0\n":                 "",
		`{"durations": [[0, 60.5], [70.5, 0]]}`:    "s",
		`{"distances": [[0, 60.5], [70.5, 0]]}`:    "",
	} {
		data, err := parse("", []byte(text), input.Keys{})
		testkit.Must(t, err)
		if data.DistanceUnit != want {
			t.Errorf("%q has the unit %q, want %q", text, data.DistanceUnit, want)
		}
	}
}
