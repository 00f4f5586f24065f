package report

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"melpgen/internal/experiment/folder"
	"melpgen/internal/results"
	"melpgen/internal/support/lists"
)

// A source is one run: its folder, or a file of its results.
type source struct {
	*folder.Experiment
	folder folder.Folder
	// name tells it from the others, and is empty if it is alone.
	name   string
	isFile bool
}

// A storedInstance is an instance with the folder that has its ranks.
type storedInstance struct {
	folder.Instance
	folder folder.Folder
}

func readSources(ctx context.Context, paths []string, readModels bool) (sources []*source, err error) {
	bases := make([]string, len(paths))
	for i, path := range paths {
		absolute, _ := filepath.Abs(path) // reading reports what is wrong with a path
		bases[i] = filepath.Base(absolute)
	}
	for i, path := range paths {
		s, err := readSource(ctx, path, readModels)
		if err != nil {
			return nil, err
		}
		if !lists.AreDistinct(bases) {
			s.name = filepath.ToSlash(filepath.Clean(path))
		} else if len(paths) > 1 {
			s.name = bases[i]
		}
		sources = append(sources, s)
	}
	return sources, nil
}

func readSource(ctx context.Context, path string, readModels bool) (s *source, err error) {
	s = &source{folder: folder.Folder(path)}
	if info, statErr := os.Stat(path); statErr == nil && info.Mode().IsRegular() {
		s.folder, s.isFile = folder.Folder(filepath.Dir(path)), true
		s.Experiment, err = folder.ResultsIn(ctx, path, readModels)
	} else {
		s.Experiment, err = s.folder.Results(ctx, readModels)
	}
	if err == nil && len(s.Results)+len(s.Missing) == 0 {
		err = fmt.Errorf("%s holds no results; make some with \"melpgen run CONFIG --out %s\"", path, s.folder)
	}
	return s, err
}

// merge makes one experiment of the sources.
func (r *Report) merge(sources []*source) {
	dropCopies(sources)
	renameNamesakes(sources)
	r.settings = labelSettings(sources)
	r.Experiment = new(folder.Experiment)
	r.instances = map[string]storedInstance{}
	var titles []string
	for _, s := range sources {
		r.Results = append(r.Results, s.Results...)
		r.Missing = append(r.Missing, s.Missing...)
		r.Outdated = append(r.Outdated, s.Outdated...)
		r.OwnModels = append(r.OwnModels, s.OwnModels...)
		r.EarlierRefutations = append(r.EarlierRefutations, s.EarlierRefutations...)
		r.IsStrict = r.IsStrict || s.IsStrict
		if !s.isFile {
			r.Unplanned += s.Unplanned
		}
		for _, in := range s.Manifest.Instances {
			r.instances[in.Name] = storedInstance{in, s.folder}
		}
		r.models = append(r.models, s.solvedModels()...)
		if name := s.Manifest.Name; name != "" && !slices.Contains(titles, name) {
			titles = append(titles, name)
		}
	}
	r.title = cmp.Or(strings.Join(titles, "; "), "Minimum-envy experiment")
	results.CrossCheck(r.Results)
	r.dropMissingThatAreThere()
}

// solvedModels leaves out of a results file's manifest what the file does not have.
func (s *source) solvedModels() []folder.Model {
	files := map[string]bool{}
	for _, result := range s.Results {
		files[result.File] = true
	}
	return lists.Filter(s.Manifest.Models, func(m folder.Model) bool { return !s.isFile || files[m.File] })
}

// dropCopies counts a result once if several sources have it, as a folder and its copy do.
func dropCopies(sources []*source) {
	type line struct {
		results.Cell
		key     string
		seconds float64
	}
	seen := map[line]bool{}
	for _, s := range sources {
		s.Results = slices.DeleteFunc(s.Results, func(result *results.Result) bool {
			this := line{result.Cell(), result.Key, result.Seconds}
			isCopy := seen[this] && !result.Wrong()
			seen[this] = true
			return isCopy
		})
	}
}

// dropMissingThatAreThere is for a solve that one source lacks and another has, or that both lack.
func (r *Report) dropMissingThatAreThere() {
	seen := map[results.Cell]bool{}
	for _, result := range r.Results {
		seen[result.Cell()] = true
	}
	r.Missing = slices.DeleteFunc(r.Missing, func(c results.Cell) bool {
		isThere := seen[c]
		seen[c] = true
		return isThere
	})
}

// renameNamesakes adds the source to the name of an instance that has other ranks in another source.
func renameNamesakes(sources []*source) {
	type origin struct {
		checksum string
		source   *source
	}
	first := map[string]origin{}
	isAmbiguous := map[string]bool{}
	for _, s := range sources {
		for _, result := range s.Results {
			other, seen := first[result.Instance]
			if !seen {
				first[result.Instance] = origin{result.RanksSHA256, s}
			} else if other.source != s && other.checksum != result.RanksSHA256 {
				isAmbiguous[result.Instance] = true
			}
		}
	}
	for _, s := range sources {
		for _, name := range s.instanceNames() {
			if isAmbiguous[*name] {
				*name = fmt.Sprintf("%s (%s)", *name, s.name)
			}
		}
	}
}

// instanceNames returns each place at which the source names an instance.
func (s *source) instanceNames() (names []*string) {
	for _, result := range s.Results {
		names = append(names, &result.Instance)
	}
	for _, c := range s.cellsWithoutResult() {
		names = append(names, &c.Instance)
	}
	for i := range s.OwnModels {
		names = append(names, &s.OwnModels[i].Instance)
	}
	for i := range s.Manifest.Instances {
		names = append(names, &s.Manifest.Instances[i].Name)
	}
	for i := range s.Manifest.Models {
		names = append(names, &s.Manifest.Models[i].Instance)
	}
	return names
}

func (s *source) cellsWithoutResult() (cells []*results.Cell) {
	for i := range s.Missing {
		cells = append(cells, &s.Missing[i])
	}
	for i := range s.Outdated {
		cells = append(cells, &s.Outdated[i].Cell)
	}
	return cells
}
