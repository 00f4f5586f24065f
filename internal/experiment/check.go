package experiment

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"melpgen/internal/experiment/grid"
	"melpgen/internal/experiment/manifest"
	"melpgen/internal/modelio"
	"melpgen/internal/modelio/diff"
	"melpgen/internal/support/atomicfile"
)

// Check is one config held against a folder of models or a lone manifest.
type Check struct {
	Plan    *grid.Plan
	Against string
	Threads int
	Diff    diff.Options
	MaxMiB  int64
}

func (c Check) againstManifest() bool {
	if info, err := os.Stat(c.Against); err == nil {
		return !info.IsDir()
	}
	return strings.EqualFold(filepath.Ext(c.Against), ".json")
}

func (c Check) describe(ctx context.Context) (*manifest.Manifest, error) {
	out, err := c.Plan.Write(ctx, grid.Options{Threads: c.Threads, DescribeOnly: true})
	if err != nil {
		return nil, err
	}
	return out.Manifest, nil
}

// Compare writes nothing. The committed models are the first side of the report.
func (c Check) Compare(ctx context.Context) (*diff.Report, error) {
	if _, err := os.Stat(c.Against); err != nil {
		return nil, fmt.Errorf("%w; check the path, or create it with --update", err)
	}
	committed, compare, err := c.committed(ctx)
	if err != nil {
		return nil, err
	}
	fresh, err := c.describe(ctx)
	if err != nil {
		return nil, err
	}
	report, left := diff.NewReport(), map[string]bool{}
	for _, file := range committed {
		left[file] = true
	}
	for i, entry := range fresh.Models {
		if !left[entry.File] {
			report.Add("", entry.File, diff.Difference{})
			continue
		}
		difference, err := compare(c.Plan.Tasks[i/len(c.Plan.Config.Output.Formats)], entry)
		if err != nil {
			return nil, err
		}
		report.Add(entry.File, entry.File, difference)
		delete(left, entry.File)
	}
	for _, file := range committed {
		if left[file] {
			report.Add(file, "", diff.Difference{})
		}
	}
	return report, nil
}

type comparer func(grid.Task, manifest.Model) (diff.Difference, error)

// committed lists the committed models, and says how to compare one with a fresh one.
func (c Check) committed(ctx context.Context) (files []string, compare comparer, err error) {
	if !c.againstManifest() {
		files, err = diff.ListModels(c.Against)
		return files, func(task grid.Task, entry manifest.Model) (diff.Difference, error) {
			return c.compareFile(ctx, task, entry)
		}, err
	}
	stored, err := manifest.Read(c.Against)
	if err != nil {
		return nil, nil, err
	}
	if c.Diff.Tolerance != 0 || c.Diff.IgnoreRenames {
		return nil, nil, errors.New("a manifest holds only digests; --tolerance and --ignore-renames need a folder of models")
	}
	digests := map[string]map[string]string{}
	for _, entry := range stored.Models {
		files, digests[entry.File] = append(files, entry.File), entry.Families
	}
	return files, func(_ grid.Task, entry manifest.Model) (diff.Difference, error) {
		return diff.OfDigests(digests[entry.File], entry.Families), nil
	}, nil
}

func (c Check) compareFile(ctx context.Context, task grid.Task, entry manifest.Model) (diff.Difference, error) {
	path := filepath.Join(c.Against, entry.File)
	// The checksum does not cover a name table.
	if checksum, err := manifest.FileChecksum(path); err != nil || checksum == entry.SHA256 && entry.Names == "" {
		return diff.Difference{}, err
	}
	committed, _, err := modelio.Read(ctx, path, c.MaxMiB)
	if err != nil {
		return diff.Difference{}, err
	}
	built, err := task.Build()
	if err != nil {
		return diff.Difference{}, err
	}
	return diff.Models(committed, built.Model, c.Diff), nil
}

// Update makes the committed side what the config generates. It removes only
// files that the folder's old manifest lists, and returns the other models that
// the config does not generate.
func (c Check) Update(ctx context.Context) (strangers []string, err error) {
	if c.againstManifest() {
		return nil, c.updateManifest(ctx)
	}
	old, err := manifest.Read(filepath.Join(c.Against, manifest.FileName))
	if errors.Is(err, fs.ErrNotExist) {
		old = new(manifest.Manifest)
	} else if err != nil {
		return nil, err
	}
	out, err := c.Plan.Write(ctx, grid.Options{Folder: c.Against, Threads: c.Threads})
	if err != nil {
		return nil, err
	}
	for _, file := range out.Manifest.Unlisted(old.Files()) {
		if err := os.Remove(filepath.Join(c.Against, file)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
	}
	files, err := diff.ListModels(c.Against)
	return out.Manifest.Unlisted(files), err
}

func (c Check) updateManifest(ctx context.Context) error {
	if _, err := manifest.Read(c.Against); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%w, after removing it: --update replaces only a manifest", err)
	}
	fresh, err := c.describe(ctx)
	if err != nil {
		return err
	}
	content, err := fresh.Encode()
	if err != nil {
		return err
	}
	return atomicfile.WriteDurably(c.Against, content)
}
