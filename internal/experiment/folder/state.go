package folder

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"melpgen/instance"
	"melpgen/internal/audit"
	"melpgen/internal/input"
	"melpgen/internal/problem"
	"melpgen/internal/results"
	"melpgen/internal/support/lists"
)

// Experiment is the state of a run's folder.
type Experiment struct {
	// Manifest is empty if the folder has none.
	Manifest *Manifest
	// Results has at most one result for each cell, in the order of the plan. Those of a results
	// file have one for each setup of a cell.
	Results []*results.Result
	// Missing are the planned solves without a result that holds for the folder.
	Missing []results.Cell
	// Outdated are those of them whose result is for other ranks or another model.
	Outdated []Outdated
	// Unplanned counts the results that belong to no solve of the last config run.
	Unplanned int
	OwnModels []OwnModel
	// IsStrict says that the config wants a refuted model in the exit status.
	IsStrict bool
	// EarlierRefutations are on other problems. Nothing tells whether their models have been mended since.
	EarlierRefutations []*audit.Record
}

// Outdated is a result for files that the folder no longer has.
type Outdated struct {
	results.Cell
	Why string
}

// Results merges the results of all shards, and checks each against the folder's
// ranks and against the others. With readModels it also checks them against the
// model files, and not only their manifest. It takes no lock, so it works on a
// run that is still going.
func (f Folder) Results(ctx context.Context, readModels bool) (*Experiment, error) {
	all, err := f.readShards("")
	if err != nil {
		return nil, err
	}
	solves, err := f.plannedSolves(all)
	if err != nil {
		return nil, err
	}
	stored, err := f.readContents(ctx, all, readModels)
	if err != nil {
		return nil, err
	}
	stored.recoverSetups(all, solves)
	return stored.judge(ctx, all, solves)
}

// ResultsIn is Results for one file, whatever the plan beside it: it has the last result of each
// cell under each setup.
func ResultsIn(ctx context.Context, path string, readModels bool) (*Experiment, error) {
	if !strings.EqualFold(filepath.Ext(path), ".jsonl") {
		return nil, fmt.Errorf("%s is no results file; "+
			"name the folder that was given to run as --out, or the results.jsonl in it", path)
	}
	all, _, err := readResults(path)
	if err != nil {
		return nil, err
	}
	f := Folder(filepath.Dir(path))
	stored, err := f.readContents(ctx, all, readModels)
	if err != nil {
		return nil, err
	}
	plan, _ := f.readPlan() // the file stands without one
	stored.recoverSetups(all, cmp.Or(plan, new(Plan)).Solves)
	solves := lastOfEachSetup(all)
	// The lines come as the solves ended, which is no order for a table.
	slices.SortStableFunc(solves, func(a, b Planned) int {
		return cmp.Or(
			cmp.Compare(a.Instance, b.Instance),
			a.P-b.P,
			cmp.Compare(a.Model, b.Model),
			cmp.Compare(a.Label(), b.Label()),
		)
	})
	e, err := stored.judge(ctx, all, solves)
	if err == nil {
		e.Manifest.Name = "" // it is that of the last config alone
	}
	return e, err
}

func (c *contents) judge(ctx context.Context, all []*results.Result, solves []Planned) (*Experiment, error) {
	e := &Experiment{Manifest: c.manifest}
	byCell := map[results.Cell][]*results.Result{}
	for _, r := range all {
		byCell[r.Cell()] = append(byCell[r.Cell()], r)
	}
	candidates := make([][]*results.Result, len(solves))
	for i, solve := range solves {
		why := ""
		for _, r := range lists.Filter(byCell[solve.Cell], solve.isDoneBy) {
			if outdated := c.whyOutdated(r); outdated != "" {
				why = outdated
			} else {
				candidates[i] = append(candidates[i], r)
			}
		}
		byCell[solve.Cell] = slices.DeleteFunc(byCell[solve.Cell], solve.isDoneBy)
		if candidates[i] == nil && why != "" {
			e.Outdated = append(e.Outdated, Outdated{solve.Cell, why})
		}
	}
	for _, rest := range byCell {
		e.Unplanned += len(rest)
	}
	untrue := c.recheck(ctx, slices.Concat(candidates...))
	for i, solve := range solves {
		if candidates[i] == nil {
			e.Missing = append(e.Missing, solve.Cell)
		} else {
			e.Results = append(e.Results, choose(candidates[i], untrue))
		}
	}
	results.CrossCheck(e.Results)
	audits, err := c.Audits()
	if err != nil {
		return nil, err
	}
	policy := c.AuditPolicy()
	e.IsStrict = policy.Strict
	e.OwnModels = c.ownModels(e.Results, audits)
	for i, own := range e.OwnModels {
		e.OwnModels[i].Standing = policy.Standing(own.Audit)
	}
	refutes := func(r *audit.Record) bool { return policy.Standing(r) == audit.Refuted }
	e.EarlierRefutations = lists.Filter(audits.elsewhere(e.OwnModels), refutes)
	return e, ctx.Err()
}

