package main

import (
	"context"

	"melpgen/internal/modelio/portable"
)

type convertCommand struct {
	In      string           `arg:"" help:"An .mps or .lp file, which may be gzipped."`
	Out     string           `arg:"" help:"The file to write: .mps, .fixed.mps or .lp, with .gz to compress it."`
	Dialect portable.Dialect `enum:"auto,portable,cplex" default:"auto" help:"auto rewrites what solvers read differently; portable also gives up lazy rows, user cuts and semi-continuous columns; cplex keeps all that the format can hold."`
	SizeLimit
}

func (convertCommand) Help() string {
	return examples("melpgen convert model.mps model.lp", "melpgen convert model.lp model.mps.gz --dialect portable")
}

func (c convertCommand) Run(ctx context.Context) error {
	status.say("converting " + c.In)
	said, err := portable.Convert(ctx, c.In, c.Out, c.Dialect, int64(c.MaxMiB))
	notices(said)
	return err
}
