package experiment

import (
	"melpgen/internal/experiment/config"
	"melpgen/internal/experiment/folder"
	"melpgen/internal/experiment/grid"
	"melpgen/internal/results"
	"melpgen/internal/solver"
)

// A job is one solve. The exact solver reads no model, so it has one job for
// each instance and p.
type job struct {
	folder.Planned
	instance *config.Instance
	// task is nil for the exact solver.
	task     *grid.Task
	settings solver.Settings
	ours     bool // in this shard
}

// listJobs keeps all solves of a model in one shard, so that no shard replaces
// a file that another reads. An exact solve goes with its problem's first model.
func (r *runner) listJobs() {
	tasks := r.Tasks
	if len(tasks) == 0 {
		tasks = r.Problems()
	}
	stems := make([]string, len(tasks))
	for i, task := range tasks {
		stems[i] = task.Stem
	}
	ours := r.Shard.Share(stems)
	listed := map[results.Cell]bool{}
	for i := range tasks {
		task := &tasks[i]
		if ours[i] && len(r.Tasks) > 0 {
			r.ourTasks = append(r.ourTasks, task)
		}
		for _, settings := range r.Config.Solve.Solvers {
			next := &job{instance: task.Instance, task: task, settings: settings, ours: ours[i]}
			next.Cell = results.Cell{
				Instance: task.Instance.Name,
				P:        task.P,
				Model:    task.Label(),
				Solver:   settings.Name,
				Setting:  settings.Setting,
			}
			if settings.Name == solver.Exact {
				next.Model = solver.Exact
				next.task = nil
			}
			if !listed[next.Cell] {
				listed[next.Cell] = true
				r.jobs = append(r.jobs, next)
			}
		}
	}
}

// plan gives each job the key that it has with the manifest's models.
func (r *runner) plan(m *folder.Manifest) []folder.Planned {
	r.instances, r.models = m.InstancesByName(), m.ModelsByFile()
	planned := make([]folder.Planned, len(r.jobs))
	for i, job := range r.jobs {
		job.Key = ""
		if job.task == nil {
			job.Key = r.key(job, "")
		} else {
			output := r.Config.Output
			job.Recipe = r.key(job, r.File(*job.task, output.Formats[0])+" "+output.Dialect)
			if built := r.entry(job).SHA256; built != "" {
				job.Key = r.key(job, built)
			}
		}
		planned[i] = job.Planned
	}
	return planned
}

// entry returns the job's model in the config's first format.
func (r *runner) entry(job *job) folder.Model {
	return r.models[r.File(*job.task, r.Config.Output.Formats[0])]
}

// key takes what stands for the model: its checksum, or its name.
func (r *runner) key(job *job, model string) string {
	return results.Solve{
		Cell:        job.Cell,
		RanksSHA256: r.instances[job.Instance].SHA256,
		ModelSHA256: model,
		TimeLimit:   r.Config.Solve.TimeLimit,
		Settings:    job.settings,
		Relaxation:  r.Config.Solve.Relaxation,
	}.Key()
}

func (r *runner) expected(job *job) folder.Expected {
	if job.task != nil {
		return folder.Expected{Planned: job.Planned, Subject: modelSubject(r.instances[job.Instance], r.entry(job))}
	}
	subject := instanceSubject(r.instances[job.Instance], job.P)
	subject.Formulation, subject.Model = solver.Exact, solver.Exact
	return folder.Expected{Planned: job.Planned, Subject: subject}
}
