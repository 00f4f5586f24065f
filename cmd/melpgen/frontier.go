package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"melpgen/internal/report/answer"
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
		examples(
			"melpgen frontier towns.csv -p 3",
			"melpgen frontier towns.csv -p 3 --weight-column population --plot frontier.png --time-limit 1m",
		)
}

// frontier is what --json prints.
type frontier struct {
	results.Subject
	// Complete says that every point is proven, and none is missing.
	Complete bool              `json:"complete"`
	Points   []answer.TradeOff `json:"points"`
}

func (c frontierCommand) Run(ctx context.Context) error {
	limited, cancel := context.WithTimeout(ctx, c.timeLimit())
	defer cancel()
	if err := checkOutput("--plot", c.Plot, pictureFormats, c.DataArgument); err != nil {
		return err
	}
	data, prob, err := c.readProblem(ctx, c.File, int(c.P))
	if err != nil {
		return err
	}
	watch := func(rounds int) {
		status.say(fmt.Sprintf("step %d along the frontier; Ctrl-C stops with what is known", rounds+1))
	}
	watch(0)
	points, complete := exact.Frontier(limited, prob, int(c.Threads), watch)
	if len(points) == 0 {
		return c.showNoPoints(limited, data, prob, complete)
	}
	found := frontier{Subject: subjectOf(prob), Complete: complete}
	if found.Points, err = answer.TradeOffs(prob, points); err != nil {
		return err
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
	hasDistances := slices.ContainsFunc(f.Points, func(point answer.TradeOff) bool { return point.MeanDistance != nil })
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	fmt.Fprint(table, "total rank\tmean\tworst\tenvy\tgini\tproven\t")
	if hasDistances {
		fmt.Fprint(table, "mean distance\tworst distance\t")
	}
	fmt.Fprintln(table, "sites")
	for _, point := range f.Points {
		proven := "no"
		if point.Proven {
			proven = "yes"
		}
		fmt.Fprintf(table, "%v\t%.3f\t%d\t", point.TotalRank, *point.MeanRank, point.WorstRank)
		fmt.Fprintf(table, "%v\t%.3f\t%s\t", point.Envy, *point.Gini, proven)
		if hasDistances {
			fmt.Fprint(table, answer.Distance(point.MeanDistance, point.DistanceUnit), "\t")
			fmt.Fprint(table, answer.Distance(point.WorstDistance, point.DistanceUnit), "\t")
		}
		fmt.Fprint(table, shortened(point.SiteList()))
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
	content, err := answer.FrontierChart(f.Instance, f.P, f.Points).Render(formatOf(path))
	if err != nil {
		return err
	}
	return atomicfile.WriteDurably(path, content)
}
