package main

import (
	"context"
	"errors"
	"fmt"

	"melpgen/internal/experiment"
	"melpgen/internal/experiment/config"
	"melpgen/internal/experiment/folder"
	"melpgen/internal/experiment/grid"
	"melpgen/internal/report/answer"
	"melpgen/internal/support/escape"
	"melpgen/internal/support/texttable"
)

type generateCommand struct {
	ConfigArgument
	Out     string `short:"o" placeholder:"DIR" help:"The folder for the models and their manifest."`
	DryRun  bool   `help:"List the models with their sizes, and write nothing."`
	Threads count  `default:"${cores}" help:"How many models to build at once."`
	JSON    bool   `help:"Print the manifest, or with --dry-run the list, as JSON."`

	Part config.Narrowing `embed:"" group:"Narrowing the config"`
}

func (generateCommand) Help() string {
	return examples("melpgen generate study.toml --dry-run", "melpgen generate study.toml --out models")
}

func (c generateCommand) Run(ctx context.Context) error {
	if c.Out == "" && !c.DryRun {
		return errors.New("say where the models go with --out DIR, or list them with --dry-run")
	}
	g, err := c.beside(c.Out).grid(ctx, c.Part)
	if err != nil {
		return err
	}
	if c.DryRun {
		notices(g.Warnings())
		return c.list(g.Listing())
	}
	manifest, err := experiment.Generate(ctx, g, folder.Folder(c.Out), int(c.Threads), watcher)
	if err != nil {
		return err
	}
	notices(g.Warnings())
	if others := folder.Folder(c.Out).UnlistedModels(manifest); len(others) > 0 {
		notice(fmt.Sprintf("%s also holds models that this config does not generate, such as %s; "+
			"they are left alone, but the manifest does not list them", c.Out, others[0]))
	}
	if c.JSON {
		return showJSON(manifest)
	}
	files := plural(len(manifest.Models), "model file")
	return show(fmt.Sprintf("Wrote %s and manifest.json to %s\n", files, escape.Line(c.Out)))
}

// modelListing is what --dry-run --json prints.
type modelListing struct {
	Models []grid.Listed `json:"models"`
}

func (c generateCommand) list(listing []grid.Listed) error {
	if c.JSON {
		return showJSON(modelListing{listing})
	}
	var rows [][]string
	for _, m := range listing {
		if m.Own {
			m.File += " (and your own rows)"
		} else if m.AtMost {
			m.File += " (at most)"
		}
		rows = append(rows, []string{grid.Count(m.Rows), grid.Count(m.Columns), grid.Count(m.Nonzeros), m.File})
	}
	columns := []texttable.Column{{Title: "rows"}, {Title: "columns"}, {Title: "nonzeros"}, {Title: "file", Left: true}}
	table := texttable.Table{Columns: columns, Blocks: [][][]string{rows}, NoRules: true}
	return show(table.String() + plural(len(listing), "model file") + "\n")
}

var plural = answer.Plural
