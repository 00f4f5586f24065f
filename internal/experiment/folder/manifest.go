package folder

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"melpgen/internal/input"
	"melpgen/internal/support/atomicfile"
)

const (
	// ManifestFile is the manifest's name in its folder.
	ManifestFile = "manifest.json"
	// ManifestVersion is the format that this release writes.
	ManifestVersion = 1
	maxFileBytes    = 1 << 30
)

// Manifest lists a folder's models and instances. Paths are relative to the
// folder, with slashes.
type Manifest struct {
	Version   int        `json:"version"`
	Name      string     `json:"name,omitempty"`
	Models    []Model    `json:"models"`
	Instances []Instance `json:"instances"`
}

// Model describes one model file.
type Model struct {
	File         string `json:"file"`
	SHA256       string `json:"sha256"`
	Format       string `json:"format"`
	Dialect      string `json:"dialect"`
	Instance     string `json:"instance"`
	Ranks        string `json:"ranks"`
	P            int    `json:"p"`
	Formulation  string `json:"formulation"`
	Label        string `json:"model"`
	Inequalities []int  `json:"inequalities,omitempty"`
	Exponential  string `json:"exponential,omitempty"`
	// Relaxation marks a file whose own optimum can lie below the minimum envy.
	Relaxation bool `json:"relaxation,omitempty"`
	Preprocess bool `json:"preprocess,omitempty"`
	// FixedAtZero and FixedAtOne are the paper's %v0 and %v1.
	FixedAtZero *float64 `json:"fixed_at_zero_percent,omitempty"`
	FixedAtOne  *float64 `json:"fixed_at_one_percent,omitempty"`
	Rows        int      `json:"rows"`
	Columns     int      `json:"columns"`
	Nonzeros    int      `json:"nonzeros"`
	// Names is the name table of a fixed MPS file.
	Names string `json:"names,omitempty"`
	// Start holds the start solution for each solver that takes one.
	Start    map[string]string `json:"start,omitempty"`
	Families map[string]string `json:"families"`
}

// Instance describes one rank matrix.
type Instance struct {
	Name      string `json:"name"`
	Kind      string `json:"kind,omitempty"`
	Seed      *int64 `json:"seed,omitempty"`
	Customers int    `json:"customers"`
	Sites     int    `json:"sites"`
	Ranks     string `json:"ranks"`
	SHA256    string `json:"sha256"` // of the ranks
	Places    string `json:"places,omitempty"`
}

func (m *Manifest) encode() ([]byte, error) {
	content, err := json.MarshalIndent(m, "", "  ")
	return append(content, '\n'), err
}

// Write stores a manifest that stands alone, without its models.
func (m *Manifest) Write(path string) error {
	content, err := m.encode()
	if err != nil {
		return err
	}
	return atomicfile.WriteDurably(path, content)
}

// ReadManifest reads a manifest file.
func ReadManifest(path string) (*Manifest, error) {
	content, err := input.ReadBytes(path, maxFileBytes)
	if err != nil {
		return nil, err
	}
	text, _, err := input.Decode(content, "")
	m := new(Manifest)
	if err == nil {
		err = json.Unmarshal([]byte(text), m)
	}
	switch {
	case m.Version > ManifestVersion:
		return nil, fmt.Errorf("%s has version %d; it needs a newer melpgen", path, m.Version)
	case err != nil:
		return nil, fmt.Errorf("%s is not a manifest (%w); generate it again", path, err)
	case m.Version < 1:
		return nil, fmt.Errorf("%s is not a manifest, as it has no version; generate it again", path)
	}
	for _, file := range m.Files() {
		if !filepath.IsLocal(filepath.FromSlash(file)) {
			return nil, fmt.Errorf("%s lists %q, which lies outside its folder; generate it again", path, file)
		}
	}
	return m, nil
}

// Files returns every file that the manifest lists.
func (m *Manifest) Files() []string {
	var files []string
	add := func(paths ...string) {
		for _, path := range paths {
			if path != "" {
				files = append(files, path)
			}
		}
	}
	for _, model := range m.Models {
		add(model.File, model.Names)
		for _, start := range model.Start {
			add(start)
		}
	}
	for _, in := range m.Instances {
		add(in.Ranks, in.Places)
	}
	return files
}

// Unlisted returns those of the files that the manifest does not list. Letter
// case does not count, as on some systems it makes no other file.
func (m *Manifest) Unlisted(files []string) []string {
	listed := map[string]bool{}
	for _, file := range m.Files() {
		listed[strings.ToLower(file)] = true
	}
	return slices.DeleteFunc(slices.Clone(files), func(file string) bool { return listed[strings.ToLower(file)] })
}

// InstancesByName indexes the instances.
func (m *Manifest) InstancesByName() map[string]Instance {
	byName := make(map[string]Instance, len(m.Instances))
	for _, in := range m.Instances {
		byName[in.Name] = in
	}
	return byName
}
