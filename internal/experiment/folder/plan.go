package folder

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"

	"melpgen/internal/audit"
	"melpgen/internal/results"
	"melpgen/internal/support/atomicfile"
	"melpgen/internal/support/lists"
)

const planFile = "plan.json"

// Plan is the content of plan.json: the solves of the last config that was run.
type Plan struct {
	Version int       `json:"version"`
	Solves  []Planned `json:"solves"`
	// UnlistedFiles has the checksums of generated files that the manifest no longer lists.
	UnlistedFiles map[string]string `json:"unlisted_files,omitempty"`
	Audit         audit.Policy      `json:"audit,omitzero"`
}

// Planned is one solve that a run intends.
type Planned struct {
	results.Cell
	// Key is empty until some shard has built the model. Recipe stands in for it.
	Key    string `json:"key"`
	Recipe string `json:"recipe,omitempty"`
}

func (p Planned) isDoneBy(r *results.Result) bool {
	return p.Cell == r.Cell() && (p.Key == r.Key || p.Key == "" && p.Recipe != "" && p.Recipe == r.Recipe)
}

func (l *Lock) writePlan(plan Plan) error {
	if slices.ContainsFunc(plan.Solves, func(solve Planned) bool { return solve.Setting != "" }) {
		plan.Version = results.SettingVersion
	}
	content, err := json.Marshal(plan)
	if err != nil {
		return err
	}
	return atomicfile.WriteDurably(l.Path(planFile), append(content, '\n'))
}

// readPlan returns nil if there is none.
func (f Folder) readPlan() (*Plan, error) {
	content, err := os.ReadFile(f.Path(planFile))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	plan := new(Plan)
	err = json.Unmarshal(content, plan)
	isOurs := hasFields(content, "solves") &&
		lists.All(plan.Solves, func(solve Planned) bool { return solve.Instance != "" && solve.Solver != "" })
	if err != nil || !isOurs || plan.Version < results.PlainVersion || plan.Version > results.NewestVersion {
		return nil, fmt.Errorf("%s is not a plan that this melpgen knows; run the config again, or remove the file",
			f.Path(planFile))
	}
	return plan, nil
}

// plannedSolves has each cell once. Without a plan it takes each cell's last result.
func (f Folder) plannedSolves(all []*results.Result) ([]Planned, error) {
	plan, err := f.readPlan()
	if err != nil {
		return nil, err
	}
	if plan == nil {
		return eachOnce(solvesOf(all)), nil
	}
	return eachOnce(plan.Solves), nil
}

func solvesOf(all []*results.Result) (solves []Planned) {
	for _, r := range all {
		solves = append(solves, Planned{Cell: r.Cell(), Key: r.Key})
	}
	return solves
}

// eachOnce keeps the last solve of each cell, in the place of the first.
func eachOnce(repeated []Planned) (solves []Planned) {
	position := map[results.Cell]int{}
	for _, solve := range repeated {
		if _, seen := position[solve.Cell]; !seen {
			position[solve.Cell] = len(solves)
			solves = append(solves, solve)
		}
		solves[position[solve.Cell]] = solve
	}
	return solves
}
