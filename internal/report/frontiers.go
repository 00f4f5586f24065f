package report

import (
	"context"
	"fmt"
	"runtime"
	"slices"
	"strconv"
	"time"

	"melpgen/internal/problem"
	"melpgen/internal/report/answer"
	"melpgen/internal/results"
	"melpgen/internal/search/exact"
	"melpgen/internal/search/levels"
)

// maxFrontierPlots keeps the page quick to open.
const maxFrontierPlots = 8

// A frontier is that of one problem, with every point proven.
type frontier struct {
	results.Subject
	prob   problem.Problem
	points []answer.TradeOff
}

// findFrontiers searches the problems on the user's own data, as a run stores no frontier.
// It keeps the complete frontiers that offer a choice, and counts the problems that the time did not suffice for.
func (r *Report) findFrontiers(ctx context.Context, limit time.Duration) error {
	limited, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	for _, best := range r.best {
		if best.Kind != "" || !r.hasRanksOf(best) {
			continue
		}
		if limited.Err() != nil {
			r.unfinishedFrontiers++
			continue
		}
		data, err := r.dataOf(best)
		if err != nil {
			return err
		}
		prob := data.Problem(best.Instance, best.P)
		points, complete := exact.Frontier(limited, levels.NewTable(prob), runtime.GOMAXPROCS(0), func(int) {})
		tradeOffs, err := answer.TradeOffs(prob, points)
		switch {
		case err != nil:
			return err
		case !complete:
			r.unfinishedFrontiers++
		case len(points) > 1:
			r.frontiers = append(r.frontiers, frontier{best.Subject, prob, tradeOffs})
		}
	}
	return ctx.Err()
}

func (r *Report) frontierOverview() []string {
	if r.unfinishedFrontiers == 0 {
		return nil
	}
	const leftOut = "Frontiers left out, as they need more than the --frontier-time: %d."
	return []string{fmt.Sprintf(leftOut, r.unfinishedFrontiers)}
}

func (r *Report) frontierTable() []table {
	t := table{
		Title: "What less envy costs",
		Note: "The frontier: no other sites are as good in both envy and mean rank, and better in one. " +
			"Difference: the mean difference in rank between two people. " +
			`Sites that must stay open are not listed. "melpgen frontier --against distance" trades envy for distance.`,
		Columns: []heading{
			left("instance"), openCount, {Title: "envy"}, {Title: "difference"}, {Title: "mean rank"}, {Title: "worst"},
			{Title: "Gini"},
		},
	}
	hasDistances := slices.ContainsFunc(r.frontiers, func(f frontier) bool { return f.prob.Distance != nil })
	if hasDistances {
		t.Columns = append(t.Columns, heading{Title: "mean distance"})
	}
	t.Columns = append(t.Columns, prose("opens"))
	for _, f := range r.frontiers {
		var rows [][]string
		for _, point := range f.points {
			row := []string{
				f.Instance, strconv.Itoa(f.P), point.Envy.String(), figureOf(&point.MeanRankDifference),
				figureOf(point.MeanRank), strconv.Itoa(point.WorstRank), figureOf(point.Gini),
			}
			if hasDistances {
				row = append(row, answer.Distance(point.MeanDistance, point.DistanceUnit))
			}
			rows = append(rows, append(row, point.SiteList(f.prob)))
		}
		t.Blocks = append(t.Blocks, rows)
	}
	if t.Blocks == nil {
		return nil
	}
	return []table{t}
}

func (r *Report) frontierSection() figureSection {
	section := figureSection{title: "Frontiers", note: "Each point is a set of sites in the table above."}
	if len(r.frontiers) > maxFrontierPlots {
		section.note += fmt.Sprintf(" The first %d problems are shown.", maxFrontierPlots)
	}
	for _, f := range r.frontiers[:min(len(r.frontiers), maxFrontierPlots)] {
		name := fmt.Sprintf("frontier-%s-p%d", f.Instance, f.P)
		chart := answer.FrontierChart(f.Instance, f.P, f.points, false)
		section.figures = append(section.figures, figure{Chart: chart, name: name})
	}
	return section
}
