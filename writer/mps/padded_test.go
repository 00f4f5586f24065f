package mps_test

import (
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"melpgen/internal/testkit"
	"melpgen/model"
	"melpgen/writer/mps"
)

// misreadByOldSCIP returns a line whose fields SCIP 8.0 to 9.2.1 would join, by the rule in its source.
func misreadByOldSCIP(text string) string {
	for line := range strings.Lines(text) {
		line = strings.TrimSuffix(line, "\n")
		switch {
		case !strings.HasPrefix(line, " "):
		case len(line) >= 13:
			return "" // from here on it takes the format for free
		case len(line) > 4 && strings.Contains(strings.TrimSpace(line[4:]), " "):
			return line
		}
	}
	return ""
}

func TestPaddingKeepsShortLinesFromOldSCIP(t *testing.T) {
	text := func(write func(io.Writer, *model.Model) error, m *model.Model) string {
		var written strings.Builder
		testkit.Must(t, write(&written, m))
		return written.String()
	}
	random := rand.New(rand.NewPCG(1, 0))
	misread := 0
	for range 200 {
		column := model.Column{
			Name:    strings.Repeat("x", 1+random.IntN(9)),
			Cost:    float64(random.IntN(2)),
			Integer: random.IntN(4) == 0,
		}
		m := &model.Model{Columns: []model.Column{column}}
		m.Terms.Add(0, 1)
		m.AddRow(model.Row{Name: strings.Repeat("r", 1+random.IntN(10))})
		plain, padded := text(mps.Write, m), text(mps.WritePadded, m)
		if misreadByOldSCIP(plain) != "" {
			misread++
		}
		if line := misreadByOldSCIP(padded); line != "" {
			t.Fatalf("%q is misread in\n%s", line, padded)
		}
		if !slices.Equal(strings.Fields(plain), strings.Fields(padded)) {
			t.Fatalf("padding has changed the words in\n%s", padded)
		}
	}
	if misread == 0 {
		t.Error("no model needed padding")
	}
}
