// Package experiment is what is done with a grid and its folder: generating the
// models, checking committed ones, and running the solves.
package experiment

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"melpgen/internal/experiment/folder"
	"melpgen/internal/experiment/grid"
	"melpgen/internal/problem"
	"melpgen/internal/results"
	"melpgen/internal/search/exact"
	"melpgen/internal/solver"
	"melpgen/internal/solver/attempt"
)

// Options says where and how a grid is run.
type Options struct {
	Folder folder.Folder
	Jobs   int
	Shard  folder.Shard
	// Started is told how many solves are left, of how many in the shard.
	Started func(left, total int)
	// Solving is told each solve as it begins, and Finished each result once it is
	// recorded, one at a time.
	Solving  func(results.Cell)
	Finished func(*results.Result)
	Watcher
}

type runner struct {
	Options
	*grid.Grid
	solvers   map[string]*solver.Solver
	generated *grid.Output
	instances map[string]folder.Instance
	scratch   string

	mutex      sync.Mutex
	references map[problem.ID]func() exact.Result
}

// Run generates the shard's models, and solves what is not finished yet.
func Run(ctx context.Context, g *grid.Grid, options Options) error {
	r := &runner{Options: options, Grid: g, references: map[problem.ID]func() exact.Result{}}
	if err := r.findSolvers(); err != nil {
		return err
	}
	lock, err := r.Folder.Lock(r.Shard, r.Notice)
	if err != nil {
		return err
	}
	defer lock.Release()
	if r.scratch, err = lock.Scratch(); err != nil {
		return err
	}
	ours := r.ourTasks()
	if err := r.generate(ctx, ours); err != nil {
		return err
	}
	jobs := r.listJobs(ours)
	planned := make([]folder.Planned, len(jobs))
	for i, job := range jobs {
		job.Key = r.key(job)
		planned[i] = job.Planned
	}
	store, finished, err := lock.OpenStore(planned)
	if err == nil {
		err = errors.Join(lock.WritePlan(planned), store.Relabel(r.currentLabels()))
	}
	if err != nil {
		return err
	}
	jobs = slices.DeleteFunc(jobs, func(job *job) bool { return !job.ours })
	total := len(jobs)
	jobs = slices.DeleteFunc(jobs, func(job *job) bool { return finished[job.Key] })
	r.Started(len(jobs), total)
	return errors.Join(r.solveAll(ctx, jobs, store), store.MarkContradictions())
}

func (r *runner) currentLabels() func(*results.Result) ([]string, bool) {
	labels := map[string][]string{}
	for _, in := range r.Config.Instances {
		labels[in.Name] = in.SiteLabels()
	}
	return func(result *results.Result) ([]string, bool) {
		return labels[result.Instance], r.instances[result.Instance].SHA256 == result.RanksSHA256
	}
}

// findSolvers names every missing solver at once.
func (r *runner) findSolvers() error {
	r.solvers = map[string]*solver.Solver{}
	var missing []error
	for _, settings := range r.Config.Solve.Solvers {
		if settings.Name != solver.Exact {
			found, err := solver.Find(settings)
			r.solvers[settings.Name], missing = found, append(missing, err)
		}
	}
	return errors.Join(missing...)
}

func (r *runner) generate(ctx context.Context, ours []bool) (err error) {
	// Preprocessing is timed, so it gets no more rivals for a core than a solve does.
	threads := min(r.Jobs, runtime.GOMAXPROCS(0))
	draft := r.Folder.Draft()
	defer draft.Discard()
	if r.generated, err = r.Build(ctx, grid.Options{Into: draft, Threads: threads, Building: r.Building, Keeps: func(task int) bool { return ours[task] }}); err != nil {
		return err
	}
	r.instances = r.generated.Manifest.InstancesByName()
	return draft.Commit(r.generated.Manifest)
}

func (r *runner) solveAll(ctx context.Context, jobs []*job, store *folder.Store) error {
	group, groupCtx := errgroup.WithContext(ctx)
	group.SetLimit(r.Jobs)
	for _, job := range jobs {
		group.Go(func() error {
			if groupCtx.Err() != nil {
				return groupCtx.Err()
			}
			r.mutex.Lock()
			r.Solving(job.Cell)
			r.mutex.Unlock()
			result, err := r.solve(groupCtx, job)
			if err != nil {
				return fmt.Errorf("%s: %w", job.Cell, err)
			}
			result.Key = job.Key
			if err := store.Add(result); err != nil {
				return err
			}
			r.mutex.Lock()
			defer r.mutex.Unlock()
			r.Finished(result)
			return nil
		})
	}
	return group.Wait()
}

func (r *runner) solve(ctx context.Context, job *job) (*results.Result, error) {
	settings, task := r.Config.Solve, r.Tasks[job.task]
	posed, err := task.Instance.Problem(task.P)
	if err != nil {
		return nil, err
	}
	in := r.instances[job.Instance]
	if job.Solver == solver.Exact {
		result := attempt.Exact(ctx, attempt.Search{Subject: instanceSubject(in, job.P), Problem: posed, Limit: settings.TimeLimit, Threads: job.settings.Threads})
		if result.Stop == solver.Interrupted {
			return nil, ctx.Err()
		}
		return result, nil
	}
	log := fmt.Sprintf("logs/%s.%s.%s.log", task.Stem, job.Solver, job.Key[:8])
	request := attempt.Request{
		Solver: r.solvers[job.Solver], Limit: settings.TimeLimit, Relaxation: settings.Relaxation,
		Preprocessing: r.generated.Preprocessing[job.task], Problem: &posed,
		Log: r.Folder.Path(log), Scratch: r.scratch, Notice: r.Notice, MaxMiB: unlimitedMiB,
	}
	describe(&request, r.Folder, r.entry(job), in)
	result, err := attempt.Solve(ctx, request)
	if err != nil {
		return nil, err
	}
	result.Log = &log
	if settings.ReferenceLimit > 0 && result.Status != solver.Error {
		reference := r.reference(result.Problem(), func() exact.Result {
			limited, cancel := context.WithTimeout(ctx, min(settings.ReferenceLimit, settings.TimeLimit))
			defer cancel()
			return exact.Solve(limited, posed, 1)
		})
		result.HoldAgainstReference(reference.Envy, reference.Bound)
	}
	return result, nil
}

// unlimitedMiB is for reading our own models, which the config's limits have bounded.
const unlimitedMiB = 1 << 30

// reference searches once for each problem.
func (r *runner) reference(key problem.ID, search func() exact.Result) exact.Result {
	r.mutex.Lock()
	if r.references[key] == nil {
		r.references[key] = sync.OnceValue(search)
	}
	once := r.references[key]
	r.mutex.Unlock()
	return once()
}
