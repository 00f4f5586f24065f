package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"melpgen/internal/output"
	"melpgen/internal/report/answer"
	"melpgen/internal/report/plots"
	"melpgen/internal/results"
	"melpgen/internal/search/exact"
	"melpgen/internal/search/levels"
	"melpgen/internal/support/texttable"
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
	if err := c.checkOutput(c.plotFile(), pictureFormats...); err != nil {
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
	points, complete := exact.Frontier(limited, levels.NewTable(prob), int(c.Threads), watch)
	if len(points) == 0 {
		return c.showNoPoints(limited, data, prob, complete)
	}
	found := frontier{Subject: c.subjectOf(prob, c.JSON), Complete: complete}
	if found.Points, err = answer.TradeOffs(prob, points); err != nil {
		return err
	}
	if !complete {
		notice("stopped early, so points may be missing, and those that are not proven may be beaten")
	}
	if c.JSON {
		return errors.Join(c.plot(found), showJSON(found))
	}
	return errors.Join(c.plot(found), show(found.text()))
}

func (f frontier) text() string {
	hasDistances := slices.ContainsFunc(f.Points, func(point answer.TradeOff) bool { return point.MeanDistance != nil })
	titles := []string{"total rank", "mean", "worst", "envy", "gini", "proven"}
	if hasDistances {
		titles = append(titles, "mean distance", "worst distance")
	}
	table := texttable.Table{NoRules: true}
	for _, title := range append(titles, "sites") {
		table.Columns = append(table.Columns, texttable.Column{Title: title, Left: true})
	}
	var rows [][]string
	for _, point := range f.Points {
		row := []string{
			point.TotalRank.String(), fmt.Sprintf("%.3f", *point.MeanRank), strconv.Itoa(point.WorstRank),
			point.Envy.String(), fmt.Sprintf("%.3f", *point.Gini), yesOrNo(point.Proven),
		}
		if hasDistances {
			row = append(row, answer.Distance(point.MeanDistance, point.DistanceUnit))
			row = append(row, answer.Distance(point.WorstDistance, point.DistanceUnit))
		}
		sites := shortened(point.SiteList())
		if point.Unranked != nil && *point.Unranked > 0 {
			sites += "; " + unrankedText(*point.Unranked)
		}
		rows = append(rows, append(row, sites))
	}
	table.Blocks = [][][]string{rows}
	return table.String()
}

func (c frontierCommand) plotFile() output.File {
	return output.File{Flag: "--plot", Path: c.Plot, Kind: plots.Picture}
}

func (c frontierCommand) plot(f frontier) error {
	if c.Plot == "" {
		return nil
	}
	content, err := answer.FrontierChart(f.Instance, f.P, f.Points).Render(formatOf(c.Plot))
	if err != nil {
		return err
	}
	return c.guard().Write(c.plotFile(), content)
}
