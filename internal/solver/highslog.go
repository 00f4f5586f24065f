package solver

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

var highsStops = map[string]Stop{
	"Time limit reached": TimeLimit, "Iteration limit reached": IterationLimit, "Solution limit reached": SolutionLimit,
	"Interrupted by user": Interrupted, "Interrupted by HiGHS": Interrupted, "Memory limit reached": Difficulties,
	"Bound on objective reached": ObjectiveLimit, "Target for objective reached": GapReached,
}

// highsComplaint starts a line in which HiGHS, or its parser of flags, says what is wrong. It can precede the banner.
const highsComplaint = `ERROR: |WARNING: Value .* option|The following arguments? w|--\w+: `

// highsLog reads the logs of HiGHS from 1.6.0 on.
type highsLog struct {
	*Outcome
	// options has the values by name. HiGHS prints them only from 1.11.0 on.
	options                           map[string]string
	status, firstError                string
	complete, unreadable, hasBranched bool
	// maximizes is nil until the sense is known.
	maximizes *bool
}

func parseHiGHSLog(o *Outcome, lines []logLine, options []string) {
	l := &highsLog{Outcome: o, options: map[string]string{}}
	for _, option := range options {
		name, value, _ := strings.Cut(option, "=")
		l.options[strings.TrimSpace(name)] = strings.TrimSpace(value)
		l.maximizes = new(false) // melpgen has run it, and hands it only minimisations
	}
	scan(lines, slices.Concat(l.searchRules(), l.resultRules()))
	l.concludeFromStatus()
	if o.Stop == SolutionLimit && l.reachedNodeLimit() {
		o.Stop = NodeLimit
	}
	limit := number(l.options["objective_bound"])
	switch {
	case l.maximizes != nil && *l.maximizes:
		o.underLimit(negated(limit), true) // HiGHS holds it against the objective that it minimises
	case l.maximizes != nil || o.Status == Infeasible:
		o.underLimit(limit, false)
	}
}

func (l *highsLog) concludeFromStatus() {
	switch {
	case l.unreadable && strings.Contains(l.firstError, "reached timeout"):
		l.stopped(TimeLimit)
	case l.unreadable:
		l.Fail(Unreadable, l.firstError)
	case !l.complete && l.firstError != "":
		l.Fail(UnknownOutput, l.firstError)
		l.explained = strings.Contains(l.firstError, "--") || strings.Contains(strings.ToLower(l.firstError), "option")
	case !l.complete:
	case l.status == "Optimal":
		l.conclude(Optimal)
	case l.status == "Infeasible":
		l.conclude(Infeasible)
	case l.status == "Unbounded":
		l.conclude(Unbounded)
	case l.status == "Primal infeasible or unbounded":
		l.undecided("HiGHS")
	case highsStops[l.status] != "":
		l.stopped(highsStops[l.status])
	default:
		l.Fail(UnknownOutput, fmt.Sprintf("HiGHS reports the status %q", l.status))
	}
}

// reachedNodeLimit is needed as HiGHS has one status for its limits on solutions, nodes and leaves.
func (l *highsLog) reachedNodeLimit() bool {
	if most := count(l.options["mip_max_nodes"]); most != nil && l.Nodes != nil && *l.Nodes >= *most {
		return true
	}
	limitsTheTree := l.options["mip_max_nodes"]+l.options["mip_max_leaves"]+l.options["mip_max_stall_nodes"] != ""
	return limitsTheTree && l.options["mip_max_improving_sols"] == ""
}

func (l *highsLog) searchRules() []logRule {
	const progress = `^(?:[A-Za-z] +)?\d+k? +\d+k? +\d+k? +([\d.]+)% +(\S+) +(\S+?)\*? .* ([\d.]+)s$`
	return []logRule{
		{`^Running HiGHS ([^\s:]+)`, func(m []string, _ logLine) { l.SolverVersion = &m[1] }},
		{`^Set option (\w+) to (\S+)`, func(m []string, _ logLine) { l.options[m[1]] = m[2] }},
		{`^(?:` + highsComplaint + `)`, func(_ []string, line logLine) {
			l.firstError = cmp.Or(l.firstError, strings.TrimSpace(strings.TrimPrefix(line.text, "ERROR:")))
		}},
		{`^Error loading file`, func([]string, logLine) { l.unreadable = true }},
		{progress, func(m []string, _ logLine) {
			if l.maximizes == nil {
				l.maximizes = l.senseOf(m[2], m[3], m[1] == "100.00")
			}
			l.record(number(m[4]), number(m[3]), number(m[2]))
		}},
		// A start is completed by an LP, whose report comes before the real one.
		{`^Solving report|^Presolving model|^Solving MIP model`, func(m []string, _ logLine) {
			l.status = ""
			l.complete = false
			l.hasBranched = m[0] == "Solving report"
			l.Objective, l.Iterations = nil, nil
		}},
	}
}

// senseOf reports whether a line of progress is that of a maximisation, or returns nil if it does not tell.
// The bound of the last line can have passed an objective limit, which then stands in for the incumbent.
func (l *highsLog) senseOf(boundText, incumbentText string, isLast bool) *bool {
	bound, _ := strconv.ParseFloat(boundText, 64) // it reads "inf" too
	incumbent, _ := strconv.ParseFloat(incumbentText, 64)
	limit := number(l.options["objective_bound"])
	switch {
	case bound == incumbent:
		return nil
	case !isLast:
		return new(bound > incumbent)
	case limit != nil && *limit != 0 && Near(math.Abs(incumbent), math.Abs(*limit)):
		return new(!Near(incumbent, *limit))
	default:
		return nil
	}
}

func (l *highsLog) resultRules() []logRule {
	return []logRule{
		{`^(?:Status|Model +status +:) +(.+)`, func(m []string, _ logLine) { l.status = m[1] }},
		{`^Primal bound +(\S+)`, func(m []string, _ logLine) { l.Objective = number(m[1]) }},
		{`^Dual bound +(\S+)`, func(m []string, _ logLine) { l.Bound = number(m[1]) }},
		{`^Solution status +(?:infeasible|-)`, func([]string, logLine) { l.Objective = nil }},
		{`^Timing +(\S+)`, func(m []string, _ logLine) { l.SolverSeconds = number(m[1]) }},
		{`^Nodes +(\d+)$`, func(m []string, _ logLine) { l.Nodes = count(m[1]) }},
		{`^LP iterations +(\d+)`, func(m []string, _ logLine) {
			l.Iterations = count(m[1])
			l.complete = true
		}},
		{`^(?:Simplex|IPM|PDLP) +iterations: (\d+)`, func(m []string, _ logLine) { l.Iterations = count(m[1]) }},
		// An LP that was stopped shows the value of a point that may be infeasible.
		{`^Objective value +: +(\S+)`, func(m []string, _ logLine) {
			if l.status == "Optimal" && !l.hasBranched {
				l.Objective = number(m[1])
			}
		}},
		{`^HiGHS run time +: +(\S+)`, func(m []string, _ logLine) {
			l.SolverSeconds = number(m[1])
			l.complete = true
		}},
	}
}
