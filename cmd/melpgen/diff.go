package main

import (
	"context"
	"errors"

	"melpgen/internal/modelio/diff"
	"melpgen/internal/support/interrupt"
)

// DiffFlags are shared by diff and check.
type DiffFlags struct {
	diff.Options
	Format   string `enum:"text,markdown,json" default:"text" help:"How to print: text, markdown or json."`
	JSON     bool   `xor:"format" help:"Short for --format json."`
	Markdown bool   `xor:"format" help:"Short for --format markdown, which suits a pull request."`
	SizeLimit
}

func (f DiffFlags) Validate() error {
	if !(f.Tolerance >= 0) || f.Examples < 0 {
		return errors.New("--tolerance and --examples must be 0 or more")
	}
	return nil
}

func (f DiffFlags) print(report *diff.Report) error {
	notices(report.Warnings)
	switch {
	case f.JSON || f.Format == "json":
		return showJSON(report)
	case f.Markdown || f.Format == "markdown":
		return show(report.Markdown())
	default:
		return show(report.Text())
	}
}

func (f DiffFlags) conclude(report *diff.Report) error {
	if err := f.print(report); err != nil || report.Equal {
		return err
	}
	return errNegative
}

type diffCommand struct {
	A string `arg:"" help:"The old model, or a folder of them."`
	B string `arg:"" help:"The new model, or a folder of them."`
	DiffFlags
}

func (diffCommand) Help() string {
	return "Exits with 0 if the models are equal, and with 1 if they differ.\n\n" +
		examples("melpgen diff old.mps new.lp", "melpgen diff old/ new/ --markdown --tolerance 1e-9")
}

func (c diffCommand) Run(ctx context.Context) error {
	status.say("comparing " + c.A + " with " + c.B)
	report, err := interrupt.Await(ctx, func() (*diff.Report, error) {
		return diff.Paths(ctx, c.A, c.B, c.Options, int64(c.MaxMiB))
	})
	if err != nil {
		return err
	}
	return c.conclude(report)
}
