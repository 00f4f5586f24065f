package solver

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"melpgen/internal/modelio"
)

var glpk = adapter{
	name:           "glpk",
	command:        "glpsol",
	banner:         "GLPSOL",
	oldest:         "4.57",
	install:        `use "apt install glpk-utils" or "brew install glpk", or run scripts/install-solvers.sh`,
	prepare:        glpkArguments,
	parseLog:       parseGLPKLog,
	readSolution:   readGLPKSolution,
	deadline:       glpkDeadline,
	isSerial:       true,
	brokenPresolve: "Error detected in file npp/",
	noPresolve:     "--nointopt",
	objective:      objectiveOptions{cutoff: "--objbnd", maximize: "--max", minimize: "--min"},
}

// glpkReport has the columns' names, but only 6 digits; the solution file has the rest.
const glpkReport = "report.txt"

// glpkDeadline is when melpgen stops GLPK, which starts its clock afresh after
// the root LP and so can take twice its limit. It has saved each incumbent by then.
func glpkDeadline(limit time.Duration) time.Duration {
	return time.Duration(math.Ceil(limit.Seconds())+1) * time.Second
}

var glpkFormatFlags = map[*modelio.Format]string{
	modelio.MPS:      "--freemps",
	modelio.FixedMPS: "--mps",
	modelio.LP:       "--lp",
}

func glpkArguments(job Job, files files, settings Settings) ([]string, error) {
	const longestLimit = math.MaxInt32 / 1000 // GLPK takes whole seconds, and counts milliseconds
	seconds := min(math.Ceil(job.TimeLimit.Seconds()), longestLimit)
	arguments := []string{
		glpkFormatFlags[job.Format], files.model, "--tmlim", fmt.Sprintf("%.0f", seconds),
		"--write", solutionFile, "--output", glpkReport, "--save", solutionFile,
	}
	if job.Relax {
		arguments = append(arguments, "--nomip")
	}
	return append(arguments, settings.Options...), nil
}

func parseGLPKLog(o *Outcome, lines []logLine, _ []string) {
	var relaxed *float64 // the objective in the last simplex line
	var rootBound *float64
	var branches, complete, hasIntegers, relaxes bool
	var previous string
	// set makes a rule that changes the status, after which the log needs its last lines again.
	set := func(change func()) func([]string, logLine) {
		return func([]string, logLine) {
			change()
			complete = false
		}
	}
	const progress = `^\+ *(\d+): (?:mip =|>>>>>) +(not found yet|\S+) [<>]= +(tree is empty|\S+).*\((\d+); (\d+)\)`
	scan(lines, []logRule{
		{`^GLPSOL.* v?(\d[\d.]*)$`, func(m []string, _ logLine) { o.SolverVersion = &m[1] }},
		{`(?:^| )--(?:nomip|interior)(?: |$)`, func([]string, logLine) { relaxes = true }},
		{`^(?:One|\d+) (?:integer )?variables?\b.* (?:integer|binary)$`, func([]string, logLine) {
			hasIntegers = true
		}},
		{`^GLPK Integer Optimizer`, set(func() {
			// Without the presolver this line also follows a relaxation that has no optimum.
			branches = true
			if o.Status == Optimal {
				o.Status = ""
			}
		})},
		{`^[*#~]? *(\d+): +(?:obj|objval) = +([^\s;]+)`, func(m []string, _ logLine) {
			o.Iterations = count(m[1])
			relaxed = number(m[2])
		}},
		{progress, func(m []string, line logLine) {
			o.Iterations = count(m[1])
			o.Objective, o.Bound = number(m[2]), number(m[3])
			if open, closed := count(m[4]), count(m[5]); open != nil && closed != nil {
				o.Nodes = new(*open + *closed)
			}
			o.record(line.seconds, o.Objective, o.Bound)
		}},
		{`^Solution found by heuristic: (\S+)`, func(m []string, line logLine) {
			o.record(line.seconds, number(m[1]), nil)
		}},
		{`^Objective value = +(\S+)`, func(m []string, _ logLine) { o.Objective = number(m[1]) }},
		{`^INTEGER OPTIMAL SOLUTION FOUND`, set(func() {
			o.conclude(Optimal)
			o.Bound = nil
		})},
		{`^OPTIMAL (?:LP )?SOLUTION FOUND`, set(func() {
			rootBound = relaxed
			if !branches {
				o.conclude(Optimal)
				if o.Objective == nil {
					o.Objective = relaxed
				}
			}
		})},
		{`^(?:PROBLEM|LP) HAS NO (?:PRIMAL |INTEGER )?FEASIBLE SOLUTION`, set(func() { o.conclude(Infeasible) })},
		{`^(?:PROBLEM|LP) HAS UNBOUNDED`, set(func() {
			o.conclude(Unbounded)
			if hasIntegers && !relaxes {
				o.undecided("GLPK")
			}
		})},
		{`^(?:PROBLEM|LP|LP RELAXATION) HAS NO DUAL FEASIBLE SOLUTION`, set(func() { o.undecided("GLPK") })},
		{`^TIME LIMIT EXCEEDED`, set(func() { o.stopped(TimeLimit) })},
		{`^ITERATION LIMIT EXCEEDED`, set(func() { o.stopped(IterationLimit) })},
		{`^RELATIVE MIP GAP TOLERANCE REACHED`, set(func() { o.stopped(GapReached) })},
		{`^Time used: +(\S+) secs$`, func(m []string, _ logLine) {
			o.SolverSeconds = number(m[1])
			complete = true
		}},
		{`processing error$`, func([]string, logLine) { o.Fail(Unreadable, previous) }},
		{`^.+$`, func(m []string, _ logLine) { previous = m[0] }},
	})
	switch {
	case complete || o.Status == Error:
	case o.cutOff && o.SolverVersion != nil:
		o.stopped(TimeLimit)
	default:
		o.Status = ""
	}
	if o.Status == Feasible && branches {
		o.Bound = cmp.Or(o.Bound, rootBound) // the search shows none until it has left the root
	}
}

