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
	banner:         "Running HiGHS ",
	oldest:         "1.4.0",
	install:        `use "brew install highs" or a release from highs.dev, or run scripts/install-solvers.sh`,
	prepare:        highsArguments,
	parseLog:       parseHiGHSLog,
	readSolution:   readHiGHSSolution,
	formatStart:    highsStart,
	isWarning:      highsWarns,
	refusedStart:   "Error loading solution file",
	limitOption:    "objective_bound",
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
// 255 if time ran out while it read the file.
func highsWarns(status int, outcome Outcome) bool {
	return status == 1 && outcome.Status != Error || outcome.Stop == TimeLimit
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
		"--time_limit", fmt.Sprintf("%.3f", job.Limit.Seconds()),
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

var highsStops = map[string]Stop{
	"Time limit reached": TimeLimit, "Iteration limit reached": IterationLimit, "Solution limit reached": SolutionLimit,
	"Interrupted by user": Interrupted, "Interrupted by HiGHS": Interrupted, "Memory limit reached": Difficulties,
	"Bound on objective reached": GapReached, "Target for objective reached": GapReached,
}

func parseHiGHSLog(o *Outcome, lines []logLine) {
	var status, firstError string
	var complete, unreadable, hasBranched bool
	scan(lines, []logRule{
		{`^Running HiGHS ([^\s:]+)`, func(m []string, _ logLine) { o.SolverVersion = &m[1] }},
		{`^ERROR: +(.*)`, func(m []string, _ logLine) {
			if firstError == "" {
				firstError = m[1]
			}
		}},
		{`^Error loading file`, func([]string, logLine) { unreadable = true }},
		{`^(?:[A-Za-z] +)?\d+k? +\d+k? +\d+k? +[\d.]+% +(\S+) +(\S+?)\*? .* ([\d.]+)s$`, func(m []string, _ logLine) {
			o.record(number(m[3]), number(m[2]), number(m[1]))
		}},
		// A start is completed by an LP, whose report comes before the real one.
		{`^Solving report|^Presolving model|^Solving MIP model`, func(m []string, _ logLine) {
			status = ""
			complete = false
			hasBranched = m[0] == "Solving report"
			o.Objective, o.Iterations = nil, nil
		}},
		{`^(?:Status|Model +status +:) +(.+)`, func(m []string, _ logLine) { status = m[1] }},
		{`^Primal bound +(\S+)`, func(m []string, _ logLine) { o.Objective = number(m[1]) }},
		{`^Dual bound +(\S+)`, func(m []string, _ logLine) { o.Bound = number(m[1]) }},
		{`^Solution status +(?:infeasible|-)`, func([]string, logLine) { o.Objective = nil }},
		{`^Timing +(\S+)`, func(m []string, _ logLine) { o.SolverSeconds = number(m[1]) }},
		{`^Nodes +(\d+)$`, func(m []string, _ logLine) { o.Nodes = count(m[1]) }},
		{`^LP iterations +(\d+)`, func(m []string, _ logLine) {
			o.Iterations = count(m[1])
			complete = true
		}},
		{`^(?:Simplex|IPM|PDLP) +iterations: (\d+)`, func(m []string, _ logLine) { o.Iterations = count(m[1]) }},
		// An LP that was stopped shows the value of a point that may be infeasible.
		{`^Objective value +: +(\S+)`, func(m []string, _ logLine) {
			if status == "Optimal" && !hasBranched {
				o.Objective = number(m[1])
			}
		}},
		{`^HiGHS run time +: +(\S+)`, func(m []string, _ logLine) {
			o.SolverSeconds = number(m[1])
			complete = true
		}},
	})
	switch {
	case unreadable && strings.Contains(firstError, "reached timeout"):
		o.stopped(TimeLimit)
	case unreadable:
		o.Fail(Unreadable, firstError)
	case !complete && firstError != "":
		o.Fail(UnknownOutput, firstError)
	case !complete:
	case status == "Optimal":
		o.conclude(Optimal)
	case status == "Infeasible":
		o.conclude(Infeasible)
	case status == "Unbounded":
		o.conclude(Unbounded)
	case status == "Primal infeasible or unbounded":
		o.undecided("HiGHS")
	case highsStops[status] != "":
		o.stopped(highsStops[status])
	default:
		o.Fail(UnknownOutput, fmt.Sprintf("HiGHS reports the status %q", status))
	}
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
