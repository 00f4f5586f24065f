package portable

import (
	"context"
	"fmt"
	"io"

	"melpgen/internal/modelio"
	"melpgen/internal/output"
	"melpgen/model"
)

// Conversion says how a file is converted.
type Conversion struct {
	Dialect Dialect
	MaxMiB  int64
	// Change may alter the model once it is read. It may be nil.
	Change func(*model.Model) error
	Guard  output.Guard
}

// Convert rewrites a model file by the two paths' extensions. The notices say how the input was
// read and what was rewritten.
func Convert(ctx context.Context, from, to string, how Conversion) (notices []string, err error) {
	stem, format, gzipped, err := modelio.Split(to)
	if err != nil {
		return nil, err
	}
	m, notices, err := modelio.Read(ctx, from, how.MaxMiB)
	if err != nil {
		return nil, err
	}
	if how.Change != nil {
		if err := how.Change(m); err != nil {
			return nil, fmt.Errorf("%s: %w", from, err)
		}
	}
	rewritten, err := Rewrite(m, format, how.Dialect)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", from, err)
	}
	for _, notice := range rewritten.Notices {
		notices = append(notices, to+": "+notice)
	}
	batch := how.Guard.Batch()
	defer batch.Discard()
	if format.ShortNames {
		var table []byte
		m, table = modelio.ShortenNames(m)
		file := output.File{Path: modelio.NameTablePath(stem), Kind: modelio.NameTable}
		if err := batch.WriteBytes(file, table); err != nil {
			return nil, err
		}
		notices = append(notices,
			to+": names that do not fit are shortened, and listed in "+modelio.NameTablePath(stem))
	}
	file := output.File{Path: to, Kind: format.Kind(ctx)}
	if err := batch.Write(ctx, file, func(w io.Writer) error { return format.Write(w, m, gzipped) }); err != nil {
		return nil, err
	}
	return notices, batch.Commit(ctx)
}
