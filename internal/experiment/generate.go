package experiment

import (
	"context"

	"melpgen/internal/experiment/folder"
	"melpgen/internal/experiment/grid"
)

// Generate writes a grid's models and their manifest. No file appears until all are complete.
func Generate(ctx context.Context, g *grid.Grid, into folder.Folder, threads int) (*folder.Manifest, error) {
	draft := into.Draft()
	defer draft.Discard()
	built, err := g.Build(ctx, grid.Options{Into: draft, Threads: threads})
	if err != nil {
		return nil, err
	}
	return built.Manifest, draft.Commit(built.Manifest)
}
