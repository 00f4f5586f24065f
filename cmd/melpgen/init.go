package main

import (
	"fmt"
	"os"

	"melpgen/configs"
	"melpgen/internal/experiment/folder"
	"melpgen/internal/output"
	"melpgen/internal/support/escape"
)

type initCommand struct {
	Config string `arg:"" default:"melpgen.toml" help:"The file to write (default: melpgen.toml)."`
	Force  bool   `help:"Replace the file if it exists."`
}

func (initCommand) Help() string { return examples("melpgen init study.toml") }

func (c initCommand) Run() error {
	if _, err := os.Lstat(c.Config); err == nil && !c.Force {
		return fmt.Errorf("%s exists; choose another name, or replace it with --force", c.Config)
	}
	isUnedited := output.StartsWith(1<<20, func(text []byte) bool { return string(text) == configs.QuickStart })
	file := output.File{Path: c.Config, Kind: output.Kind{Name: "a first config", Recognises: isUnedited}}
	if err := folder.NewGuard("", nil, notice).Write(file, []byte(configs.QuickStart)); err != nil {
		return err
	}
	const next = "Wrote %[1]s. Next:\n  melpgen generate %[1]s --out models\n  melpgen run %[1]s --out results\n"
	return show(fmt.Sprintf(next, escape.Line(escape.Shell(c.Config))))
}
