package report

import (
	"context"
	"path/filepath"
	"regexp"

	"melpgen/internal/support/atomicfile"
	"melpgen/internal/support/interrupt"
)

// file returns the name of a figure's file in the format "svg" or "pdf".
func (f figure) file(format string) string {
	return regexp.MustCompile(`[^\w.+-]`).ReplaceAllString(f.name, "-") + "." + format
}

// WritePlots writes each plot as a file of each format, and returns how many plots there are.
func (r *Report) WritePlots(ctx context.Context, into string, formats ...string) (count int, err error) {
	parts, err := interrupt.Await(ctx, func() ([]part, error) { return r.parts(true) })
	if err != nil {
		return 0, err
	}
	var batch atomicfile.Batch
	defer batch.Discard()
	for _, p := range parts {
		for _, f := range p.section.figures {
			for _, format := range formats {
				content, err := interrupt.Await(ctx, func() ([]byte, error) { return f.Render(format) })
				if err == nil {
					err = batch.WriteBytes(filepath.Join(into, f.file(format)), content)
				}
				if err != nil {
					return 0, err
				}
			}
			count++
		}
	}
	return count, batch.Commit()
}
