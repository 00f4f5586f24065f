package grid

import (
	"cmp"
	"context"
	"io"
	"math"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"melpgen/formulations"
	"melpgen/internal/experiment/folder"
	"melpgen/internal/input/config"
	"melpgen/internal/modelio"
	"melpgen/internal/modelio/diff"
	"melpgen/internal/problem"
	"melpgen/internal/solver"
	"melpgen/internal/support/interrupt"
	"melpgen/model"
)

// Options says where and how a grid is built.
type Options struct {
	// Into gets the files. If it is nil, they are only described.
	Into    *folder.Draft
	Threads int
	// Keeps says which tasks get their files. Nil keeps all.
	Keeps func(task int) bool
	// Building, if set, is told of each model as it is begun.
	Building func(model string, done, total int)
	// Inspect, if set, sees each model while it is in memory, with its entry in each format.
	Inspect func(m *model.Model, entries []folder.Model)
}

// Output describes what a grid has written.
type Output struct {
	Manifest *folder.Manifest
	// Preprocessing is the time that each task spent on it.
	Preprocessing []time.Duration
}

// Build builds the models in parallel, within the config's memory budget.
func (g *Grid) Build(ctx context.Context, options Options) (*Output, error) {
	w := &writer{Grid: g, Options: options}
	formats := len(g.Config.Output.Formats)
	out := &Output{
		Manifest: &folder.Manifest{
			Version: folder.ManifestVersion, Name: g.Config.Name,
			Models: make([]folder.Model, len(g.Tasks)*formats), Instances: make([]folder.Instance, len(g.instances)),
		},
		Preprocessing: make([]time.Duration, len(g.Tasks)),
	}
	var done atomic.Int64
	budget := int64(g.Config.Limits.MemoryMiB) << 20
	memory := semaphore.NewWeighted(budget)
	group, groupCtx := errgroup.WithContext(ctx)
	group.SetLimit(max(1, options.Threads))
	for i, task := range g.Tasks {
		needed := min(budget, memoryNeeded(task.Size)) // a model past the budget runs alone
		if memory.Acquire(groupCtx, needed) != nil {
			break
		}
		group.Go(func() (err error) {
			defer memory.Release(needed)
			defer done.Add(1)
			if options.Building != nil {
				options.Building(task.Stem, int(done.Load()), len(g.Tasks))
			}
			out.Preprocessing[i], err = w.writeTask(groupCtx, i, out.Manifest.Models[i*formats:(i+1)*formats])
			return err
		})
	}
	for i, in := range g.instances {
		group.Go(func() error { return w.writeInstance(groupCtx, in, &out.Manifest.Instances[i]) })
	}
	if err := group.Wait(); err != nil || ctx.Err() != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	return out, nil
}

// memoryNeeded covers a model, its transpose, and as much again for the garbage collector.
func memoryNeeded(size formulations.Size) int64 {
	return int64(2 * (16*size.Nonzeros + 100*(size.Rows+size.Columns)))
}

type writer struct {
	*Grid
	Options
}

func (w *writer) writeInstance(ctx context.Context, in *config.Instance, entry *folder.Instance) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	data, err := in.Data()
	if err != nil {
		return err
	}
	ranks := problem.EncodeRanks(data.Instance)
	*entry = folder.Instance{Name: in.Name, Customers: in.Customers, Sites: in.Sites, Ranks: folder.RanksFile(in.Name), SHA256: folder.Checksum(ranks)}
	if in.Seeded != nil {
		entry.Kind, entry.Seed = string(in.Seeded.Kind), &in.Seeded.Seed
	}
	places, err := folder.EncodePlaces(data)
	if places != nil && err == nil {
		entry.Places = folder.PlacesFile(in.Name)
		err = w.Into.WriteBytes(entry.Places, places)
	}
	if err != nil {
		return err
	}
	return w.Into.WriteBytes(entry.Ranks, ranks)
}

// writeTask fills one entry for each format.
func (w *writer) writeTask(ctx context.Context, index int, entries []folder.Model) (preprocessing time.Duration, err error) {
	task, into := w.Tasks[index], w.Into
	if w.Keeps != nil && !w.Keeps(index) {
		into = nil
	}
	built, err := interrupt.Await(ctx, task.build)
	if err != nil {
		return 0, err
	}
	digests := sync.OnceValue(func() map[string]string { return diff.Digests(built.Model) })
	go digests()
	shared := describe(task, built)
	shared.Dialect = w.Config.Output.Dialect
	if w.Config.Output.Start {
		if shared.Start, err = w.writeStarts(task, built, into); err != nil {
			return 0, err
		}
	}
	for i, format := range w.Config.Output.Formats {
		entries[i] = shared
		if err := w.writeModel(ctx, task, built, format, into, &entries[i]); err != nil {
			return 0, err
		}
		entries[i].Families = digests()
	}
	if built.Preprocessing != nil {
		preprocessing = built.Preprocessing.Time
	}
	if w.Inspect != nil {
		w.Inspect(built.Model, entries)
	}
	return preprocessing, nil
}

func describe(task Task, built *formulations.Built) folder.Model {
	entry := folder.Model{
		Instance: task.Instance.Name, Ranks: folder.RanksFile(task.Instance.Name), P: task.P,
		Formulation: task.Spec.Formulation, Label: task.Spec.Label(), Inequalities: slices.Clone(task.Spec.Inequalities),
		Exponential: string(task.Spec.Exponential), Relaxation: task.Spec.Relaxation(), Preprocess: built.Preprocessing != nil,
		Rows: len(built.Model.Rows), Columns: len(built.Model.Columns), Nonzeros: built.Model.Terms.Len(),
	}
	if pre := built.Preprocessing; pre != nil && pre.Variables > 0 {
		percent := func(count int) *float64 { return new(math.Round(float64(count)*10_000/float64(pre.Variables)) / 100) }
		entry.FixedAtZero, entry.FixedAtOne = percent(pre.FixedAtZero), percent(pre.FixedAtOne)
	}
	return entry
}

func (w *writer) writeStarts(task Task, built *formulations.Built, into *folder.Draft) (map[string]string, error) {
	values, envy := built.Start()
	files := map[string]string{}
	for name, content := range solver.StartFiles(built.Model, values, float64(envy)) {
		files[name] = task.Stem + "." + name + ".start"
		if err := into.WriteBytes(files[name], content); err != nil {
			return nil, err
		}
	}
	return files, nil
}

func (w *writer) writeModel(ctx context.Context, task Task, built *formulations.Built, format *modelio.Format, into *folder.Draft, entry *folder.Model) (err error) {
	entry.File, entry.Format = w.File(task, format), format.Name
	m := built.Model
	if format.ShortNames {
		var table []byte
		m, table = modelio.ShortenNames(m)
		entry.Names = modelio.NameTablePath(task.Stem)
		if err := into.WriteBytes(entry.Names, table); err != nil {
			return err
		}
	}
	entry.SHA256, err = into.Write(ctx, entry.File, func(to io.Writer) error { return format.Write(to, m, w.Config.Output.Gzip) })
	return err
}
