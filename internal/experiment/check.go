package experiment

import (
	"context"
	"os"
	"path/filepath"
	"strings"

	"melpgen/internal/experiment/folder"
	"melpgen/internal/experiment/grid"
	"melpgen/internal/modelio/diff"
	"melpgen/model"
)

// Check compares one config with a folder of models or a lone manifest.
type Check struct {
	Grid    *grid.Grid
	Against string
	Threads int
	Diff    diff.Options
	MaxMiB  int64
	Watcher
}

func (c Check) againstManifest() bool {
	if info, err := os.Stat(c.Against); err == nil {
		return !info.IsDir()
	}
	return strings.EqualFold(filepath.Ext(c.Against), ".json")
}

// Compare writes nothing. The committed models are the first side of the report.
func (c Check) Compare(ctx context.Context) (*diff.Report, error) {
	committed := c.committed()
	if committed.err != nil {
		return nil, committed.err
	}
	draft := new(folder.Draft)
	fresh, err := c.build(ctx, committed, draft)
	if err != nil {
		return nil, err
	}
	return committed.report(fresh, draft)
}

func (c Check) build(ctx context.Context, committed *comparison, into *folder.Draft) (*folder.Manifest, error) {
	options := c.buildOptions(into, c.Threads)
	options.Inspect = func(m *model.Model, entries []folder.Model) { committed.inspect(ctx, m, entries) }
	return c.Grid.BuildAll(ctx, options)
}

// Update makes the committed side what the config generates, and returns what
// has changed. That is nil if the old side was absent or unreadable.
func (c Check) Update(ctx context.Context) (*diff.Report, error) {
	if c.againstManifest() {
		return c.updateManifest(ctx)
	}
	committed := c.committed()
	into, err := folder.Folder(c.Against).Lock(folder.Shard{}, c.guard(c.Grid))
	if err != nil {
		return nil, err
	}
	defer into.Release()
	draft := into.Draft()
	defer draft.Discard()
	fresh, err := c.build(ctx, committed, draft)
	if err != nil {
		return nil, err
	}
	changes, _ := committed.report(fresh, draft) // what cannot be read can still be replaced
	revision := folder.Revision{Manifest: func(*folder.Manifest) *folder.Manifest { return fresh }, Prune: true}
	if _, err := draft.Commit(ctx, revision); err != nil {
		return nil, err
	}
	for _, file := range into.UnlistedModels(fresh) {
		c.Notice(file + " is not from this config, and no manifest lists it, so it stays; " +
			"move it away for check to pass")
	}
	return changes, nil
}

func (c Check) updateManifest(ctx context.Context) (*diff.Report, error) {
	guard, file := c.guard(c.Grid), folder.LoneManifest("--against", c.Against)
	if err := guard.Check(file); err != nil {
		return nil, err
	}
	if filepath.Base(c.Against) == folder.ManifestFile {
		lock, err := folder.Folder(filepath.Dir(c.Against)).Lock(folder.Shard{}, c.guard(c.Grid))
		if err != nil {
			return nil, err
		}
		defer lock.Release()
	}
	committed := c.committed()
	draft := new(folder.Draft)
	fresh, err := c.build(ctx, committed, draft)
	if err != nil {
		return nil, err
	}
	changes, _ := committed.report(fresh, draft) // there may have been no manifest
	return changes, fresh.Write(guard, file)
}
