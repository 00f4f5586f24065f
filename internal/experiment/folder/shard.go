package folder

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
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

// Share deals the names out in the order of their hashes. In a grid's own
// order, one shard could get every model of the slowest formulation.
func (s Shard) Share(names []string) []bool {
	hashes := make([]string, len(names))
	for i, name := range names {
		hashes[i] = Checksum([]byte(name))
	}
	sorted, ours := slices.Sorted(slices.Values(hashes)), make([]bool, len(names))
	for i, hash := range hashes {
		position, _ := slices.BinarySearch(sorted, hash)
		ours[i] = s.Count == 0 || position%s.Count == s.Index-1
	}
	return ours
}
