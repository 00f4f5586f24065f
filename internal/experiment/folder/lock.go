package folder

import (
	"errors"
	"fmt"
	"os"

	"github.com/gofrs/flock"

	"melpgen/internal/support/atomicfile"
)

// A Lock is the right to write one shard's files in a folder.
type Lock struct {
	Folder
	// suffix names the shard in its files. It is empty for the whole experiment.
	suffix     string
	whole, own *flock.Flock
}

// Lock admits either one whole run or any number of different shards. The
// system releases a lock when its process dies.
func (f Folder) Lock(shard Shard, notice func(string)) (*Lock, error) {
	if err := os.MkdirAll(f.Path(".locks"), 0o777); err != nil {
		return nil, fmt.Errorf("%w; choose another --out", err)
	}
	options := []flock.Option{flock.SetFlag(os.O_CREATE | os.O_RDWR), flock.SetPermissions(0o666)} // as NFS needs
	l := &Lock{f, shard.suffix(), flock.New(f.Path(".locks/run"), options...), flock.New(f.Path(".locks/run"+shard.suffix()), options...)}
	locked, err := l.own.TryLock()
	if locked && shard.Count > 0 {
		locked, err = l.whole.TryRLock()
	}
	if err != nil {
		notice(fmt.Sprintf("this file system has no locks (%v); make sure that no other run does the same work in %s", err, f))
	} else if !locked {
		l.unlock()
		return nil, fmt.Errorf("another melpgen run is working in %s; wait for it, or share the work with --shard", f)
	}
	if shard.Count == 0 {
		atomicfile.Sweep(string(f))
		atomicfile.Sweep(f.Path(instanceFolder))
	}
	return l, nil
}

// Scratch returns an empty folder that lasts until Release. What a killed run
// has left there is ours to remove, as we hold the lock.
func (l *Lock) Scratch() (string, error) {
	return l.scratch(), errors.Join(os.RemoveAll(l.scratch()), os.Mkdir(l.scratch(), 0o777))
}

func (l *Lock) scratch() string { return l.Path(".scratch" + l.suffix) }

// Release ends the lock.
func (l *Lock) Release() {
	_ = os.RemoveAll(l.scratch()) // the next run removes what stays
	l.unlock()
}

func (l *Lock) unlock() { _, _ = l.own.Close(), l.whole.Close() }
