package grid

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"melpgen/formulations"
	"melpgen/internal/annotation"
	"melpgen/internal/experiment/folder"
	"melpgen/internal/modelio"
	"melpgen/internal/modelio/diff"
	"melpgen/model"
)

// Options says where and how a grid is built.
type Options struct {
	Into    *folder.Draft
	Threads int
	// Building is told of each model as it is begun.
	Building func(model string, done, total int)
	Notice   func(string)
	// Inspect, if set, sees each model while it is in memory, with its entry in each format.
	Inspect func(m *model.Model, entries []folder.Model)
}

// Built describes the models that have been built, by stem.
type Built map[string]*Output

// Output describes one model.
type Output struct {
	// Entries has one for each format.
	Entries       []folder.Model
	Preprocessing time.Duration
}

// BuildAll writes all instances and models, and returns their manifest.
func (g *Grid) BuildAll(ctx context.Context, options Options) (*folder.Manifest, error) {
	var instances []folder.Instance
	beside, ctx := errgroup.WithContext(ctx)
	beside.Go(func() (err error) {
		instances, err = g.WriteInstances(ctx, options.Into, options.Threads)
		return err
	})
	var built Built
	beside.Go(func() (err error) {
		built, err = g.Build(ctx, g.Tasks, options)
		return err
	})
	if err := beside.Wait(); err != nil {
		return nil, err
	}
	return g.Manifest(instances, built, nil), nil
}

// Build builds some models in parallel, within the config's memory budget.
func (g *Grid) Build(ctx context.Context, tasks []Task, options Options) (Built, error) {
	runsCommand := func(t Task) bool { return t.Source != nil && t.Source.Command != nil }
	if i := slices.IndexFunc(tasks, runsCommand); i >= 0 && !g.AllowCommands {
		return nil, fmt.Errorf("%s: the model %s is made by running %q; "+
			"if you trust this config, allow that with --allow-commands",
			g.Config.Path, tasks[i].Label(), strings.Join(tasks[i].Source.Command, " "))
	}
	w := &writer{Grid: g, Options: options}
	built := Built{}
	var done atomic.Int64
	budget := int64(g.Config.Limits.MemoryMiB) << 20
	memory := semaphore.NewWeighted(budget)
	group, groupCtx := errgroup.WithContext(ctx)
	group.SetLimit(max(1, options.Threads))
	for _, task := range tasks {
		needed := min(budget, memoryNeeded(task.Size)) // a model past the budget runs alone
		if memory.Acquire(groupCtx, needed) != nil {
			break
		}
		out := &Output{Entries: make([]folder.Model, len(g.Config.Output.Formats))}
		built[task.Stem] = out
		group.Go(func() (err error) {
			defer memory.Release(needed)
			defer done.Add(1)
			options.Building(task.Stem, int(done.Load()), len(tasks))
			out.Preprocessing, err = w.writeTask(groupCtx, task, out.Entries)
			return err
		})
	}
	err := group.Wait()
	return built, cmp.Or(ctx.Err(), err)
}

// memoryNeeded covers a model, its transpose, and as much again for the garbage collector.
func memoryNeeded(size formulations.Size) int64 {
	const bytesPerNonzero, bytesPerRowOrColumn = 16, 100
	return int64(2 * (bytesPerNonzero*size.Nonzeros + bytesPerRowOrColumn*(size.Rows+size.Columns)))
}

type writer struct {
	*Grid
	Options
}

// writeTask fills one entry for each format.
func (w *writer) writeTask(
	ctx context.Context, task Task, entries []folder.Model,
) (preprocessing time.Duration, err error) {
	built, err := task.build(ctx, w.Config.Output.Dialect, w.Notice)
	if err != nil {
		return 0, err
	}
	digests := sync.OnceValue(func() map[string]string { return diff.Digests(built.Model) })
	go digests()
	shared := describe(task, built)
	shared.Dialect = w.Config.Output.Dialect
	if w.Config.Output.Start {
		if err := w.writeStarts(task, built, &shared); err != nil {
			return 0, err
		}
	}
	for i, format := range w.Config.Output.Formats {
		entries[i] = shared
		entries[i].CompanionSHA256 = maps.Clone(shared.CompanionSHA256)
		if err := w.writeModel(ctx, task, built, format, &entries[i]); err != nil {
			return 0, err
		}
		entries[i].Families = digests()
	}
	if built.preprocessing != nil {
		preprocessing = built.preprocessing.Time
	}
	if w.Inspect != nil {
		w.Inspect(built.Model, entries)
	}
	return preprocessing, nil
}

func describe(task Task, built *product) folder.Model {
	entry := folder.Model{
		Instance:     task.Instance.Name,
		Ranks:        folder.RanksFile(task.Instance.Name),
		P:            task.P,
		Formulation:  cmp.Or(task.Spec.Formulation, task.Label()),
		Label:        task.Label(),
		Own:          task.Source != nil,
		Inequalities: slices.Clone(task.Spec.Inequalities),
		Exponential:  string(task.Spec.Exponential),
		Relaxation:   task.Spec.Relaxation(),
		Preprocess:   built.preprocessing != nil,
		Rows:         len(built.Rows),
		Columns:      len(built.Columns),
		Nonzeros:     built.Terms.Len(),
	}
	if entry.Own {
		entry.ObjectiveExponent = new(annotation.Read(built.Comments).Exponent)
	}
	if pre := built.preprocessing; pre != nil && pre.Variables > 0 {
		percent := func(count int) *float64 {
			return new(math.Round(float64(count)*10_000/float64(pre.Variables)) / 100)
		}
		entry.FixedAtZero, entry.FixedAtOne = percent(pre.FixedAtZero), percent(pre.FixedAtOne)
	}
	return entry
}

func (w *writer) writeStarts(task Task, built *product, entry *folder.Model) error {
	start := built.start()
	if start == nil {
		entry.NoStartFound = true
		return nil
	}
	entry.Start = map[string]string{}
	for name, content := range start.Files() {
		entry.Start[name] = task.Stem + "." + name + ".start"
		if err := w.writeCompanion(entry, entry.Start[name], content); err != nil {
			return err
		}
	}
	return nil
}

func (w *writer) writeCompanion(entry *folder.Model, file string, content []byte) error {
	if entry.CompanionSHA256 == nil {
		entry.CompanionSHA256 = map[string]string{}
	}
	entry.CompanionSHA256[file] = folder.Checksum(content)
	return w.Into.WriteBytes(file, content)
}

func (w *writer) writeModel(
	ctx context.Context, task Task, built *product, format *modelio.Format, entry *folder.Model,
) (err error) {
	entry.File, entry.Format = w.File(task, format), format.Name
	m := built.Model
	if format.ShortNames {
		var table []byte
		m, table = modelio.ShortenNames(m)
		entry.Names = modelio.NameTablePath(task.Stem)
		if err := w.writeCompanion(entry, entry.Names, table); err != nil {
			return err
		}
	}
	entry.SHA256, err = w.Into.Write(ctx, entry.File, func(to io.Writer) error {
		return format.ForGenerating().Write(to, m, w.Config.Output.Gzip)
	})
	return err
}
