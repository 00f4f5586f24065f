package main

import (
	"path/filepath"
	"testing"

	"melpgen/internal/experiment/folder"
	"melpgen/internal/report/stats"
	"melpgen/internal/results"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
)

// docs/mathematics/study.md stands on these results, so they must be those of today's configs and models.
func TestTheKeptStudyHasEverySolveOfTheNineTables(t *testing.T) {
	testkit.SkipIfShort(t)
	kept, err := folder.ResultsIn(t.Context(), "../../docs/study/results.jsonl", false)
	testkit.Must(t, err)
	byCell, wanted := map[results.Cell]*results.Result{}, map[results.Cell]bool{}
	for _, r := range kept.Results {
		if byCell[r.Cell()] = r; r.Unchecked || r.Wrong() || !stats.Solved(r) && r.Stop != solver.TimeLimit {
			t.Errorf("%s is neither verified nor at its limit: %v", r.Cell(), r.Faults)
		}
	}
	configs, err := filepath.Glob("../../configs/paper/table*.toml")
	testkit.Must(t, err)
	for _, config := range configs {
		out := t.TempDir()
		melpgen(t, "generate", config, "--out", out, "-M", "20", "--seeds", "1,2")
		manifest, err := folder.ReadManifest(filepath.Join(out, folder.ManifestFile))
		testkit.Must(t, err)
		for _, m := range manifest.Models {
			cell := results.Cell{Instance: m.Instance, P: m.P, Model: m.Label, Solver: solver.Callback}
			if wanted[cell] = true; byCell[cell] == nil || byCell[cell].ModelSHA256 != m.SHA256 {
				t.Errorf("%s has no result for today's model; run the study again", cell)
			}
		}
	}
	if len(configs) != 9 || len(wanted) != len(byCell) {
		t.Errorf("%d configs have %d solves, and %d are kept", len(configs), len(wanted), len(byCell))
	}
}
