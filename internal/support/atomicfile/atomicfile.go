// Package atomicfile makes files appear whole or not at all.
package atomicfile

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
)

const hiddenPrefix, hiddenSuffix = ".melpgen-", ".tmp"

// A Batch writes files under hidden names, and gives them their own on Commit.
// It is safe for concurrent use. Defer Discard.
type Batch struct {
	mutex   sync.Mutex
	pending []pending
	folders []string // those that the batch created, outermost first
}

type pending struct{ hidden, path string }

// Write prepares the file at path, and its folder. Writing stops when ctx ends.
func (b *Batch) Write(ctx context.Context, path string, fill func(io.Writer) error) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return fmt.Errorf("cannot write %s: it is a folder or a device; choose another name", path)
	}
	hidden := hiddenBeside(path)
	if err := b.register(pending{hidden, path}); err != nil {
		return failure(path, err)
	}
	file, err := os.OpenFile(hidden, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return failure(path, err)
	}
	err = fill(interruptible{ctx, file})
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	return failure(path, err)
}

func hiddenBeside(path string) string {
	return filepath.Join(filepath.Dir(path), hiddenPrefix+strings.ToLower(rand.Text()[:12])+hiddenSuffix)
}

// WriteBytes is Write for content that is at hand.
func (b *Batch) WriteBytes(path string, content []byte) error {
	return b.Write(context.Background(), path, func(w io.Writer) error {
		_, err := w.Write(content)
		return err
	})
}

func (b *Batch) register(file pending) error {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	missing := MissingFolders(filepath.Dir(file.path))
	slices.Reverse(missing)
	b.pending, b.folders = append(b.pending, file), append(b.folders, missing...)
	return os.MkdirAll(filepath.Dir(file.path), 0o777)
}

// MissingFolders returns the folders that creating one would make, innermost first.
func MissingFolders(folder string) (missing []string) {
	for ; folder != filepath.Dir(folder); folder = filepath.Dir(folder) {
		if _, err := os.Stat(folder); !errors.Is(err, fs.ErrNotExist) {
			break
		}
		missing = append(missing, folder)
	}
	return missing
}

// Commit renames the files into place, in the order in which they were begun.
func (b *Batch) Commit() error {
	for ; len(b.pending) > 0; b.pending = b.pending[1:] {
		if err := os.Rename(b.pending[0].hidden, b.pending[0].path); err != nil {
			return failure(b.pending[0].path, err)
		}
	}
	b.folders = nil
	return nil
}

// DropIf takes the file for path, which must be in the batch, out of it if isNeedless says so of its content.
func (b *Batch) DropIf(path string, isNeedless func(content io.Reader) bool) (dropped bool) {
	b.mutex.Lock()
	position := slices.IndexFunc(b.pending, func(file pending) bool { return file.path == path })
	prepared := b.pending[position]
	b.mutex.Unlock()
	file, err := os.Open(prepared.hidden)
	if err != nil {
		return false
	}
	needless := isNeedless(file)
	if err := file.Close(); err != nil || !needless {
		return false
	}
	if err := os.Remove(prepared.hidden); err != nil {
		return false
	}
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.pending = slices.DeleteFunc(b.pending, func(file pending) bool { return file == prepared })
	return true
}

// Discard removes what has not been committed.
func (b *Batch) Discard() {
	for _, file := range b.pending {
		_ = os.Remove(file.hidden) // it may never have been created
	}
	for _, folder := range slices.Backward(b.folders) {
		_ = os.Remove(folder) // it stays if someone else has put a file there
	}
}

// Sweep removes what a killed program has left in a folder. No batch may be at work there.
func Sweep(folder string) {
	entries, _ := os.ReadDir(folder) // litter that stays does no harm
	for _, entry := range entries {
		if strings.HasPrefix(entry.Name(), hiddenPrefix) && strings.HasSuffix(entry.Name(), hiddenSuffix) {
			_ = os.Remove(filepath.Join(folder, entry.Name()))
		}
	}
}

// Write writes one file.
func Write(ctx context.Context, path string, fill func(io.Writer) error) error {
	var batch Batch
	defer batch.Discard()
	if err := batch.Write(ctx, path, fill); err != nil {
		return err
	}
	return batch.Commit()
}

// WriteDurably writes one file that must also survive a power cut.
func WriteDurably(path string, content []byte) error {
	return Write(context.Background(), path, func(w io.Writer) error {
		if _, err := w.Write(content); err != nil {
			return err
		}
		return w.(interruptible).file.Sync()
	})
}

type interruptible struct {
	ctx  context.Context
	file *os.File
}

func (w interruptible) Write(content []byte) (int, error) {
	if err := w.ctx.Err(); err != nil {
		return 0, err
	}
	return w.file.Write(content)
}

// failure names the file that the user asked for instead of the hidden one.
func failure(path string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write %s: %w; check the folder's path, free space and permissions",
			path, pathError.Err)
	} else if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return nil
}
