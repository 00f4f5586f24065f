package folder

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"

	"melpgen/internal/results"
	"melpgen/internal/support/atomicfile"
)

const planFile = "plan.json"

// readResults returns nothing for a file that does not exist. It leaves out a last
// line that is torn, or still being written, and reports that the file needs mending.
func readResults(path string) (all []*results.Result, torn bool, err error) {
	content, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, false, nil
	} else if err != nil {
		return nil, false, err
	}
	number := 0
	for line := range bytes.Lines(bytes.TrimPrefix(content, []byte("\ufeff"))) {
		number++
		if torn = !bytes.HasSuffix(line, []byte{'\n'}); len(bytes.TrimSpace(line)) == 0 {
			continue
		}
		r := new(results.Result)
		switch err := json.Unmarshal(line, r); {
		case r.Version > results.Version:
			return nil, false, fmt.Errorf("%s:%d: this result has version %d; it needs a newer melpgen", path, number, r.Version)
		case err == nil && r.Version >= 1 && r.Status != "":
			all = append(all, r)
		case !torn:
			return nil, false, fmt.Errorf("%s:%d: this line is not a result; remove it, and run again to redo its solve", path, number)
		}
	}
	return all, torn, nil
}

// readShards reads the files results.jsonl and results.*.jsonl, but for the one to skip.
func (f Folder) readShards(skip string) ([]*results.Result, error) {
	entries, err := os.ReadDir(string(f))
	if err != nil {
		return nil, fmt.Errorf("%w; name the folder that was given to run as --out", err)
	}
	var all []*results.Result
	for _, entry := range entries {
		if name := entry.Name(); strings.HasPrefix(name, "results.") && strings.HasSuffix(name, ".jsonl") && name != skip {
			some, _, err := readResults(f.Path(name))
			if err != nil {
				return nil, err
			}
			all = append(all, some...)
		}
	}
	return all, nil
}

// Planned is one solve that a run intends.
type Planned struct {
	results.Cell
	Key string `json:"key"`
}

// Plan is the content of plan.json.
type Plan struct {
	Version int       `json:"version"`
	Solves  []Planned `json:"solves"`
}

// WritePlan records the solves of the folder's current config.
func (l *Lock) WritePlan(solves []Planned) error {
	content, err := json.Marshal(Plan{results.Version, solves})
	if err != nil {
		return err
	}
	return atomicfile.WriteDurably(l.Path(planFile), append(content, '\n'))
}

// Experiment is the state of a run's folder.
type Experiment struct {
	// Results has at most one result for each cell, in the order of the plan.
	Results []*results.Result
	// Missing are the planned solves without a result.
	Missing []results.Cell
	// Outdated counts the results that belong to no solve of the last config run.
	Outdated int
}

// Results merges the results of all shards, and checks them against each
// other. It takes no lock, so it works on a run that is still going.
func (f Folder) Results() (*Experiment, error) {
	all, err := f.readShards("")
	if err != nil {
		return nil, err
	}
	solves, err := f.readPlan(all)
	if err != nil {
		return nil, err
	}
	found := map[Planned]*results.Result{}
	for _, r := range all {
		if solve := (Planned{r.Cell(), r.Key}); found[solve] == nil || r.Finished() && !found[solve].Wrong() {
			found[solve] = r
		}
	}
	experiment := new(Experiment)
	for _, solve := range solves {
		if r := found[solve]; r != nil {
			experiment.Results = append(experiment.Results, r)
		} else {
			experiment.Missing = append(experiment.Missing, solve.Cell)
		}
	}
	experiment.Outdated = len(found) - len(experiment.Results)
	results.CrossCheck(experiment.Results)
	return experiment, nil
}

// readPlan falls back on the last result of each cell if there is no plan.
func (f Folder) readPlan(all []*results.Result) ([]Planned, error) {
	path := f.Path(planFile)
	var stored Plan
	content, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		position := map[results.Cell]int{}
		for _, r := range all {
			if _, seen := position[r.Cell()]; !seen {
				position[r.Cell()], stored.Solves = len(stored.Solves), append(stored.Solves, Planned{Cell: r.Cell()})
			}
			stored.Solves[position[r.Cell()]].Key = r.Key
		}
		return stored.Solves, nil
	} else if err != nil {
		return nil, err
	}
	if err := json.Unmarshal(content, &stored); err != nil || stored.Version != results.Version {
		return nil, fmt.Errorf("%s is not a plan that this melpgen knows; run the config again, or remove the file", path)
	}
	return stored.Solves, nil
}
