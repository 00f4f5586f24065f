//go:build unix

package process

import (
	"os"
	"syscall"
)

// The errors of these signals mean that the group has ended already.

func interruptGroup(leader *os.Process) { _ = syscall.Kill(-leader.Pid, syscall.SIGINT) }

func killGroup(leader *os.Process) { _ = syscall.Kill(-leader.Pid, syscall.SIGKILL) }
