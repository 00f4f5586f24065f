package solver

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"time"

	"melpgen/internal/support/lists"
	"melpgen/model"
)

// Callback is GLPK behind scripts/glpk-callback.c, which asks for rows during its search.
const Callback = "glpk-callback"

var glpkCallback = adapter{
	name:    Callback,
	command: Callback,
	banner:  "glpk-callback with GLPK",
	oldest:  "4.62",
	lazy:    ByCallback,
	install: `it is built from a C compiler and GLPK's library: ` +
		`install those with "apt install gcc libglpk-dev" or "brew install glpk", and run scripts/install-solvers.sh`,
	prepare:      callbackArguments,
	parseLog:     parseCallbackLog,
	readSolution: readCallbackSolution,
	formatStart:  callbackStart,
	deadline:     callbackDeadline,
	isSerial:     true,
	isWarning:    func(_ int, outcome Outcome) bool { return outcome.Status == Error && outcome.explained },
}

// Separation finds the rows that a point violates. The point has a value for
// each column of the job's model, which must be an MPS file.
type Separation struct {
	// Required rows must hold, and Cuts may be added. Each is nil if the model has none.
	Required, Cuts func(point []float64) *model.Model
}

// callbackDeadline is for the steps in which GLPK does not look at the clock. The program saves each incumbent.
func callbackDeadline(limit time.Duration) time.Duration { return limit + time.Second }

func callbackArguments(job Job, files files, settings Settings) ([]string, error) {
	const protocol = "1"
	seconds := fmt.Sprintf("%.3f", job.TimeLimit.Seconds())
	arguments := []string{protocol, job.Format.Name, files.model, seconds, solutionFile}
	if job.Relax {
		arguments = append(arguments, "--relax")
	}
	if job.Separation.Required != nil {
		arguments = append(arguments, "--required-rows")
	}
	if job.Separation.Cuts != nil {
		arguments = append(arguments, "--user-cuts")
	}
	if files.start != "" {
		arguments = append(arguments, "--start="+files.start)
	}
	return append(arguments, settings.Options...), nil
}

func callbackStart(start *Start) []byte { return start.appendLines(nil) }

func parseCallbackLog(o *Outcome, lines []logLine, _ []string) {
	const result = `^result: (\S+) objective (\S+) bound (\S+) nodes (\d+) iterations (\d+) ` +
		`rounds (\d+) rows (\d+) seconds (\S+)`
	var previous string
	var start *float64
	scan(lines, []logRule{
		{`^glpk-callback with GLPK (\S+)`, func(m []string, _ logLine) { o.SolverVersion = &m[1] }},
		{`^progress: seconds (\S+) incumbent (\S+) bound (\S+)(?: nodes (\d+))?`, func(m []string, _ logLine) {
			o.Objective, o.Bound = number(m[2]), number(m[3])
			o.Nodes = count(m[4])
			o.record(number(m[1]), o.Objective, o.Bound)
		}},
		{`^start: (\S+)$`, func(m []string, _ logLine) { start = number(m[1]) }},
		{`^error: cannot read the model`, func([]string, logLine) { o.Fail(Unreadable, previous) }},
		{`^error: (.*)`, func(m []string, _ logLine) {
			o.Fail(UnknownOutput, m[1])
			o.explained = true
		}},
		{result, func(m []string, _ logLine) {
			o.Objective, o.Bound = number(m[2]), number(m[3])
			o.Nodes, o.Iterations = count(m[4]), count(m[5])
			o.SolverSeconds = number(m[8])
			o.Separated = &Separated{Rounds: int(*count(m[6])), Rows: int(*count(m[7]))}
			switch status := m[1]; status {
			case "optimal", "infeasible":
				o.conclude(Status(status))
			case "time-limit", "difficulties":
				o.stopped(Stop(status))
			case "relaxation-unbounded":
				o.undecided("GLPK")
			}
		}},
		{`^.+$`, func(m []string, _ logLine) { previous = m[0] }},
	})
	if o.Status == "" && o.cutOff && o.SolverVersion != nil {
		o.stopped(TimeLimit)
	}
	if start != nil && o.Status == Feasible && isWorse(o.Objective, *start) {
		o.Message = "this build of glpk-callback has dropped the start; run scripts/install-solvers.sh again"
	}
}

