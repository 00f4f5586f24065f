package main

import (
	"context"
	"fmt"

	"melpgen/formulations"
	"melpgen/internal/experiment/folder"
	"melpgen/internal/modelio"
	"melpgen/internal/modelio/portable"
	"melpgen/model"
)

type convertCommand struct {
	In          string            `arg:"" help:"An .mps or .lp file, which may be gzipped."`
	Out         string            `arg:"" help:"The file to write: .mps, .fixed.mps or .lp, with .gz to compress it."`
	Dialect     portable.Dialect  `enum:"auto,portable,cplex" default:"auto" help:"auto rewrites what solvers read differently; portable also gives up lazy rows, user cuts and semi-continuous columns; cplex keeps all that the format can hold."`
	Exponential formulations.Mode `enum:",compact,enumerate" default:"" placeholder:"MODE" help:"Write out the rows of a lazy file, as compact or enumerate, so that any solver can take it."`
	MaxRows     count             `default:"${maxRows}" help:"Refuse to write out more rows than this."`
	SizeLimit
}

func (convertCommand) Help() string {
	return examples(
		"melpgen convert model.mps model.lp",
		"melpgen convert model.lp model.mps.gz --dialect portable",
		"melpgen convert lazy.mps whole.mps --exponential compact",
	)
}

func (c convertCommand) Run(ctx context.Context) error {
	status.say("converting " + c.In)
	how := portable.Conversion{Dialect: c.Dialect, MaxMiB: int64(c.MaxMiB), Change: c.warnOfRelaxation}
	how.Guard = folder.NewGuard("the model", modelio.FilesOf(c.In), notice)
	if c.Exponential != "" {
		how.Change = c.writeOutRows
	}
	said, err := portable.Convert(ctx, c.In, c.Out, how)
	notices(said)
	return err
}

// warnOfRelaxation is needed because the new file's name may no longer say that it is one.
func (c convertCommand) warnOfRelaxation(m *model.Model) error {
	separator, _ := formulations.NewSeparator(m) // a damaged annotation is copied as it is
	if separator != nil && separator.Required() {
		notice(c.Out + " is a relaxation, whose optimum can lie below the minimum envy; " +
			"--exponential compact adds the missing rows")
	}
	return nil
}

func (c convertCommand) writeOutRows(m *model.Model) error {
	separator, err := formulations.NewSeparator(m)
	if err != nil {
		return fmt.Errorf("%w; generate the file again, and keep a fixed MPS file with its name table", err)
	}
	if separator == nil {
		notice(c.In + " has no lazy annotation, so --exponential adds nothing")
		return nil
	}
	if err := separator.Complete(c.Exponential, int(c.MaxRows)); err != nil {
		return fmt.Errorf("%w; use --exponential compact, or raise --max-rows", err)
	}
	return nil
}
