package output

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"melpgen/internal/support/atomicfile"
)

// keptFolder is hidden, so that diff and check pass over it.
const keptFolder = ".kept"

// isKept reports whether the path is that of a kept copy.
func isKept(path string) bool {
	return hasContent(path) && slices.Contains(strings.Split(filepath.ToSlash(resolved(path)), "/"), keptFolder)
}

// Keep copies files of a folder into a new subfolder of its .kept, and says why.
func (g Guard) Keep(ctx context.Context, folder string, files []string, why string) error {
	if len(files) == 0 {
		return nil
	}
	first := filepath.Join(folder, files[0])
	into, err := newSubfolder(filepath.Join(folder, keptFolder))
	if err != nil {
		return fmt.Errorf("cannot keep a copy of %s: %w; move the file away, or give another name", first, err)
	}
	for _, file := range files {
		if err := copyFile(ctx, filepath.Join(folder, file), filepath.Join(into, file)); err != nil {
			return err
		}
	}
	text := fmt.Sprintf("%s %s; your version is kept as %s", first, why, filepath.Join(into, files[0]))
	if len(files) > 1 {
		text += fmt.Sprintf(", with %d more such files", len(files)-1)
	}
	if g.Notice != nil {
		g.Notice(text)
	}
	return nil
}

// newSubfolder takes the first number that is free, even if another process wants one too.
func newSubfolder(parent string) (string, error) {
	if err := os.MkdirAll(parent, 0o777); err != nil {
		return "", err
	}
	for number := 1; ; number++ {
		path := filepath.Join(parent, strconv.Itoa(number))
		if err := os.Mkdir(path, 0o777); !errors.Is(err, fs.ErrExist) {
			return path, err
		}
	}
}

// copyFile gives the copy the permissions of the original, which may be private.
func copyFile(ctx context.Context, from, to string) error {
	original, err := os.Open(from)
	if err != nil {
		return fmt.Errorf("cannot keep a copy: %w; move the file away, or give another name", err)
	}
	defer original.Close()
	info, err := original.Stat()
	if err != nil {
		return err
	}
	err = atomicfile.Write(ctx, to, func(w io.Writer) error {
		_, err := io.Copy(w, original)
		return err
	})
	if err == nil {
		_ = os.Chmod(to, info.Mode().Perm()) // some file systems have none
	}
	return err
}
