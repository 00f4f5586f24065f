package solver

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

var cbcStops = map[string]Stop{
	"time": TimeLimit, "node": NodeLimit, "iteration": IterationLimit, "iterations": IterationLimit,
	"solution": SolutionLimit, "difficulties": Difficulties, "ctrl-c": Interrupted,
}

// cbcLog reads the logs of CBC 2.10 and of its development version.
type cbcLog struct {
	*Outcome
	fault               Outcome
	limit, cutoff       *float64
	maximizes, complete bool
	// branches and concluded describe the current solve, of which a log can hold several.
	branches, concluded bool
}

func parseCBCLog(o *Outcome, lines []logLine, _ []string) {
	for i := range lines {
		for strings.HasPrefix(lines[i].text, "Coin:") { // the prompt, when commands come from standard input
			lines[i].text = lines[i].text[len("Coin:"):]
		}
	}
	log := &cbcLog{Outcome: o}
	scan(lines, slices.Concat(log.setUpRules(), log.searchRules(), log.resultRules()))
	maximizes := log.showsNegatedProgress()
	if maximizes {
		o.negateProgress()
	}
	switch {
	case log.fault.Status == Error:
		o.Fail(log.fault.Stop, log.fault.Message)
		o.explained = true
	case !log.complete:
		o.Status = ""
	case o.Status == Infeasible && log.ranOutOfTime():
		o.stopped(TimeLimit) // CBC calls a model infeasible if time runs out in preprocessing
	}
	o.underLimit(log.cutoff, maximizes)
}

func (l *cbcLog) ranOutOfTime() bool {
	const printedStep = 0.01 // CBC prints its seconds with two decimals
	return l.limit != nil && l.SolverSeconds != nil && *l.SolverSeconds >= *l.limit-printedStep
}

func (l *cbcLog) setUpRules() []logRule {
	const maximizes = `Switching back to maximization|^(?:command line -|args:).* -*max(?:i|im|imi|imiz|imize)? `
	const unreadable = `^There were \d+ errors on input|read with [1-9]\d* errors|^Unable to open file|` +
		`Current model not valid|^### ERROR|^Bad image`
	// CBC solves all the same, with the option's default.
	const refusedValue = `^<?Possible options for \S+ are|was provided for \S+ - valid range|` +
		`is illegal for \w+ parameter`
	return []logRule{
		{`^Version: (\S+)`, func(m []string, _ logLine) { l.SolverVersion = &m[1] }},
		{`^CBC v?(\S+)(?: \(git:(\w+)\))? .*COIN-OR`, func(m []string, _ logLine) {
			l.SolverVersion = new(strings.TrimSuffix(m[1]+"-"+m[2], "-"))
		}},
		{`^seconds was changed from \S+ to (\S+)`, func(m []string, _ logLine) { l.limit = number(m[1]) }},
		{`^cutoff was changed from \S+ to (\S+)`, func(m []string, _ logLine) { l.cutoff = number(m[1]) }},
		{maximizes, func([]string, logLine) { l.maximizes = true }},
		{unreadable, func(_ []string, line logLine) {
			if l.fault.Stop != Unreadable {
				l.fault.Fail(Unreadable, line.text)
			}
		}},
		{refusedValue, func(_ []string, line logLine) {
			if l.fault.Status == "" {
				l.fault.Fail(UnknownOutput, "CBC refuses the value of an option: "+line.text)
			}
		}},
		{`^(?:No match for|Unrecognized parameter -) -*([^\s,]+)`, func(m []string, _ logLine) {
			if l.fault.Status != "" {
				return
			}
			l.fault.Fail(UnknownOutput, fmt.Sprintf("CBC does not know the option %q", m[1]))
			if m[1] == "threads" {
				l.fault.Message = "this CBC was built without threads, as conda-forge's is; " +
					"set threads to 1, or use another build"
			}
		}},
	}
}

// beginSolve forgets an earlier solve.
func (l *cbcLog) beginSolve() {
	if l.concluded {
		*l.Outcome = Outcome{Solver: l.Solver, SolverVersion: l.SolverVersion, Message: severalSolves}
		l.branches, l.concluded = false, false
	}
}

