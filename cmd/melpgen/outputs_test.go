//go:build unix

package main

import (
	"bytes"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/alecthomas/kong"

	"melpgen/internal/testkit"
)

// The user's files: the inputs of every command, files of other programs under names that melpgen uses, and notes.
var usersFiles = map[string]string{
	"study.toml": `instances = [{ file = "towns.txt", weights_file = "people.csv", weight_column = "people", p = 2 }]
models = [{ formulation = "F1" }, { name = "mine", formulation = "F1", add = "rows.lp" }]
output = { formats = ["mps", "fixed-mps"], start = true }
solve = { solvers = "glpk" }
audit = { sets = 1 }`,
	"towns.txt":                  "name,x,y\nA,0,0\nB,1,5\nC,4,1\n",
	"people.csv":                 "name,people\nA,3\nB,1\nC,4\n",
	"rows.lp":                    "Minimize\nSubject To\n most: y_1 + y_2 <= 2\nEnd\n",
	"hand.lp":                    "\\ By hand\nmin x st x >= 1 end\n",
	"notes.txt":                  "One line.",
	"photo.png":                  "\x89PNG\r\n\x1a\n",
	"other/manifest.json":        `{"version":1,"name":"an app"}`,
	"other/plan.json":            `{"version":1,"steps":[]}`,
	"other/.scratch/draft.txt":   "A draft.",
	"other/towns_p2_F1.mps":      "Not a model.",
	"single/results.jsonl":       `{"version":1,"status":"ok"}`,
	"single/instances/notes.txt": "More notes.",
}

// dataArguments read both of the user's tables.
const dataArguments = "towns.txt --weights-file people.csv --weight-column people"

// commandLines work in the user's folder, with the positional arguments first.
var commandLines = map[string]string{
	"inspect": dataArguments, "optimum": dataArguments + " -p 2", "evaluate": dataArguments + " --sites A,B",
	"frontier": dataArguments + " -p 2", "init": "new.toml", "generate": "study.toml --out new",
	"convert": "run/towns_p2_F1.fixed.mps new.lp", "diff": "run run", "check": "study.toml --against run",
	"solve": "run/towns_p2_F1.fixed.mps --solver glpk", "audit": "study.toml --sets 1", "run": "study.toml --out new",
	"report": "run", "parse-log": "run", "doctor": "study.toml", "completion": "bash",
	"check-proof": "notes.txt " + dataArguments + " -p 2",
}

func runIn(folder string, arguments ...string) (stdout, stderr string, err error) {
	var out, messages strings.Builder
	command := exec.Command("melpgen", arguments...)
	command.Dir, command.Stdout, command.Stderr = folder, &out, &messages
	err = command.Run()
	return out.String(), messages.String(), err
}

// writeUsersFolder adds a run, with superseded results, to the files.
func writeUsersFolder(t *testing.T, files map[string]string) string {
	testkit.Solver(t, "glpk")
	folder := t.TempDir()
	for name, text := range files {
		testkit.Must(t, os.MkdirAll(filepath.Dir(filepath.Join(folder, name)), 0o777))
		testkit.Must(t, os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666))
	}
	for _, limit := range []string{"30s", "60s"} {
		if _, stderr, err := runIn(folder, "run", "study.toml", "--out", "run", "--time-limit", limit); err != nil {
			t.Fatalf("%v\n%s", err, stderr)
		}
	}
	return folder
}

func contentsOf(t *testing.T, folder string) map[string][]byte {
	contents := map[string][]byte{}
	testkit.Must(t, fs.WalkDir(os.DirFS(folder), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Type().IsRegular() {
			contents[path], err = os.ReadFile(filepath.Join(folder, path))
		}
		return err
	}))
	return contents
}

func copyOf(t *testing.T, folder string) string {
	copied := t.TempDir()
	testkit.Must(t, os.CopyFS(copied, os.DirFS(folder)))
	return copied
}

// A slot is a flag or a positional argument that takes a path.
type slot struct {
	command *kong.Node
	value   *kong.Value
	// extension and switches are those with which it writes something.
	extension string
	switches  []string
}

func (s slot) String() string { return s.command.Name + " " + s.value.Name }

func (s slot) arguments(path string) []string {
	words := strings.Fields(commandLines[s.command.Name])
	if s.value.Flag != nil {
		if position := slices.Index(words, "--"+s.value.Name); position >= 0 {
			words = slices.Delete(words, position, position+2)
		}
		words = append(words, "--"+s.value.Name, path)
	} else if position := s.value.Position; position < len(words) && !strings.HasPrefix(words[position], "-") {
		words[position] = path
	} else {
		words = append(words, path)
	}
	return slices.Concat([]string{s.command.Name}, words, s.switches)
}

