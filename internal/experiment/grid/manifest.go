package grid

import (
	"cmp"
	"context"
	"slices"

	"golang.org/x/sync/errgroup"

	"melpgen/formulations"
	"melpgen/internal/experiment/config"
	"melpgen/internal/experiment/folder"
	"melpgen/internal/problem"
	"melpgen/internal/results"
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
	*entry = folder.Instance{
		Name:      in.Name,
		Customers: in.Customers,
		Sites:     in.Sites,
		Ranks:     folder.RanksFile(in.Name),
		SHA256:    folder.Checksum(ranks),
		Terms:     termsOf(data.Problem(in.Name, 0)),
	}
	if in.Seeded != nil {
		entry.Kind, entry.Seed = string(in.Seeded.Kind), &in.Seeded.Seed
	}
	places, err := folder.EncodePlaces(data)
	if places != nil && err == nil {
		entry.Places, entry.PlacesSHA256 = folder.PlacesFile(in.Name), folder.Checksum(places)
		err = into.WriteBytes(entry.Places, places)
	}
	if err != nil {
		return err
	}
	return into.WriteBytes(entry.Ranks, ranks)
}

func termsOf(prob problem.Problem) *folder.Terms {
	if prob.Plain() {
		return nil
	}
	terms := &folder.Terms{
		Tied:    prob.Tied(),
		Open:    problem.Shifted(prob.Terms().Open, 1),
		Closed:  problem.Shifted(prob.Terms().Closed, 1),
		Limited: prob.Limited(),
	}
	if prob.Weighted() {
		terms.TotalWeight = new(prob.People(prob.TotalWeight()))
		terms.ObjectiveExponent = formulations.ObjectiveExponent(prob.Instance)
	}
	return terms
}

// Manifest lists the models that have been built, and those of an old manifest
// that were built from the same ranks in the same way. old may be nil.
func (g *Grid) Manifest(instances []folder.Instance, built Built, old *folder.Manifest) *folder.Manifest {
	m := &folder.Manifest{
		Version:   results.PlainVersion,
		Name:      g.Config.Name,
		Models:    []folder.Model{},
		Instances: instances,
	}
	for _, in := range instances {
		m.Version = max(m.Version, in.Terms.Version())
	}
	old = cmp.Or(old, new(folder.Manifest))
	oldModels := old.ModelsByFile()
	oldInstances, newInstances := old.InstancesByName(), m.InstancesByName()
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
			entry := oldModels[file]
			askedForStart := entry.Start != nil || entry.NoStartFound
			isBuiltAlike := entry.Dialect == g.Config.Output.Dialect && askedForStart == g.Config.Output.Start
			if isBuiltAlike && !isOutdated(entry) {
				m.Models = append(m.Models, entry)
			}
		}
	}
	return m
}
