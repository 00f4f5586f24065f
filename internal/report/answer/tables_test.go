package answer

import (
	"math"
	"testing"
)

func TestARowNamesOnlyChoicesThatExist(t *testing.T) {
	for _, c := range []struct {
		first, last, sites int
		want               string
	}{
		{1, 1, 1, "1st choice"},
		{3, 3, 8, "3rd choice"},
		{4, 5, 4, "4th choice"},
		{4, 5, 8, "4th or 5th choice"},
		{6, 10, 7, "6th or 7th choice"},
		{6, 10, 8, "6th to 8th choice"},
		{11, 20, 30, "11th to 20th choice"},
		{21, math.MaxInt, 30, "21st choice or further"},
	} {
		if got := choiceName(c.first, c.last, c.sites); got != c.want {
			t.Errorf("with %d sites, got %q, and not %q", c.sites, got, c.want)
		}
	}
}
