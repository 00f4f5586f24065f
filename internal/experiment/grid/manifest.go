package grid

import (
	"cmp"
	"context"
	"slices"

	"golang.org/x/sync/errgroup"

	"melpgen/internal/experiment/folder"
	"melpgen/internal/input/config"
	"melpgen/internal/problem"
)

// WriteInstances writes the ranks and places, and describes them in the order of g.Instances.
func (g *Grid) WriteInstances(ctx context.Context, into *folder.Draft, threads int) ([]folder.Instance, error) {
	entries := make([]folder.Instance, len(g.Instances))
	var group errgroup.Group
	group.SetLimit(max(1, threads))
	for i, in := range g.Instances {
		group.Go(func() error { return writeInstance(ctx, into, in, &entries[i]) })
	}
	return entries, group.Wait()
}

func writeInstance(ctx context.Context, into *folder.Draft, in *config.Instance, entry *folder.Instance) error {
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
		err = into.WriteBytes(entry.Places, places)
	}
	if err != nil {
		return err
	}
	return into.WriteBytes(entry.Ranks, ranks)
}

// Manifest lists the models that have been built, and those of an old manifest
// that were built from the same ranks in the same way. old may be nil.
func (g *Grid) Manifest(instances []folder.Instance, built Built, old *folder.Manifest) *folder.Manifest {
	m := &folder.Manifest{Version: folder.ManifestVersion, Name: g.Config.Name, Models: []folder.Model{}, Instances: instances}
	old = cmp.Or(old, new(folder.Manifest))
	oldModels, oldInstances, newInstances := old.ModelsByFile(), old.InstancesByName(), m.InstancesByName()
	isOutdated := func(entry folder.Model) bool {
		ranks := newInstances[entry.Instance].SHA256
		return ranks == "" || ranks != oldInstances[entry.Instance].SHA256 || !entry.FitsItsName()
	}
	if len(g.Tasks) == 0 {
		m.Models = slices.DeleteFunc(append(m.Models, old.Models...), isOutdated)
	}
	for _, task := range g.Tasks {
		if out := built[task.Stem]; out != nil {
			m.Models = append(m.Models, out.Entries...)
			continue
		}
		for _, file := range g.Files(task) {
			if entry := oldModels[file]; !isOutdated(entry) && entry.Dialect == g.Config.Output.Dialect && (entry.Start != nil) == g.Config.Output.Start {
				m.Models = append(m.Models, entry)
			}
		}
	}
	return m
}
