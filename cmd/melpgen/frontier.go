package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"text/tabwriter"
	"time"

	"melpgen/internal/problem"
	"melpgen/internal/report/plots"
	"melpgen/internal/results"
	"melpgen/internal/search/exact"
	"melpgen/internal/support/atomicfile"
)

type frontierCommand struct {
	DataArgument
	SearchFlags
	Plot string `placeholder:"FILE" help:"Draw the frontier, as .svg, .pdf or .png."`
	JSON bool   `help:"Print the points as JSON."`
}

func (frontierCommand) Help() string {
	return "The first point has the least total rank, and the last the least envy.\n\n" +
		examples("melpgen frontier towns.csv -p 3", "melpgen frontier towns.csv -p 3 --weight-column population --plot frontier.png --time-limit 1m")
}

// frontier is what --json prints.
type frontier struct {
	results.Subject
	// Complete says that every point is proven, and none is missing.
	Complete bool       `json:"complete"`
	Points   []tradeOff `json:"points"`
}

type tradeOff struct {
	Envy problem.Amount `json:"envy"`
	problem.Service
	Sites      []int    `json:"sites"`
	SiteLabels []string `json:"site_labels,omitempty"`
	Proven     bool     `json:"proven"`
}

func (c frontierCommand) Run(ctx context.Context) error {
	limited, cancel := context.WithTimeout(ctx, cmp.Or(time.Duration(c.TimeLimit), math.MaxInt64))
	defer cancel()
	if err := checkOutput("--plot", c.Plot, pictureFormats); err != nil {
		return err
	}
	_, posed, err := c.pose(ctx, c.File, int(c.P))
	if err != nil {
		return err
	}
	watch := func(rounds int) {
		status.say(fmt.Sprintf("step %d along the frontier; Ctrl-C stops with what is known", rounds+1))
	}
	watch(0)
	points, complete := exact.Frontier(limited, posed, int(c.Threads), watch)
	found := frontier{Subject: subjectOf(posed), Complete: complete}
	for _, point := range points {
		score, err := posed.Score(point.Sites)
		if err != nil {
			return err
		}
		sites := problem.Shifted(point.Sites, 1)
		found.Points = append(found.Points, tradeOff{score.Envy, score.Service, sites, posed.LabelsOf(sites), point.Proven})
	}
	if !complete {
		notice("stopped early, so points may be missing, and those that are not proven may be beaten")
	}
	if c.JSON {
		return errors.Join(found.plot(c.Plot), showJSON(found))
	}
	return errors.Join(found.plot(c.Plot), show(found.text()))
}

func (f frontier) text() string {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "total rank\tmean\tworst\tenvy\tgini\tproven\tsites")
	for _, point := range f.Points {
		sites := results.Result{Sites: point.Sites, SiteLabels: point.SiteLabels}
		fmt.Fprintf(table, "%v\t%.3f\t%d\t%v\t%.3f\t%s\t%s", point.TotalRank, *point.MeanRank, point.WorstRank, point.Envy, *point.Gini,
			map[bool]string{true: "yes", false: "no"}[point.Proven], shortened(sites.SiteList()))
		if point.Unranked != nil && *point.Unranked > 0 {
			fmt.Fprintf(table, "; %s", unrankedText(*point.Unranked))
		}
		fmt.Fprintln(table)
	}
	_ = table.Flush() // it writes to memory
	return text.String()
}

func (f frontier) plot(path string) error {
	if path == "" {
		return nil
	}
	chart := &plots.Chart{Title: fmt.Sprintf("%s, p = %d: the price of less envy", f.Instance, f.P), X: "mean rank", Y: "envy", Zoomed: true}
	chart.Series = []plots.Series{{Steps: true}, {Name: "proven", Stroke: plots.NoLine}, {Name: "not proven", Style: 3, Stroke: plots.NoLine}}
	for _, point := range f.Points {
		at, marks := plots.Point{X: *point.MeanRank, Y: point.Envy.Float()}, &chart.Series[2]
		if point.Proven {
			marks = &chart.Series[1]
		}
		chart.Series[0].Points, marks.Points = append(chart.Series[0].Points, at), append(marks.Points, at)
		marks.Marks = marks.Points
	}
	content, err := chart.Render(formatOf(path))
	if err != nil {
		return err
	}
	return atomicfile.WriteDurably(path, content)
}
