package report

import (
	"bytes"
	"context"
	"path/filepath"
	"regexp"
	"strings"

	"melpgen/internal/output"
	"melpgen/internal/report/plots"
	"melpgen/internal/support/interrupt"
)

// Kind is that of a report's file, in any format and of any release.
var Kind = output.Kind{Name: "a report", Recognises: output.StartsWith(headBytes, startsAsReport), Refuses: refusesTable}

// headBytes reach beyond a page's style.
const headBytes = 64 << 10

// startsAsReport looks for the header of the CSV, also as a spreadsheet saves it, or the overview of any other format.
func startsAsReport(head []byte) bool {
	const csvHeader = `\A\W*section\W+solver\W+model\W+kind\W`
	const overview = `Solves: \d+\. Optimal and verified: `
	const before = `\A(?:(?:.*\n){1,2}(?:% )?|(?:<!DOCTYPE html>|\\documentclass\{article\}\n\\usepackage\[a4paper,landscape)(?s:.*))`
	head = bytes.ReplaceAll(head, []byte{0}, nil) // PowerShell redirects output as UTF-16
	return regexp.MustCompile(csvHeader + "|" + before + overview).Match(head)
}

// refusesTable is needed as a folder does not record where its data came from.
func refusesTable(path string) string {
	hasSeveralLines := func(head []byte) bool { return bytes.ContainsAny(bytes.TrimSpace(head), "\r\n") }
	if strings.EqualFold(filepath.Ext(path), ".csv") && output.StartsWith(headBytes, hasSeveralLines)(path) {
		return "a table that is not a report"
	}
	return ""
}

// file returns the name of a figure's file in the format "svg" or "pdf".
func (f figure) file(format string) string { return f.name + "." + format }

// WritePlots writes each plot as a file of each format, and returns how many plots there are.
func (r *Report) WritePlots(
	ctx context.Context, guard output.Guard, into string, formats ...string,
) (count int, err error) {
	parts, err := interrupt.Await(ctx, func() ([]part, error) { return r.parts(true) })
	if err != nil {
		return 0, err
	}
	batch := guard.Batch()
	defer batch.Discard()
	for _, p := range parts {
		for _, f := range p.section.figures {
			for _, format := range formats {
				content, err := interrupt.Await(ctx, func() ([]byte, error) { return f.Render(format) })
				if err == nil {
					file := output.File{Flag: "the plot", Path: filepath.Join(into, f.file(format)), Kind: plots.Picture}
					err = batch.WriteBytes(file, content)
				}
				if err != nil {
					return 0, err
				}
			}
			count++
		}
	}
	return count, batch.Commit(ctx)
}