// pathSlots come from the command line's own definition. A flag of free text must say by its placeholder what it takes.
func pathSlots(t *testing.T) (slots []slot) {
	for _, command := range newParser("").Model.Children {
		if commandLines[command.Name] == "" {
			t.Fatalf("commandLines lacks %s", command.Name)
		}
		for _, argument := range command.Positional {
			slots = append(slots, slot{command: command, value: argument})
		}
		for _, flag := range command.Flags {
			isText := strings.HasSuffix(flag.Target.Type().String(), "string") && flag.Enum == ""
			if isText && flag.PlaceHolder == "" {
				t.Errorf("%s --%s has no placeholder", command.Name, flag.Name)
			}
			if slices.Contains([]string{"FILE", "DIR", "FOLDER", "PATH"}, flag.PlaceHolder) {
				slots = append(slots, slot{command: command, value: flag.Value})
			}
		}
	}
	return slots
}

// asOutput tries the slot on new names, also with each switch that says it changes something. It returns each way that writes.
func (s slot) asOutput(t *testing.T, folder string) (ways []slot) {
	for _, flag := range s.command.Flags {
		if flag.IsBool() && slices.Contains([]string{"update", "force"}, flag.Name) {
			s.switches = append(s.switches, "--"+flag.Name)
		}
	}
	folder = copyOf(t, folder)
	for _, s.extension = range []string{".json", ".csv", ".png", ".lp", ".fixed.mps", ""} {
		_, stderr, _ := runIn(folder, s.arguments("fresh"+s.extension)...) // most slots are inputs, and fail
		if _, err := os.Stat(filepath.Join(folder, "fresh"+s.extension)); err == nil {
			ways = append(ways, s)
		} else if len(ways) == 0 && strings.Contains(stderr, "no such file") {
			break
		}
	}
	return ways
}

// wantNothingLost finds each file as it was, with lines added, or in a copy that the command has told of.
func wantNothingLost(t *testing.T, before map[string][]byte, folder string, arguments []string) {
	_, stderr, _ := runIn(folder, arguments...) // a refusal is as good as a copy
	after := contentsOf(t, folder)
	for file, content := range before {
		isKept := false
		for copied, copiedContent := range after {
			isKept = isKept || strings.Contains(copied, ".kept/") && bytes.Equal(copiedContent, content)
		}
		if !bytes.HasPrefix(after[file], content) && (!isKept || !strings.Contains(stderr, "is kept as")) {
			t.Errorf("melpgen %s loses %s:\n%s", strings.Join(arguments, " "), file, stderr)
		}
	}
}

func TestNoOutputLosesAFile(t *testing.T) {
	testkit.SkipIfShort(t)
	original := writeUsersFolder(t, usersFiles)
	before := contentsOf(t, original)
	victims := oneOfEachKind(before)
	outputs := make(chan string, 1000)
	t.Run("slots", func(t *testing.T) {
		for _, s := range pathSlots(t) {
			t.Run(s.String(), func(t *testing.T) {
				t.Parallel()
				if ways := s.asOutput(t, original); len(ways) > 0 {
					outputs <- s.String()
					aim(t, ways, victims, original, before)
				}
			})
		}
	})
	close(outputs)
	var found []string
	for name := range outputs {
		found = append(found, name)
	}
	for _, known := range []string{"solve log", "convert out", "check against", "report plots", "evaluate map", "init config"} {
		if !slices.Contains(found, known) {
			t.Errorf("%s is not among the outputs that were found: %v", known, found)
		}
	}
}

// oneOfEachKind keeps all of the user's files and folders, and of the run's one for each ending.
func oneOfEachKind(files map[string][]byte) (victims []string) {
	endings := map[string]bool{}
	for _, file := range slices.Sorted(maps.Keys(files)) {
		ending := regexp.MustCompile(`towns_p2_[^.]*|\.[0-9a-f]{8}`).ReplaceAllString(file, "")
		if !endings[ending] {
			victims = append(victims, file)
		}
		if folder := filepath.Dir(file); !slices.Contains(victims, folder) {
			victims = append(victims, folder)
		}
		endings[ending] = true
	}
	return victims
}

