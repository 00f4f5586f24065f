package input

import (
	"fmt"
	"strings"
	"testing"
)

func TestLinesThatCannotBeAppendedToAreRefusedWithTheCause(t *testing.T) {
	for content, want := range map[string]string{
		"{}\n{}\n":                 "<nil>",
		"\ufeff{}\r\n{}\r":         "<nil>",
		"{}\r{}\r":                 "CR line ends",
		"\xff\xfe{\x00}\x00\n\x00": "UTF-16",
		"\x00{\x00}\x00\n":         "UTF-16",
	} {
		if got := fmt.Sprint(CheckPlainLines([]byte(content))); !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", content, got, want)
		}
	}
}
