package main

import (
	"cmp"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"melpgen/internal/solver"
	"melpgen/internal/support/escape"
	"melpgen/internal/support/lists"
	"melpgen/internal/support/texttable"
)

type parseLogCommand struct {
	Logs   []string `arg:"" name:"log" help:"What a solver printed, or a folder of such files."`
	Format string   `enum:",text,table,csv" default:"" placeholder:"NAME" help:"One of text, table and csv (default: table if there is a folder, or else text)."`
	JSON   bool     `help:"Print a line of JSON for each log."`
}

// parsedLog is what --json prints.
type parsedLog struct {
	Log string `json:"log"`
	solver.Outcome
	Seconds *float64 `json:"seconds"`
}

func (parseLogCommand) Help() string {
	return "In a folder and below, it reads each .log file, and each .out or .txt file that is a log.\n\n" +
		examples("melpgen parse-log cbc.log highs.log --json", "melpgen parse-log logs --format csv")
}

func (c parseLogCommand) Validate() error {
	if c.JSON && c.Format != "" {
		return errors.New("--json is a format of its own; leave out --format")
	}
	return nil
}

func (c parseLogCommand) Run(ctx context.Context) error {
	var logs []parsedLog
	var failures []error
	for _, path := range c.Logs {
		found, err := readLogs(ctx, path)
		logs = append(logs, found...)
		failures = append(failures, err)
	}
	if err := cmp.Or(ctx.Err(), c.print(logs)); err != nil {
		return err
	}
	return errors.Join(failures...)
}

// readLogs reads a file, or the logs of a folder. With an error it returns those that it could read.
func readLogs(ctx context.Context, path string) (logs []parsedLog, err error) {
	files := []string{path}
	if isFolder(path) {
		if files, err = logsIn(path); err != nil {
			return nil, err
		}
	}
	var failures []error
	for done, file := range files {
		if ctx.Err() != nil {
			break
		}
		status.count("reading "+file, done, len(files))
		outcome, err := solver.ReadLog(file)
		switch {
		case errors.Is(err, solver.ErrNoLog) && file != path && formatOf(file) != "log":
		case err != nil:
			failures = append(failures, err)
		case outcome.Status == solver.Error:
			failures = append(failures, fmt.Errorf("%s shows no result: %s", file, outcome.Message))
			fallthrough
		default:
			logs = append(logs, parsedLog{file, outcome, outcome.SolverSeconds})
		}
	}
	if logs == nil && failures == nil {
		return nil, fmt.Errorf("%s holds no solver's log in a .log, .out or .txt file; name other files one by one", path)
	}
	return logs, errors.Join(failures...)
}

func logsIn(folder string) (files []string, err error) {
	top := folder + string(filepath.Separator) // so that a link to a folder is followed
	err = filepath.WalkDir(top, func(path string, entry fs.DirEntry, err error) error {
		switch isHidden := path != top && strings.HasPrefix(filepath.Base(path), "."); {
		case err != nil:
			return err
		case isHidden && entry.IsDir():
			return filepath.SkipDir
		case !isHidden && !entry.IsDir() && slices.Contains([]string{"log", "out", "txt"}, formatOf(path)):
			files = append(files, path)
		}
		return nil
	})
	lists.SortNaturally(files)
	return files, err
}

func (c parseLogCommand) print(logs []parsedLog) error {
	format := c.Format
	if format == "" && slices.ContainsFunc(c.Logs, isFolder) {
		format = "table"
	}
	switch {
	case c.JSON:
		for _, log := range logs {
			if err := showJSON(log); err != nil {
				return err
			}
		}
		return nil
	case format == "csv":
		return showLogsAsCSV(logs)
	case len(logs) == 0:
		return nil
	case format == "table":
		return show(logTable(logs).String())
	default:
		return show(logFacts(logs))
	}
}

func logFacts(logs []parsedLog) string {
	texts := make([]string, len(logs))
	for i, log := range logs {
		var f facts
		f.add("log", log.Log)
		f.addOutcome(&log.Outcome)
		f.add("seconds", spell(log.Seconds))
		texts[i] = f.String()
	}
	return strings.Join(texts, "\n")
}

func logTable(logs []parsedLog) texttable.Table {
	var rows [][]string
	for _, log := range logs {
		row := slices.Concat([]string{log.Log, log.Solver}, outcomeCells(&log.Outcome))
		rows = append(rows, append(row, cmp.Or(spell(log.Seconds), "-"), log.Message))
	}
	columns := slices.Concat(
		[]texttable.Column{{Title: "log", Left: true}, {Title: "solver", Left: true}},
		outcomeColumns,
		[]texttable.Column{{Title: "seconds"}, {Title: "message", Left: true}},
	)
	return texttable.Table{Columns: columns, Blocks: [][][]string{rows}}
}

// showLogsAsCSV has the fields of the JSON, with all their digits.
func showLogsAsCSV(logs []parsedLog) error {
	const header = "log solver solver_version status stop_reason objective bound gap nodes iterations seconds message"
	rows := [][]string{strings.Fields(header)}
	for _, log := range logs {
		rows = append(rows, []string{
			escape.Spreadsheet(log.Log), log.Solver, escape.Spreadsheet(*cmp.Or(log.SolverVersion, new(""))),
			string(log.Status), string(log.Stop), inFull(log.Objective), inFull(log.Bound), inFull(log.Gap),
			inFull(log.Nodes), inFull(log.Iterations), inFull(log.Seconds), escape.Spreadsheet(log.Message),
		})
	}
	var text strings.Builder
	if err := csv.NewWriter(&text).WriteAll(rows); err != nil {
		return err
	}
	return show(text.String())
}

// inFull returns "" for what is unknown.
func inFull[T int64 | float64](value *T) string {
	if value == nil {
		return ""
	}
	return strconv.FormatFloat(float64(*value), 'f', -1, 64)
}
