package solver

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

var highs = adapter{
	name:           "highs",
	command:        "highs",
	banner:         `(?:(?:` + highsComplaint + `|Multiple files|Too many arguments).*\n)*Running HiGHS `,
	oldest:         "1.6.0",
	install:        `use "brew install highs" or a release from highs.dev, or run scripts/install-solvers.sh`,
	prepare:        highsArguments,
	parseLog:       parseHiGHSLog,
	readSolution:   readHiGHSSolution,
	formatStart:    highsStart,
	isWarning:      highsWarns,
	oldestForStart: "1.8.1",
	objective:      objectiveOptions{cutoff: "objective_bound", target: "objective_target", cutoffIgnoresSense: true},
	explainFailure: explainHiGHSFailure,
}

// explainHiGHSFailure knows the words in which WebAssembly gives up.
func explainHiGHSFailure(log string) string {
	for _, symptom := range []string{"Aborted(", "memory access out of bounds", "Cannot enlarge memory"} {
		if strings.Contains(log, symptom) {
			return "HiGHS from npm has aborted, probably as the model needs more memory than WebAssembly has; " +
				"for the native program, run scripts/install-solvers.sh with conda or micromamba on PATH"
		}
	}
	return ""
}

// highsWarns knows how HiGHS can end at a limit: with 1 for a warning, or with
// 255 if time ran out while it read the file. An error that it explains is no crash either.
func highsWarns(status int, outcome Outcome) bool {
	return status == 1 && outcome.Status != Error || outcome.Stop == TimeLimit || outcome.explained
}

// highsArguments passes a user's "name=value" in the options file, and the rest as flags.
func highsArguments(job Job, files files, settings Settings) ([]string, error) {
	const optionsFile = "options.txt"
	options := fmt.Sprintf("mip_rel_gap = 0\nthreads = %d\n", max(1, settings.Threads))
	if settings.Threads > 1 {
		options += "parallel = on\n" // without it, the tree search keeps to one thread
	}
	if job.Relax {
		options += "solve_relaxation = true\n"
	}
	arguments := []string{
		"--model_file", files.model, "--options_file", optionsFile, "--solution_file", solutionFile,
		"--time_limit", fmt.Sprintf("%.3f", job.TimeLimit.Seconds()),
	}
	if files.start != "" {
		arguments = append(arguments, "--read_solution_file", files.start)
	}
	for _, option := range settings.Options {
		if strings.Contains(option, "=") && !strings.HasPrefix(option, "-") {
			options += option + "\n"
		} else {
			arguments = append(arguments, option)
		}
	}
	return arguments, os.WriteFile(filepath.Join(job.Folder, optionsFile), []byte(options), 0o666)
}

// highsStart is the layout of MIPLIB, which SCIP reads too.
func highsStart(start *Start) []byte {
	return start.appendLines(fmt.Appendf(nil, "=obj= %.0f\n", start.Objective))
}

func readHiGHSSolution(job Job) (float64, Values, error) {
	lines, err := readLines(job.Folder, solutionFile)
	if err != nil {
		return 0, nil, err
	}
	start := slices.Index(lines, "# Primal solution values")
	if start < 0 || start+4 >= len(lines) || lines[start+1] != "Feasible" {
		return 0, nil, errors.New("it holds no feasible point")
	}
	objective := number(strings.TrimPrefix(lines[start+2], "Objective "))
	columns := count(strings.TrimPrefix(lines[start+3], "# Columns "))
	lines = lines[start+4:]
	if objective == nil || columns == nil || *columns < 0 || *columns >= int64(len(lines)) {
		return 0, nil, errors.New("it is cut short")
	}
	values, err := readValues(lines[:*columns])
	return *objective, values, err
}
