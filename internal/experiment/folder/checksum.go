package folder

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"

	"golang.org/x/sync/errgroup"

	"melpgen/internal/input"
	"melpgen/internal/support/atomicfile"
)

// Checksum returns the SHA-256 of content as a manifest spells it.
func Checksum(content []byte) string { return fmt.Sprintf("%x", sha256.Sum256(content)) }

// Checksum is that of a file, or empty if there is none.
func (f Folder) Checksum(ctx context.Context, file string) (string, error) {
	if info, err := os.Stat(f.Path(file)); err != nil || !info.Mode().IsRegular() {
		return "", nil // whoever needs the file reports why it is not there
	}
	hash := sha256.New()
	err := f.copyTo(ctx, hash, file)
	return fmt.Sprintf("%x", hash.Sum(nil)), err
}

func (f Folder) checksumsOf(ctx context.Context, files []string) (map[string]string, error) {
	list := make([]string, len(files))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, file := range files {
		group.Go(func() (err error) {
			list[i], err = f.Checksum(ctx, file)
			return err
		})
	}
	err := group.Wait()
	byFile := make(map[string]string, len(files))
	for i, file := range files {
		byFile[file] = list[i]
	}
	return byFile, err
}

func (f Folder) copyTo(ctx context.Context, to io.Writer, file string) error {
	from, err := input.Open(f.Path(file))
	if err != nil {
		return err
	}
	defer from.Close()
	_, err = io.Copy(io.MultiWriter(nowhere{ctx}, to), from)
	return err
}

// ErrChanged says that a file is not what was generated.
var ErrChanged = errors.New("has changed since it was generated")

// CheckOut copies a model with its companions to a private folder, so that a
// solver gets the very bytes that were checked. Each file must have the
// checksum that the entry has for it; the others may be missing.
func (f Folder) CheckOut(ctx context.Context, model Model, into Folder) error {
	checksums := (&Manifest{Models: []Model{model}}).Checksums()
	for _, file := range append(model.Companions(), model.File) {
		if checksums[file] == "" && !f.Has(file) {
			continue
		}
		hash := sha256.New()
		fill := func(to io.Writer) error { return f.copyTo(ctx, io.MultiWriter(to, hash), file) }
		err := atomicfile.Write(ctx, into.Path(file), fill)
		differs := err == nil && checksums[file] != "" && checksums[file] != fmt.Sprintf("%x", hash.Sum(nil))
		if differs || !f.Has(file) {
			return fmt.Errorf("%s %w", f.Path(file), ErrChanged)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
