package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"melpgen/internal/experiment/folder"
	"melpgen/internal/output"
	"melpgen/internal/report"
	"melpgen/internal/report/stats"
	"melpgen/internal/support/interrupt"
)

type reportCommand struct {
	Dir        string   `arg:"" help:"The folder of a run, which may still be going; or a results.jsonl, for all that it holds."`
	More       []string `arg:"" optional:"" help:"Further runs, to set beside it."`
	Format     string   `enum:",text,markdown,csv,latex,html" default:"" placeholder:"NAME" help:"One of text, markdown, csv, latex and html (default: by the extension of --out, or text)."`
	Out        string   `short:"o" placeholder:"FILE" help:"Write to this file instead of standard output."`
	Plots      string   `placeholder:"DIR" help:"Also write each plot to a file in this folder. LaTeX and Markdown then include them."`
	PlotFormat string   `enum:"svg,pdf" default:"svg" help:"The format of those files: svg or pdf. LaTeX gets PDF files as well."`
	Paper      bool     `help:"Set the paper's figures beside ours, wherever kind, M, p and model match."`
	Models     []string `placeholder:"NAME" help:"Only these models, such as F2+1, or all of a formulation."`
	Tables     []string `placeholder:"NAME" help:"Only these parts, in this order. Tables: ${tables}. Plots: ${plots}."`
	Fragment   bool     `help:"Write LaTeX for \\input: floats with labels, and no preamble."`
	stats.Shifts

	FrontierTime duration `default:"2s" placeholder:"TIME" help:"Search this long in all for the frontiers of data files (default: ${default})."`
}

func (reportCommand) Help() string {
	return "Exits with 1 if a result has failed its verification.\n\n" +
		examples(
			"melpgen report study",
			"melpgen report study --out study.html",
			"melpgen report study --out tables.tex --plots figures --paper",
			"melpgen report cuts-on cuts-off --models F1,F2 --tables summary,instances --fragment --out cuts.tex",
		)
}

func (c reportCommand) Validate() error {
	if !(c.TimeShift >= 0 && c.NodeShift >= 0) {
		return errors.New("--time-shift and --node-shift must be 0 or more")
	}
	if c.Fragment && c.format() != "latex" {
		return fmt.Errorf("--fragment is LaTeX, and not %s; end --out in .tex, and leave out --format", c.format())
	}
	return nil
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func (c reportCommand) Run(ctx context.Context) error {
	paths := append([]string{c.Dir}, c.More...)
	guard := folder.NewGuard("a record of a run", paths, notice)
	if err := guard.Check(c.file()); err != nil {
		return err
	}
	status.say("checking the results in " + strings.Join(paths, ", "))
	options := report.Options{Shifts: c.Shifts, ReadModels: true, Paper: c.Paper}
	options.Selection = report.Selection{Models: c.Models, Tables: c.Tables}
	if c.Plots != "" {
		options.Selection = options.WithPlots()
	}
	if c.format() != "csv" {
		options.FrontierTime = time.Duration(c.FrontierTime)
	}
	r, err := interrupt.Await(ctx, func() (*report.Report, error) { return report.Read(ctx, paths, options) })
	if err != nil {
		return err
	}
	if err := c.write(ctx, guard, r); err != nil {
		return err
	}
	if excluded := r.Excluded(); len(excluded) > 0 && excluded[0].Wrong() {
		say("Some results have failed their verification; the report lists them first.")
		return errNegative
	}
	if refuted := r.RefutedModels(); refuted != nil {
		say("Refuted by an audit, and in no figure: " + strings.Join(refuted, ", "))
	}
	if r.FailsStrictAudit() {
		return errNegative
	}
	return nil
}

func (c reportCommand) file() output.File {
	return output.File{Flag: "--out", Path: c.Out, Kind: report.Kind}
}

var formatByExtension = map[string]string{"md": "markdown", "csv": "csv", "tex": "latex", "html": "html", "htm": "html"}

// format is empty for text that nothing has asked for by name.
func (c reportCommand) format() string {
	format := cmp.Or(c.Format, formatByExtension[formatOf(c.Out)])
	if c.Fragment {
		return cmp.Or(format, "latex")
	}
	return format
}

// write makes the plots before the text that refers to them appears.
func (c reportCommand) write(ctx context.Context, guard output.Guard, r *report.Report) error {
	format := c.format()
	if format == "" && formatOf(c.Out) == "pdf" {
		notice(c.Out + " gets plain text; for a PDF, write a .tex file and run pdflatex on it")
	} else if format == "latex" && !report.LaTeXCanName(c.plotsFromOut()) {
		notice(fmt.Sprintf("LaTeX cannot name the folder %q, so the document has no figures; "+
			"give --plots a plainer name", c.plotsFromOut()))
	}
	status.say("writing the report")
	text, err := interrupt.Await(ctx, func() (string, error) { return c.render(r) })
	if err != nil {
		return err
	}
	if c.Plots != "" {
		status.say("drawing the plots")
		written, err := r.WritePlots(ctx, guard, c.Plots, c.plotFormats()...)
		if err != nil {
			return err
		}
		say(fmt.Sprintf("Wrote %s to %s", plural(written, "plot"), c.Plots))
	}
	if c.Out == "" {
		return show(text)
	}
	if err := guard.Write(c.file(), []byte(text)); err != nil {
		return err
	}
	say("Wrote the report to " + c.Out)
	return nil
}

// plotFormats returns the format that is asked for, and the one that the report includes.
func (c reportCommand) plotFormats() []string {
	included := c.PlotFormat
	switch c.format() {
	case "latex":
		included = "pdf"
	case "markdown":
		included = "svg"
	}
	return slices.Compact([]string{c.PlotFormat, included})
}

// plotsFromOut returns the folder of the plots as the report's own file must name it.
func (c reportCommand) plotsFromOut() string {
	from, fromErr := filepath.Abs(filepath.Dir(c.Out))
	to, toErr := filepath.Abs(c.Plots)
	relative, err := filepath.Rel(from, to)
	if c.Plots != "" && cmp.Or(fromErr, toErr, err) == nil {
		return filepath.ToSlash(relative)
	}
	return filepath.ToSlash(c.Plots)
}

func (c reportCommand) render(r *report.Report) (string, error) {
	plots := c.plotsFromOut()
	if c.Fragment {
		_, file := filepath.Split(c.Out)
		return r.Fragment(plots, strings.TrimSuffix(file, filepath.Ext(file)))
	}
	switch c.format() {
	case "markdown":
		return r.Markdown(plots)
	case "csv":
		return r.CSV()
	case "latex":
		return r.LaTeX(plots)
	case "html":
		return r.HTML()
	default:
		return r.Text(), nil
	}
}
