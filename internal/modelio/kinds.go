package modelio

import (
	"bytes"
	"context"
	"crypto/sha256"
	"io"
	"os"
	"slices"

	"melpgen/internal/output"
)

// FilesOf returns a model's path, and that of its name table if its format has one.
func FilesOf(path string) []string {
	if stem, format, _, err := Split(path); err == nil && format.ShortNames {
		return []string{path, NameTablePath(stem)}
	}
	return []string{path}
}

// NameTable is the kind of file that lies beside fixed MPS.
var NameTable = output.Kind{
	Name: "a name table",
	Recognises: output.StartsWith(int64(len(nameTableHeader)), func(start []byte) bool {
		return string(start) == nameTableHeader
	}),
	RewritesInput: true,
}

// Kind is that of the format's files. A model has no mark of its writer, so it
// counts as melpgen's if melpgen would write what it reads there in the same bytes.
func (f *Format) Kind(ctx context.Context) output.Kind {
	recognises := func(path string) bool {
		file, err := os.Open(path)
		if err != nil {
			return false
		}
		defer file.Close()
		text, err := unpack(ctx, file, DefaultMaxMiB)
		if err != nil {
			return false
		}
		read := sha256.New()
		text = io.TeeReader(text, read)
		m, _, err := f.Read(text, path)
		if _, restErr := io.Copy(io.Discard, text); err != nil || restErr != nil {
			return false
		}
		return slices.ContainsFunc([]*Format{f, f.ForGenerating()}, func(format *Format) bool {
			written := sha256.New()
			return format.write(written, m) == nil && bytes.Equal(written.Sum(nil), read.Sum(nil))
		})
	}
	return output.Kind{Name: "a model", Recognises: recognises, RewritesInput: true}
}
