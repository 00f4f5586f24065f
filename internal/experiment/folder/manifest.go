package folder

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"reflect"
	"slices"
	"strings"

	"melpgen/formulations"
	"melpgen/internal/input"
	"melpgen/internal/modelio"
	"melpgen/internal/output"
	"melpgen/internal/problem"
	"melpgen/internal/support/lists"
)

const (
	// ManifestFile is the manifest's name in its folder.
	ManifestFile = "manifest.json"
	maxFileBytes = 1 << 30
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
	// Own marks a model that is wholly or partly from a user's file or command.
	Own bool `json:"own,omitempty"`
	// ObjectiveExponent is the scale that an own model declares. Not every release records it.
	ObjectiveExponent *int `json:"objective_exponent,omitempty"`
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
	Start map[string]string `json:"start,omitempty"`
	// NoStartFound means that a start was asked for, but no sites were found that keep to the limit.
	NoStartFound bool `json:"no_start_found,omitempty"`
	// CompanionSHA256 has the checksums of the name table and the starts, by file. Not every release records them.
	CompanionSHA256 map[string]string `json:"companion_sha256,omitempty"`
	Families        map[string]string `json:"families"`
}

// Companions returns the model's name table and starts, as far as it has them.
func (m Model) Companions() []string {
	files := slices.Sorted(maps.Values(m.Start))
	if m.Names != "" {
		files = append(files, m.Names)
	}
	return files
}

// IsLazy reports whether the file leaves out a family of rows.
func (m Model) IsLazy() bool { return m.Exponential == string(formulations.Lazy) }

// FitsItsName reports whether the entry describes the model that its file is named for.
func (m Model) FitsItsName() bool {
	stem, _, _, _ := modelio.Split(m.File) // an empty stem fits nothing
	return strings.TrimSuffix(stem, "-relaxation") == fmt.Sprintf("%s_p%d_%s", m.Instance, m.P, m.Label)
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
	// PlacesSHA256 is not recorded by every release.
	PlacesSHA256 string `json:"places_sha256,omitempty"`
	// Terms is nil for plain ranks.
	Terms *Terms `json:"terms,omitempty"`
}

// Terms repeats in short what the head of a ranks file says. Sites count from 1.
type Terms struct {
	Tied        bool            `json:"tied,omitempty"`
	TotalWeight *problem.Amount `json:"total_weight,omitempty"`
	// ObjectiveExponent makes the envy a model's objective times 10 to that power.
	ObjectiveExponent int   `json:"objective_exponent,omitempty"`
	Open              []int `json:"open,omitempty"`
	Closed            []int `json:"closed,omitempty"`
	// Limited marks a limit on distance or rank.
	Limited bool `json:"limited,omitempty"`
}

// Version returns the least version of a manifest with these terms, which may be nil.
func (t *Terms) Version() int {
	switch {
	case t == nil:
		return problem.PlainVersion
	case t.Limited:
		return problem.LimitVersion
	default:
		return problem.TermsVersion
	}
}

func (m *Manifest) encode() ([]byte, error) {
	content, err := json.MarshalIndent(m, "", "  ")
	return append(content, '\n'), err
}

// LoneManifest describes the file of a manifest that stands alone, without its models.
func LoneManifest(flag, path string) output.File {
	isManifest := func(path string) bool {
		_, err := ReadManifest(path)
		return err == nil
	}
	refuses := func(string) string { return "a file that is no manifest, and --update replaces only a manifest" }
	kind := output.Kind{Name: "a manifest", Recognises: isManifest, Refuses: refuses, IsRecord: true}
	return output.File{Flag: flag, Path: path, Kind: kind}
}

// Write stores the manifest as a LoneManifest.
func (m *Manifest) Write(guard output.Guard, file output.File) error {
	content, err := m.encode()
	if err != nil {
		return err
	}
	return guard.Write(file, content)
}

