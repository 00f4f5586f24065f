package attempt

import (
	"context"
	"io"
	"os"
	"strings"

	"melpgen/internal/output"
	"melpgen/internal/solver"
)

func logFile(path string) output.File {
	return output.File{Flag: "the log", Path: path, Kind: solver.Log}
}

// relaxationLog lies beside the log of the solve. It is empty if there is none, or if that goes to a device.
func (r Request) relaxationLog() string {
	if info, err := os.Stat(r.Log); r.Log == "" || !r.Relaxation || err == nil && !info.Mode().IsRegular() {
		return ""
	}
	return strings.TrimSuffix(r.Log, ".log") + solver.RelaxationLog
}

func (s *attempt) withLog(ctx context.Context, path string, work func() error) error {
	s.job.Log = io.Discard
	if path == "" {
		return work()
	}
	file, err := s.Guard.Create(ctx, logFile(path))
	if err != nil {
		return err
	}
	defer file.Close()
	s.job.Log = file
	if err := work(); err != nil {
		return err
	}
	return file.Close()
}
