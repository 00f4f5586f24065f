package main

import (
	"context"
	"errors"
	"strconv"
	"time"

	"github.com/alecthomas/kong"

	"melpgen/internal/experiment"
	"melpgen/internal/experiment/config"
	"melpgen/internal/experiment/grid"
	"melpgen/internal/support/interrupt"
)

// noticeRepeatedFlags is for those that take one value, of which kong keeps the last.
func noticeRepeatedFlags(parsed *kong.Context) {
	counts := map[*kong.Flag]int{}
	for _, step := range parsed.Path {
		if step.Flag == nil || step.Flag.IsCumulative() {
			continue
		}
		if counts[step.Flag]++; counts[step.Flag] == 2 {
			notice("--" + step.Flag.Name + " is given more than once, and only the last counts")
		}
	}
}

// duration takes "90s", "1h" or a bare number of seconds.
type duration time.Duration

func (d *duration) UnmarshalText(text []byte) error {
	parsed, err := config.ParseDuration(string(text))
	*d = duration(parsed)
	if err == nil && parsed == 0 {
		return errors.New("a time limit must be more than 0")
	}
	return err
}

// count is a whole number from 1 on.
type count int

func (c *count) UnmarshalText(text []byte) error {
	parsed, err := strconv.Atoi(string(text))
	*c = count(parsed)
	if err != nil || parsed < 1 {
		return errors.New("expected a whole number from 1 on")
	}
	return nil
}

// ConfigArgument is for the commands that take a config.
type ConfigArgument struct {
	Config        string `arg:"" help:"The experiment, as a TOML file."`
	AllowCommands bool   `help:"Run the commands that the config names for its models. Use it only on a config that you trust."`

	stored config.StoredRanks
}

// beside names the output folder or manifest, if any. A data file whose ranks are stored there is not questioned.
func (a ConfigArgument) beside(path string) ConfigArgument {
	if path != "" {
		a.stored = experiment.RanksStoredIn(path)
	}
	return a
}

func (a ConfigArgument) load(ctx context.Context, part config.Narrowing) (*config.Config, error) {
	status.say("reading " + a.Config + " and its data")
	loaded, err := interrupt.Await(ctx, func() (*config.Config, error) { return config.LoadBeside(a.Config, a.stored) })
	if err != nil {
		return nil, err
	}
	return loaded, loaded.Narrow(part)
}

func (a ConfigArgument) grid(ctx context.Context, part config.Narrowing) (*grid.Grid, error) {
	loaded, err := a.load(ctx, part)
	if err != nil {
		return nil, err
	}
	g, err := grid.New(loaded)
	if err == nil {
		g.AllowCommands = a.AllowCommands
		notices(loaded.Notices)
	}
	return g, err
}

// SizeLimit is for the commands that read models.
type SizeLimit struct {
	MaxMiB count `name:"max-mib" default:"${maxMiB}" help:"Refuse a model that is larger than this when unpacked."`
}
