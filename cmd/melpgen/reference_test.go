package main

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/kong"

	"melpgen/internal/input"
	"melpgen/internal/report"
	"melpgen/internal/testkit"
)

var update = flag.Bool("update", false, "write the manual's page of commands")

const reference = "../../docs/reference/"

const commandsIntroduction = `# Commands and flags

This page is made from the source. A flag that several commands share is described at the first.
"melpgen COMMAND --help" adds examples, and "source <(melpgen completion bash)" turns on tab completion.
`

const keysIntroduction = `
## Data keys

These keys go into an "[[instances]]" entry of a config, and say how to read a [data file](data.md). Each is also a
flag: "skip_rows = ['A', 'B']" is "--skip-rows A,B", and "transpose = false" is "--no-transpose". Name a column by its
heading, or by its number from 1. "#3" always means the third.

| key | meaning |
| --- | --- |
`

func TestThePageOfCommandsIsThatOfTheSource(t *testing.T) {
	want := commandsPage()
	if *update {
		testkit.Must(t, os.WriteFile(reference+"commands.md", []byte(want), 0o666))
	}
	if got, err := os.ReadFile(reference + "commands.md"); err != nil || string(got) != want {
		t.Errorf("commands.md is outdated (%v); run this test with -update", err)
	}
}

func commandsPage() string {
	keys := map[string]string{}
	for key := range new(input.Keys).All() {
		keys[strings.ReplaceAll(key.Name, "_", "-")] = key.Name
	}
	var text, keyRows strings.Builder
	text.WriteString(strings.ReplaceAll(commandsIntroduction, `"`, "`"))
	described := map[string]bool{}
	for _, command := range newParser("").Model.Children {
		var rows, others []string
		readsData := false
		for _, f := range command.Flags {
			row := flagRow(f)
			key, isKey := keys[f.Name]
			readsData = readsData || isKey
			switch {
			case isKey && !described[row]:
				fmt.Fprintf(&keyRows, "| `%s` | %s |\n", key, f.Help)
			case !described[row]:
				rows = append(rows, row)
			case !isKey:
				others = append(others, "`"+flagName(f)+"`")
			}
			described[row] = true
		}
		if readsData {
			others = append(others, "the [data keys](#data-keys)")
		}
		fmt.Fprintf(&text, "\n## `%s`\n\n%s\n", strings.TrimSuffix(command.Summary(), " [flags]"), command.Help)
		if others != nil {
			fmt.Fprintf(&text, "It also takes %s.\n", strings.Join(others, ", "))
		}
		if rows != nil {
			text.WriteString("\n| flag | meaning |\n| --- | --- |\n" + strings.Join(rows, ""))
		}
	}
	return text.String() + strings.ReplaceAll(keysIntroduction, `"`, "`") + keyRows.String()
}

func flagName(f *kong.Flag) string {
	switch {
	case len(f.Name) == 1:
		return "-" + f.Name
	case f.Tag.Negatable != "":
		return "--[no-]" + f.Name
	default:
		return "--" + f.Name
	}
}

func flagRow(f *kong.Flag) string {
	help := strings.NewReplacer("|", `\|`, "*", `\*`).Replace(f.Help)
	switch {
	case f.Tag.Default == "${cores}":
		help += " Default: all cores."
	case f.Default != "" && !strings.Contains(help, "(default:"):
		help += " Default: " + f.Default + "."
	}
	return fmt.Sprintf("| `%s` | %s |\n", strings.TrimSpace(flagName(f)+" "+f.PlaceHolder), help)
}

var (
	quotedName = regexp.MustCompile("`([a-zA-Z_0-9-]+)`")
	firstCell  = regexp.MustCompile(`(?m)^\|[^|]*`)
)

// wantTable checks that a section of a page has each name, and that the first column of its tables has no other.
// The names of elsewhere need not be repeated.
func wantTable(t *testing.T, file, heading string, names, elsewhere []string) {
	t.Helper()
	text, err := os.ReadFile(reference + file)
	testkit.Must(t, err)
	_, section, found := strings.Cut(string(text), "\n## "+heading+"\n")
	section, _, _ = strings.Cut(section, "\n## ")
	if !found || len(names) == 0 {
		t.Fatalf("%s has no section %s, or there are no names for it", file, heading)
	}
	for _, name := range slices.Compact(slices.Sorted(slices.Values(names))) {
		if !strings.Contains(section, "`"+name+"`") && !slices.Contains(elsewhere, name) {
			t.Errorf("%s lacks %s under %s", file, name, heading)
		}
	}
	for _, match := range quotedName.FindAllStringSubmatch(strings.Join(firstCell.FindAllString(section, -1), ""), -1) {
		if !slices.Contains(names, match[1]) {
			t.Errorf("%s has %s under %s, and the source has not", file, match[1], heading)
		}
	}
}

func TestTheManualHasEachKeyOfAConfig(t *testing.T) {
	keys := map[string][]string{}
	for _, line := range configNames(t) {
		if words := strings.Fields(line); len(words) == 6 && strings.HasSuffix(line, " is a key") {
			keys[words[1]] = append(keys[words[1]], words[2])
		}
	}
	var dataKeys []string
	for key := range new(input.Keys).All() {
		dataKeys = append(dataKeys, key.Name)
	}
	wantTable(t, "config.md", "`[[instances]]`", keys["[[instances]]"], dataKeys)
	wantTable(t, "config.md", "`[solve.NAME]`", keys["[solve.cbc]"], nil)
	for _, table := range []string{"[[models]]", "[output]", "[solve]", "[audit]", "[limits]"} {
		wantTable(t, "config.md", "`"+table+"`", keys[table], nil)
	}
}

func TestTheManualHasEachField(t *testing.T) {
	isName := regexp.MustCompile(`\.(\w+)`)
	fieldsOf := func(outputs ...string) (fields []string) {
		for _, line := range jsonNames() {
			if output, _, _ := strings.Cut(strings.TrimPrefix(line, "json "), "."); slices.Contains(outputs, output) {
				for _, match := range isName.FindAllStringSubmatch(line, -1) {
					fields = append(fields, match[1])
				}
			}
		}
		return fields
	}
	result := fieldsOf("result", "parse-log")
	answers := fieldsOf("answer", "frontier", "verdict", "infeasible result", "infeasible frontier")
	wantTable(t, "fields.md", "A result", result, nil)
	wantTable(t, "fields.md", "An answer", answers, result)
	wantTable(t, "fields.md", "An audit", fieldsOf("audit", "audits"), result)
	wantTable(t, "fields.md", "The manifest", fieldsOf("manifest"), nil)
	wantTable(t, "fields.md", "Other output", fieldsOf("inspect", "diff", "doctor", "dry-run"), nil)
}

func TestTheManualHasEachPartOfAReport(t *testing.T) {
	wantTable(t, "report.md", "The parts", slices.Concat(report.TableNames, report.PlotNames), nil)
}
