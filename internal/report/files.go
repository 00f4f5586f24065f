package report

import (
	"bytes"
	"context"
	"io"
	"os"
	"path/filepath"
	"regexp"

	"melpgen/internal/support/atomicfile"
	"melpgen/internal/support/interrupt"
)

// reportStart matches the header of the CSV, also as a spreadsheet saves it, or the overview of any other format.
var reportStart = regexp.MustCompile(`^\W*section\W+solver\W+model\W+kind\W|Solves: \d+\. Optimal and verified: `)

// HoldsOtherTable reports whether a file has several lines, and does not start as a report of any release does.
func HoldsOtherTable(path string) bool {
	const headBytes = 64 << 10 // a page's style comes before its overview
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	head, err := io.ReadAll(io.LimitReader(file, headBytes))
	head = bytes.ReplaceAll(head, []byte{0}, nil) // PowerShell redirects output as UTF-16
	hasSeveralLines := bytes.ContainsAny(bytes.TrimSpace(head), "\r\n")
	return err == nil && hasSeveralLines && !reportStart.Match(head)
}

// file returns the name of a figure's file in the format "svg" or "pdf".
func (f figure) file(format string) string { return f.name + "." + format }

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
