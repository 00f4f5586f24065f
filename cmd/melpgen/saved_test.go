//go:build unix

package main

import (
	"os"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"melpgen/internal/testkit"
)

func TestResultsThatWereSavedAgainStillResume(t *testing.T) {
	const config = `
instances = [{ kind = 'random', M = 5, p = [1, 2] }]
models = [{ formulation = 'F1' }]`
	t.Chdir(t.TempDir())
	testkit.Must(t, os.WriteFile("study.toml", []byte(config), 0o666))
	melpgen(t, "run", "study.toml", "--out", "run")
	original, err := os.ReadFile("run/results.jsonl")
	testkit.Must(t, err)
	inUTF16 := func(order unicode.Endianness, mark unicode.BOMPolicy) string {
		text, err := unicode.UTF16(order, mark).NewEncoder().String(strings.ReplaceAll(string(original), "\n", "\r\n"))
		testkit.Must(t, err)
		return text
	}
	for name, text := range map[string]string{
		"UTF-16":                inUTF16(unicode.LittleEndian, unicode.UseBOM),
		"UTF-16, big-endian":    inUTF16(unicode.BigEndian, unicode.UseBOM),
		"UTF-16 without a mark": inUTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		"CR":                    strings.ReplaceAll(string(original), "\n", "\r"),
	} {
		testkit.Must(t, os.WriteFile("run/results.jsonl", []byte(text), 0o666))
		if report := string(melpgen(t, "report", "run")); !strings.Contains(report, "Optimal and verified: 2.") {
			t.Errorf("%s: the report is\n%s", name, report)
		}
		resume(t, "study.toml")
		if mended, _ := os.ReadFile("run/results.jsonl"); string(mended) != string(original) {
			t.Errorf("%s: a run leaves %q, to which it cannot append", name, mended)
		}
	}
}
