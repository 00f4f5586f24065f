package testkit

import (
	"bytes"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"melpgen/model"
)

// Reader is a format's Read.
type Reader func(io.Reader, string) (*model.Model, []string, error)

// Writer is a format's Write.
type Writer func(io.Writer, *model.Model) error

// ReadCase is a file, its model as Brief spells it, and part of its warning if it has one.
type ReadCase struct{ Text, Want, Warning string }

// Brief spells a model on one line: objective, columns and rows, by name.
func Brief(m *model.Model) string {
	p := ToPlain(m)
	sense := "min "
	if p.Maximize {
		sense = "max "
	}
	parts := []string{fmt.Sprint(sense, p.Constant)}
	for _, name := range slices.Sorted(maps.Keys(p.Columns)) {
		c := p.Columns[name]
		kind := ""
		if c.Integer {
			kind += " integer"
		}
		if c.SemiContinuous {
			kind += " semi"
		}
		parts = append(parts, fmt.Sprintf("%v %s[%v,%v]%s", c.Cost, name, c.Lower, c.Upper, kind))
	}
	for _, name := range slices.Sorted(maps.Keys(p.Rows)) {
		row := p.Rows[name]
		text := fmt.Sprintf("%s[%v,%v]", name, row.Lower, row.Upper)
		if row.Role != model.Ordinary {
			text += " " + row.Role.String()
		}
		for _, column := range slices.Sorted(maps.Keys(row.Terms)) {
			text += fmt.Sprint(" ", row.Terms[column], " ", column)
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, "; ")
}

// CheckReads reads each case.
func CheckReads(t *testing.T, read Reader, cases []ReadCase) {
	for _, c := range cases {
		m, warnings, err := read(strings.NewReader(c.Text), "f")
		if err != nil {
			t.Errorf("%q: %v", c.Text, err)
			continue
		}
		got := Brief(m)
		warnsIfWanted := (len(warnings) == 0) == (c.Warning == "")
		if got != c.Want || !warnsIfWanted || !strings.Contains(strings.Join(warnings, "\n"), c.Warning) {
			t.Errorf("%q:\n got %s %q\nwant %s %q", c.Text, got, warnings, c.Want, c.Warning)
		}
	}
}

// CheckRefusals expects of each text an error that contains the given words.
func CheckRefusals(t *testing.T, read Reader, cases map[string]string) {
	for text, want := range cases {
		if _, _, err := read(strings.NewReader(text), "f"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.100q: got %v, want %q", text, err, want)
		}
	}
}

// FuzzReader demands that any text is refused with a place, or gives a model
// that reads back exactly if it can be written.
func FuzzReader(f *testing.F, seeds []ReadCase, read Reader, write Writer) {
	for _, seed := range seeds {
		f.Add(seed.Text)
	}
	place := regexp.MustCompile(`^f:\d+:\d+: `)
	f.Fuzz(func(t *testing.T, text string) {
		m, _, err := read(strings.NewReader(text), "f")
		if err != nil {
			if !place.MatchString(err.Error()) {
				t.Fatalf("the error names no place: %v", err)
			}
			return
		}
		var written bytes.Buffer
		if write(&written, m) != nil {
			return
		}
		again, _, err := read(bytes.NewReader(written.Bytes()), "f")
		if err != nil {
			t.Fatalf("%v in\n%s", err, &written)
		}
		if difference := cmp.Diff(ToPlain(m), ToPlain(again)); difference != "" {
			t.Fatalf("%s\nin\n%s", difference, &written)
		}
	})
}
