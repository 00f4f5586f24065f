package experiment

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"
	"sync"

	"melpgen/internal/experiment/folder"
	"melpgen/internal/modelio"
	"melpgen/internal/modelio/diff"
	"melpgen/internal/support/interrupt"
	"melpgen/model"
)

// A comparison compares fresh models with the committed ones, as they are built.
type comparison struct {
	Check
	files []string
	// manifest is empty for a folder without one, and nil if it is damaged.
	manifest *folder.Manifest
	// digests is nil for a folder, whose files are read instead.
	digests map[string]map[string]string

	mutex sync.Mutex
	// differences has an entry for each committed file.
	differences map[string]diff.Difference
	err         error
}

func (c Check) committed() *comparison {
	side := &comparison{Check: c, differences: map[string]diff.Difference{}}
	side.err = side.list()
	for _, file := range side.files {
		side.differences[file] = diff.Difference{}
	}
	return side
}

func (c *comparison) list() (err error) {
	if _, err := os.Stat(c.Against); err != nil {
		return fmt.Errorf("%w; check the path, or create it with --update", err)
	}
	if !c.againstManifest() {
		if c.manifest, err = folder.Folder(c.Against).Manifest(); err != nil {
			c.manifest = nil
		}
		c.files, err = diff.ListModels(c.Against)
		return err
	}
	stored, err := folder.ReadManifest(c.Against)
	if err != nil {
		return err
	}
	if c.Diff.Tolerance != 0 || c.Diff.IgnoreRenames {
		return errors.New("a manifest holds only digests; --tolerance and --ignore-renames need a folder of models")
	}
	c.manifest = stored
	c.digests = map[string]map[string]string{}
	for _, entry := range stored.Models {
		c.files = append(c.files, entry.File)
		c.digests[entry.File] = entry.Families
	}
	return nil
}

func (c *comparison) has(file string) bool {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	_, has := c.differences[file]
	return has
}

func (c *comparison) inspect(ctx context.Context, fresh *model.Model, entries []folder.Model) {
	for _, entry := range entries {
		if c.has(entry.File) {
			difference, err := c.compare(ctx, fresh, entry)
			c.mutex.Lock()
			c.differences[entry.File] = difference
			c.err = cmp.Or(c.err, err)
			c.mutex.Unlock()
		}
	}
}

func (c *comparison) compare(ctx context.Context, fresh *model.Model, entry folder.Model) (diff.Difference, error) {
	if c.digests != nil {
		return diff.OfDigests(c.digests[entry.File], entry.Families), nil
	}
	path := folder.Folder(c.Against).Path(entry.File)
	checksum, err := folder.Folder(c.Against).Checksum(ctx, entry.File)
	isSame := checksum == entry.SHA256 && entry.Names == "" // the checksum does not cover a name table
	if err != nil || isSame {
		return diff.Difference{}, err
	}
	committed, _, err := modelio.Read(ctx, path, c.MaxMiB)
	if err != nil {
		return diff.Difference{}, err
	}
	return interrupt.Await(ctx, func() (diff.Difference, error) { return diff.Models(committed, fresh, c.Diff), nil })
}

func (c *comparison) report(fresh *folder.Manifest, draft *folder.Draft) (*diff.Report, error) {
	if c.err != nil {
		return nil, c.err
	}
	report := diff.NewReport()
	generated := map[string]bool{}
	for _, entry := range fresh.Models {
		generated[entry.File] = true
		if c.has(entry.File) {
			report.Add(entry.File, entry.File, c.differences[entry.File])
		} else {
			report.Add("", entry.File, diff.Difference{})
		}
	}
	for _, file := range c.files {
		if !generated[file] {
			report.Add(file, "", diff.Difference{})
		}
	}
	for _, file := range c.changedCompanions(fresh, draft) {
		report.AddCompanion(file)
	}
	return report, nil
}

// changedCompanions returns the other files that results depend on and that are
// not what the config generates. A team need not commit them.
func (c *comparison) changedCompanions(fresh *folder.Manifest, draft *folder.Draft) (files []string) {
	if c.digests != nil {
		stored := c.manifest.InstancesByName()
		for _, in := range fresh.Instances {
			if old, listed := stored[in.Name]; listed && old.SHA256 != in.SHA256 {
				files = append(files, in.Ranks)
			}
		}
		// No digest covers the scale, as stored digests must stay.
		storedModels := c.manifest.ModelsByFile()
		for _, entry := range fresh.Models {
			if entry.ScaleDiffers(storedModels[entry.File]) {
				files = append(files, entry.File)
			}
		}
		return files
	}
	models := fresh.ModelsByFile()
	for _, file := range slices.Sorted(maps.Keys(draft.Checksums())) {
		if _, isModel := models[file]; !isModel && folder.Folder(c.Against).Differs(file, draft.Checksums()[file]) {
			files = append(files, file)
		}
	}
	if c.manifest == nil || c.manifest.Contradicts(fresh) {
		files = append(files, folder.ManifestFile)
	}
	return files
}
