package main

import (
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	"melpgen/internal/attempt"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
)

// TestMain puts melpgen on PATH.
func TestMain(m *testing.M) {
	// Under the race detector, each of the many processes would sleep a second at its end.
	if err := os.Setenv("GORACE", "atexit_sleep_ms=0"); err != nil {
		panic(err)
	}
	testscript.Main(m, map[string]func(){"melpgen": main})
}

func TestScripts(t *testing.T) {
	root, err := filepath.Abs("../..")
	testkit.Must(t, err)
	home, _ := os.UserHomeDir() // without one, there is no launcher to find
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("ROOT", root)
			env.Setenv("HOME", home)
			env.Setenv("XDG_DATA_HOME", os.Getenv("XDG_DATA_HOME"))
			env.Values["test"] = env.T()
			return nil
		},
		Condition: func(name string) (bool, error) {
			if name != "exhaustive" {
				return false, errors.New("unknown condition " + name)
			}
			return testkit.Exhaustive(), nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"need":   needCommand,
			"pulp":   pulpCommand,
			"status": statusCommand,
			"edit":   editCommand,
		},
	})
}

// need SOLVER... skips the script, or under CI fails it, if one is missing. With NAME>=VERSION it skips an older one.
func needCommand(script *testscript.TestScript, _ bool, names []string) {
	t := script.Value("test").(testkit.Skipper)
	for _, wanted := range names {
		name, oldest, _ := strings.Cut(wanted, ">=")
		found := testkit.Solver(t, name)
		if oldest != "" && solver.IsOlder(*attempt.Probe(context.Background(), found.Settings).Version, oldest) {
			t.Skip("the rest needs " + wanted)
		}
	}
}

// pulp puts a Python that has PuLP first on PATH, after the folder that has melpgen.
func pulpCommand(script *testscript.TestScript, _ bool, _ []string) {
	t := script.Value("test").(testkit.Skipper)
	testkit.SkipIfShort(t)
	for _, name := range []string{"python3", "/usr/bin/python3"} {
		python, err := exec.LookPath(name)
		if err != nil || exec.Command(python, "-c", "import pulp").Run() != nil {
			continue
		}
		path := script.Getenv("PATH")
		folders := []string{filepath.SplitList(path)[0], filepath.Dir(python), path}
		script.Setenv("PATH", strings.Join(folders, string(filepath.ListSeparator)))
		return
	}
	testkit.Missing(t, errors.New("no python3 has PuLP; install Debian's python3-pulp, or run pip install pulp"))
}

// status N ARGUMENT... runs melpgen and expects that exit status.
func statusCommand(script *testscript.TestScript, _ bool, words []string) {
	err := script.Exec("melpgen", words[1:]...)
	if err == nil || !strings.HasSuffix(err.Error(), "exit status "+words[0]) {
		script.Fatalf("got %v, want exit status %s", err, words[0])
	}
}

// edit FILE OLD NEW replaces the first OLD.
func editCommand(script *testscript.TestScript, _ bool, words []string) {
	text := script.ReadFile(words[0])
	if !strings.Contains(text, words[1]) {
		script.Fatalf("%s lacks %q", words[0], words[1])
	}
	edited := strings.Replace(text, words[1], words[2], 1)
	script.Check(os.WriteFile(script.MkAbs(words[0]), []byte(edited), 0o666))
}
