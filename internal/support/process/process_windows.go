package process

import (
	"os"
	"syscall"
)

func ownGroup() *syscall.SysProcAttr {
	return &syscall.SysProcAttr{CreationFlags: syscall.CREATE_NEW_PROCESS_GROUP}
}

// interruptGroup does nothing: Windows has no such signal, and the kill follows.
func interruptGroup(*os.Process) {}

// killGroup reaches only the solver itself. An error means that it has ended.
func killGroup(leader *os.Process) { _ = leader.Kill() }
