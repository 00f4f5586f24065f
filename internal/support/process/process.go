// Package process runs another program under a time limit.
package process

import (
	"context"
	"errors"
	"os/exec"
	"runtime"
	"time"
)

// signalDelay is how long a solver's death by signal waits for ours. A scheduler
// signals both, and a cancelled solve must not be recorded as a crash.
const signalDelay = 500 * time.Millisecond

// killDelay lets CBC, when interrupted, write the solution that it has.
const killDelay = 2 * time.Second

// Supervise runs the command in a process group of its own, and leaves nothing
// of that group behind. After the deadline it interrupts it, and then kills it.
func Supervise(ctx context.Context, command *exec.Cmd, deadline time.Duration) (overran bool, err error) {
	// On Linux the solver dies with the thread that started it, so keep that alive.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	command.SysProcAttr = ownGroup()
	if err := command.Start(); err != nil {
		return false, err
	}
	defer killGroup(command.Process)
	ended := make(chan error, 1)
	go func() { ended <- command.Wait() }()
	timer := time.NewTimer(deadline)
	defer timer.Stop()
	for {
		select {
		case err := <-ended:
			if command.ProcessState != nil && !command.ProcessState.Exited() && !overran {
				select {
				case <-ctx.Done():
				case <-time.After(signalDelay):
				}
			}
			if errors.Is(err, exec.ErrWaitDelay) {
				err = nil // only a stray child has kept the output open
			}
			return overran, err
		case <-ctx.Done():
			killGroup(command.Process)
			return overran, <-ended
		case <-timer.C:
			if overran {
				killGroup(command.Process)
			} else {
				overran = true
				interruptGroup(command.Process)
				timer.Reset(killDelay)
			}
		}
	}
}
