package atomicfile

import (
	"context"
	"os"
	"time"
)

// longestTick is a little more than FAT's two seconds. Most file systems tick every few milliseconds.
const longestTick = 2500 * time.Millisecond

// AwaitNextTick returns once whatever is written beside path will be newer than it.
// It gives up where the file system cannot tell.
func AwaitNextTick(ctx context.Context, path string) {
	written, err := os.Stat(path)
	if err != nil {
		return
	}
	probe := hiddenBeside(path)
	defer func() { _ = os.Remove(probe) }() // or Sweep does
	for began := time.Now(); ctx.Err() == nil && time.Since(began) < longestTick; time.Sleep(time.Millisecond) {
		if os.WriteFile(probe, []byte{0}, 0o666) != nil {
			return
		}
		if now, err := os.Stat(probe); err != nil || now.ModTime().After(written.ModTime()) {
			return
		}
	}
}
