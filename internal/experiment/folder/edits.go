package folder

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"time"

	"melpgen/internal/support/atomicfile"
)

// keptFolder is hidden, so that diff and check pass over it.
const keptFolder = ".kept"

// A history is what melpgen knows it has written into a folder.
type history struct {
	Folder
	manifest *Manifest
	// damaged means that the manifest's file is none that melpgen wrote.
	damaged bool
	written time.Time
	// checksums covers models and ranks, and unlisted those of earlier configs.
	checksums, unlisted map[string]string
	// modelOf leads from a name table or a start to its model, and is empty for places.
	modelOf map[string]string
}

func (f Folder) history() (*history, error) {
	m, err := f.Manifest()
	if errors.Is(err, errNewerFormat) {
		return nil, err
	}
	h := &history{Folder: f, manifest: cmp.Or(m, new(Manifest)), damaged: err != nil, modelOf: map[string]string{}}
	if info, err := os.Stat(f.Path(ManifestFile)); err == nil {
		h.written = info.ModTime()
	}
	if plan, _ := f.readPlan(); plan != nil { // a damaged plan is about to be replaced
		h.unlisted = plan.UnlistedFiles
	}
	h.checksums = h.manifest.Checksums()
	for _, model := range h.manifest.Models {
		for _, file := range model.Companions() {
			h.modelOf[file] = model.File
		}
	}
	for _, in := range h.manifest.Instances {
		h.modelOf[in.Places] = ""
	}
	return h, nil
}

// isUntouched is all that can be told of a file of which the manifest has no checksum.
func (h *history) isUntouched(file string) bool {
	info, err := os.Stat(h.Path(file))
	return err == nil && !info.ModTime().After(h.written)
}

// keepEditsNewer follows the writing of m. It makes the edits that the draft has left
// in place, and all that are to come, newer than m, as isUntouched needs.
func (d *Draft) keepEditsNewer(ctx context.Context, old *history, m *Manifest) {
	if len(m.Files()) == len(m.Checksums()) {
		return // no file is judged by its time
	}
	atomicfile.AwaitNextTick(ctx, old.Path(ManifestFile))
	for file := range old.modelOf {
		if file != "" && d.checksums[file] == "" && !old.isUntouched(file) {
			_ = os.Chtimes(old.Path(file), time.Time{}, time.Now()) // it may be another shard's to write
		}
	}
}

// forgottenBy returns the checksums of the files that m no longer lists, so
// that the shard that replaces one of them can tell that it is ours.
func (h *history) forgottenBy(m *Manifest) map[string]string {
	known := maps.Collect(maps.All(h.unlisted))
	maps.Copy(known, h.checksums)
	for file := range h.modelOf {
		if h.isUntouched(file) && file != "" {
			known[file], _ = h.Checksum(context.Background(), file) // without one it counts as a stranger's
		}
	}
	forgotten := map[string]string{}
	for _, file := range m.Unlisted(slices.Collect(maps.Keys(known))) {
		if _, err := os.Stat(h.Path(file)); err == nil {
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
	unknown
)

// originOf judges a file that is about to be replaced. fresh has the new checksums.
func (h *history) originOf(file, checksum string, fresh map[string]string) origin {
	model, isCompanion := h.modelOf[file]
	switch {
	case checksum == "" || checksum == fresh[file] || checksum == h.checksums[file] || checksum == h.unlisted[file]:
		return ours
	case h.checksums[file] != "", model != "" && fresh[model] == h.checksums[model]:
		return edited
	case isCompanion && h.isUntouched(file):
		return ours
	default:
		return unknown
	}
}

// saveEdits keeps a copy of each file that the draft would destroy and that is not ours.
func (d *Draft) saveEdits(ctx context.Context, h *history, pruned []string, refuse bool) error {
	files := append(slices.Sorted(maps.Keys(d.checksums)), pruned...)
	present, err := h.checksumsOf(ctx, files)
	if err != nil {
		return err
	}
	var foreign []string
	for _, file := range files {
		switch origin := h.originOf(file, present[file], d.checksums); {
		case origin == edited && refuse:
			return fmt.Errorf(`%s differs from what melpgen wrote, and a run solves only what its config generates; `+
				`move it out of the folder or delete it, and run again. "melpgen solve" solves a model that you have edited`, h.Path(file))
		case origin != ours:
			foreign = append(foreign, file)
		}
	}
	if h.damaged {
		foreign = append(foreign, ManifestFile)
	}
	return d.keep(ctx, foreign)
}

func (d *Draft) keep(ctx context.Context, files []string) error {
	if len(files) == 0 {
		return nil
	}
	into := keptFolder + "/1"
	for number := 2; d.lock.Has(into); number++ {
		into = fmt.Sprint(keptFolder, "/", number)
	}
	for _, file := range files {
		if err := atomicfile.Write(ctx, d.lock.Path(into+"/"+file), func(to io.Writer) error { return d.lock.copyTo(ctx, to, file) }); err != nil {
			return err
		}
	}
	text := fmt.Sprintf("%s is not what melpgen wrote, and is replaced or removed; your version is kept as %s", d.lock.Path(files[0]), d.lock.Path(into+"/"+files[0]))
	if len(files) > 1 {
		text += fmt.Sprintf(", with %d more such files", len(files)-1)
	}
	d.lock.Notice(text)
	return nil
}

// Intact returns those of the manifest's models, by file, that lie in the folder
// as they were written, with their name tables and starts.
func (f Folder) Intact(ctx context.Context, models []Model) (map[string]bool, error) {
	h, err := f.history()
	if err != nil {
		return nil, err
	}
	files := make([]string, len(models))
	for i, model := range models {
		files[i] = model.File
	}
	present, err := f.checksumsOf(ctx, files)
	intact := map[string]bool{}
	for _, model := range models {
		intact[model.File] = present[model.File] == model.SHA256 && !slices.ContainsFunc(model.Companions(), func(file string) bool { return !h.isUntouched(file) })
	}
	return intact, err
}
