package datafile

import (
	"fmt"
	"strings"
	"testing"

	"melpgen/internal/input"
)

// The ranks are those of the releases.
func TestOrdersSayWhatAKeyHasDone(t *testing.T) {
	const text = "voter,1st,2nd,3rd\nx,b,a,c\ny,c,a,b\n"
	const asListed, reversed = "123 321 b|a|c", "321 123 b|a|c"
	for _, c := range []struct {
		keys         input.Keys
		want, notice string
	}{
		{input.Keys{HigherIsBetter: new(false)}, asListed, "best first"},
		{input.Keys{HigherIsBetter: new(true)}, reversed, "worst first"},
		{input.Keys{HigherIsBetter: new(true), Data: input.Orders}, asListed, "higher_is_better = true has no effect"},
		{input.Keys{Transpose: new(true)}, asListed, "transpose = true has no effect"},
	} {
		data := readCase{text: text, options: c.keys, want: c.want}.check(t)
		if !strings.Contains(fmt.Sprint(data.Notices), c.notice) {
			t.Errorf("the notices %q lack %q", data.Notices, c.notice)
		}
		// The keys that inspect prints give the same ranks.
		readCase{text: text, options: data.Reading.Keys, want: c.want}.check(t)
	}
}
