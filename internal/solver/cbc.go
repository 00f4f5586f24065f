package solver

import (
	"fmt"
	"strconv"
	"strings"
)

var cbc = adapter{
	name:         "cbc",
	command:      "cbc",
	banner:       `Welcome to the CBC MILP Solver|CBC (?:devel|v\d).*COIN-OR Branch and Cut`,
	oldest:       "2.10",
	install:      `use "apt install coinor-cbc" or "brew install cbc", or run scripts/install-solvers.sh`,
	prepare:      cbcArguments,
	parseLog:     parseCBCLog,
	readSolution: readCBCSolution,
	formatStart:  cbcStart,

	crashesWithStart: true,
	objective: objectiveOptions{
		cutoff:   "-*" + abbreviated("cuto", "ff") + "|-*" + abbreviated("pumpC", "utoff"),
		maximize: "-*(?:direction=)?" + abbreviated("max", "imize"),
		minimize: "-*(?:direction=)?" + abbreviated("min", "imize"),
	},
}

// maxCBCThreads is the most that CBC takes: the hundreds of the number choose a mode.
const maxCBCThreads = 99

func cbcArguments(job Job, files files, settings Settings) ([]string, error) {
	seconds := fmt.Sprintf("%.3f", job.TimeLimit.Seconds())
	// By default CBC counts CPU time.
	arguments := []string{files.model, "-timeMode", "elapsed", "-seconds", seconds, "-ratioGap", "0"}
	if settings.Threads > 1 {
		arguments = append(arguments, "-threads", strconv.Itoa(min(settings.Threads, maxCBCThreads)))
	}
	if files.start != "" {
		arguments = append(arguments, "-mipstart", files.start)
	}
	action := "-solve"
	if job.Relax {
		action = "-initialSolve"
	}
	arguments = append(arguments, settings.Options...)
	return append(arguments, action, "-solution", solutionFile), nil
}

func cbcStart(start *Start) []byte {
	text := fmt.Appendf(nil, "Feasible - objective value %.0f\n", start.Objective)
	for j, name := range start.Names {
		text = fmt.Appendf(text, "%d %s %v\n", j, name, start.Values[j])
	}
	return text
}

// readCBCSolution reads a header and then lines of index, name, value and cost.
func readCBCSolution(job Job) (float64, Values, error) {
	lines, err := readLines(job.Folder, solutionFile)
	if err != nil {
		return 0, nil, err
	}
	header, objectiveText, _ := strings.Cut(lines[0], " - objective value ")
	objective := number(strings.TrimSpace(objectiveText))
	solved := strings.HasPrefix(header, "Optimal") || strings.HasPrefix(header, "Stopped on")
	if objective == nil || !solved || strings.Contains(header, "no integer solution") {
		return 0, nil, badLine(lines[0])
	}
	values := Values{}
	for _, line := range lines[1 : len(lines)-1] {
		fields := strings.Fields(strings.TrimPrefix(strings.TrimSpace(line), "**")) // marks a value out of bounds
		if len(fields) != 4 || number(fields[2]) == nil {
			return 0, nil, badLine(line)
		}
		values[fields[1]] = *number(fields[2])
	}
	return *objective, values, nil
}
