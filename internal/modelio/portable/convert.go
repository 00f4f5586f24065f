package portable

import (
	"context"
	"fmt"
	"io"

	"melpgen/internal/modelio"
	"melpgen/internal/support/atomicfile"
)

// Convert rewrites a model file by the two paths' extensions. The notices say how the input was
// read and what was rewritten.
func Convert(ctx context.Context, from, to string, dialect Dialect, maxMiB int64) (notices []string, err error) {
	stem, format, gzipped, err := modelio.Split(to)
	if err != nil {
		return nil, err
	}
	m, notices, err := modelio.Read(ctx, from, maxMiB)
	if err != nil {
		return nil, err
	}
	rewritten, err := Rewrite(m, format, dialect)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", from, err)
	}
	for _, notice := range rewritten.Notices {
		notices = append(notices, to+": "+notice)
	}
	var batch atomicfile.Batch
	defer batch.Discard()
	if format.ShortNames {
		var table []byte
		m, table = modelio.ShortenNames(m)
		if err := batch.WriteBytes(modelio.NameTablePath(stem), table); err != nil {
			return nil, err
		}
		notices = append(notices, to+": names that do not fit are shortened, and listed in "+modelio.NameTablePath(stem))
	}
	if err := batch.Write(ctx, to, func(w io.Writer) error { return format.Write(w, m, gzipped) }); err != nil {
		return nil, err
	}
	return notices, batch.Commit()
}
