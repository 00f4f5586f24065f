package solver

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"melpgen/internal/modelio"
	"melpgen/model"
)

var scip = adapter{
	name: "scip", command: "scip", banner: "SCIP version ", oldest: "8.0", lazy: BySections,
	install: `use "brew install scip", "conda install -c conda-forge scip", or a release from scipopt.org`,
	prepare: scipArguments, parseLog: parseSCIPLog, readSolution: readSCIPSolution, formatStart: highsStart, startExtension: ".mst",
}

// scipArguments passes a user's "name=value" in the settings file, and the rest as commands.
func scipArguments(job Job, files files, settings Settings) ([]string, error) {
	const settingsFile = "settings.set"
	// The start has only the integer columns, which SCIP would find too few.
	parameters := fmt.Sprintf("limits/time = %.3f\nlimits/gap = 0\nlimits/absgap = 0\ntiming/clocktype = 2\nlp/threads = %d\nheuristics/completesol/maxunknownrate = 1\n",
		job.Limit.Seconds(), min(max(1, settings.Threads), 64))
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
	for _, option := range settings.Options {
		if strings.Contains(option, "=") {
			parameters += option + "\n"
		} else {
			commands = append(commands, option)
		}
	}
	arguments := []string{"-s", settingsFile}
	for _, command := range append(commands, "optimize", "write solution "+solutionFile, "quit") {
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

var scipStops = map[string]Stop{
	"time limit reached": TimeLimit, "node limit reached": NodeLimit, "total node limit reached": NodeLimit, "stall node limit reached": NodeLimit,
	"gap limit reached": GapReached, "primal limit reached": GapReached, "dual limit reached": GapReached,
	"solution limit reached": SolutionLimit, "solution improvement limit reached": SolutionLimit,
	"user interrupt": Interrupted, "termination signal received": Interrupted, "memory limit reached": Difficulties, "restart limit reached": Difficulties,
}

func parseSCIPLog(o *Outcome, lines []logLine) {
	var status, firstError string
	var fault Stop
	var complete bool
	// SCIP's infinity is 1e20.
	finite := func(text string) *float64 {
		if value := number(strings.TrimRight(text, "*")); value != nil && math.Abs(*value) < 1e20 {
			return value
		}
		return nil
	}
	scan(lines, []logRule{
		{`^SCIP version (\S+)`, func(m []string, _ logLine) { o.SolverVersion = &m[1] }},
		{`^error reading file|^file <.*> not found|^no reader for input file`, func(_ []string, line logLine) { fault, firstError = Unreadable, cmp.Or(firstError, line.text) }},
		{`(?:^SCIP Error|WARNING: unknown parameter|^command <.*> not available).*`, func(m []string, _ logLine) {
			fault, firstError = cmp.Or(fault, UnknownOutput), cmp.Or(firstError, m[0])
		}},
		{`ERROR: (.*)`, func(m []string, _ logLine) { firstError = cmp.Or(firstError, m[1]) }},
		{`^\S? *([\d.]+)([smh])\|[^|]*\|[^|]*\| *(\d+)([kM]?) *\|.*\| *(\S+) *\| *(\S+) *\| *(?:Inf|Large|[\d.]+%) *(?:\|[^|]*)?$`, func(m []string, _ logLine) {
			if o.Iterations = count(m[3]); m[4] != "" {
				o.Iterations = nil // it has lost its last digits
			}
			if time := number(m[1]); time != nil {
				o.record(new(*time*map[string]float64{"s": 1, "m": 60, "h": 3600}[m[2]]), finite(m[6]), finite(m[5]))
			}
		}},
		{`^SCIP Status +: .*\[(.*)\]`, func(m []string, _ logLine) { status, complete = m[1], false }},
		{`^Solving Time \(sec\) +: (\S+)`, func(m []string, _ logLine) { o.SolverSeconds = number(m[1]) }},
		{`^Solving Nodes +: (\d+)(?: \(total of (\d+))?`, func(m []string, _ logLine) { o.Nodes = count(cmp.Or(m[2], m[1])) }},
		{`^Primal Bound +: (\S+) \((?:objective limit, )?(\d+) solutions`, func(m []string, _ logLine) {
			if o.Objective = finite(m[1]); m[2] == "0" {
				o.Objective = nil
			}
			complete = o.Nodes != nil && *o.Nodes == 0 // a stop in presolving has no further lines
		}},
		{`^Dual Bound +: (\S+)$`, func(m []string, _ logLine) { o.Bound = finite(m[1]) }},
		{`^Gap +:`, func([]string, logLine) { complete = true }},
	})
	switch {
	case fault != "":
		o.Fail(fault, firstError)
	case !complete:
	case status == "optimal solution found":
		o.conclude(Optimal)
	case status == "infeasible", status == "unbounded":
		o.conclude(Status(status))
	case status == "infeasible or unbounded":
		o.undecided("SCIP")
	case scipStops[status] != "":
		o.stopped(scipStops[status])
	default:
		o.Fail(UnknownOutput, fmt.Sprintf("SCIP reports the status %q", status))
	}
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
