package folder

import (
	"bytes"
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"sync"

	"melpgen/internal/results"
	"melpgen/internal/support/atomicfile"
)

// A Store appends to the results of one shard. It never writes to another's files.
type Store struct {
	*Lock

	mutex sync.Mutex
	own   []*results.Result
}

// OpenStore opens results<suffix>.jsonl, and returns the keys of the finished
// solves of all shards.
//
// Afterwards the file has one line for each of its cells. A line that a planned
// solve will replace moves to superseded<suffix>.jsonl, and comes back from
// there if its key is planned again.
func (l *Lock) OpenStore(solves []Planned) (store *Store, finished map[string]bool, err error) {
	s := &Store{Lock: l}
	own, torn, err := readResults(s.Path(s.file("results")))
	if err != nil {
		return nil, nil, err
	}
	superseded, _, err := readResults(s.Path(s.file("superseded")))
	if err != nil {
		return nil, nil, err
	}
	others, err := s.readShards(s.file("results"))
	if err != nil {
		return nil, nil, err
	}
	finished, wanted := map[string]bool{}, make(map[results.Cell]string, len(solves))
	for _, r := range slices.Concat(own, others) {
		finished[r.Key] = finished[r.Key] || r.Finished()
	}
	for _, solve := range solves {
		wanted[solve.Cell] = solve.Key
	}
	archived := len(superseded)
	for _, r := range own {
		if key, planned := wanted[r.Cell()]; planned && (key != r.Key || !r.Finished()) {
			superseded = append(superseded, r)
		} else {
			s.own = append(s.own, r)
		}
	}
	changed := torn || len(superseded) > archived
	for _, r := range superseded[:archived] {
		if wanted[r.Cell()] == r.Key && r.Finished() && !finished[r.Key] {
			s.own, finished[r.Key], changed = append(s.own, r), true, true
		}
	}
	// The archive comes first: a kill in between repeats a line there, and loses none.
	if len(superseded) > archived {
		err = s.rewrite("superseded", superseded)
	}
	if changed && err == nil {
		err = s.rewrite("results", s.own)
	}
	return s, finished, err
}

func (s *Store) file(prefix string) string { return prefix + s.suffix + ".jsonl" }

func encode(all ...*results.Result) ([]byte, error) {
	var lines bytes.Buffer
	encoder := json.NewEncoder(&lines)
	encoder.SetEscapeHTML(false)
	for _, r := range all {
		if err := encoder.Encode(r); err != nil {
			return nil, err
		}
	}
	return lines.Bytes(), nil
}

func (s *Store) rewrite(prefix string, all []*results.Result) error {
	content, err := encode(all...)
	if err != nil {
		return err
	}
	return atomicfile.WriteDurably(s.Path(s.file(prefix)), content)
}

// Add writes a result through to the disk.
func (s *Store) Add(r *results.Result) error {
	line, err := encode(r)
	if err != nil {
		return err
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if err := appendWhole(s.Path(s.file("results")), line); err != nil {
		return fmt.Errorf("cannot record a result: %w; free some space, and run again to resume", err)
	}
	s.own = append(s.own, r)
	return nil
}

func appendWhole(path string, line []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return err
	}
	defer file.Close()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	if _, err := file.Write(line); err != nil {
		_ = os.Truncate(path, info.Size()) // failing that, the next run mends the line
		return err
	}
	return file.Sync()
}

// Relabel brings the sites' labels up to date, as a new label is no reason to
// solve again. labelsOf knows the labels of the instances that are still current.
func (s *Store) Relabel(labelsOf func(*results.Result) (labels []string, known bool)) error {
	changed := false
	for _, r := range s.own {
		if labels, known := labelsOf(r); known && r.Envy != nil {
			before := r.SiteLabels
			r.LabelSites(labels)
			changed = changed || !slices.Equal(before, r.SiteLabels)
		}
	}
	if !changed {
		return nil
	}
	return s.rewrite("results", s.own)
}

// MarkContradictions rejects, in the store's file, the results that any result refutes.
func (s *Store) MarkContradictions() error {
	others, err := s.readShards(s.file("results"))
	if err != nil {
		return err
	}
	refuted := results.CrossCheck(slices.Concat(s.own, others))
	if !slices.ContainsFunc(refuted, func(r *results.Result) bool { return slices.Contains(s.own, r) }) {
		return nil
	}
	return s.rewrite("results", s.own)
}
