package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"melpgen/internal/report/plots"
	"melpgen/internal/results"
	"melpgen/internal/support/lists"
)

// envySection has a plot for each kind and size, with a line for each instance that has several values of p.
func (r *Report) envySection() figureSection {
	section := figureSection{
		title: "Envy against p",
		note:  "The least envy that is known. A point has a mark if it is proven optimal.",
	}
	byInstance := partition(r.best, func(best *results.Result) string { return best.Instance })
	byInstance = lists.Filter(byInstance, func(ofInstance []*results.Result) bool { return len(ofInstance) > 1 })
	kindAndSize := func(ofInstance []*results.Result) cell {
		return cell{kind: cmp.Or(ofInstance[0].Kind, ofInstance[0].Instance), sites: ofInstance[0].SiteCount}
	}
	groups := partition(byInstance, kindAndSize)
	for _, instances := range groups[:min(len(groups), maxTimePlots)] {
		key := kindAndSize(instances[0])
		chart := &plots.Chart{Title: fmt.Sprintf("%s, M = %d", key.kind, key.sites), X: "p", Y: "envy", WholeX: true}
		for style, solutions := range instances[:min(len(instances), maxSeries)] {
			series := r.envySeries(solutions)
			series.Style = style
			if len(instances) > 1 {
				series.Name = strings.TrimPrefix(solutions[0].Instance, fmt.Sprintf("%s-M%d-", key.kind, key.sites))
			}
			chart.Series = append(chart.Series, series)
		}
		caption := ""
		if len(instances) > maxSeries {
			caption = fmt.Sprintf("The first %d of %d instances.", maxSeries, len(instances))
		}
		section.figures = append(section.figures, figure{chart, fmt.Sprintf("envy-%s-M%d", key.kind, key.sites), caption})
	}
	return section
}

func (r *Report) envySeries(solutions []*results.Result) (series plots.Series) {
	slices.SortFunc(solutions, func(a, b *results.Result) int { return a.P - b.P })
	for _, best := range solutions {
		point := plots.Point{X: float64(best.P), Y: best.Envy.Float()}
		series.Points = append(series.Points, point)
		if r.isOptimal(best) == "yes" {
			series.Marks = append(series.Marks, point)
		}
	}
	return series
}
