//go:build unix

package main

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"melpgen/instance"
	"melpgen/internal/experiment/folder"
	"melpgen/internal/problem"
	"melpgen/internal/results"
	"melpgen/internal/solver"
	"melpgen/internal/testkit"
)

// tamper changes one thing in a finished folder, and says what.
func tamper(t *testing.T, random *rand.Rand, run folder.Folder) string {
	patterns := []string{
		"results.jsonl", "results.jsonl", "results.jsonl", "instances/*.csv", "*.lp", "manifest.json", "plan.json",
	}
	paths, err := filepath.Glob(run.Path(patterns[random.IntN(len(patterns))]))
	testkit.Must(t, err)
	if paths == nil {
		return "nothing"
	}
	path := paths[random.IntN(len(paths))]
	content, err := os.ReadFile(path)
	testkit.Must(t, err)
	if random.IntN(15) == 0 {
		testkit.Must(t, os.Remove(path))
		return "removed " + filepath.Base(path)
	}
	// Each edit turns some matches of one kind, on one line, into another match of that kind.
	expressions := []string{
		`\b\d+\b`,
		`"(?:envy|objective|bound|reference)":\d+`,
		`"sites":\[[\d,]+\]`,
		`"(?:key|sha256|ranks_sha256|model_sha256)": ?"\w+"`,
		`"(?:instance|model|file|p)": ?[^,]+`,
		`"status":"\w+"`,
		`"sites":.*?"verified"`,
	}
	kinds := regexp.MustCompile(expressions[random.IntN(len(expressions))])
	lines := strings.SplitAfter(string(content), "\n")
	donors := kinds.FindAllString(string(content), -1)
	if donors == nil {
		return tamper(t, random, run)
	}
	line := random.IntN(len(lines))
	for !kinds.MatchString(lines[line]) {
		line = (line + 1) % len(lines)
	}
	matches := kinds.FindAllString(lines[line], -1)
	old := matches[random.IntN(len(matches))]
	donor := donors[random.IntN(len(donors))]
	all := random.IntN(2) == 0
	_, value, isField := strings.Cut(donor, ":")
	lines[line] = kinds.ReplaceAllStringFunc(lines[line], func(match string) string {
		if isField && (all || match == old) {
			name, _, _ := strings.Cut(match, ":")
			return name + ":" + value
		}
		if match == old {
			return donor
		}
		return match
	})
	testkit.Must(t, os.WriteFile(path, []byte(strings.Join(lines, "")), 0o666))
	return fmt.Sprintf("%s:%d: %s to %s", filepath.Base(path), line+1, old, donor)
}

// untruth says what is wrong with a result that is called verified.
func untruth(run folder.Folder, r *results.Result, originals []results.Result) string {
	position := slices.IndexFunc(originals, func(o results.Result) bool { return o.Problem() == r.Problem() })
	if position < 0 {
		return "its problem was never solved"
	}
	in := testkit.Seeded(instance.Kind(originals[position].Kind), 7, 1)
	open := []int{}
	for _, site := range r.Sites {
		if site >= 1 && site <= 7 && !slices.Contains(open, site-1) {
			open = append(open, site-1)
		}
	}
	optimum := float64(testkit.MinimumEnvy(in, r.P))
	ranks, ranksErr := os.ReadFile(run.Path(folder.RanksFile(r.Instance)))
	model, modelErr := os.ReadFile(run.Path(r.File))
	hasThisModel := func(o results.Result) bool {
		return o.Cell() == r.Cell() && o.ModelSHA256 == folder.Checksum(model)
	}
	switch {
	case len(open) != r.P || len(r.Sites) != r.P:
		return "it does not open p sites"
	case *r.Envy != problem.NewAmount(testkit.Envy(in, open), 0) || *r.Objective < r.Envy.Float():
		return "its envy is not that of its sites"
	case r.Status == solver.Optimal && r.Envy.Float() != optimum:
		return "it misstates the optimum"
	case *r.Bound > optimum:
		return "its bound is above the optimum"
	case r.Reference != nil && r.Reference.Float() != optimum:
		return "its reference is not the optimum"
	case r.SiteCount != 7 || r.Customers != 7:
		return "it misstates the size of the instance"
	case ranksErr == nil && !bytes.Equal(ranks, problem.EncodeRanks(in)):
		return "the folder has other ranks"
	case modelErr == nil && !slices.ContainsFunc(originals, hasThisModel):
		return "the folder has another model"
	}
	return ""
}

func TestNoEditMakesAnUntrueResultVerified(t *testing.T) {
	testkit.Solver(t, "glpk")
	const study = `
instances = [{ kind = ["random", "closest"], M = 7, p = [2, 3] }]
models = [{ formulation = ["F1", "F3"] }]
output.formats = "lp"
solve = { solvers = ["glpk", "exact"], relaxation = false }`
	config := testkit.WriteFile(t, "c.toml", study)
	finished := t.TempDir()
	melpgen(t, "run", config, "--out", finished)
	originals := decodeResults(t, recorded(finished))
	noticed := 0
	seeds := testkit.Sample(40, 200, 600)
	for seed := range uint64(seeds) {
		random := rand.New(rand.NewPCG(seed, 12))
		run := folder.Folder(filepath.Join(t.TempDir(), "run"))
		testkit.Must(t, os.CopyFS(string(run), os.DirFS(finished)))
		var edits []string
		for range 1 + random.IntN(3) {
			edits = append(edits, tamper(t, random, run))
		}
		if seed%20 == 0 && exec.Command("melpgen", "run", config, "--out", string(run)).Run() == nil {
			edits = append(edits, "and a run")
		}
		state, err := run.Results(t.Context(), true)
		if err != nil {
			noticed++
			continue
		}
		verified := slices.DeleteFunc(state.Results, func(r *results.Result) bool {
			return r.Verified == nil || !*r.Verified || r.Unchecked
		})
		for _, r := range verified {
			if fault := untruth(run, r, originals); fault != "" {
				t.Errorf("seed %d: %s is verified, but %s, after %q", seed, r.Cell(), fault, edits)
			}
		}
		if len(verified) < len(originals) {
			noticed++
			if slices.Contains(edits, "and a run") {
				t.Errorf("seed %d: only %d results are verified after %q", seed, len(verified), edits)
			}
		}
		testkit.Must(t, os.RemoveAll(string(run)))
	}
	if noticed < seeds/2 {
		t.Errorf("only %d of the edited folders lost a verified result", noticed)
	}
}
