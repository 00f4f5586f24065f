package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"golang.org/x/term"

	"melpgen/internal/attempt"
	"melpgen/internal/results"
	"melpgen/internal/solver"
	"melpgen/internal/support/texttable"
)

// A solvedFile has no result if melpgen could not try it.
type solvedFile struct {
	path   string
	result *results.Result
}

// solveMany prints each result for a script, and progress and a table for a person.
// On a terminal, or with --quiet, the table is all that it prints.
func (c solveCommand) solveMany(ctx context.Context, request attempt.Request) error {
	files, err := modelFiles(append([]string{c.Model}, c.More...))
	if err != nil {
		return err
	}
	if c.Log != "" && len(files) > 1 {
		return fmt.Errorf("--log is for one model, and there are %d; use --logs with a folder", len(files))
	}
	showsEach := c.JSON || !c.Quiet && !term.IsTerminal(int(os.Stdout.Fd()))
	request.Notice = onceEach(notice)
	logs := c.logsOf(files)
	var solved []solvedFile
	for position, file := range files {
		request.Path, request.Log = file, logs[position]
		result, unverified, failure := c.solve(ctx, request)
		if ctx.Err() != nil {
			break
		}
		solved = append(solved, solvedFile{file, result})
		say(fmt.Sprintf("[%d/%d] %s: %s", position+1, len(files), file, progressOf(result, failure)))
		if showsEach {
			if err := c.showOneOfMany(result, unverified); err != nil {
				return err
			}
		}
	}
	summary := solveTable(solved).String() + tally(solved) + "\n"
	if showsEach {
		status.end()
		fmt.Fprint(os.Stderr, summary)
	} else if err := show(summary); err != nil {
		return err
	}
	return cmp.Or(ctx.Err(), worstOf(solved))
}

// modelFiles lists a folder's files by their format first, as the helper scripts always have.
func modelFiles(paths []string) (files []string, err error) {
	for _, path := range paths {
		if !isFolder(path) {
			files = append(files, path)
			continue
		}
		entries, err := os.ReadDir(path)
		if err != nil {
			return nil, err
		}
		for _, extension := range []string{".mps", ".mps.gz", ".lp", ".lp.gz"} {
			for _, entry := range entries {
				if name := entry.Name(); strings.HasSuffix(strings.ToLower(name), extension) && name[0] != '.' {
					files = append(files, path+string(filepath.Separator)+name)
				}
			}
		}
	}
	if files == nil {
		return nil, fmt.Errorf("there is no .mps or .lp file in %s; name a folder that has some", strings.Join(paths, " "))
	}
	return files, nil
}

// logsOf numbers the logs of files that have the same name in different folders.
func (c solveCommand) logsOf(files []string) []string {
	logs := make([]string, len(files))
	namesakes := map[string]int{}
	for i, file := range files {
		name := filepath.Base(file) + "." + c.Solver
		namesakes[strings.ToLower(name)]++
		if count := namesakes[strings.ToLower(name)]; count > 1 {
			name += fmt.Sprint(".", count)
		}
		logs[i] = c.Log
		if c.Log == "" && c.Logs != "" {
			logs[i] = c.Logs + string(filepath.Separator) + name + ".log"
		}
	}
	return logs
}

// onceEach is for many solves, which have the same notices.
func onceEach(tell func(string)) func(string) {
	var told sync.Map
	return func(text string) {
		if _, isRepeat := told.LoadOrStore(text, true); !isRepeat {
			tell(text)
		}
	}
}

// progressOf takes either a result or the failure to get one.
func progressOf(r *results.Result, failure error) string {
	if r == nil {
		return failure.Error()
	}
	text := statusText(&r.Outcome)
	if r.Envy != nil {
		text += ", envy " + amount(r.Envy)
	}
	text += fmt.Sprintf(", %.2f s", r.Seconds)
	if r.Wrong() {
		return text + ", WRONG: " + r.Faults[0]
	}
	if r.Status == solver.Error {
		return text + ": " + r.Message
	}
	return text
}

// showOneOfMany ends each file's text with an empty line, also where there is no result.
func (c solveCommand) showOneOfMany(r *results.Result, unverified error) error {
	if r != nil {
		if err := showResult(r, unverified, c.JSON); err != nil {
			return err
		}
	}
	if c.JSON {
		return nil
	}
	return show("\n")
}

func solveTable(solved []solvedFile) texttable.Table {
	var rows [][]string
	for _, one := range solved {
		r := cmp.Or(one.result, &results.Result{Outcome: solver.Outcome{Status: "not solved", Stop: solver.Completed}})
		verified := "-"
		if r.Wrong() {
			verified = "NO"
		} else if r.Verified != nil {
			verified = "yes"
		}
		row := append([]string{one.path}, outcomeCells(&r.Outcome)...)
		rows = append(rows, append(row, fmt.Sprintf("%.2f", r.Seconds), cmp.Or(amount(r.Envy), "-"), verified))
	}
	columns := slices.Concat(
		[]texttable.Column{{Title: "file", Left: true}},
		outcomeColumns,
		[]texttable.Column{{Title: "seconds"}, {Title: "envy"}, {Title: "verified", Left: true}},
	)
	return texttable.Table{Columns: columns, Blocks: [][][]string{rows}}
}

// verdict is a word for the tally.
func (f solvedFile) verdict() string {
	switch {
	case f.result == nil || f.result.Status == solver.Error:
		return "failed"
	case f.result.Wrong():
		return "WRONG"
	default:
		return string(f.result.Status)
	}
}

func tally(solved []solvedFile) string {
	counts := map[string]int{}
	for _, one := range solved {
		counts[one.verdict()]++
	}
	var parts []string
	for _, verdict := range slices.Sorted(maps.Keys(counts)) {
		parts = append(parts, fmt.Sprint(counts[verdict], " ", verdict))
	}
	return fmt.Sprintf("%s: %s.", plural(len(solved), "file"), cmp.Or(strings.Join(parts, ", "), "none solved"))
}

func worstOf(solved []solvedFile) error {
	has := func(verdict string) bool {
		return slices.ContainsFunc(solved, func(one solvedFile) bool { return one.verdict() == verdict })
	}
	switch {
	case has("failed"):
		return errors.New(`some solves have failed, as their lines above say; "melpgen doctor" tests the solver`)
	case has("WRONG"):
		return errNegative
	default:
		return nil
	}
}
