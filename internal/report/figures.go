package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"melpgen/internal/report/plots"
	"melpgen/internal/report/stats"
	"melpgen/internal/results"
	"melpgen/internal/solver"
	"melpgen/internal/support/lists"
)

// These keep a plot legible and the page quick to open.
const (
	maxSeries         = 12
	maxProgressSeries = 6
	maxTimePlots      = 30
)

type figure struct {
	*plots.Chart
	name, caption string
}

type figureSection struct {
	title, note string
	figures     []figure
}

func (r *Report) profileSection() figureSection {
	return figureSection{
		title: "Performance profiles",
		note: "After Dolan and Moré: the share of problems that a method solves within a factor of the fastest. " +
			"Only problems with a result for every method count, and a wrong or failed one is unsolved.",
		figures: r.profiles(),
	}
}

func (r *Report) timeSection() figureSection {
	return figureSection{"Time against p", "Mean seconds, with time-outs at the limit.", r.timesAgainstP()}
}

func (r *Report) progressSection() figureSection {
	const note = "On the problems that took each solver longest. Solid lines are incumbents and dashed lines bounds."
	return figureSection{"Bound and incumbent over time", note, r.progress()}
}

// fastest keeps the order of the methods, and at most maxMethods of them. It leaves
// out those that are planned on fewer problems, as a profile needs problems in common.
func fastest(methods []*group[method], maxMethods int) (kept []*group[method], caption string) {
	kept = lists.Filter(methods, func(g *group[method]) bool { return g.Counted > 0 })
	most := 0
	for _, g := range kept {
		most = max(most, g.planned())
	}
	whole := lists.Filter(kept, func(g *group[method]) bool { return g.planned() == most })
	if len(whole) > 1 && len(whole) < len(kept) {
		caption = fmt.Sprintf("Methods left out, as they cover fewer problems: %d.", len(kept)-len(whole))
		kept = whole
	}
	if len(kept) <= maxMethods {
		return kept, caption
	}
	ranked := slices.SortedStableFunc(slices.Values(kept), func(a, b *group[method]) int {
		return cmp.Compare(a.ShiftedSeconds, b.ShiftedSeconds)
	})
	caption = strings.TrimSpace(fmt.Sprintf("The %d fastest of %d methods. %s", maxMethods, len(kept), caption))
	return lists.Filter(kept, func(g *group[method]) bool { return slices.Contains(ranked[:maxMethods], g) }), caption
}

func (r *Report) methodsBySolver() [][]*group[method] {
	return partition(r.methods, func(g *group[method]) string { return g.key.setting })
}

func (r *Report) profiles() (figures []figure) {
	add := func(name string, methods []*group[method], caption string, label func(method) string) {
		ofMethods := make([][]*results.Result, len(methods))
		for i, g := range methods {
			ofMethods[i] = g.results
		}
		ratios := stats.Profiles(ofMethods)
		if len(methods) < 2 || len(ratios[0]) == 0 {
			return
		}
		title := fmt.Sprintf("%s (problems: %d)", name, len(ratios[0]))
		chart := &plots.Chart{Title: title, X: "factor of the fastest time", Y: "share solved", LogX: true, Share: true}
		last := 2.0
		for _, ratio := range slices.Concat(ratios...) {
			if !math.IsInf(ratio, 1) {
				last = max(last, 1.1*ratio)
			}
		}
		for i, g := range methods {
			steps := profileSteps(ratios[i], last)
			marks := marksAlong(steps, (float64(i)+0.5)/float64(len(methods)))
			chart.Series = append(chart.Series, plots.Series{
				Name:   label(g.key),
				Style:  i,
				Steps:  true,
				Points: steps,
				Marks:  marks,
			})
		}
		figures = append(figures, figure{chart, "profile-" + name, caption})
	}
	bySolver := r.methodsBySolver()
	var champions []*group[method]
	for _, methods := range bySolver {
		shown, caption := fastest(methods, maxSeries)
		add(methods[0].key.setting, shown, caption, func(m method) string { return r.marked(m.model) })
		shown, _ = fastest(methods, max(1, maxSeries/len(bySolver)))
		champions = append(champions, shown...)
	}
	if len(bySolver) > 1 {
		add("all solvers", champions, "The fastest models of each solver.", r.methodName)
	}
	return figures
}

func profileSteps(ratios []float64, last float64) []plots.Point {
	points := []plots.Point{{X: 1}}
	for solved, ratio := range ratios {
		if !math.IsInf(ratio, 1) {
			points = append(points, plots.Point{X: ratio, Y: float64(solved+1) / float64(len(ratios))})
		}
	}
	return append(points, plots.Point{X: last, Y: points[len(points)-1].Y})
}

// marksAlong spaces a few marks evenly on a logarithmic axis from 1. The offset,
// a share of their spacing, keeps those of curves that run together apart.
func marksAlong(steps []plots.Point, offset float64) (marks []plots.Point) {
	const count = 4
	for number := range count {
		x := math.Pow(steps[len(steps)-1].X, (float64(number)+offset)/count)
		next := slices.IndexFunc(steps, func(step plots.Point) bool { return step.X > x })
		marks = append(marks, plots.Point{X: x, Y: steps[next-1].Y})
	}
	return marks
}

