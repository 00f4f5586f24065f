package attempt

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"time"

	"melpgen/internal/solver"
)

// probeModel needs integrality for its optimum.
const (
	probeModel = "Minimize\n obj: 3 a + 2 b\n" +
		"Subject To\n enough: 2 a + 2 b >= 5\n mixed: 2 a >= 1\n" +
		"Generals\n a b\nEnd\n"
	probeOptimum    = 7
	probeRelaxation = 5.5
)

// Health says whether a solver is usable.
type Health struct {
	Solver  string  `json:"solver"`
	Setting string  `json:"setting,omitempty"`
	Usable  bool    `json:"usable"`
	Version *string `json:"solver_version"`
	Oldest  string  `json:"oldest_version,omitempty"`
	Path    string  `json:"path,omitempty"`
	Problem string  `json:"problem,omitempty"`
}

// Probe has the solver solve a tiny model.
func Probe(ctx context.Context, settings solver.Settings) Health {
	health := Health{Solver: settings.Name, Setting: settings.Setting, Oldest: solver.OldestVersion(settings.Name)}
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
	request := Request{Path: path, Solver: found, TimeLimit: 10 * time.Second, Relaxation: true, Notice: func(string) {}}
	result, err := Solve(ctx, request)
	if err != nil {
		return err
	}
	health.Version = result.SolverVersion
	switch {
	case health.Version != nil && solver.IsOlder(*health.Version, health.Oldest):
		return fmt.Errorf("%s has version %s; install %s or later", found.Executable, *health.Version, health.Oldest)
	case result.Status != solver.Optimal:
		return fmt.Errorf("%s does not solve a tiny model (%s); check its options, or install it again",
			found.Executable, cmp.Or(result.Message, string(result.Status)))
	case result.Wrong() || !solver.Near(*result.Objective, probeOptimum):
		return fmt.Errorf("%s gives %v for a tiny model whose optimum is %d; check its options, or install it again",
			found.Executable, *result.Objective, probeOptimum)
	case result.LPValue == nil || !solver.Near(*result.LPValue, probeRelaxation):
		return fmt.Errorf("%s does not solve the LP relaxation of a tiny model, which lazy models need; "+
			"install a release from %s on", found.Executable, health.Oldest)
	}
	return nil
}