func (l *cbcLog) searchRules() []logRule {
	solvesLP := func(m []string, _ logLine) {
		l.beginSolve()
		if !l.branches {
			l.conclude(Optimal)
			l.Objective = number(m[1])
			l.Iterations = count(m[2])
		}
	}
	return []logRule{
		{`^Continuous objective value is`, func([]string, logLine) {
			l.beginSolve()
			l.branches = true
			l.Status, l.Objective = "", nil
		}},
		{`^Cbc00(?:04|12|16)I Integer solution of (\S+) .*\((\S+) seconds\)`, func(m []string, _ logLine) {
			l.record(number(m[2]), number(m[1]), nil)
		}},
		{`^Cbc0010I .* (\S+) best solution, best possible (\S+) \((\S+) seconds\)`, func(m []string, _ logLine) {
			l.record(number(m[3]), number(m[1]), number(m[2]))
		}},
		// A pure LP has no Result block.
		{`^Optimal objective (\S+) - (\d+) iterations`, solvesLP},
		{`^\W*(?:LP )?Optimal \W+ (?:Frac: .*)?Obj: (\S+)(?: +Iters: (\d+))?`, func(m []string, line logLine) {
			solvesLP(m, line)
			l.rounded = true
		}},
		{`^Problem is infeasible|^PrimalInfeasible|^\W*(?:LP )?Infeasible \W+ .*Obj: `, func([]string, logLine) {
			l.beginSolve()
			l.conclude(Infeasible)
		}},
		{`^DualInfeasible`, func([]string, logLine) {
			l.beginSolve()
			l.conclude(Unbounded)
		}},
		{`^Problem is unbounded|^\W*LP Unbounded \W+ .*Obj: `, func([]string, logLine) {
			l.beginSolve()
			l.undecided("CBC")
			l.concluded = true
		}},
		// The relaxation has been solved by then, so it is not unbounded.
		{`^Pre-processing says infeasible`, func([]string, logLine) {
			l.conclude(Infeasible)
			l.concluded = true
		}},
	}
}

func (l *cbcLog) resultRules() []logRule {
	conclude := func(status Status) func([]string, logLine) { return func([]string, logLine) { l.conclude(status) } }
	return []logRule{
		{`^Result - Optimal solution found`, conclude(Optimal)},
		{`^Result - (?:Problem proven|Linear relaxation) infeasible`, conclude(Infeasible)},
		{`^Result - (?:Problem proven|Linear relaxation) unbounded`, func([]string, logLine) {
			if l.branches || l.Undecided() {
				l.undecided("CBC")
			} else {
				l.conclude(Unbounded)
			}
		}},
		{`^Result - (?:Stopped on|User) (ctrl-c|\w+)`, func(m []string, _ logLine) {
			l.Status, l.Objective = "", nil
			if cbcStops[m[1]] != "" {
				l.stopped(cbcStops[m[1]])
			}
		}},
		{`^Result - `, func([]string, logLine) { l.Status = "" }},
		{`^Objective value: +(\S+)`, func(m []string, _ logLine) {
			l.Objective = number(m[1])
			l.rounded = false
		}},
		{`^(Lower|Upper) bound: +(\S+)`, func(m []string, _ logLine) {
			l.Bound = number(m[2])
			l.maximizes = m[1] == "Upper"
		}},
		{`^Enumerated nodes: +(\d+)`, func(m []string, _ logLine) { l.Nodes = count(m[1]) }},
		{`^Total iterations: +(\d+)`, func(m []string, _ logLine) {
			l.Iterations = count(m[1])
			l.concluded = true
		}},
		{`^Total time .*\(Wallclock seconds\): +(\S+)`, func(m []string, _ logLine) {
			l.SolverSeconds = number(m[1])
			l.complete = true
		}},
	}
}

// showsNegatedProgress reports whether the progress lines are those of the
// minimisation that CBC works on. The numbers tell it best, as the sense has
// many spellings.
func (l *cbcLog) showsNegatedProgress() bool {
	if len(l.Progress) == 0 || l.Objective == nil || *l.Objective == 0 {
		return l.maximizes
	}
	const printedDigits = 1e-5
	objective := *l.Objective
	incumbent := l.Progress[len(l.Progress)-1].Incumbent
	if incumbent != nil && math.Abs(math.Abs(*incumbent/objective)-1) < printedDigits {
		return (*incumbent < 0) != (objective < 0)
	}
	return l.maximizes
}
