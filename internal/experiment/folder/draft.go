package folder

import (
	"cmp"
	"context"
	"io"
	"maps"
	"slices"
	"strings"
	"sync"

	"melpgen/internal/audit"
	"melpgen/internal/modelio"
	"melpgen/internal/support/atomicfile"
)

// A Draft is new files for a folder, which appear together on Commit. It is
// safe for concurrent use. The zero value keeps only their checksums.
type Draft struct {
	lock  *Lock
	batch atomicfile.Batch

	mutex     sync.Mutex
	checksums map[string]string // by file

	// listed returns the checksums of the manifest that the folder had.
	listed func() map[string]string
}

// Draft begins to write into the folder. Defer Discard.
func (l *Lock) Draft() *Draft {
	return &Draft{lock: l, listed: sync.OnceValue(func() map[string]string {
		m, _ := l.Manifest() // Commit deals with a damaged one
		return cmp.Or(m, new(Manifest)).Checksums()
	})}
}

// Write returns the checksum that the file will have.
func (d *Draft) Write(ctx context.Context, file string, fill func(io.Writer) error) (checksum string, err error) {
	hashing := func(to io.Writer) (err error) {
		checksum, err = writeAndHash(to, fill)
		return err
	}
	if d.lock == nil {
		err = hashing(nowhere{ctx})
	} else {
		err = d.batch.Write(ctx, d.lock.Path(file), hashing)
	}
	if err == nil && d.lock != nil && strings.HasSuffix(file, modelio.GzipExtension) {
		checksum = d.keepPacking(ctx, file, checksum)
	}
	d.note(file, checksum)
	return checksum, err
}

// nowhere discards what is written, until its context ends.
type nowhere struct{ ctx context.Context }

func (n nowhere) Write(text []byte) (int, error) { return len(text), n.ctx.Err() }

// WriteBytes is Write for content that is at hand.
func (d *Draft) WriteBytes(file string, content []byte) error {
	checksum := Checksum(content)
	d.note(file, checksum)
	if d.lock == nil {
		return nil
	}
	if present, _ := d.lock.Checksum(context.Background(), file); present == checksum { // a failure shows in writing
		return nil
	}
	return d.batch.WriteBytes(d.lock.Path(file), content)
}

func (d *Draft) note(file, checksum string) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if d.checksums == nil {
		d.checksums = map[string]string{}
	}
	d.checksums[file] = checksum
}

// Checksums returns those of all files in the draft. Call it once all are written.
func (d *Draft) Checksums() map[string]string { return d.checksums }

// A Revision says what becomes of a folder's own records when a draft is committed.
type Revision struct {
	// Manifest returns the new manifest. The old one may be empty.
	Manifest func(old *Manifest) *Manifest
	// Plan is nil to leave the plan alone.
	Plan func(*Manifest) []Planned
	// Audit goes into the plan.
	Audit audit.Policy
	// Resumes is for a run. It fails on a file that has been edited, instead of keeping
	// a copy. If no file changes, it leaves an earlier release's manifest as it is.
	Resumes bool
	// Prune removes the files that only the old manifest lists.
	Prune bool
}

// Commit puts the files in place, and the manifest last. It destroys no file
// that differs from what melpgen wrote.
func (d *Draft) Commit(ctx context.Context, revision Revision) (*Manifest, error) {
	endTurn, err := d.lock.takeTurn(ctx)
	defer endTurn()
	if err != nil {
		return nil, err
	}
	old, err := d.lock.history()
	if err != nil {
		return nil, err
	}
	m := revision.Manifest(old.manifest)
	var pruned []string
	if revision.Prune {
		pruned = m.Unlisted(old.manifest.Files())
	}
	present, err := old.checksumsOf(ctx, append(slices.Collect(maps.Keys(d.checksums)), pruned...))
	if err != nil {
		return nil, err
	}
	if err := d.saveEdits(ctx, old, present, revision); err != nil {
		return nil, err
	}
	// The plan comes first, as it remembers the files that the manifest is about to forget.
	if revision.Plan != nil {
		err = d.lock.writePlan(Plan{m.Version, revision.Plan(m), old.forgottenBy(m), revision.Audit})
	}
	isUpToDate := revision.Resumes && maps.Equal(present, d.checksums) && m.onlyAddsTo(old.manifest)
	if err == nil && !isUpToDate {
		err = d.writeManifest(m)
	}
	if err == nil {
		err = d.batch.Commit()
	}
	if err != nil {
		return nil, err
	}
	return m, d.lock.remove(pruned)
}

func (d *Draft) writeManifest(m *Manifest) error {
	content, err := m.encode()
	if err != nil {
		return err
	}
	return d.batch.WriteBytes(d.lock.Path(ManifestFile), content)
}

// Discard removes what has not been committed.
func (d *Draft) Discard() { d.batch.Discard() }