// choose takes, of several results of one solve, a solver's wrong answer first,
// as that must be seen, and last a line that is untrue and has been redone.
func choose(repeats []*results.Result, untrue map[*results.Result]bool) *results.Result {
	precedence := func(r *results.Result) int {
		switch {
		case untrue[r]:
			return 0
		case !r.Finished():
			return 1
		case !r.Wrong():
			return 2
		default:
			return 3
		}
	}
	slices.Reverse(repeats) // of equals, the latest
	return slices.MaxFunc(repeats, func(a, b *results.Result) int { return precedence(a) - precedence(b) })
}

// contents is what stored results are checked against.
type contents struct {
	Folder
	manifest  *Manifest
	instances map[string]Instance
	models    map[string]Model
	// present has the checksums of the model files, as far as they were read.
	present map[string]string
}

func (f Folder) readContents(ctx context.Context, all []*results.Result, readModels bool) (*contents, error) {
	m, err := f.Manifest()
	if err != nil {
		return nil, err
	}
	c := &contents{Folder: f, manifest: m, instances: m.InstancesByName(), models: m.ModelsByFile()}
	files := map[string]bool{}
	for _, r := range all {
		if readModels && filepath.IsLocal(r.File) {
			files[r.File] = true
		}
	}
	c.present, err = f.checksumsOf(ctx, slices.Collect(maps.Keys(files)))
	return c, err
}

func (c *contents) whyOutdated(r *results.Result) string {
	if in, listed := c.instances[r.Instance]; listed && in.SHA256 != r.RanksSHA256 {
		return "the ranks have changed since it was solved"
	}
	listed := c.models[r.File].SHA256
	solved := cmp.Or(r.ModelSHA256, listed)
	current := cmp.Or(c.present[r.File], listed)
	switch {
	case solved == "" || current == "" || solved == current:
		return ""
	case listed != "" && current != listed:
		return r.File + " has changed since it was generated; move it out of the folder"
	default:
		return r.File + " has changed since it was solved"
	}
}

// recheck rejects the results that do not hold, and returns them.
func (c *contents) recheck(ctx context.Context, stored []*results.Result) map[*results.Result]bool {
	for _, r := range stored {
		if entry, listed := c.models[r.File]; listed && !entry.describes(r) {
			r.Reject("the manifest has its file %s as %s of %s at p = %d", r.File, entry.Label, entry.Instance, entry.P)
		}
		if in, listed := c.instances[r.Instance]; listed && in.Kind != r.Kind {
			r.Reject("its kind is %q, but that of its instance is %q", r.Kind, in.Kind)
		}
	}
	return new(results.References).Recheck(ctx, stored, c.problemOf)
}

func (m Model) describes(r *results.Result) bool {
	return m.Instance == r.Instance && m.P == r.P && m.Label == r.Model && m.Formulation == r.Formulation
}

// problemOf reads the ranks from the folder. Seeded ones need not be there.
func (c *contents) problemOf(subject results.Subject) (*problem.Problem, error) {
	in, listed := c.instances[subject.Instance]
	if !listed {
		in = Instance{Name: subject.Instance, Ranks: RanksFile(subject.Instance), SHA256: subject.RanksSHA256}
	}
	if filepath.IsLocal(in.Ranks) && c.Has(in.Ranks) {
		prob, _, err := c.Load(in)
		return &prob, err
	}
	return redraw(subject), nil
}

// redraw returns nil unless the subject is a seeded instance.
func redraw(subject results.Subject) *problem.Problem {
	seeded := instance.Seeded{Kind: instance.Kind(subject.Kind), Sites: subject.SiteCount}
	_, err := fmt.Sscanf(strings.TrimPrefix(subject.Instance, subject.Kind), "-M%d-s%d", new(int), &seeded.Seed)
	cells := float64(seeded.Sites) * float64(seeded.Sites)
	if err != nil || seeded.Name() != subject.Instance || cells > input.DefaultMaxCells {
		return nil
	}
	ranks, _, err := seeded.Generate()
	prob := &problem.Problem{Instance: ranks, P: subject.P, Name: subject.Instance}
	if err != nil || prob.ID() != subject.Problem() {
		return nil
	}
	return prob
}
