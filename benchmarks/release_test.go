//go:build linux

package benchmarks

import (
	"encoding/json"
	"path/filepath"
	"strings"
	"testing"

	"melpgen/internal/results"
	"melpgen/internal/testkit"
)

// buildRelease builds the last release from the clone's history.
func buildRelease(b *testing.B) string {
	const commit = "d4739e0"
	const script = `git -C .. archive "$0" | tar -x -C "$1" && cd "$1" && go build -o release ./cmd/melpgen`
	folder := b.TempDir()
	once(b, "sh", "-c", script, commit, folder)
	return filepath.Join(folder, "release")
}

// optimum runs the whole command on all cores.
func optimum(b *testing.B, program string, arguments ...string) (r results.Result, used usage) {
	used = once(b, append([]string{program, "optimum", "--json"}, arguments...)...)
	testkit.Must(b, json.Unmarshal([]byte(used.output[strings.LastIndex(used.output, `{"version"`):]), &r))
	return r, used
}
