package experiment

import (
	"context"

	"melpgen/internal/experiment/folder"
	"melpgen/internal/experiment/grid"
	"melpgen/internal/output"
)

// Watcher is told what the user should see of the work.
type Watcher struct {
	Notice   func(string)
	Building func(model string, done, total int)
}

func (w Watcher) buildOptions(into *folder.Draft, threads int) grid.Options {
	return grid.Options{Into: into, Threads: threads, Building: w.Building, Notice: w.Notice}
}

// guard protects all that the grid is made from. The grid may be nil.
func (w Watcher) guard(g *grid.Grid) output.Guard {
	var inputs []string
	if g != nil {
		inputs = g.Inputs()
	}
	return folder.NewGuard("the config's own files", inputs, w.Notice)
}

// Generate writes a grid's models and their manifest. No file appears until all are complete.
func Generate(
	ctx context.Context, g *grid.Grid, into folder.Folder, threads int, watcher Watcher,
) (*folder.Manifest, error) {
	lock, err := into.Lock(folder.Shard{}, watcher.guard(g))
	if err != nil {
		return nil, err
	}
	defer lock.Release()
	draft := lock.Draft()
	defer draft.Discard()
	m, err := g.BuildAll(ctx, watcher.buildOptions(draft, threads))
	if err != nil {
		return nil, err
	}
	return draft.Commit(ctx, folder.Revision{Manifest: func(*folder.Manifest) *folder.Manifest { return m }})
}
