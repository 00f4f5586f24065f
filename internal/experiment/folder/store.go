package folder

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"reflect"
	"slices"
	"sync"

	"melpgen/internal/problem"
	"melpgen/internal/results"
	"melpgen/internal/support/atomicfile"
)

// A Store appends to the results of one shard. It never writes to another's files.
type Store struct {
	*Lock
	// References has what the exact search has found out so far.
	References results.References
	problemOf  func(results.Subject) (*problem.Problem, error)
	superseded []*results.Result
	// checked has each stored result, of any shard, as it is once recomputed.
	checked map[*results.Result]*results.Result
	untrue  map[*results.Result]bool
	// current and archived have the true, finished results by key.
	current, archived map[string][]*results.Result
	needsMending      bool

	mutex sync.Mutex
	own   []*results.Result
}

// OpenStore reads the results of all shards, and recomputes those whose ranks
// problemOf knows. It writes nothing.
func (l *Lock) OpenStore(
	ctx context.Context, problemOf func(results.Subject) (*problem.Problem, error),
) (s *Store, err error) {
	s = &Store{Lock: l, problemOf: problemOf, checked: map[*results.Result]*results.Result{}}
	if s.own, s.needsMending, err = readResults(s.Path(s.file("results"))); err != nil {
		return nil, err
	}
	if s.superseded, _, err = readResults(s.Path(s.file("superseded"))); err != nil {
		return nil, err
	}
	others, err := s.readShards(s.file("results"))
	if err != nil {
		return nil, err
	}
	for _, r := range slices.Concat(s.own, others, s.superseded) {
		s.checked[r] = new(*r)
	}
	s.untrue = s.References.Recheck(ctx, slices.Collect(maps.Values(s.checked)), problemOf)
	s.current = s.trueByKey(slices.Concat(s.own, others))
	s.archived = s.trueByKey(s.superseded)
	return s, ctx.Err()
}

func (s *Store) trueByKey(some []*results.Result) map[string][]*results.Result {
	byKey := map[string][]*results.Result{}
	for _, r := range some {
		if r.Finished() && !s.untrue[s.checked[r]] && r.Key != "" {
			byKey[r.Key] = append(byKey[r.Key], r)
		}
	}
	return byKey
}

// An Expected result is that of a planned solve, about a subject.
type Expected struct {
	Planned
	Subject results.Subject
}

func (e Expected) isMetBy(r *results.Result) bool {
	want, got := e.Subject, r.Subject
	got.ModelSHA256 = cmp.Or(got.ModelSHA256, want.ModelSHA256) // not every release records it
	return e.isDoneBy(r) && reflect.DeepEqual(want, got)
}

// Has reports whether a solve is finished, in any shard or among the superseded results.
func (s *Store) Has(solve Expected) bool {
	return s.isCurrent(solve) || slices.ContainsFunc(s.archived[solve.Key], solve.isMetBy)
}

func (s *Store) isCurrent(solve Expected) bool {
	return slices.ContainsFunc(s.current[solve.Key], solve.isMetBy)
}

// Adopt leaves the shard's file with one line for each of its cells. A line that
// a solve will replace moves to superseded<suffix>.jsonl, and comes back from
// there if its key is expected again. New labels or distances are no reason to solve again.
func (s *Store) Adopt(solves []Expected) error {
	anySetAside := s.setAside(solves)
	anyRestored := s.restore(solves)
	anyRefreshed := s.refresh()
	// The archive comes first: a kill in between repeats a line there, and loses none.
	if anySetAside {
		if err := s.rewrite("superseded", s.superseded); err != nil {
			return err
		}
	}
	if s.needsMending || anySetAside || anyRestored || anyRefreshed {
		return s.rewrite("results", s.own)
	}
	return nil
}

// setAside moves the results that one of the solves will replace to the superseded ones.
func (s *Store) setAside(solves []Expected) (changed bool) {
	expected := map[results.Cell]Expected{}
	for _, solve := range solves {
		expected[solve.Cell] = solve
	}
	var kept []*results.Result
	for _, r := range s.own {
		solve := expected[r.Cell()]
		stillHolds := slices.Contains(s.current[r.Key], r) && solve.isMetBy(r)
		if solve.Key == "" || stillHolds {
			kept = append(kept, r)
			continue
		}
		if now := s.checked[r]; s.untrue[now] {
			s.Notice(fmt.Sprintf("the stored result of %s is untrue, and is set aside: %s", r.Cell(), now.Faults[0]))
		}
		s.superseded = append(s.superseded, r)
		changed = true
	}
	s.own = kept
	return changed
}

// restore brings back the superseded results that are expected again.
func (s *Store) restore(solves []Expected) (changed bool) {
	for _, solve := range solves {
		archived := s.archived[solve.Key]
		if position := slices.IndexFunc(archived, solve.isMetBy); position >= 0 && !s.isCurrent(solve) {
			s.own = append(s.own, archived[position])
			changed = true
		}
	}
	return changed
}

// refresh gives the results the labels and distances that the data has now.
func (s *Store) refresh() (changed bool) {
	for _, r := range s.own {
		now := s.checked[r]
		hasNewLabels := !slices.Equal(now.SiteLabels, r.SiteLabels)
		hasNewService := r.TotalRank != nil && !reflect.DeepEqual(now.Service, r.Service)
		if !s.untrue[now] && (hasNewLabels || hasNewService) {
			r.SiteLabels, r.Service = now.SiteLabels, now.Service
			changed = true
		}
		if !s.untrue[now] && r.ReferenceSolution != nil && !reflect.DeepEqual(now.ReferenceSolution, r.ReferenceSolution) {
			r.ReferenceSolution = now.ReferenceSolution
			changed = true
		}
	}
	return changed
}

func (s *Store) rewrite(kind string, all []*results.Result) error {
	content, err := encodeLines(all...)
	if err != nil {
		return err
	}
	return atomicfile.WriteDurably(s.Path(s.file(kind)), content)
}

// Add writes a result through to the disk.
func (s *Store) Add(r *results.Result) error {
	line, err := encodeLines(r)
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

// MarkContradictions rejects, in the store's file, the results that any result refutes.
func (s *Store) MarkContradictions(ctx context.Context) error {
	others, err := s.readShards(s.file("results"))
	if err != nil {
		return err
	}
	// Another shard's line may be untrue, and must not refute one of ours.
	s.References.Recheck(ctx, others, s.problemOf)
	unchecked := func(r *results.Result) bool {
		return r.Unchecked || s.checked[r] != nil && (s.checked[r].Unchecked || s.untrue[s.checked[r]])
	}
	refuted := results.CrossCheck(slices.DeleteFunc(slices.Concat(s.own, others), unchecked))
	if !slices.ContainsFunc(refuted, func(r *results.Result) bool { return slices.Contains(s.own, r) }) {
		return nil
	}
	return s.rewrite("results", s.own)
}
