package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"melpgen/internal/report/answer"
	"melpgen/internal/report/stats"
	"melpgen/internal/results"
	"melpgen/internal/support/lists"
)

// bestSolutions returns the verified result of least envy for each problem.
// Where the reference search has beaten them all, it returns that search's sites.
func bestSolutions(all []*results.Result) (best []*results.Result) {
	for _, ofProblem := range partition(lists.Filter(all, stats.Sound), (*results.Result).Problem) {
		solutions := lists.Filter(ofProblem, func(result *results.Result) bool { return result.Envy != nil })
		for _, result := range ofProblem {
			if better := result.ByReference(); better != nil {
				solutions = append(solutions, better)
			}
		}
		if len(solutions) > 0 {
			best = append(best, slices.MinFunc(solutions, compareSolutions))
		}
	}
	return best
}

// compareSolutions gives a tie to a model that is not refuted.
func compareSolutions(a, b *results.Result) int {
	switch {
	case *a.Envy != *b.Envy || a.Refuted == b.Refuted:
		return a.Envy.Compare(*b.Envy)
	case a.Refuted:
		return 1
	default:
		return -1
	}
}

func figureOf(value *float64) string {
	if value == nil {
		return ""
	}
	return strconv.FormatFloat(*value, 'f', 2, 64)
}

// isOptimal answers "yes", "no" or "not verified".
func (r *Report) isOptimal(best *results.Result) string {
	if best.Unchecked {
		return "not verified"
	}
	if optimum, known := r.optima[best.Problem()]; known && optimum == *best.Envy {
		return "yes"
	}
	return "no"
}

// positive leaves a count of 0 empty, as it stands for none.
func positive(count int) string {
	if count == 0 {
		return ""
	}
	return strconv.Itoa(count)
}

func (r *Report) solutionTable(maxRows int) []table {
	solutions := r.best
	t := table{
		Title: "Best sites",
		Note: "Each customer goes to the open site that it ranks best, and rank 1 is its first choice. " +
			"Envy adds up, over all pairs of people, how far their ranks differ. " +
			"Optimal: whether it is proven that no other sites have less. Gini: 0 if all have the same rank.",
		Columns: []heading{
			left("instance"),
			openCount,
			{Title: "envy"},
			left("optimal"),
			{Title: "mean rank"},
			{Title: "worst"},
			{Title: "Gini"},
		},
	}
	hasDistances := slices.ContainsFunc(solutions, func(best *results.Result) bool { return best.MeanDistance != nil })
	if hasDistances {
		t.Columns = append(t.Columns, heading{Title: "mean distance"}, heading{Title: "worst distance"})
	}
	lacksUnit := func(best *results.Result) bool { return best.MeanDistance != nil && best.DistanceUnit == "" }
	if slices.ContainsFunc(solutions, lacksUnit) {
		t.Note += " A distance without a unit is in that of its file."
	}
	t.Columns = append(t.Columns, prose("open sites"))
	var rows [][]string
	for _, best := range solutions {
		row := []string{
			best.Instance, strconv.Itoa(best.P), best.Envy.String(), r.isOptimal(best),
			figureOf(best.MeanRank), positive(best.WorstRank), figureOf(best.Gini),
		}
		if hasDistances {
			row = append(row, answer.Distance(best.MeanDistance, best.DistanceUnit))
			row = append(row, answer.Distance(best.WorstDistance, best.DistanceUnit))
		}
		rows = append(rows, append(row, best.SiteList()))
	}
	return listed(t, rows, maxRows)
}

// serviceTable is what else a planner wants to know of each answer.
func (r *Report) serviceTable() []table {
	var rows [][]string
	for _, best := range r.best {
		var counts []string
		for rank, count := range best.CustomersByRank {
			if count > 0 {
				counts = append(counts, fmt.Sprintf("%d at rank %d", count, rank+1))
			}
		}
		if best.Unranked != nil && *best.Unranked > 0 {
			counts = append(counts, fmt.Sprintf("of whom %d at a site that they did not rank", *best.Unranked))
		}
		gap := stats.Summarise([]*results.Result{best}, nil, r.shifts).FinalGap
		if r.isOptimal(best) == "yes" {
			gap = 0
		}
		row := []string{best.Instance, strconv.Itoa(best.P), percent(gap), seconds(best.Seconds)}
		rows = append(rows, append(row, strings.Join(counts, ", ")))
	}
	return listed(table{
		Title: "Who gets which choice",
		Note: "Customers are counted without their weights. " +
			"Gap: other sites could save at most this share of the envy.",
		Columns: []heading{left("instance"), openCount, {Title: "gap %"}, {Title: "seconds"}, prose("customers")},
	}, rows, maxListed)
}
