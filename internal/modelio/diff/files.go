package diff

import (
	"cmp"
	"context"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"melpgen/internal/modelio"
	"melpgen/model"
)

// Report is the comparison of two sets of model files.
type Report struct {
	Equal bool `json:"equal"`
	// Compared counts the files, of which Files lists those that differ.
	Compared int    `json:"compared"`
	Files    []File `json:"files"`
	// Warnings come from reading the files.
	Warnings []string `json:"-"`

	companions int // among Files
}

// File is one model that was changed, added or removed.
type File struct {
	A      string `json:"a,omitempty"`
	B      string `json:"b,omitempty"`
	Change Change `json:"change"`
	Difference
}

// NewReport returns the report of no files.
func NewReport() *Report { return &Report{Equal: true, Files: []File{}} }

// Add records a pair of files. An empty name stands for a file that is absent.
func (r *Report) Add(a, b string, difference Difference) {
	file := File{a, b, Changed, difference}
	r.Compared++
	switch {
	case a == "":
		file.Change = Added
	case b == "":
		file.Change = Removed
	case len(difference.Families) == 0:
		return
	}
	r.Equal = false
	r.Files = append(r.Files, file)
}

// AddCompanion records a change in a file that goes with the models, such as their ranks.
func (r *Report) AddCompanion(file string) {
	r.Equal = false
	r.companions++
	r.Files = append(r.Files, File{A: file, B: file, Change: Changed})
}

// Paths compares two model files, or two folders of them.
func Paths(ctx context.Context, a, b string, options Options, maxMiB int64) (*Report, error) {
	pairs, err := pairPaths(a, b)
	if err != nil {
		return nil, err
	}
	report := NewReport()
	for _, pair := range pairs {
		if pair[0] == "" || pair[1] == "" {
			if _, err := os.Stat(pair[0] + pair[1]); err != nil {
				return nil, err
			}
			report.Add(pair[0], pair[1], Difference{})
			continue
		}
		var models [2]*model.Model
		var warnings [2][]string
		var errs [2]error
		var readers errgroup.Group
		for side, path := range pair {
			readers.Go(func() error {
				models[side], warnings[side], errs[side] = modelio.Read(ctx, path, maxMiB)
				return errs[side]
			})
		}
		if readers.Wait() != nil {
			return nil, cmp.Or(errs[0], errs[1])
		}
		report.Warnings = slices.Concat(report.Warnings, warnings[0], warnings[1])
		report.Add(pair[0], pair[1], Models(models[0], models[1], options))
	}
	return report, nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func pairPaths(a, b string) ([][2]string, error) {
	const gitAbsent = "/dev/null" // what git difftool passes for an added or deleted file
	switch {
	case isFolder(a) && isFolder(b):
		return pairFolders(a, b)
	case isFolder(a):
		a = filepath.Join(a, filepath.Base(b))
	case isFolder(b):
		b = filepath.Join(b, filepath.Base(a))
	case a == gitAbsent:
		a = ""
	case b == gitAbsent:
		b = ""
	}
	return [][2]string{{a, b}}, nil
}

// pairFolders pairs files by name, and failing that by name without extension.
func pairFolders(a, b string) (pairs [][2]string, err error) {
	inA, err := ListModels(a)
	if err != nil {
		return nil, err
	}
	inB, err := ListModels(b)
	if err != nil {
		return nil, err
	}
	if len(inA)+len(inB) == 0 {
		return nil, fmt.Errorf("neither %s nor %s holds an .mps or .lp file; check the paths", a, b)
	}
	partnerInA, partnerInB, paired := partners(a, inA), partners(b, inB), map[string]bool{}
	for _, name := range inA {
		partner := partnerInB(name)
		pairs, paired[partner] = append(pairs, [2]string{filepath.Join(a, name), partner}), true
	}
	for _, name := range inB {
		if path := filepath.Join(b, name); !paired[path] {
			pairs = append(pairs, [2]string{partnerInA(name), path})
		}
	}
	return pairs, nil
}

// partners returns a function that finds a name's partner in the folder, or "".
func partners(folder string, names []string) func(name string) string {
	stem := func(name string) string { stem, _, _, _ := modelio.Split(name); return stem }
	byName, byStem := map[string]string{}, map[string]string{}
	for _, name := range names {
		byName[name] = filepath.Join(folder, name)
		byStem[stem(name)] = byName[name]
	}
	return func(name string) string { return cmp.Or(byName[name], byStem[stem(name)]) }
}

// ListModels returns the model files in and below a folder, relative to it and
// with slashes. It passes over hidden folders.
func ListModels(folder string) (names []string, err error) {
	err = fs.WalkDir(os.DirFS(folder), ".", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return fmt.Errorf("%s: %w", folder, err)
		case entry.IsDir() && name != "." && strings.HasPrefix(entry.Name(), "."):
			return fs.SkipDir
		}
		if _, _, _, notModel := modelio.Split(name); notModel == nil && !entry.IsDir() {
			names = append(names, name)
		}
		return nil
	})
	return names, err
}
