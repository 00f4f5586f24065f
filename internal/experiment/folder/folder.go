// Package folder owns the folder of an experiment: its lock, manifest, models,
// ranks, plan and results. Every command reads and writes those through it.
package folder

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"melpgen/internal/modelio/diff"
)

// Folder is the path of a folder, which need not exist yet.
type Folder string

// Path locates a file that is named as in a manifest.
func (f Folder) Path(file string) string { return filepath.Join(string(f), filepath.FromSlash(file)) }

// Has reports whether a file is there.
func (f Folder) Has(file string) bool {
	_, err := os.Stat(f.Path(file))
	return err == nil
}

// Manifest returns an empty one if the folder has none.
func (f Folder) Manifest() (*Manifest, error) {
	m, err := ReadManifest(f.Path(ManifestFile))
	if errors.Is(err, fs.ErrNotExist) {
		return new(Manifest), nil
	}
	return m, err
}

// UnlistedModels returns the model files in the folder that m does not list.
func (f Folder) UnlistedModels(m *Manifest) []string {
	present, _ := diff.ListModels(string(f)) // they are only for a notice
	return m.Unlisted(present)
}

func (l *Lock) remove(files []string) error {
	for _, file := range files {
		if err := os.Remove(l.Path(file)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}
