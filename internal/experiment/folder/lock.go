package folder

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"time"

	"github.com/gofrs/flock"

	"melpgen/internal/output"
	"melpgen/internal/support/atomicfile"
)

const lockFolder = ".locks"

// A Lock is the right to write one shard's files in a folder.
type Lock struct {
	Folder
	// suffix names the shard in its files. It is empty for the whole experiment.
	suffix     string
	whole, own *flock.Flock
	// created are the folders made for the lock, innermost first.
	created []string
	output.Guard
}

// Lock admits either one writer of the whole folder or any number of different
// shards. The system releases a lock when its process dies.
func (f Folder) Lock(shard Shard, guard output.Guard) (*Lock, error) {
	l := &Lock{
		Folder: f,
		suffix: shard.suffix(),
		whole:  f.lockFile("run"),
		own:    f.lockFile("run" + shard.suffix()),
		Guard:  guard,
	}
	l.created = atomicfile.MissingFolders(f.Path(lockFolder))
	locked := false
	err := os.MkdirAll(f.Path(lockFolder), 0o777)
	if err == nil {
		locked, err = l.own.TryLock()
	}
	if locked && shard.Count > 0 {
		locked, err = l.whole.TryRLock()
	}
	switch pathError, cannotCreate := errors.AsType[*fs.PathError](err); {
	case cannotCreate:
		l.unlock()
		return nil, fmt.Errorf("cannot write to %s: %w; "+
			"check its path, permissions and free space, or choose another folder", f, pathError.Err)
	case err != nil:
		l.Notice(fmt.Sprintf("this file system has no locks (%v); make sure that no other run does the same work in %s",
			err, f))
	case !locked || isRemoved(l.own) || isRemoved(l.whole):
		l.unlock()
		return nil, fmt.Errorf("another melpgen run is working in %s; "+
			"wait for it, or share the work of a run with --shard", f)
	}
	if shard.Count == 0 {
		atomicfile.Sweep(string(f))
		atomicfile.Sweep(f.Path(instanceFolder))
	}
	return l, nil
}

func (f Folder) lockFile(name string) *flock.Flock {
	forWriting := flock.SetFlag(os.O_CREATE | os.O_RDWR) // as NFS needs
	return flock.New(f.Path(lockFolder+"/"+name), forWriting, flock.SetPermissions(0o666))
}

// isRemoved reports whether the last holder took the file away before we locked it.
func isRemoved(lock *flock.Flock) bool {
	if !lock.Locked() && !lock.RLocked() {
		return false
	}
	held, _ := lock.Stat() // without it, the files are not the same
	current, err := os.Stat(lock.Path())
	return err != nil || !os.SameFile(held, current)
}

// takeTurn lets one shard at a time change the files that all share.
func (l *Lock) takeTurn(ctx context.Context) (end func(), err error) {
	if l.suffix == "" {
		return func() {}, nil
	}
	turn := l.lockFile("manifest")
	_, _ = turn.TryLockContext(ctx, 20*time.Millisecond) // Lock has said so if there are no locks
	return func() { _ = turn.Close() }, ctx.Err()
}

// Scratch returns an empty folder that lasts until Release. What a killed run
// has left there is ours to remove, as we hold the lock.
func (l *Lock) Scratch() (string, error) {
	if err := cmp.Or(os.RemoveAll(l.scratch()), os.Mkdir(l.scratch(), 0o777)); err != nil {
		return "", fmt.Errorf("cannot write to %s (%w); check its permissions and free space, or choose another folder",
			l.Folder, err)
	}
	return l.scratch(), nil
}

// scratch has a name that no user would choose, as it is removed with all that it holds.
func (l *Lock) scratch() string { return l.Path(".melpgen-scratch" + l.suffix) }

// Release ends the lock. A lock on the whole folder leaves nothing of its own
// behind, as a folder of models may be kept in git.
func (l *Lock) Release() {
	_ = os.RemoveAll(l.scratch()) // the next run removes what stays
	if l.suffix != "" || l.created == nil {
		l.unlock()
		return
	}
	held := os.Remove(l.own.Path()) != nil // Windows removes no open file
	l.unlock()
	if held {
		_ = os.Remove(l.own.Path())
	}
	for _, path := range l.created {
		_ = os.Remove(path) // it stays if it holds anything
	}
}

func (l *Lock) unlock() { _, _ = l.own.Close(), l.whole.Close() }
