//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/creack/pty"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
)

// interruptOnceShown runs melpgen on a terminal until it shows the pattern, presses Ctrl-C, and returns the screen.
func interruptOnceShown(t *testing.T, pattern string, arguments ...string) string {
	t.Helper()
	command := exec.Command("melpgen", arguments...)
	terminal, err := pty.StartWithSize(command, &pty.Winsize{Rows: 24, Cols: 120})
	testkit.Must(t, err)
	defer terminal.Close()
	// Each command here would take hours if it did not stop.
	defer time.AfterFunc(time.Minute, func() { _ = command.Process.Kill() }).Stop()
	var screen []byte
	wanted, pressed := regexp.MustCompile(pattern), false
	for chunk := make([]byte, 4096); err == nil; {
		var n int
		n, err = terminal.Read(chunk)
		if screen = append(screen, chunk[:n]...); !pressed && wanted.Match(screen) {
			_, err = terminal.WriteString("\x03")
			pressed = true
		}
	}
	if _ = command.Wait(); !pressed || !command.ProcessState.Exited() {
		t.Fatalf("melpgen %v did not show %s and stop:\n%q", arguments, pattern, screen)
	}
	return string(screen)
}

func TestBuildingShowsItsModelAndStops(t *testing.T) {
	config := testkit.WriteFile(t, "c.toml", "instances = [{ kind = 'random', M = 300, p = 60 }]\nmodels = [{ formulation = 'tight' }]")
	out := filepath.Join(t.TempDir(), "out")
	for _, arguments := range [][]string{{"generate", config, "--out", out}, {"check", config, "--against", out, "--update"}} {
		interruptOnceShown(t, `0/1.* building random-M300-s1_p60_tight`, arguments...)
		if _, err := os.Stat(out); err == nil {
			t.Errorf("%s has left its folder", arguments[0])
		}
	}
}

func TestTheBarOfARunNamesTheSolveAndCountsTimeOuts(t *testing.T) {
	testkit.SkipIfShort(t)
	config := testkit.WriteFile(t, "c.toml", `instances = [{ kind = 'random', M = 200, p = [30, 31, 32, 33, 34, 35, 36, 37, 38, 39] }]
models = [{ formulation = 'F5.2' }]
solve.time_limit = "600ms"`)
	interruptOnceShown(t, `2/10.* 2 time-outs, random-M200-s1 p=32 exact`, "run", config, "--out", t.TempDir())
}

func TestOptimumShowsItsProgressAndFitsAScreen(t *testing.T) {
	ranks := testkit.WriteFile(t, "ranks.csv", string(problem.EncodeRanks(testkit.Seeded(instance.Random, 400, 1))))
	screen := interruptOnceShown(t, `best envy \d+, bound \d+`, "optimum", ranks, "-p", "12")
	_, answer, _ := strings.Cut(screen, "solver  ")
	if !strings.Contains(answer, "feasible (interrupted)") || len(answer) > 800 {
		t.Errorf("the answer is\n%s", answer)
	}
}

func TestTheLimitOfOptimumIncludesReading(t *testing.T) {
	pipe := filepath.Join(t.TempDir(), "ranks.csv")
	testkit.Must(t, syscall.Mkfifo(pipe, 0o666))
	go func() {
		if file, err := os.OpenFile(pipe, os.O_WRONLY, 0); err == nil {
			time.Sleep(400 * time.Millisecond)
			_, _ = file.Write(problem.EncodeRanks(testkit.Seeded(instance.Random, 20, 1)))
			_ = file.Close()
		}
	}()
	r := decodeResults(t, melpgen(t, "optimum", pipe, "-p", "3", "--time-limit", "300ms", "--json"))[0]
	if r.Stop != solver.TimeLimit || *r.Nodes > 0 || r.Seconds < 0.4 || !*r.Verified {
		t.Errorf("got %+v", r)
	}
}
