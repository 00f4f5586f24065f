package folder

import (
	"context"
	"io"

	"melpgen/internal/support/atomicfile"
)

// A Draft is new files for a folder, which appear together on Commit. It is
// safe for concurrent use. Defer Discard.
type Draft struct {
	folder Folder
	batch  atomicfile.Batch
}

// Draft begins to write into the folder.
func (f Folder) Draft() *Draft { return &Draft{folder: f} }

// Write returns the checksum of what fill writes. A nil draft keeps nothing.
func (d *Draft) Write(ctx context.Context, file string, fill func(io.Writer) error) (checksum string, err error) {
	if d == nil {
		return writeAndHash(nowhere{ctx}, fill)
	}
	err = d.batch.Write(ctx, d.folder.Path(file), func(to io.Writer) (err error) {
		checksum, err = writeAndHash(to, fill)
		return err
	})
	return checksum, err
}

// nowhere discards what is written, until its context ends.
type nowhere struct{ ctx context.Context }

func (n nowhere) Write(text []byte) (int, error) { return len(text), n.ctx.Err() }

// WriteBytes is Write for content that is at hand.
func (d *Draft) WriteBytes(file string, content []byte) error {
	if d == nil {
		return nil
	}
	return d.batch.WriteBytes(d.folder.Path(file), content)
}

// Commit puts the files in place, and the manifest last.
func (d *Draft) Commit(m *Manifest) error {
	content, err := m.encode()
	if err == nil {
		err = d.WriteBytes(ManifestFile, content)
	}
	if err != nil {
		return err
	}
	return d.batch.Commit()
}

// Discard removes what has not been committed.
func (d *Draft) Discard() { d.batch.Discard() }
