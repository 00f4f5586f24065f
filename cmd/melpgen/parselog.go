package main

import (
	"errors"
	"fmt"

	"melpgen/internal/solver"
)

type parseLogCommand struct {
	Logs []string `arg:"" name:"log" help:"What the solver printed."`
	JSON bool     `help:"Print a line of JSON for each log."`
}

// parsedLog is what --json prints.
type parsedLog struct {
	Log string `json:"log"`
	solver.Outcome
	Seconds *float64 `json:"seconds"`
}

func (parseLogCommand) Help() string { return examples("melpgen parse-log cbc.log highs.log --json") }

func (c parseLogCommand) Run() error {
	var failures []error
	for i, path := range c.Logs {
		outcome, err := solver.ReadLog(path)
		if err != nil {
			failures = append(failures, err)
			continue
		}
		if outcome.Status == solver.Error {
			failures = append(failures, fmt.Errorf("%s shows no result: %s", path, outcome.Message))
		}
		if err := c.print(i, path, outcome); err != nil {
			return err
		}
	}
	return errors.Join(failures...)
}

func (c parseLogCommand) print(position int, path string, outcome solver.Outcome) error {
	if c.JSON {
		return showJSON(parsedLog{path, outcome, outcome.SolverSeconds})
	}
	var f facts
	if position > 0 {
		f.WriteString("\n")
	}
	f.add("log", path)
	f.addOutcome(&outcome)
	f.add("seconds", spell(outcome.SolverSeconds))
	return show(f.String())
}