// readGLPKSolution reads "s mip rows columns status objective" and "j column
// value", or for an LP "s bas rows columns primal dual objective" and
// "j column status value dual". An interior point has no status in its j lines.
func readGLPKSolution(job Job) (float64, Values, error) {
	names, err := readGLPKNames(job)
	if err != nil {
		return 0, nil, err
	}
	lines, err := readLines(job.Folder, solutionFile)
	if err != nil {
		return 0, nil, err
	}
	var objective *float64
	values := Values{}
	valueField := 2
	for _, line := range lines {
		switch fields := strings.Fields(line); {
		case len(fields) >= 6 && fields[0] == "s" && (fields[4] == "o" || fields[4] == "f"):
			objective = number(fields[len(fields)-1])
			if fields[1] == "bas" {
				valueField = 3
			}
		case len(fields) > valueField && fields[0] == "j":
			if len(values) == len(names) || number(fields[valueField]) == nil {
				return 0, nil, badLine(line)
			}
			values[names[len(values)]] = *number(fields[valueField])
		}
	}
	if objective == nil || len(values) != len(names) {
		return 0, nil, errors.New("it holds no complete feasible point")
	}
	return *objective, values, nil
}

func readGLPKNames(job Job) ([]string, error) {
	lines, err := readLines(job.Folder, glpkReport)
	if err != nil || !slices.Contains(lines, "End of output") {
		return readColumnNames(job.Model) // GLPK was stopped before its report
	}
	start := slices.IndexFunc(lines, func(line string) bool { return strings.Contains(line, "No. Column name") })
	var names []string
	for _, line := range lines[start+1:] {
		// A long name has a line of its own, and its values follow further right.
		const numberWidth = 7
		fields := strings.Fields(line)
		isNext := len(fields) >= 2 && fields[0] == strconv.Itoa(len(names)+1)
		if isNext && strings.Index(line, fields[0]) < numberWidth {
			names = append(names, fields[1])
		}
	}
	return names, nil
}

// readColumnNames lists the columns as they first appear, which is how GLPK numbers them.
func readColumnNames(path string) (names []string, err error) {
	m, err := readModel(path)
	if err != nil {
		return nil, err
	}
	for _, column := range m.Columns {
		names = append(names, column.Name)
	}
	return names, nil
}
