package folder

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
)

// A history is what melpgen knows it has written into a folder.
type history struct {
	Folder
	manifest *Manifest
	// foreignManifest and foreignPlan mean that those files are none that melpgen wrote.
	foreignManifest, foreignPlan bool
	// checksums are the manifest's, and unlisted those of the files of earlier configs.
	checksums, unlisted map[string]string
}

func (f Folder) history() (*history, error) {
	m, err := f.Manifest()
	if errors.Is(err, errNewerFormat) {
		return nil, err
	}
	h := &history{Folder: f, manifest: cmp.Or(m, new(Manifest)), foreignManifest: err != nil}
	h.checksums = h.manifest.Checksums()
	plan, err := f.readPlan()
	h.foreignPlan = err != nil
	if plan != nil {
		h.unlisted = plan.UnlistedFiles
	}
	return h, nil
}

// forgottenBy returns the checksums of the files that m no longer lists, so
// that the shard that replaces one of them can tell that it is ours.
func (h *history) forgottenBy(m *Manifest) map[string]string {
	known := maps.Collect(maps.All(h.unlisted))
	maps.Copy(known, h.checksums)
	forgotten := map[string]string{}
	for _, file := range m.Unlisted(slices.Collect(maps.Keys(known))) {
		if h.Has(file) {
			forgotten[file] = known[file]
		}
	}
	return forgotten
}

// An origin says whose work a file is.
type origin int

const (
	ours origin = iota
	edited
	// unknown is a file from elsewhere, or one of which an earlier release has recorded no checksum.
	unknown
)

// originOf judges a file that has the checksum present, and is about to get the fresh one.
func (h *history) originOf(file, present, fresh string) origin {
	switch {
	case present == "" || present == fresh || present == h.checksums[file] || present == h.unlisted[file]:
		return ours
	case h.checksums[file] != "":
		return edited
	default:
		return unknown
	}
}

// saveEdits keeps a copy of each file that the draft would destroy and that is not ours.
// It refuses to destroy an input. present has the checksums of those files.
func (d *Draft) saveEdits(ctx context.Context, h *history, present map[string]string, revision Revision) error {
	var foreign []string
	if h.foreignManifest {
		foreign = append(foreign, ManifestFile)
	}
	if h.foreignPlan && revision.Plan != nil {
		foreign = append(foreign, planFile)
	}
	replaced := slices.Clone(foreign)
	for _, file := range slices.Sorted(maps.Keys(present)) {
		if present[file] != "" && present[file] != d.checksums[file] {
			replaced = append(replaced, file)
		}
		switch origin := h.originOf(file, present[file], d.checksums[file]); {
		case origin == edited && revision.Resumes && !isPlacesFile(file): // no solve reads the places
			return fmt.Errorf("%s differs from what melpgen wrote, and a run solves only what its config generates; "+
				`move it out of the folder or delete it, and run again. `+
				`"melpgen solve" solves a model that you have edited`, h.Path(file))
		case origin != ours:
			foreign = append(foreign, file)
		}
	}
	for _, file := range replaced {
		if d.lock.IsInput(h.Path(file)) {
			return fmt.Errorf("%s is among %s, and would be replaced or removed; choose another folder, or rename the file",
				h.Path(file), d.lock.InputsAre)
		}
	}
	return d.lock.Keep(ctx, string(h.Folder), foreign, "is not what melpgen wrote, and is replaced or removed")
}

// Intact returns those of the models, by file, that lie in the folder as they were
// written. A name table or a start without a checksum need only be there.
func (f Folder) Intact(ctx context.Context, models []Model) (map[string]bool, error) {
	listed := &Manifest{Models: models}
	present, err := f.checksumsOf(ctx, listed.Files())
	intact := map[string]bool{}
	for _, model := range models {
		isChanged := func(file string) bool {
			return present[file] == "" || present[file] != cmp.Or(model.CompanionSHA256[file], present[file])
		}
		isAsWritten := present[model.File] == model.SHA256
		intact[model.File] = isAsWritten && !slices.ContainsFunc(model.Companions(), isChanged)
	}
	return intact, err
}
