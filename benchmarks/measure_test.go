//go:build linux

// Package benchmarks measures melpgen against peers in the same run, and fails
// where a ratio misses its target. docs/development/performance.md has the figures.
package benchmarks

import (
	"cmp"
	"os/exec"
	"path/filepath"
	"slices"
	"syscall"
	"testing"
	"time"

	"melpgen/internal/testkit"
)

// usage is what one command took.
type usage struct {
	seconds, cpuSeconds, megabytes float64
	output                         string
}

func once(b *testing.B, command ...string) usage {
	b.Helper()
	process := exec.Command(command[0], command[1:]...)
	began := time.Now()
	output, err := process.CombinedOutput()
	seconds := time.Since(began).Seconds()
	if err != nil {
		b.Fatalf("%v: %v\n%s", command, err, output)
	}
	state := process.ProcessState
	kibibytes := state.SysUsage().(*syscall.Rusage).Maxrss
	return usage{
		seconds:    seconds,
		cpuSeconds: (state.UserTime() + state.SystemTime()).Seconds(),
		megabytes:  float64(kibibytes) * 1024 / 1e6,
		output:     string(output),
	}
}

// typical returns the run of median time. Each starts
// after the given file or folder is removed and the disk has caught up.
func typical(b *testing.B, runs int, output string, command ...string) usage {
	b.Helper()
	all := make([]usage, runs)
	for i := range all {
		once(b, "rm", "-rf", output)
		syscall.Sync()
		all[i] = once(b, command...)
	}
	slices.SortFunc(all, func(x, y usage) int { return cmp.Compare(x.seconds, y.seconds) })
	return all[runs/2]
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

func buildMelpgen(b *testing.B) string {
	path := filepath.Join(b.TempDir(), "melpgen")
	once(b, "go", "build", "-o", path, "../cmd/melpgen")
	return path
}

func writeConfig(b *testing.B, text string) string { return testkit.WriteFile(b, "config.toml", text) }

func atLeast(b *testing.B, value, target float64, unit string) {
	b.Helper()
	b.ReportMetric(value, unit)
	if value < target {
		b.Errorf("%.3g %s, but the target is at least %v", value, unit, target)
	}
}

func atMost(b *testing.B, value, target float64, unit string) {
	b.Helper()
	b.ReportMetric(value, unit)
	if value > target {
		b.Errorf("%.3g %s, but the target is at most %v", value, unit, target)
	}
}
