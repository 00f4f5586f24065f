package grid

import (
	"cmp"
	"context"
	"io"
	"math"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"melpgen/formulations"
	"melpgen/internal/experiment/manifest"
	"melpgen/internal/input/config"
	"melpgen/internal/modelio"
	"melpgen/internal/modelio/diff"
	"melpgen/internal/problem"
	"melpgen/internal/solver"
	"melpgen/internal/support/atomicfile"
)

// Options says where and how a plan is written.
type Options struct {
	Folder  string
	Threads int
	// Keeps says which tasks get their files. The others are only described
	// in the manifest. Nil keeps all.
	Keeps func(task int) bool
	// DescribeOnly writes no file at all.
	DescribeOnly bool
}

// Output describes what a plan has written.
type Output struct {
	Manifest *manifest.Manifest
	// Preprocessing is the time that each task spent on it.
	Preprocessing []time.Duration
}

// Write builds the models in parallel, within the config's memory budget. No
// file appears until all are complete, and the manifest appears last.
func (p *Plan) Write(ctx context.Context, options Options) (*Output, error) {
	w := &writer{Plan: p, Options: options}
	defer w.batch.Discard()
	formats := len(p.Config.Output.Formats)
	out := &Output{
		Manifest: &manifest.Manifest{
			Version: manifest.Version, Name: p.Config.Name,
			Models: make([]manifest.Model, len(p.Tasks)*formats), Instances: make([]manifest.Instance, len(p.instances)),
		},
		Preprocessing: make([]time.Duration, len(p.Tasks)),
	}
	budget := int64(p.Config.Limits.MemoryMiB) << 20
	memory := semaphore.NewWeighted(budget)
	group, groupCtx := errgroup.WithContext(ctx)
	group.SetLimit(max(1, options.Threads))
	for i, task := range p.Tasks {
		needed := min(budget, memoryNeeded(task.Size)) // a model past the budget runs alone
		if memory.Acquire(groupCtx, needed) != nil {
			break
		}
		group.Go(func() (err error) {
			defer memory.Release(needed)
			out.Preprocessing[i], err = w.writeTask(groupCtx, i, out.Manifest.Models[i*formats:(i+1)*formats])
			return err
		})
	}
	for i, in := range p.instances {
		group.Go(func() error { return w.writeInstance(groupCtx, in, &out.Manifest.Instances[i]) })
	}
	if err := group.Wait(); err != nil || ctx.Err() != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	content, err := out.Manifest.Encode()
	if err == nil {
		err = w.save(manifest.FileName, content, true)
	}
	if err != nil {
		return nil, err
	}
	return out, w.batch.Commit()
}

// memoryNeeded covers a model, its transpose, and as much again for the garbage collector.
func memoryNeeded(size formulations.Size) int64 {
	return int64(2 * (16*size.Nonzeros + 100*(size.Rows+size.Columns)))
}

type writer struct {
	*Plan
	Options
	batch atomicfile.Batch
}

func (w *writer) save(file string, content []byte, keep bool) error {
	if w.DescribeOnly || !keep {
		return nil
	}
	return w.batch.WriteBytes(filepath.Join(w.Folder, file), content)
}

func (w *writer) writeInstance(ctx context.Context, in *config.Instance, entry *manifest.Instance) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	data, err := in.Data()
	if err != nil {
		return err
	}
	ranks := problem.EncodeRanks(data.Instance)
	*entry = manifest.Instance{Name: in.Name, Customers: in.Customers, Sites: in.Sites, Ranks: ranksFile(in), SHA256: manifest.Checksum(ranks)}
	if in.Seeded != nil {
		entry.Kind, entry.Seed = string(in.Seeded.Kind), &in.Seeded.Seed
	}
	places, err := manifest.EncodePlaces(data)
	if places != nil && err == nil {
		entry.Places = InstanceFolder + "/" + in.Name + ".places.json"
		err = w.save(entry.Places, places, true)
	}
	if err != nil {
		return err
	}
	return w.save(entry.Ranks, ranks, true)
}

// writeTask fills one entry for each format.
func (w *writer) writeTask(ctx context.Context, index int, entries []manifest.Model) (preprocessing time.Duration, err error) {
	task, keep := w.Tasks[index], !w.DescribeOnly && (w.Keeps == nil || w.Keeps(index))
	built, err := task.Build()
	if err != nil {
		return 0, err
	}
	digests := sync.OnceValue(func() map[string]string { return diff.Digests(built.Model) })
	go digests()
	shared := describe(task, built)
	shared.Dialect = w.Config.Output.Dialect
	if w.Config.Output.Start {
		if shared.Start, err = w.writeStarts(task, built, keep); err != nil {
			return 0, err
		}
	}
	for i, format := range w.Config.Output.Formats {
		entries[i] = shared
		if err := w.writeModel(ctx, task, built, format, keep, &entries[i]); err != nil {
			return 0, err
		}
		entries[i].Families = digests()
	}
	if built.Preprocessing != nil {
		preprocessing = built.Preprocessing.Time
	}
	return preprocessing, nil
}

func describe(task Task, built *formulations.Built) manifest.Model {
	entry := manifest.Model{
		Instance: task.Instance.Name, Ranks: ranksFile(task.Instance), P: task.P,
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

func (w *writer) writeStarts(task Task, built *formulations.Built, keep bool) (map[string]string, error) {
	values, envy := built.Start()
	files := map[string]string{}
	for name, content := range solver.StartFiles(built.Model, values, float64(envy)) {
		files[name] = task.Stem + "." + name + ".start"
		if err := w.save(files[name], content, keep); err != nil {
			return nil, err
		}
	}
	return files, nil
}

func (w *writer) writeModel(ctx context.Context, task Task, built *formulations.Built, format *modelio.Format, keep bool, entry *manifest.Model) error {
	entry.File, entry.Format = w.File(task, format), format.Name
	m := built.Model
	if format.ShortNames {
		var table []byte
		m, table = modelio.ShortenNames(m)
		entry.Names = modelio.NameTablePath(task.Stem)
		if err := w.save(entry.Names, table, keep); err != nil {
			return err
		}
	}
	fill := func(file io.Writer) (err error) {
		entry.SHA256, err = writeAndHash(file, func(to io.Writer) error { return format.Write(to, m, w.Config.Output.Gzip) })
		return err
	}
	if !keep {
		return fill(io.Discard)
	}
	return w.batch.Write(ctx, filepath.Join(w.Folder, entry.File), fill)
}