// hasFields reports whether a JSON object has all those. Many programs write "version": 1, so that is no mark of ours.
func hasFields(content []byte, names ...string) bool {
	var fields map[string]json.RawMessage
	_ = json.Unmarshal(content, &fields) // what is no object has none
	return lists.All(names, func(name string) bool { return fields[name] != nil })
}

var errNewerFormat = errors.New("it needs a newer melpgen")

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
	isOurs := hasFields([]byte(text), "models", "instances") &&
		lists.All(m.Models, func(model Model) bool { return model.File != "" }) &&
		lists.All(m.Instances, func(in Instance) bool { return in.Ranks != "" })
	switch {
	case m.Version > problem.LimitVersion:
		return nil, fmt.Errorf("%s has version %d; %w", path, m.Version, errNewerFormat)
	case err != nil:
		return nil, fmt.Errorf("%s is not a manifest (%w); generate it again", path, err)
	case m.Version < 1:
		return nil, fmt.Errorf("%s is not a manifest, as it has no version; generate it again", path)
	case !isOurs:
		return nil, fmt.Errorf("%s is not a manifest, as it lists no models and instances; generate it again", path)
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
		add(model.File)
		add(model.Companions()...)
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

// ModelsByFile indexes the models.
func (m *Manifest) ModelsByFile() map[string]Model {
	byFile := make(map[string]Model, len(m.Models))
	for _, model := range m.Models {
		byFile[model.File] = model
	}
	return byFile
}

// Checksums returns all that the manifest has, by file.
func (m *Manifest) Checksums() map[string]string {
	byFile := map[string]string{}
	for _, model := range m.Models {
		byFile[model.File] = model.SHA256
		maps.Copy(byFile, model.CompanionSHA256)
	}
	for _, in := range m.Instances {
		byFile[in.Ranks] = in.SHA256
		if in.PlacesSHA256 != "" {
			byFile[in.Places] = in.PlacesSHA256
		}
	}
	return byFile
}

// onlyAddsTo reports whether old is m without the fields that earlier releases lack.
func (m *Manifest) onlyAddsTo(old *Manifest) bool {
	earlier := *m
	earlier.Models, earlier.Instances = slices.Clone(m.Models), slices.Clone(m.Instances)
	for i := range earlier.Models {
		earlier.Models[i].CompanionSHA256, earlier.Models[i].ObjectiveExponent = nil, nil
	}
	for i := range earlier.Instances {
		earlier.Instances[i].PlacesSHA256 = ""
	}
	a, aErr := earlier.encode()
	b, bErr := old.encode()
	return aErr == nil && bErr == nil && bytes.Equal(a, b)
}

// Contradicts reports whether two manifests give a file different problems, formulations
// or scales. Its checksum may differ, as another release may spell a model otherwise.
func (m *Manifest) Contradicts(other *Manifest) bool {
	models, instances := other.ModelsByFile(), other.InstancesByName()
	for _, model := range m.Models {
		if namesake, listed := models[model.File]; listed && model.contradicts(namesake) {
			return true
		}
	}
	for _, in := range m.Instances {
		if namesake, listed := instances[in.Name]; listed && in.contradicts(namesake) {
			return true
		}
	}
	return false
}

func (m Model) contradicts(other Model) bool {
	sameProblem := m.Instance == other.Instance && m.Ranks == other.Ranks && m.P == other.P
	sameModel := m.Label == other.Label && m.Formulation == other.Formulation
	return !sameProblem || !sameModel || m.ScaleDiffers(other)
}

// ScaleDiffers reports whether both entries record a scale, and not the same.
func (m Model) ScaleDiffers(other Model) bool {
	a, b := m.ObjectiveExponent, other.ObjectiveExponent
	return a != nil && b != nil && *a != *b
}

func (in Instance) contradicts(other Instance) bool {
	sameRanks := in.SHA256 == other.SHA256 && in.Ranks == other.Ranks && in.Kind == other.Kind
	sameSize := in.Customers == other.Customers && in.Sites == other.Sites
	return !sameRanks || !sameSize || !reflect.DeepEqual(in.Terms, other.Terms)
}
