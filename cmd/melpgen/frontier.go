package main

import (
	"context"
	"errors"
	"fmt"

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
	Against string `enum:"rank,distance" default:"rank" placeholder:"WHAT" help:"Trade envy against the mean rank or the mean distance."`
	Plot    string `placeholder:"FILE" help:"Draw the frontier, as .svg, .pdf or .png."`
	JSON    bool   `help:"Print the points as JSON."`
}

func (frontierCommand) Help() string {
	return "The first point has the least mean rank or distance, and the last the least envy.\n\n" +
		examples(
			"melpgen frontier towns.csv -p 3",
			"melpgen frontier towns.csv -p 3 --against distance --plot frontier.png --time-limit 1m",
		)
}

// frontier is what --json prints.
type frontier struct {
	results.Subject
	Against string `json:"against"`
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
	data, prob, err := c.readProblem(ctx, c.File, c.PFlags)
	if err != nil {
		return err
	}
	table := levels.NewTable
	if c.Against == "distance" {
		if prob.Distance == nil {
			return fmt.Errorf("--against distance needs distances, and %s has none; remove it", c.File)
		}
		table = levels.NewDistanceTable
	}
	watch := func(rounds int) {
		status.say(fmt.Sprintf("step %d along the frontier; Ctrl-C stops with what is known", rounds+1))
	}
	watch(0)
	points, complete := exact.Frontier(limited, table(prob), int(c.Threads), watch)
	found := frontier{Subject: c.subjectOf(prob, c.JSON), Against: c.Against, Complete: complete}
	if found.Points, err = answer.TradeOffs(prob, points); err != nil {
		return err
	}
	if len(points) == 0 {
		return c.showNoPoints(limited, data, prob, found)
	}
	if !complete {
		notice("stopped early, so points may be missing, and those that are not proven may be beaten")
	}
	if c.JSON {
		return errors.Join(c.plot(found), showJSON(found))
	}
	return errors.Join(c.plot(found), show(frontierText(answer.FrontierTable(prob, found.Points))))
}

func frontierText(t answer.Table) string {
	table := texttable.Table{NoRules: true, Blocks: [][][]string{t.Rows}}
	for _, title := range append([]string{t.Title}, t.Columns...) {
		table.Columns = append(table.Columns, texttable.Column{Title: title, Left: true})
	}
	return table.String()
}

func (c frontierCommand) plotFile() output.File {
	return output.File{Flag: "--plot", Path: c.Plot, Kind: plots.Picture}
}

func (c frontierCommand) plot(f frontier) error {
	if c.Plot == "" {
		return nil
	}
	content, err := answer.FrontierChart(f.Instance, f.P, f.Points, f.Against == "distance").Render(formatOf(c.Plot))
	if err != nil {
		return err
	}
	return c.guard().Write(c.plotFile(), content)
}
