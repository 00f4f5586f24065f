package solver

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
)

var scipStops = map[string]Stop{
	"time limit reached":                 TimeLimit,
	"node limit reached":                 NodeLimit,
	"total node limit reached":           NodeLimit,
	"stall node limit reached":           NodeLimit,
	"gap limit reached":                  GapReached,
	"primal limit reached":               GapReached,
	"dual limit reached":                 GapReached,
	"solution limit reached":             SolutionLimit,
	"solution improvement limit reached": SolutionLimit,
	"user interrupt":                     Interrupted,
	"termination signal received":        Interrupted,
	"memory limit reached":               Difficulties,
	"restart limit reached":              Difficulties,
}

// scipLog reads the logs of SCIP's shell and of its library.
type scipLog struct {
	*Outcome
	fault      Stop
	firstError string
	scipSolve
}

// scipSolve describes the current solve, of which a log can hold several.
type scipSolve struct {
	status   string
	complete bool
	// inPresolving means that the last run has no node, so that no bound and no gap follow.
	inPresolving bool
	// inStatistics holds for the tables behind the result, which repeat it in other words.
	inStatistics bool
	// unbeatenLimit is an objective limit that no solution has beaten.
	unbeatenLimit *float64
	// failedCheck means that SCIP's own check has failed its best solution.
	failedCheck bool
}

func parseSCIPLog(o *Outcome, lines []logLine, _ []string) {
	l := &scipLog{Outcome: o}
	scan(lines, slices.Concat(l.faultRules(), l.searchRules(), l.resultRules()))
	switch {
	case l.fault != "":
		o.Fail(l.fault, l.firstError)
		o.explained = true
	case l.complete:
		l.concludeFromStatus()
	}
}

func (l *scipLog) concludeFromStatus() {
	switch {
	case l.status == "infeasible" && l.unbeatenLimit != nil:
		l.stopped(ObjectiveLimit)
		l.Bound = l.unbeatenLimit
	case l.status == "optimal solution found":
		l.conclude(Optimal)
		if l.inPresolving {
			l.Bound = l.Objective // a line of progress has that of an earlier run
		}
	case l.status == "infeasible", l.status == "unbounded":
		l.conclude(Status(l.status))
	case l.status == "infeasible or unbounded":
		l.undecided("SCIP")
	case scipStops[l.status] != "":
		l.stopped(scipStops[l.status])
	default:
		l.Fail(UnknownOutput, fmt.Sprintf("SCIP reports the status %q", l.status))
	}
	if !l.HasSolution() {
		return
	}
	if l.unbeatenLimit != nil {
		l.Message = unbeatenMessage(*l.unbeatenLimit)
	}
	if l.failedCheck {
		if l.Status == Optimal {
			l.stopped(Difficulties)
		}
		l.Objective = nil
		l.Message = "SCIP says that its best solution is not feasible in the original problem"
	}
}

// scipNumber returns nil for SCIP's infinity.
func scipNumber(text string) *float64 {
	const infinity = 1e20
	if value := number(text); value != nil && math.Abs(*value) < infinity {
		return value
	}
	return nil
}

func (l *scipLog) faultRules() []logRule {
	fail := func(match []string, _ logLine) {
		l.fault = cmp.Or(l.fault, UnknownOutput)
		l.firstError = cmp.Or(l.firstError, match[1])
	}
	return []logRule{
		{`^error reading file|^file <.*> not found|^no reader for input file`, func(_ []string, line logLine) {
			l.fault = Unreadable
			l.firstError = cmp.Or(l.firstError, line.text)
		}},
		{`((?:^SCIP Error|WARNING: unknown parameter|^command <.*> not available).*)`, fail},
		// After a bad setting SCIP solves all the same, without that one and all later ones of the file.
		{`paramset\.c:\d+\] ERROR: (.*)`, fail},
		{`(?i)^(invalid (?:.*value|input|argument) <.*)`, fail},
		// Other errors come also from heuristics, and SCIP gets over those.
		{`ERROR: (.*)`, func(m []string, _ logLine) { l.firstError = cmp.Or(l.firstError, m[1]) }},
	}
}

func (l *scipLog) searchRules() []logRule {
	// A heuristic's mark may come before the time. The columns between the time and the bounds depend on the settings.
	const progress = `^[^\d\s]? *([\d.]+)([smh])\|.*\| *(\S+) *\| *(\S+) *\| *(?:Inf|Large|[\d.]+%) *(?:\|[^|]*)?$`
	secondsIn := map[string]float64{"s": 1, "m": 60, "h": 3600}
	return []logRule{
		{`^SCIP version (\S+)`, func(m []string, _ logLine) { l.SolverVersion = &m[1] }},
		{`^presolving:|^original problem has`, func([]string, logLine) {
			if l.status != "" {
				*l.Outcome = Outcome{Solver: l.Solver, SolverVersion: l.SolverVersion, Message: severalSolves}
				l.scipSolve = scipSolve{}
			}
		}},
		{progress, func(m []string, _ logLine) {
			l.scipSolve = scipSolve{} // a stopped solve can be taken up again
			l.Bound = scipNumber(m[3])
			// An objective limit in the place of the incumbent has a star, and so is no number.
			if time := number(m[1]); time != nil {
				l.record(new(*time*secondsIn[m[2]]), scipNumber(m[4]), l.Bound)
			}
		}},
	}
}

func (l *scipLog) resultRules() []logRule {
	const atLimit = `^Primal Bound +: (\S+) \(objective limit, \d+ solutions(?:, best solution (\S+))?\)`
	return []logRule{
		{`^SCIP Status +: .*\[(.*)\]`, func(m []string, _ logLine) {
			l.inStatistics = l.complete && l.status == m[1]
			l.status = m[1]
			l.complete = l.inStatistics
		}},
		{`^Solving Time \(sec\) +: (\S+)`, func(m []string, _ logLine) { l.SolverSeconds = number(m[1]) }},
		{`^Solving Nodes +: (\d+)(?: \(total of (\d+))?`, func(m []string, _ logLine) {
			l.Nodes = count(cmp.Or(m[2], m[1]))
			l.inPresolving = m[1] == "0"
		}},
		{atLimit, func(m []string, _ logLine) {
			l.unbeatenLimit = scipNumber(m[1])
			l.Objective = scipNumber(m[2])
		}},
		{`^Primal Bound +: (\S+) \((\d+) solutions(.*)\)`, func(m []string, _ logLine) {
			l.Objective = scipNumber(m[1])
			if m[2] == "0" || strings.HasPrefix(m[3], ", 0 respecting") {
				// The number is the objective limit, if there is one.
				l.unbeatenLimit = l.Objective
				l.Objective = nil
			}
			l.complete = l.inPresolving
		}},
		{`^Dual Bound +: (\S+)$`, func(m []string, _ logLine) {
			if !l.inStatistics {
				l.Bound = scipNumber(m[1])
			}
		}},
		{`^Gap +:`, func([]string, logLine) { l.complete = true }},
		{`^best solution is not feasible in original problem`, func([]string, logLine) { l.failedCheck = true }},
		// The lines of progress end before the search does, so only the statistics have all iterations.
		{`^primal LP +: +[\d.]+ +\d+ +(\d+)`, func(m []string, _ logLine) { l.Iterations = count(m[1]) }},
		{`^(?:dual|lex dual|barrier|diving/probing) LP *: +[\d.]+ +\d+ +(\d+)`, func(m []string, _ logLine) {
			if more := count(m[1]); more != nil && l.Iterations != nil {
				*l.Iterations += *more
			}
		}},
	}
}