func ends(points []plots.Point) []plots.Point {
	if len(points) == 0 {
		return nil
	}
	return []plots.Point{points[0], points[len(points)-1]}
}

func (r *Report) timesAgainstP() (figures []figure) {
	const leastSeconds = 1e-4 // a logarithmic axis has no 0
	for _, methods := range r.methodsBySolver() {
		methods, caption := fastest(methods, maxSeries)
		style := func(g *group[cell]) int {
			return slices.IndexFunc(methods, func(m *group[method]) bool { return m.key == g.key.method })
		}
		cells := lists.Filter(r.cells, func(g *group[cell]) bool { return g.Counted > 0 && style(g) >= 0 })
		kindAndSize := func(g *group[cell]) cell { return cell{kind: g.key.kind, sites: g.key.sites} }
		for _, ofSize := range partition(cells, kindAndSize) {
			key := ofSize[0].key
			if len(partition(ofSize, func(g *group[cell]) int { return g.key.p })) < 2 {
				continue
			}
			title := fmt.Sprintf("%s, M = %d, %s", key.kind, key.sites, key.setting)
			chart := &plots.Chart{Title: title, X: "p", Y: "seconds", LogY: true, WholeX: true}
			slices.SortStableFunc(ofSize, func(a, b *group[cell]) int { return a.key.p - b.key.p })
			for _, ofModel := range partition(ofSize, style) {
				series := plots.Series{Name: r.marked(ofModel[0].key.model), Style: style(ofModel[0])}
				for _, g := range ofModel {
					point := plots.Point{X: float64(g.key.p), Y: max(g.Seconds, leastSeconds)}
					series.Points = append(series.Points, point)
				}
				series.Marks = series.Points
				chart.Series = append(chart.Series, series)
			}
			name := fmt.Sprintf("time-%s-M%d-%s", key.kind, key.sites, key.setting)
			figures = append(figures, figure{chart, name, caption})
		}
	}
	return figures[:min(len(figures), maxTimePlots)]
}

func (r *Report) progress() (figures []figure) {
	const problemsPerSolver = 2
	traced := lists.Filter(r.Results, func(result *results.Result) bool {
		return len(result.Progress) > 0 && stats.Counts(result) && result.Solver != solver.Exact
	})
	totalSeconds := func(some []*results.Result) (total float64) {
		for _, result := range some {
			total += result.Seconds
		}
		return total
	}
	for _, ofSolver := range partition(traced, labelOf) {
		problems := partition(ofSolver, (*results.Result).Problem)
		slices.SortStableFunc(problems, func(a, b []*results.Result) int {
			return cmp.Compare(totalSeconds(b), totalSeconds(a))
		})
		for _, ofProblem := range problems[:min(len(problems), problemsPerSolver)] {
			figures = append(figures, r.progressFigure(ofProblem))
		}
	}
	return figures
}

// progressFigure takes the results of one solver on one problem.
func (r *Report) progressFigure(ofProblem []*results.Result) figure {
	first := ofProblem[0]
	title := fmt.Sprintf("%s, p = %d, %s", first.Instance, first.P, labelOf(first))
	chart := &plots.Chart{Title: title, X: "seconds", Y: "envy"}
	for i, result := range ofProblem[:min(len(ofProblem), maxProgressSeries)] {
		incumbents := trace(result, func(e solver.Event) *float64 { return e.Incumbent })
		bounds := trace(result, func(e solver.Event) *float64 { return e.Bound })
		solid := plots.Series{Style: i, Stroke: plots.Solid, Steps: true, Points: incumbents, Marks: ends(incumbents)}
		dashed := plots.Series{Style: i, Stroke: plots.Dashed, Steps: true, Points: bounds, Marks: ends(bounds)}
		if len(incumbents) > 0 {
			solid.Name = r.marked(result.Model)
		} else {
			dashed.Name = r.marked(result.Model)
		}
		chart.Series = append(chart.Series, solid, dashed)
	}
	caption := ""
	if len(ofProblem) > maxProgressSeries {
		caption = fmt.Sprintf("The first %d of %d models.", maxProgressSeries, len(ofProblem))
	}
	return figure{chart, fmt.Sprintf("progress-%s-p%d-%s", first.Instance, first.P, labelOf(first)), caption}
}

func trace(result *results.Result, value func(solver.Event) *float64) (points []plots.Point) {
	for _, event := range result.Progress {
		if event.Seconds != nil && value(event) != nil {
			points = append(points, plots.Point{X: *event.Seconds, Y: max(0, *value(event))})
		}
	}
	if last := len(points) - 1; last >= 0 {
		points = append(points, plots.Point{X: max(points[last].X, result.Seconds), Y: points[last].Y})
	}
	return points
}
