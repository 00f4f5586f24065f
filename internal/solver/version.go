package solver

import (
	"context"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

func askVersion(executable string) string {
	ctx, cancel := context.WithTimeout(context.Background(), 10*time.Second)
	defer cancel()
	command := exec.CommandContext(ctx, executable, "--version")
	command.WaitDelay = time.Second
	output, _ := command.Output() // a program that fails here fails again in its solve, with a log
	if match := regexp.MustCompile(`version (\d[\d.]*)`).FindSubmatch(output); match != nil {
		return string(match[1])
	}
	return ""
}

// IsOlder takes a version that is no number, such as "devel", for a new one.
func IsOlder(version, oldest string) bool {
	numbers := func(version string) (parts []int) {
		for part := range strings.SplitSeq(version, ".") {
			if number, err := strconv.Atoi(part); err == nil {
				parts = append(parts, number)
			}
		}
		return parts
	}
	return numbers(version) != nil && slices.Compare(numbers(version), numbers(oldest)) < 0
}

// isTooOldForStart reports whether this version would misread a start. The first call may ask the program.
func (s *Solver) isTooOldForStart() bool {
	return s.adapter.oldestForStart != "" && IsOlder(s.version(), s.adapter.oldestForStart)
}
