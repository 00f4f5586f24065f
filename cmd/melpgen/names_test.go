package main

import (
	"encoding"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/kong"

	"melpgen/internal/attempt"
	"melpgen/internal/audit"
	"melpgen/internal/experiment/config"
	"melpgen/internal/experiment/folder"
	"melpgen/internal/modelio/diff"
	"melpgen/internal/problem"
	"melpgen/internal/results"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
)

var record = flag.String("record", "", "write the names of this build to a file, for scripts/record-release.sh")

// releases returns the folders that scripts/record-release.sh has made.
func releases(t *testing.T) []string {
	files, err := filepath.Glob("../../testdata/releases/*/names.txt")
	testkit.Must(t, err)
	if len(files) == 0 {
		t.Fatal("no release is recorded")
	}
	for i, file := range files {
		files[i], err = filepath.Abs(filepath.Dir(file))
		testkit.Must(t, err)
	}
	return files
}

// Each line of a release's names.txt is one thing that a program may rely on.
func TestEveryReleasedNameIsKept(t *testing.T) {
	current := slices.Concat(commandNames(), configNames(t), jsonNames())
	if *record != "" {
		testkit.Must(t, os.WriteFile(*record, []byte(strings.Join(current, "\n")+"\n"), 0o666))
		return
	}
	for _, release := range releases(t) {
		released, err := os.ReadFile(filepath.Join(release, "names.txt"))
		testkit.Must(t, err)
		for line := range strings.Lines(string(released)) {
			if line = strings.TrimSpace(line); !slices.Contains(current, line) {
				t.Errorf("release %s has what this build lacks: %s", filepath.Base(release), line)
			}
		}
	}
}

func commandNames() (names []string) {
	root := newParser("").Model.Node
	for _, command := range append([]*kong.Node{root}, root.Children...) {
		needed := []string{}
		for i, argument := range command.Positional {
			names = append(names, valueNames(fmt.Sprintf("%s argument %d", command.Name, i+1), argument)...)
			if argument.Required {
				needed = append(needed, fmt.Sprint("argument ", i+1))
			}
		}
		for _, f := range command.Flags {
			subject := command.Name + " --" + f.Name
			names = append(names, valueNames(subject, f.Value)...)
			if f.Short != 0 {
				names = append(names, fmt.Sprintf("%s is also -%c", subject, f.Short))
			}
			if f.Tag.Negatable != "" {
				names = append(names, subject+" can be negated")
			}
			if f.Required {
				needed = append(needed, "--"+f.Name)
			}
		}
		names = append(names, fmt.Sprintf("%s needs only %v", command.Name, needed))
	}
	return names
}

func valueNames(subject string, value *kong.Value) []string {
	kind := value.Target.Type()
	if kind.Kind() == reflect.Pointer {
		kind = kind.Elem()
	}
	spelled := kind.Kind().String()
	if reflect.PointerTo(kind).Implements(reflect.TypeFor[encoding.TextUnmarshaler]()) {
		spelled = strings.ToLower(kind.Name())
	}
	names := []string{subject + " takes a " + spelled}
	for _, word := range value.EnumSlice() {
		if word != "" {
			names = append(names, subject+" takes the word "+word)
		}
	}
	return names
}

