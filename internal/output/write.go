package output

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"

	"melpgen/internal/support/atomicfile"
)

// A Batch is outputs that appear together on Commit, or not at all. Defer Discard.
type Batch struct {
	guard   Guard
	files   []File
	pending atomicfile.Batch
}

// Batch begins to write.
func (g Guard) Batch() *Batch { return &Batch{guard: g} }

// Write prepares a file.
func (b *Batch) Write(ctx context.Context, file File, fill func(io.Writer) error) error {
	if err := b.guard.Check(file); err != nil {
		return err
	}
	b.files = append(b.files, file)
	return b.pending.Write(ctx, file.Path, fill)
}

// WriteBytes is Write for content that is at hand. It is finished even after Ctrl-C.
func (b *Batch) WriteBytes(file File, content []byte) error {
	return b.Write(context.Background(), file, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

// Commit keeps what has to be kept, and puts the files in place.
func (b *Batch) Commit(ctx context.Context) error {
	for _, file := range b.files {
		if err := b.guard.clear(ctx, file); err != nil {
			return err
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return b.pending.Commit()
}

// Discard removes what has not been committed.
func (b *Batch) Discard() { b.pending.Discard() }

// Write writes one file, which also survives a power cut. It is finished even after Ctrl-C.
func (g Guard) Write(file File, content []byte) error {
	if err := g.clear(context.Background(), file); err != nil {
		return err
	}
	return atomicfile.WriteDurably(file.Path, content)
}

// Create is for a file that grows as the work goes on, such as a log. It may be a device or a pipe.
func (g Guard) Create(ctx context.Context, file File) (*os.File, error) {
	if isStandardStream(file.Path) {
		return os.OpenFile(file.Path, os.O_WRONLY|os.O_APPEND, 0)
	}
	if err := os.MkdirAll(filepath.Dir(file.Path), 0o777); err != nil {
		return nil, err
	}
	if err := g.clear(ctx, file); err != nil {
		return nil, err
	}
	if hasContent(file.Path) {
		// A new file takes its place, so that any other name for the old one keeps the content.
		_ = os.Remove(resolved(file.Path)) // failing that, it is written over
	}
	return os.Create(file.Path)
}

// isStandardStream holds for /dev/stderr too, where the shell has sent that to a file.
func isStandardStream(path string) bool {
	target, _ := os.Stat(path) // nothing is the same as a file that is not there
	return slices.ContainsFunc([]*os.File{os.Stdout, os.Stderr}, func(stream *os.File) bool {
		info, err := stream.Stat()
		return err == nil && os.SameFile(info, target)
	})
}
