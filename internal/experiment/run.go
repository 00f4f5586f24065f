// Package experiment is what is done with a grid and its folder: generating the
// models, checking committed ones, and running the solves.
package experiment

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"melpgen/internal/attempt"
	"melpgen/internal/audit"
	"melpgen/internal/experiment/folder"
	"melpgen/internal/experiment/grid"
	"melpgen/internal/output"
	"melpgen/internal/results"
	"melpgen/internal/solver"
	"melpgen/internal/support/lists"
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
	AuditWatcher
	Watcher
}

type runner struct {
	Options
	*grid.Grid
	solvers  map[string]*solver.Solver
	jobs     []*job
	ourTasks []*grid.Task
	scratch  string

	// These describe the folder once it is prepared.
	instances map[string]folder.Instance
	models    map[string]folder.Model
	built     grid.Built

	mutex sync.Mutex
}

// CountSolves returns how many solves the shard has, finished or not.
func CountSolves(g *grid.Grid, shard folder.Shard) int {
	r := &runner{Options: Options{Shard: shard}, Grid: g}
	r.listJobs()
	return len(r.ourJobs())
}

func (r *runner) ourJobs() []*job {
	return lists.Filter(r.jobs, func(job *job) bool { return job.ours })
}

// Run solves what the shard has not finished yet.
func Run(ctx context.Context, g *grid.Grid, options Options) error {
	r := &runner{Options: options, Grid: g}
	if err := r.findSolvers(); err != nil {
		return err
	}
	lock, err := r.Folder.Lock(r.Shard, r.guard(g))
	if err != nil {
		return err
	}
	defer lock.Release()
	if r.scratch, err = lock.Scratch(); err != nil {
		return err
	}
	r.listJobs()
	store, err := r.prepare(ctx, lock)
	if err != nil {
		return err
	}
	if err := r.auditOwnModels(ctx, lock); err != nil {
		return err
	}
	left := slices.DeleteFunc(r.ourJobs(), func(job *job) bool { return store.Has(r.expected(job)) })
	if err := r.writeDetails(lock, len(left) > 0); err != nil {
		return err
	}
	r.Started(len(left), len(r.ourJobs()))
	return errors.Join(r.solveAll(ctx, left, store), store.MarkContradictions(ctx))
}

// auditOwnModels comes before the solves, so that it takes no core from one that is timed.
// A model that it cannot audit is still solved, and the report marks it.
func (r *runner) auditOwnModels(ctx context.Context, lock *folder.Lock) error {
	ours := &folder.Manifest{Instances: slices.Collect(maps.Values(r.instances))}
	for _, task := range r.ourTasks {
		if task.Source != nil {
			ours.Models = append(ours.Models, r.models[r.File(*task, r.Config.Output.Formats[0])])
		}
	}
	settings := r.Config.Audit
	if ours.Models == nil || settings.Sets == 0 {
		return nil
	}
	auditor, err := FindAuditor(settings.Solver, r.Config.Solve.Settings)
	if err != nil && settings.Solver == "" {
		r.Notice(fmt.Sprintf("your own models are not audited, as %v", err))
		return nil
	} else if err != nil {
		return err
	}
	job := Audit{
		Solver: auditor,
		Policy: settings.Policy,
		Jobs:   r.Jobs,
		MaxMiB: unlimitedMiB,
		Effort: audit.Effort{
			MaxSets:   settings.Sets,
			Seed:      1,
			TimeLimit: settings.TimeLimit,
			Budget:    settings.TimeLimit,
		},
		AuditWatcher: r.AuditWatcher,
		Watcher:      r.Watcher,
	}
	_, err = job.auditModels(ctx, lock, ours)
	if _, isOfSomeModels := errors.AsType[unauditableError](err); isOfSomeModels {
		for line := range strings.SplitSeq(err.Error(), "\n") {
			r.Notice(line)
		}
		return nil
	}
	return err
}

// findSolvers names every missing solver at once.
func (r *runner) findSolvers() error {
	r.solvers = map[string]*solver.Solver{}
	var missing []error
	for _, settings := range r.Config.Solve.Solvers {
		if settings.Name != solver.Exact {
			found, err := solver.Find(settings)
			r.solvers[settings.Label()] = found
			missing = append(missing, err)
		}
	}
	return errors.Join(missing...)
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
			result, err := r.solve(groupCtx, job, &store.References)
			if err != nil {
				return fmt.Errorf("%s: %w", job.Cell, err)
			}
			result.Key, result.Recipe = job.Key, job.Recipe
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

func (r *runner) solve(ctx context.Context, job *job, references *results.References) (*results.Result, error) {
	settings := r.Config.Solve
	subject := r.expected(job).Subject
	prob, err := job.instance.Problem(job.P)
	if err != nil {
		return nil, err
	}
	if job.Solver == solver.Exact {
		search := attempt.Search{
			Subject:   subject,
			Problem:   prob,
			TimeLimit: settings.TimeLimit,
			Threads:   job.settings.Threads,
			Setting:   job.Setting,
		}
		result := attempt.Exact(ctx, search)
		if result.Stop == solver.Interrupted {
			return nil, ctx.Err()
		}
		return result, nil
	}
	log := fmt.Sprintf("logs/%s.%s.%s.log", job.task.Stem, job.Label(), job.Key[:8])
	request := attempt.Request{
		Solver:     r.solvers[job.Label()],
		TimeLimit:  settings.TimeLimit,
		Relaxation: settings.Relaxation,
		Subject:    subject,
		Problem:    &prob,
		Log:        r.Folder.Path(log),
		Guard:      output.Guard{Notice: r.Notice}, // a run replaces its own logs
		Scratch:    r.scratch,
		Notice:     r.Notice,
		MaxMiB:     unlimitedMiB,

		References:     references,
		ReferenceLimit: min(settings.ReferenceLimit, settings.TimeLimit),
	}
	if built := r.built[job.task.Stem]; built != nil {
		request.Preprocessing = built.Preprocessing
	}
	result, err := solveGenerated(ctx, request, r.Folder, r.entry(job))
	if errors.Is(err, folder.ErrChanged) {
		return nil, fmt.Errorf("%w, so it is not solved; move it out of the folder, and run again", err)
	} else if err != nil {
		return nil, err
	}
	result.Log = &log
	return result, nil
}

// unlimitedMiB is for reading our own models, which the config's limits have bounded.
const unlimitedMiB = 1 << 30