// aim names each victim itself, and through links whose names suit the slot. The usual run takes turns with the links.
func aim(t *testing.T, ways []slot, victims []string, original string, before map[string][]byte) {
	folder := copyOf(t, original)
	try := func(arguments []string) {
		wantNothingLost(t, before, folder, arguments)
		after := contentsOf(t, folder)
		if !maps.EqualFunc(before, after, bytes.Equal) {
			folder = copyOf(t, original)
		}
	}
	for number, victim := range victims {
		try(ways[0].arguments(victim))
		for turn, link := range []func(string, string) error{os.Symlink, os.Link} {
			way := ways[number/2%len(ways)]
			name := filepath.Join(folder, fmt.Sprint("link", number, turn, way.extension))
			if !testkit.Exhaustive() && number%2 != turn || link(filepath.Join(folder, victim), name) != nil {
				continue // a folder has no hard links
			}
			try(way.arguments(filepath.Base(name)))
		}
	}
}

func TestEveryOutputGoesThroughTheGuard(t *testing.T) {
	const importers = `{{range .Imports}}{{if eq . "melpgen/internal/support/atomicfile"}}{{$.ImportPath}}{{end}}{{end}}`
	listing, err := exec.Command("go", "list", "-f", importers, "melpgen/...").Output()
	testkit.Must(t, err)
	// A run's folder asks the guard before it commits its files.
	want := []string{"melpgen/internal/experiment/folder", "melpgen/internal/output"}
	if got := strings.Fields(string(listing)); !slices.Equal(got, want) {
		t.Errorf("%v write files themselves, want %v", got, want)
	}
}

// steering would clear a terminal, colour it, reverse the text, and start a line of its own.
const steering = "\x1b[2J\u009b31m\u202e\a\rup\nforged"

func TestNoLabelSteersTheTerminal(t *testing.T) {
	testkit.SkipIfShort(t)
	files := maps.Clone(usersFiles)
	for _, table := range []string{"towns.txt", "people.csv"} {
		for _, label := range []string{"A", "B", "C"} {
			files[table] = strings.Replace(files[table], "\n"+label+",", fmt.Sprintf("\n\"%s%s\",", label, steering), 1)
		}
	}
	const inTOML = `\u001b[2J\u009b31m\u202e\u0007\rup\nforged`
	files["study.toml"] = `name = "` + inTOML + "\"\n" + files["study.toml"]
	files["odd"+steering+".mps"] = "NAME x\nROWS\n N obj\n G r\x1b[2J\nCOLUMNS\n y\x1b[2J obj 1 r\x1b[2J 1\nENDATA\n"
	files["odd"+steering+".log"] = "Running HiGHS 1\x1b[2J\nERROR: \x1b[2J\n"
	files["odd"+steering+".txt"] = files["towns.txt"]
	folder := writeUsersFolder(t, files)
	odd := "odd" + steering
	calls := [][]string{
		{"optimum", "towns.txt", "-p", "1", "--max-distance", "1"}, {"frontier", "towns.txt", "-p", "1", "--max-distance", "1"},
		{"evaluate", "towns.txt", "--sites", "1", "--compare", "2", "--max-distance", "1"}, {"evaluate", "towns.txt", "--sites", "A"},
		{"diff", odd + ".mps", "hand.lp"}, {"diff", odd + ".mps", "hand.lp", "--markdown"}, {"convert", odd + ".mps", odd + ".lp"},
		{"solve", odd + ".mps", "hand.lp", "--solver", "glpk"}, {"audit", "run/towns_p2_mine.mps"}, {"inspect", odd + ".txt"},
		{"parse-log", odd + ".log"}, {"parse-log", ".", "--format", "csv"}, {"parse-log", "."},
	}
	for _, format := range []string{"markdown", "csv", "latex", "html"} {
		calls = append(calls, []string{"report", "run", "--format", format})
	}
	for _, s := range pathSlots(t) {
		line := strings.ReplaceAll(commandLines[s.command.Name], "A,B", "1,2")
		calls = append(calls, append([]string{s.command.Name}, strings.Fields(line)...), s.arguments(odd+s.value.Name))
	}
	labelsShown := 0
	for _, call := range slices.CompactFunc(calls, slices.Equal) {
		stdout, stderr, _ := runIn(folder, call...) // an error's message counts too
		text := stdout + stderr
		if strings.ContainsAny(text, "\x1b\u009b\u202e\a\r") || strings.Contains(text, "\nforged") {
			t.Errorf("melpgen %q prints %q", call, text)
		}
		labelsShown += min(1, strings.Count(text, "forged"))
	}
	if labelsShown < 30 {
		t.Errorf("only %d calls have shown a label", labelsShown)
	}
}
