package solver

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"melpgen/internal/modelio"
	"melpgen/model"
)

var scip = adapter{
	name:         "scip",
	command:      "scip",
	banner:       "SCIP version ",
	mark:         `(?m)^SCIP Status +: `,
	oldest:       "8.0",
	lazy:         BySections,
	install:      `run scripts/install-solvers.sh with conda or micromamba on PATH, or get it from scipopt.org`,
	prepare:      scipArguments,
	parseLog:     parseSCIPLog,
	readSolution: readSCIPSolution,
	formatStart:  highsStart,
	startOf:      scipStartOf,
	readsSense:   true,
	objective: objectiveOptions{
		cutoff: scipLimitCommand + abbreviated("o", "bjective") + "|limits/dual|" + scipLimitCommand + abbreviated("d", "ual"),
		target: "limits/(?:primal|objectivestop)|" + scipLimitCommand + abbreviated("p", "rimal"),
	},
}

var scipLimitCommand = abbreviated("se", "t") + " +" + abbreviated("li", "mits") + " +"

// scipStartOf knows that in exact mode SCIP reads no .mst file, and completes no solution.
func scipStartOf(options []string) (extension string, completion []string) {
	const exactMode = `exact/enable *= *true|set +exact +enable +(?:true|t|1)`
	if slices.ContainsFunc(options, func(option string) bool { return isNamed(option, exactMode) }) {
		return ".sol", []string{"limits/totalnodes = 0"}
	}
	return ".mst", nil
}

// scipArguments passes a user's "name=value" in the settings file, and the rest as commands.
func scipArguments(job Job, files files, settings Settings) ([]string, error) {
	const settingsFile = "settings.set"
	const maxThreads = 64 // SCIP refuses more
	parameters := fmt.Sprintf("limits/time = %.3f\n", job.TimeLimit.Seconds())
	parameters += "limits/gap = 0\nlimits/absgap = 0\ntiming/clocktype = 2\n"
	parameters += fmt.Sprintf("lp/threads = %d\n", min(max(1, settings.Threads), maxThreads))
	// The start has only the integer columns, which SCIP would find too few.
	parameters += "heuristics/completesol/maxunknownrate = 1\n"
	if job.Relax {
		files.model = "relaxed.mps"
		if err := writeRelaxation(job, filepath.Join(job.Folder, files.model)); err != nil {
			return nil, err
		}
	}
	commands := []string{"read " + strconv.Quote(files.model)}
	if files.start != "" {
		commands = append(commands, "read "+files.start)
	}
	var beforeReading []string
	for _, option := range settings.Options {
		switch {
		case strings.Contains(option, "="):
			parameters += option + "\n"
		case isNamed(option, `set +(?:exact|reading) .*`):
			beforeReading = append(beforeReading, option)
		default:
			commands = append(commands, option)
		}
	}
	solving := []string{"optimize", "write solution " + solutionFile, "display statistics", "quit"}
	arguments := []string{"-s", settingsFile}
	for _, command := range slices.Concat(beforeReading, commands, solving) {
		arguments = append(arguments, "-c", command)
	}
	return arguments, os.WriteFile(filepath.Join(job.Folder, settingsFile), []byte(parameters), 0o666)
}

// writeRelaxation is needed as SCIP has no option for it. All rows count, as for the other solvers.
func writeRelaxation(job Job, path string) error {
	m, err := readModel(job.Model)
	if err != nil {
		return err
	}
	for j := range m.Columns {
		m.Columns[j].Integer = false
	}
	for i := range m.Rows {
		m.Rows[i].Role = model.Ordinary
	}
	return modelio.MPS.WriteFile(path, m)
}

// readSCIPSolution reads a status, the objective, and then lines of name, value and cost.
func readSCIPSolution(job Job) (float64, Values, error) {
	lines, err := readLines(job.Folder, solutionFile)
	if err != nil {
		return 0, nil, err
	}
	if len(lines) < 3 || !strings.HasPrefix(lines[1], "objective value:") {
		return 0, nil, errors.New("it holds no feasible point")
	}
	objective := number(strings.TrimSpace(strings.TrimPrefix(lines[1], "objective value:")))
	if objective == nil {
		return 0, nil, badLine(lines[1])
	}
	for i := range lines {
		lines[i], _, _ = strings.Cut(lines[i], "\t(obj:")
	}
	values, err := readValues(lines[2 : len(lines)-1])
	return *objective, values, err
}
