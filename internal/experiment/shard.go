package experiment

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/gofrs/flock"

	"melpgen/internal/experiment/manifest"
)

// Shard is one of Count fixed shares of an experiment, counted from 1. The zero
// value is the whole experiment.
type Shard struct{ Index, Count int }

// UnmarshalText reads "I/N".
func (s *Shard) UnmarshalText(text []byte) error {
	index, count, _ := strings.Cut(string(text), "/")
	s.Index, _ = strconv.Atoi(index) // a failure gives 0, which is rejected below
	s.Count, _ = strconv.Atoi(count)
	if s.Index < 1 || s.Index > s.Count {
		return fmt.Errorf("%q is not a shard; write I/N with I from 1 to N, as in 3/8", text)
	}
	return nil
}

func (s Shard) suffix() string {
	if s.Count == 0 {
		return ""
	}
	return fmt.Sprintf(".shard-%d-of-%d", s.Index, s.Count)
}

// share deals the names out in the order of their hashes. In a grid's own
// order, one shard could get every model of the slowest formulation.
func (s Shard) share(names []string) []bool {
	hashes := make([]string, len(names))
	for i, name := range names {
		hashes[i] = manifest.Checksum([]byte(name))
	}
	sorted, ours := slices.Sorted(slices.Values(hashes)), make([]bool, len(names))
	for i, hash := range hashes {
		position, _ := slices.BinarySearch(sorted, hash)
		ours[i] = s.Count == 0 || position%s.Count == s.Index-1
	}
	return ours
}

// lock admits either one whole run or any number of different shards. The
// system releases a lock when its process dies.
func (r *runner) lock() (unlock func(), err error) {
	folder := filepath.Join(r.Folder, ".locks")
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return nil, fmt.Errorf("%w; choose another --out", err)
	}
	options := []flock.Option{flock.SetFlag(os.O_CREATE | os.O_RDWR), flock.SetPermissions(0o666)} // as NFS needs
	whole, own := flock.New(filepath.Join(folder, "run"), options...), flock.New(filepath.Join(folder, "run"+r.Shard.suffix()), options...)
	unlock = func() { _, _ = own.Close(), whole.Close() }
	locked, err := own.TryLock()
	if locked && r.Shard.Count > 0 {
		locked, err = whole.TryRLock()
	}
	if err != nil {
		r.Notice(fmt.Sprintf("this file system has no locks (%v); make sure that no other run does the same work in %s", err, r.Folder))
	} else if !locked {
		unlock()
		return nil, fmt.Errorf("another melpgen run is working in %s; wait for it, or share the work with --shard", r.Folder)
	}
	return unlock, nil
}
