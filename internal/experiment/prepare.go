package experiment

import (
	"context"
	"errors"
	"runtime"
	"slices"

	"melpgen/internal/experiment/config"
	"melpgen/internal/experiment/folder"
	"melpgen/internal/experiment/grid"
	"melpgen/internal/problem"
	"melpgen/internal/results"
	"melpgen/internal/solver"
	"melpgen/internal/support/lists"
)

// smallGridNonzeros is about 250 MB of model files.
const smallGridNonzeros = 10_000_000

// GridToRun leaves out the models if no solver reads them, unless they are small:
// scripts may rely on a run to write those.
func GridToRun(c *config.Config, notice func(string)) (*grid.Grid, error) {
	g, err := grid.New(c)
	if slices.ContainsFunc(c.Solve.Solvers, func(s solver.Settings) bool { return s.Name != solver.Exact }) {
		return g, err
	}
	const readsNoModel = "only the built-in exact solver runs, which reads no model"
	_, isUnbuildable := errors.AsType[grid.UnbuildableError](err)
	isLarge := err == nil && g.Nonzeros() > smallGridNonzeros
	if isUnbuildable || isLarge {
		if c.IsAboutModels() {
			notice(readsNoModel + ", and the models are large or cannot take this data, so they are not written; " +
				`"melpgen generate" writes those that it can, or says why not`)
		}
		return grid.WithoutModels(c)
	}
	if err == nil {
		notice(readsNoModel + `; to solve the models, set solvers = ["cbc"] under [solve]`)
	}
	return g, err
}

// prepare brings the folder up to date for this shard. It builds only the models
// that are still to be solved, or that are not in the folder as they should be.
func (r *runner) prepare(ctx context.Context, lock *folder.Lock) (*folder.Store, error) {
	draft := lock.Draft()
	defer draft.Discard()
	instances, err := r.WriteInstances(ctx, draft, runtime.GOMAXPROCS(0))
	if err != nil {
		return nil, err
	}
	store, err := lock.OpenStore(ctx, r.problemsOf(instances))
	if err != nil {
		return nil, err
	}
	old, _ := lock.Manifest() // Commit deals with a damaged one
	r.plan(r.Manifest(instances, nil, old))
	tasks, err := r.tasksToBuild(ctx, store)
	if err != nil {
		return nil, err
	}
	// Preprocessing is timed, so it gets no more rivals for a core than a solve does.
	threads := min(r.Jobs, runtime.GOMAXPROCS(0))
	r.built, err = r.Build(ctx, tasks, r.buildOptions(draft, threads))
	if err != nil {
		return nil, err
	}
	_, err = draft.Commit(ctx, folder.Revision{
		Manifest: func(old *folder.Manifest) *folder.Manifest { return r.Manifest(instances, r.built, old) },
		Plan:     r.plan,
		Audit:    r.Config.Audit.Policy,
		Resumes:  true,
	})
	if err != nil {
		return nil, err
	}
	solves := make([]folder.Expected, len(r.jobs))
	for i, job := range r.jobs {
		solves[i] = r.expected(job)
	}
	return store, store.Adopt(solves)
}

// writeDetails is for the instances from files. A run that solves nothing adds no file to a finished folder.
func (r *runner) writeDetails(lock *folder.Lock, solves bool) error {
	for _, in := range r.Instances {
		if in.Seeded != nil {
			continue
		}
		data, err := in.Data()
		if err == nil {
			err = lock.WriteDetails(r.instances[in.Name], data, solves)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// problemsOf finds the config's ranks for the stored results that are about them.
func (r *runner) problemsOf(instances []folder.Instance) func(results.Subject) (*problem.Problem, error) {
	current := map[problem.ID]*config.Instance{}
	for i, in := range r.Instances {
		current[problem.ID{Instance: in.Name, RanksSHA256: instances[i].SHA256}] = in
	}
	return func(subject results.Subject) (*problem.Problem, error) {
		in := current[problem.ID{Instance: subject.Instance, RanksSHA256: subject.RanksSHA256}]
		if in == nil {
			return nil, nil
		}
		prob, err := in.Problem(subject.P)
		return &prob, err
	}
}

func (r *runner) tasksToBuild(ctx context.Context, store *folder.Store) (tasks []grid.Task, err error) {
	unsolved := map[*grid.Task]bool{}
	for _, job := range r.jobs {
		if job.task != nil && !store.Has(r.expected(job)) {
			unsolved[job.task] = true
		}
	}
	var listed []folder.Model
	for _, task := range r.ourTasks {
		for _, file := range r.Files(*task) {
			if entry, isListed := r.models[file]; isListed && !unsolved[task] {
				listed = append(listed, entry)
			}
		}
	}
	intact, err := r.Folder.Intact(ctx, listed)
	for _, task := range r.ourTasks {
		// Only its bytes tell whether a user's own model has changed.
		if task.Source != nil || !lists.All(r.Files(*task), func(file string) bool { return intact[file] }) {
			tasks = append(tasks, *task)
		}
	}
	return tasks, err
}
