//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"melpgen/internal/testkit"
)

// Each page is followed as a reader would, in a folder that has what a release's archive has.
func TestTheManualShowsWhatItsCommandsPrint(t *testing.T) {
	testkit.SkipIfShort(t)
	for _, name := range []string{"cbc", "glpk", "glpk-callback"} {
		testkit.Solver(t, name)
	}
	for path, page := range readManual(t) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			folder := t.TempDir()
			for _, part := range []string{"configs", "scripts", "docs"} {
				testkit.Must(t, os.CopyFS(filepath.Join(folder, part), os.DirFS("../../"+part)))
			}
			var printed string
			for language, text := range page.blocks() {
				switch language {
				case "toml":
					saveConfig(t, folder, text)
				case "sh":
					printed = runBlock(t, folder, text)
				case "text":
					if !shows(text, printed) {
						t.Errorf("the page shows\n%s\nbut the commands print\n%s", text, printed)
					}
				}
			}
		})
	}
}

// saveConfig writes the file that the first line names. If that exists, it must have the rest.
func saveConfig(t *testing.T, folder, text string) {
	name, rest, _ := strings.Cut(strings.TrimPrefix(text, "# "), "\n")
	path := filepath.Join(folder, name)
	if existing, err := os.ReadFile(path); err != nil {
		testkit.Must(t, os.WriteFile(path, []byte(text), 0o666))
	} else if !strings.Contains(string(existing), rest) {
		t.Errorf("%s does not have\n%s", name, rest)
	}
}

var exitsWith = regexp.MustCompile(`(?m)^(.*) # exits with (\d)$`)

func runBlock(t *testing.T, folder, commands string) string {
	script := exitsWith.ReplaceAllString(commands, `status=0; $1 || status=$$?; test $$status = $2`)
	shell := exec.Command("bash", "-euo", "pipefail", "-c", script)
	shell.Dir = folder
	shell.Env = append(os.Environ(), "LC_ALL=C") // which fixes the order of a pattern's files
	printed, err := shell.CombinedOutput()
	if err != nil {
		t.Fatalf("%s%v:\n%s", commands, err, printed)
	}
	return string(printed)
}

// shows reports whether the shown lines were printed in a row. A line "…" stands for any lines.
func shows(shown, printed string) bool {
	rest := "\n" + steadyWords(printed)
	for part := range strings.SplitSeq(steadyWords(shown), "…\n") {
		_, after, found := strings.Cut(rest, "\n"+part)
		if !found {
			return false
		}
		rest = "\n" + after
	}
	return true
}

// varying are the headings of the figures that depend on the machine, or on a solver's version.
var varying = []string{"seconds", "nodes", "iterations", "version", "LP", "t", "sd", "n"}

var word = regexp.MustCompile(`\S+`)

// steadyWords leaves out the spacing, the rules of tables, and each word that is aligned under a varying heading.
func steadyWords(text string) string {
	var kept strings.Builder
	var headings [][]int
	for line := range strings.Lines(text) {
		if strings.TrimSpace(line) == "" {
			headings = nil
		}
		var words []string
		for _, at := range word.FindAllStringIndex(line, -1) {
			isAligned := func(heading []int) bool { return heading[0] == at[0] || heading[1] == at[1] }
			if slices.ContainsFunc(headings, isAligned) || strings.HasPrefix(line, "---") {
				continue
			}
			words = append(words, line[at[0]:at[1]])
			if at[0] > 0 && strings.HasSuffix(line[:at[0]], "  ") && slices.Contains(varying, line[at[0]:at[1]]) {
				headings = append(headings, at)
			}
		}
		kept.WriteString(strings.Join(words, " ") + "\n")
	}
	return kept.String()
}

func TestOnlyVaryingFiguresMayDifferFromTheManual(t *testing.T) {
	const printed = "first\nmodel  envy  seconds\n--------------------\nF1       55     0.17\nF2       55     0.23\n"
	for shown, want := range map[string]bool{
		"model  envy  seconds\n---\nF1       55    12.00\n": true,
		"model  envy  seconds\n---\nF1       56     0.17\n": false,
		"model  envy  seconds\n---\nF2       55     0.23\n": false,
		"model  envy  seconds\n…\nF2       55     0.23\n":   true,
		"irst\n": false,
	} {
		if shows(shown, printed) != want {
			t.Errorf("want %v for\n%s", want, shown)
		}
	}
}
