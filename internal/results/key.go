package results

import (
	"crypto/sha256"
	"fmt"
	"math"
	"time"

	"melpgen/internal/solver"
)

// Solve is all that decides a result.
type Solve struct {
	Cell
	RanksSHA256 string
	// ModelSHA256 is empty for the exact search.
	ModelSHA256 string
	TimeLimit   time.Duration
	Settings    solver.Settings
	Relaxation  bool
}

// Key decides what counts as the same solve. Stored results depend on it, so a
// change here would make every user's runs start over.
func (s Solve) Key() string {
	readsModel := s.Solver != solver.Exact
	text := fmt.Appendf(nil, "%q %d %q %q\n%s %s\n%d %d %q %q %t %t",
		s.Instance, s.P, s.Model, s.Solver, s.RanksSHA256, s.ModelSHA256,
		s.TimeLimit.Microseconds(), s.Settings.Threads, s.Settings.Path, s.Settings.Options,
		s.Settings.Start && s.Settings.TakesStart(), s.Relaxation && readsModel)
	if s.Setting != "" {
		text = fmt.Appendf(text, " %q", s.Setting)
	}
	return fmt.Sprintf("%x", sha256.Sum256(text))[:32]
}

// RecoverSetup gives a result whose release did not record its setup the one that its key shows.
// It tries only settings without options or a path, and with the usual numbers of threads.
func (r *Result) RecoverSetup(modelSHA256 string) {
	if r.IsRecorded() || r.TimeLimit == nil {
		return
	}
	limit := time.Duration(math.Round(*r.TimeLimit*1e6)) * time.Microsecond
	for _, threads := range []int{1, 2, 4, 8, 16, 32} {
		for _, start := range []bool{false, true} {
			for _, relaxation := range []bool{true, false} {
				settings := solver.Settings{Name: r.Solver, Threads: threads, Start: start}
				if (Solve{r.Cell(), r.RanksSHA256, modelSHA256, limit, settings, relaxation}).Key() == r.Key {
					r.Setup = settings.Setup()
					return
				}
			}
		}
	}
}
