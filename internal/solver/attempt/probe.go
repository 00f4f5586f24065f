package attempt

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"melpgen/internal/solver"
)

// probeModel has the optimum 7, which needs integrality: its relaxation gives 6.5.
const (
	probeModel   = "Minimize\n obj: 3 a + 2 b\nSubject To\n enough: 2 a + 2 b >= 5\n mixed: 2 a >= 1\nGenerals\n a b\nEnd\n"
	probeOptimum = 7
)

// Health says whether a solver is usable.
type Health struct {
	Solver  string  `json:"solver"`
	Usable  bool    `json:"usable"`
	Version *string `json:"solver_version"`
	Path    string  `json:"path,omitempty"`
	Problem string  `json:"problem,omitempty"`
}

// Probe has the solver solve a tiny model.
func Probe(ctx context.Context, settings solver.Settings) Health {
	health := Health{Solver: settings.Name}
	if err := probe(ctx, settings, &health); err != nil {
		health.Problem = err.Error()
	}
	health.Usable = health.Problem == ""
	return health
}

func probe(ctx context.Context, settings solver.Settings, health *Health) error {
	found, err := solver.Find(settings)
	if err != nil {
		return err
	}
	health.Path = found.Executable
	folder, err := os.MkdirTemp("", "melpgen-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	path := filepath.Join(folder, "probe.lp")
	if err := os.WriteFile(path, []byte(probeModel), 0o666); err != nil {
		return err
	}
	result, err := Solve(ctx, Request{Path: path, Solver: found, Limit: 10 * time.Second, Notice: func(string) {}})
	if err != nil {
		return err
	}
	health.Version = result.SolverVersion
	if result.Status != solver.Optimal || result.Wrong() || !solver.Near(*result.Objective, probeOptimum) {
		return fmt.Errorf("%s does not solve a tiny model (%s %s); install it again", found.Executable, result.Status, result.Message)
	}
	return nil
}