// configNames learns the keys and their types as a user would: from what a config is refused for.
func configNames(t *testing.T) (names []string) {
	const nonsense = "qqqqqqqqqqqq"
	path := filepath.Join(t.TempDir(), "c.toml")
	refusal := func(table, key, value string) string {
		// A key's type is judged only once its entry has the keys that it needs.
		others := map[string][]string{
			"[[instances]]": {"kind = 'random'", "M = 3", "p = 1"}, "[[models]]": {"formulation = 'F2'"},
		}[table]
		if table == "[[instances]]" && !slices.Contains([]string{"kind", "M", "seeds"}, key) {
			others = []string{"file = 'absent.csv'"}
		}
		others = slices.DeleteFunc(others, func(line string) bool { return strings.HasPrefix(line, key+" =") })
		text := fmt.Sprintf("%s\n%s = %s\n%s", table, key, value, strings.Join(others, "\n"))
		testkit.Must(t, os.WriteFile(path, []byte(text), 0o666))
		_, err := config.Load(path)
		return fmt.Sprint(err)
	}
	offered := func(refusal string) []string {
		_, list, _ := strings.Cut(refusal, "; use one of ")
		return strings.Fields(strings.ReplaceAll(list, ",", ""))
	}
	tables := []string{"", "[[instances]]", "[[models]]", "[output]", "[solve]", "[audit]", "[limits]"}
	for _, name := range solver.Names() {
		tables = append(tables, "[solve."+name+"]")
	}
	for _, table := range tables {
		for _, key := range offered(refusal(table, nonsense, "1")) {
			subject := strings.Join(strings.Fields("config "+table+" "+key), " ")
			names = append(names, subject+" is a key")
			if table == "" && key != "name" {
				continue // a table, whose own keys follow
			}
			for _, sample := range []string{"true", "1", "1.5", "'1'", "[true]", "[1]", "['1']", "[[1]]"} {
				if !strings.Contains(refusal(table, key, sample), key+" must be") {
					names = append(names, subject+" takes values like "+sample)
				}
			}
			for _, word := range offered(refusal(table, key, "'"+nonsense+"'")) {
				names = append(names, subject+" takes the word "+word)
			}
		}
	}
	return names
}

func jsonNames() []string {
	return slices.Concat(
		fieldNames("json result", reflect.TypeFor[results.Result]()),
		fieldNames("json manifest", reflect.TypeFor[folder.Manifest]()),
		fieldNames("json places", reflect.TypeFor[folder.Places]()),
		fieldNames("json plan", reflect.TypeFor[folder.Plan]()),
		fieldNames("json diff", reflect.TypeFor[diff.Report]()),
		fieldNames("json doctor", reflect.TypeFor[attempt.Health]()),
		fieldNames("json inspect", reflect.TypeFor[inspection]()),
		fieldNames("json frontier", reflect.TypeFor[frontier]()),
		fieldNames("json verdict", reflect.TypeFor[verdict]()),
		fieldNames("json answer", reflect.TypeFor[explainedResult]()),
		fieldNames("json infeasible result", reflect.TypeFor[infeasibleResult]()),
		fieldNames("json infeasible frontier", reflect.TypeFor[infeasibleFrontier]()),
		fieldNames("json audit", reflect.TypeFor[audit.Report]()),
		fieldNames("json audits", reflect.TypeFor[audit.Record]()),
		fieldNames("json dry-run", reflect.TypeFor[modelListing]()),
		fieldNames("json parse-log", reflect.TypeFor[parsedLog]()),
	)
}

// fieldNames says what encoding/json makes of a type.
func fieldNames(path string, of reflect.Type) (names []string) {
	if of == reflect.TypeFor[problem.Amount]() {
		of = reflect.TypeFor[int64]() // only fractional weights give it a fraction
	}
	switch of.Kind() {
	case reflect.Pointer:
		return fieldNames(path, of.Elem())
	case reflect.Slice, reflect.Array:
		return fieldNames(path+"[]", of.Elem())
	case reflect.Map:
		return fieldNames(path+".*", of.Elem())
	case reflect.Struct:
		for field := range of.Fields() {
			name, options, _ := strings.Cut(field.Tag.Get("json"), ",")
			switch {
			case name == "" && field.Anonymous:
				names = append(names, fieldNames(path, field.Type)...)
			case name != "-" && field.IsExported():
				names = append(names, fieldNames(path+"."+name, field.Type)...)
				if options == "" {
					names = append(names, path+"."+name+" is always there")
				}
			}
		}
		return names
	default:
		return []string{path + " is of type " + strings.TrimSuffix(of.Kind().String(), "64")}
	}
}