// isWorse holds also if there is no objective. Only a model that minimises has a start.
func isWorse(objective *float64, than float64) bool {
	return objective == nil || *objective > than && !Near(*objective, than)
}

// readCallbackSolution reads the objective, and then lines of name and value.
func readCallbackSolution(job Job) (float64, Values, error) {
	lines, err := readLines(job.Folder, solutionFile)
	if err != nil {
		return 0, nil, err
	}
	if number(lines[0]) == nil {
		return 0, nil, badLine(lines[0])
	}
	values, err := readValues(lines[1 : len(lines)-1])
	return *number(lines[0]), values, err
}

// A conversation takes the program's questions as they are written, and answers each.
type conversation struct {
	Separation
	answers io.Writer
	pending []byte
	point   []float64
	// stuck counts how often in a row the point has not moved for the rows that it was given.
	stuck int
}

// A question is a list of float64s: a head of three, and then the point.
const (
	numberBytes = 8
	headNumbers = 3
	// askRequired is the kind of question that asks for required rows, and not for cuts.
	askRequired = 1
)

// maxStuck ends the rounds on a row that GLPK finds to hold within its tolerance, which would be
// added for ever. The final check of the solution has the last word on that row.
const maxStuck = 100

func (c *conversation) Write(chunk []byte) (int, error) {
	c.pending = append(c.pending, chunk...)
	if !c.hasQuestion() {
		return len(chunk), nil
	}
	kind := c.numberAt(0)
	maxRows := int(c.numberAt(1))
	point := make([]float64, len(c.pending)/numberBytes-headNumbers)
	for j := range point {
		point[j] = c.numberAt(headNumbers + j)
	}
	separate := c.Cuts
	if kind == askRequired {
		separate = c.Required
	}
	if separate == nil {
		return 0, errors.New("the program asks for rows that it was not offered")
	}
	rows := separate(point)
	c.stuck++
	if len(rows.Rows) == 0 || !slices.Equal(point, c.point) {
		c.stuck = 0
	} else if c.stuck > maxStuck {
		maxRows = 0
	}
	c.pending = c.pending[:0]
	c.point = point
	_, err := c.answers.Write(encodeRows(rows, mostViolated(rows, point, maxRows)))
	return len(chunk), err
}

// hasQuestion reports whether a whole question has come.
func (c *conversation) hasQuestion() bool {
	if len(c.pending) < numberBytes*headNumbers {
		return false
	}
	columns := c.numberAt(2)
	return float64(len(c.pending)) >= numberBytes*(headNumbers+columns)
}

func (c *conversation) numberAt(i int) float64 {
	return math.Float64frombits(binary.NativeEndian.Uint64(c.pending[numberBytes*i:]))
}

// mostViolated returns the numbers of the rows that are furthest from the point.
func mostViolated(rows *model.Model, point []float64, most int) []int {
	order := lists.Span(0, len(rows.Rows))
	distances := make([]float64, len(rows.Rows))
	for i, row := range rows.Rows {
		var activity, squares float64
		for j, coefficient := range rows.Terms.Line(i) {
			activity += coefficient * point[j]
			squares += coefficient * coefficient
		}
		distances[i] = max(row.Lower-activity, activity-row.Upper) / math.Sqrt(squares)
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(distances[b], distances[a]) })
	return order[:max(0, min(most, len(order)))]
}

func encodeRows(rows *model.Model, chosen []int) (answer []byte) {
	add := func(numbers ...float64) {
		for _, value := range numbers {
			answer = binary.NativeEndian.AppendUint64(answer, math.Float64bits(value))
		}
	}
	add(float64(len(chosen)))
	for _, i := range chosen {
		add(rows.Rows[i].Lower, rows.Rows[i].Upper, float64(rows.Terms.LineLen(i)))
		for j, coefficient := range rows.Terms.Line(i) {
			add(float64(j+1), coefficient)
		}
	}
	return answer
}
