//go:build unix

package main

import (
	"encoding/json"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"melpgen/instance"
	"melpgen/internal/problem"
	"melpgen/internal/results"
	"melpgen/internal/testkit"
)

// Each call is killed as soon as it has begun to write its state, under a hidden name.
func TestAKillWhileSavingLeavesTheLastState(t *testing.T) {
	testkit.SkipIfShort(t)
	ranks := testkit.WriteFile(t, "ranks.csv", string(problem.EncodeRanks(testkit.Seeded(instance.ClosestNoSelf, 150, 1))))
	folder := t.TempDir()
	arguments := []string{"optimum", ranks, "-p", "20", "--state", folder, "--time-limit", "0.4s", "--json"}
	nodesAfterACall := func() int64 {
		stdout, stderr, err := runIn(folder, arguments...)
		var r results.Result
		if err != nil || json.Unmarshal([]byte(stdout), &r) != nil {
			t.Fatalf("%v: %s%s", err, stdout, stderr)
		}
		return *r.Nodes
	}
	hidden := func() []string {
		names, _ := filepath.Glob(filepath.Join(folder, ".melpgen-*")) // the pattern is valid
		return names
	}
	before, caught := nodesAfterACall(), 0
	for try := 0; try < 20 && caught < 2; try++ {
		command := exec.Command("melpgen", arguments...)
		testkit.Must(t, command.Start())
		for began := time.Now(); hidden() == nil && time.Since(began) < time.Second; {
			runtime.Gosched()
		}
		_ = command.Process.Kill() // it may have ended
		_ = command.Wait()
		caught += len(hidden())
		after := nodesAfterACall()
		if after < before || hidden() != nil {
			t.Fatalf("the search has %d nodes after %d, and the folder has %v", after, before, hidden())
		}
		before = after
	}
	if caught == 0 {
		t.Skip("no kill came during a save")
	}
}
