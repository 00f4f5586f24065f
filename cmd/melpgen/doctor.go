package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"melpgen/internal/attempt"
	"melpgen/internal/experiment/config"
	"melpgen/internal/solver"
	"melpgen/internal/support/version"
)

type doctorCommand struct {
	Config string `arg:"" optional:"" help:"Test only this config's solvers, with its paths and options, and fail if one is not usable."`
	JSON   bool   `help:"Print a line of JSON for each solver."`
}

func (doctorCommand) Help() string { return examples("melpgen doctor", "melpgen doctor study.toml") }

func (c doctorCommand) Run(ctx context.Context) error {
	var all []solver.Settings
	for _, name := range append(solver.Names(), solver.Exact) {
		all = append(all, solver.Settings{Name: name, Threads: 1})
	}
	if c.Config != "" {
		loaded, err := ConfigArgument{Config: c.Config}.load(ctx, config.Narrowing{})
		if err != nil {
			return err
		}
		all = loaded.Solve.Solvers
	}
	usable := true
	for _, settings := range all {
		health := attempt.Health{
			Solver: solver.Exact, Setting: settings.Setting, Usable: true, Version: new(version.String()), Path: "built in",
		}
		if settings.Name != solver.Exact {
			status.say("trying " + settings.Label())
			health = attempt.Probe(ctx, settings)
		}
		if err := errors.Join(ctx.Err(), c.print(health)); err != nil {
			return err
		}
		usable = usable && health.Usable
	}
	if !usable && c.Config != "" {
		return fmt.Errorf("%s names a solver that is not usable; mend it as said above", c.Config)
	}
	return nil
}

func (c doctorCommand) print(health attempt.Health) error {
	if c.JSON {
		return showJSON(health)
	}
	var f facts
	text := "not usable: " + health.Problem
	if health.Usable {
		text = fmt.Sprintf("ok, version %s (%s)", *cmp.Or(health.Version, new("unknown")), health.Path)
	}
	if health.Oldest != "" {
		text += fmt.Sprintf("; melpgen works with %s and later", health.Oldest)
	}
	f.add(cmp.Or(health.Setting, health.Solver), text)
	return show(f.String())
}
