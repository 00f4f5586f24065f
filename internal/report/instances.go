package report

import (
	"slices"
	"strconv"

	"github.com/shopspring/decimal"

	"melpgen/internal/problem"
	"melpgen/internal/report/stats"
	"melpgen/internal/results"
	"melpgen/internal/solver"
	"melpgen/internal/support/texttable"
)

// methodsSideBySide is how many fit across a page.
const methodsSideBySide = 4

// instanceTables has a row for each problem, with each method's time and bound.
func (r *Report) instanceTables(maxRows int) (tables []table) {
	best := map[problem.ID]*results.Result{}
	for _, solution := range r.best {
		best[solution.Problem()] = solution
	}
	for methods := range slices.Chunk(slices.Concat(r.methodsBySolver()...), methodsSideBySide) {
		t := table{
			Title: "By instance",
			Note: "envy: the least that is known, with ? if it is not proven optimal. t: seconds, with > for a solve " +
				"that is unsolved and so counts at its limit. bound: the solver's lower bound, rounded down. " +
				"*: wrong, failed or refuted.",
			HasTimes: true,
			Spans:    []texttable.Span{span("", 3)},
			Columns:  []heading{left("instance"), openCount, {Title: "envy"}},
		}
		var shown []*results.Result
		for _, g := range methods {
			t.Spans = append(t.Spans, span(r.methodName(g.key), 2))
			t.Columns = append(t.Columns, heading{Title: "t", LaTeX: "$t$"}, heading{Title: "bound"})
			shown = append(shown, g.results...)
		}
		var rows [][]string
		for _, ofProblem := range partition(shown, (*results.Result).Problem) {
			first := ofProblem[0]
			row := []string{first.Instance, strconv.Itoa(first.P), r.knownEnvy(best[first.Problem()])}
			for _, g := range methods {
				isOfMethod := func(result *results.Result) bool { return methodOf(result) == g.key }
				if position := slices.IndexFunc(ofProblem, isOfMethod); position >= 0 {
					row = append(row, timeAndBound(ofProblem[position])...)
				} else {
					row = append(row, "", "")
				}
			}
			rows = append(rows, row)
		}
		tables = append(tables, listed(t, rows, maxRows)...)
	}
	return tables
}

func methodOf(result *results.Result) method { return method{result.Model, labelOf(result)} }

func (r *Report) methodName(m method) string {
	if m.model == solver.Exact {
		return m.setting
	}
	return r.marked(m.model) + ", " + m.setting
}

// knownEnvy takes nil for a problem without a solution.
func (r *Report) knownEnvy(best *results.Result) string {
	switch {
	case best == nil:
		return "-"
	case r.isOptimal(best) == "yes":
		return best.Envy.String()
	default:
		return best.Envy.String() + "?"
	}
}

func timeAndBound(result *results.Result) []string {
	if !stats.Counts(result) {
		return []string{"*", "*"}
	}
	time := seconds(stats.Seconds(result))
	if !stats.Solved(result) {
		time = ">" + time
	}
	switch {
	case result.ProvenInfeasible():
		return []string{time, string(solver.Infeasible)}
	case result.Status == solver.Optimal:
		return []string{time, result.Envy.String()}
	case result.Bound == nil:
		return []string{time, "-"}
	default:
		return []string{time, decimal.NewFromFloat(max(0, *result.Bound)).RoundFloor(2).String()}
	}
}
