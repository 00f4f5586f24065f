package experiment

import (
	"fmt"

	"melpgen/internal/experiment/folder"
	"melpgen/internal/results"
	"melpgen/internal/solver"
)

// A job is one solve. The exact solver reads no model, so it has one job for
// each instance and p, under the first task of those.
type job struct {
	folder.Planned
	task     int
	settings solver.Settings
	ours     bool // in this shard
}

// ourTasks keeps all solves of a model in one shard, so that no shard replaces
// a file that another reads.
func (r *runner) ourTasks() []bool {
	stems := make([]string, len(r.Tasks))
	for i, task := range r.Tasks {
		stems[i] = task.Stem
	}
	return r.Shard.Share(stems)
}

func (r *runner) listJobs(ours []bool) []*job {
	var jobs []*job
	listed := map[results.Cell]bool{}
	for i, task := range r.Tasks {
		for _, settings := range r.Config.Solve.Solvers {
			cell := results.Cell{Instance: task.Instance.Name, P: task.P, Model: task.Spec.Label(), Solver: settings.Name}
			if settings.Name == solver.Exact {
				cell.Model = solver.Exact
			}
			if !listed[cell] {
				listed[cell] = true
				jobs = append(jobs, &job{Planned: folder.Planned{Cell: cell}, task: i, settings: settings, ours: ours[i]})
			}
		}
	}
	return jobs
}

// entry returns the job's model in the config's first format.
func (r *runner) entry(job *job) folder.Model {
	return r.generated.Manifest.Models[job.task*len(r.Config.Output.Formats)]
}

// key decides what counts as the same solve. Stored results depend on it, so a
// change here would make every user's runs start over.
func (r *runner) key(job *job) string {
	content, started, relaxation := "", false, false
	if job.Solver != solver.Exact {
		entry := r.entry(job)
		content, started, relaxation = entry.SHA256, entry.Start[job.Solver] != "", r.Config.Solve.Relaxation
	}
	text := fmt.Appendf(nil, "%q %d %q %q\n%s %s\n%d %d %q %q %t %t",
		job.Instance, job.P, job.Model, job.Solver, r.instances[job.Instance].SHA256, content,
		r.Config.Solve.TimeLimit.Microseconds(), job.settings.Threads, job.settings.Path, job.settings.Options, started, relaxation)
	return folder.Checksum(text)[:32]
}
