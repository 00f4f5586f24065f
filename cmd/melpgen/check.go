package main

import (
	"context"
	"fmt"

	"melpgen/internal/experiment"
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
		examples("melpgen check study.toml --against models", "melpgen check study.toml --against manifest.json --update")
}

func (c checkCommand) Run(ctx context.Context) error {
	plan, err := c.plan()
	if err != nil {
		return err
	}
	job := experiment.Check{Plan: plan, Against: c.Against, Threads: int(c.Threads), Diff: c.Options, MaxMiB: int64(c.MaxMiB)}
	report, err := job.Compare(ctx)
	if !c.Update {
		if err != nil {
			return err
		}
		if !report.Equal {
			defer say("If this change is meant, accept it with --update.")
		}
		return c.conclude(report)
	}
	// What is absent or unreadable has no changes to show, and can still be replaced.
	if err == nil {
		if err := c.print(report); err != nil {
			return err
		}
	}
	strangers, err := job.Update(ctx)
	if err != nil {
		return err
	}
	for _, file := range strangers {
		notice(fmt.Sprintf("%s is not from this config, and no manifest lists it, so it stays; move it away for check to pass", file))
	}
	say("Updated " + c.Against)
	return nil
}
