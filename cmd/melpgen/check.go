package main

import (
	"context"

	"melpgen/internal/experiment"
	"melpgen/internal/experiment/config"
)

type checkCommand struct {
	ConfigArgument
	Against string `required:"" placeholder:"PATH" help:"A folder of models, or a lone manifest.json."`
	Update  bool   `help:"Accept the change: make PATH what the config generates."`
	Threads count  `default:"${cores}" help:"How many models to build at once."`
	DiffFlags
}

func (checkCommand) Help() string {
	return "Exits with 0 if the models are equal, and with 1 if they differ.\n\n" +
		examples(
			"melpgen check study.toml --against models",
			"melpgen check study.toml --against manifest.json --update",
		)
}

func (c checkCommand) Run(ctx context.Context) error {
	g, err := c.beside(c.Against).grid(ctx, config.Narrowing{}) // with a part, --update would remove the rest
	if err != nil {
		return err
	}
	job := experiment.Check{
		Grid:    g,
		Against: c.Against,
		Threads: int(c.Threads),
		Diff:    c.Options,
		MaxMiB:  int64(c.MaxMiB),
		Watcher: watcher,
	}
	if c.Update {
		return c.update(ctx, job)
	}
	report, err := job.Compare(ctx)
	if err != nil {
		return err
	}
	if !report.Equal {
		defer say("If this change is meant, accept it with --update.")
	}
	return c.conclude(report)
}

func (c checkCommand) update(ctx context.Context, job experiment.Check) error {
	changes, err := job.Update(ctx)
	if err == nil && changes != nil {
		err = c.print(changes)
	}
	if err == nil {
		say("Updated " + c.Against)
	}
	return err
}
