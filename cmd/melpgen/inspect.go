package main

import (
	"cmp"
	"context"
	"fmt"
	"strconv"
	"strings"

	"melpgen/internal/experiment/config"
	"melpgen/internal/input"
	"melpgen/internal/input/datafile"
	"melpgen/internal/problem"
	"melpgen/internal/support/interrupt"
	"melpgen/internal/support/texttable"
)

// DataArgument is for the commands that take a data file.
type DataArgument struct {
	File string `arg:"" help:"A table (text or xlsx), GeoJSON, a router's JSON, or a TSPLIB, OR-Library or PrefLib file."`
	DataFlags
}

// DataFlags are the keys of [[instances]].
type DataFlags struct {
	Keys input.Keys `embed:"" group:"Reading the data (needed only where it is ambiguous)"`
}

func (f DataFlags) read(ctx context.Context, path string) (*datafile.Data, error) {
	f.Keys.AsFlags = true
	status.say("reading " + path)
	return interrupt.Await(ctx, func() (*datafile.Data, error) { return datafile.Read(path, f.Keys) })
}

type inspectCommand struct {
	DataArgument
	JSON bool `help:"Print all ranks, and the rest, as JSON."`
}

func (inspectCommand) Help() string {
	return examples("melpgen inspect towns.csv", "melpgen inspect times.xlsx --skip-columns households --json")
}

// inspection is what --json prints.
type inspection struct {
	N         int              `json:"N"`
	M         int              `json:"M"`
	Customers []string         `json:"customers"`
	Sites     []string         `json:"sites"`
	Ranks     [][]int          `json:"ranks"`
	Weights   []problem.Amount `json:"weights,omitempty"`
	Form      string           `json:"form"`
	Evidence  []string         `json:"evidence"`
	Unused    []string         `json:"unused"`
	Entry     string           `json:"entry"`
}

func (c inspectCommand) Run(ctx context.Context) error {
	data, err := c.read(ctx, c.File)
	if err != nil {
		return err
	}
	notices(data.Notices)
	in, reading := data.Instance, data.Reading
	found := inspection{
		N:         in.Customers(),
		M:         in.Sites(),
		Customers: labelsOrNumbers(data.CustomerLabels, in.Customers()),
		Sites:     labelsOrNumbers(data.SiteLabels, in.Sites()),
		Form:      reading.Form,
		Evidence:  append([]string{}, reading.Evidence...),
		Unused:    append([]string{}, reading.Unused...),
		Entry:     config.Entry(c.File, reading.Keys, exampleP(data)),
	}
	for _, units := range in.Terms().Weights {
		found.Weights = append(found.Weights, data.Problem("", 0).People(units))
	}
	const shownRows = 5
	for i := 0; i < found.N && (c.JSON || i < shownRows); i++ {
		found.Ranks = append(found.Ranks, make([]int, found.M))
		for j := range found.M {
			found.Ranks[i][j] = in.Rank(i, j)
		}
	}
	if c.JSON {
		return showJSON(found)
	}
	return show(found.text())
}

// exampleP is the file's own p, or else a small one that leaves a choice beside the fixed sites.
func exampleP(data *datafile.Data) int {
	terms := data.Instance.Terms()
	wanted, most := max(2, len(terms.Open)+1), data.Instance.Sites()-len(terms.Closed)
	return cmp.Or(data.P, min(wanted, most))
}

func labelsOrNumbers(labels []string, count int) []string {
	for len(labels) < count {
		labels = append(labels, strconv.Itoa(len(labels)+1))
	}
	return labels
}

func (found inspection) text() string {
	const shownSites = 8
	var f facts
	f.add("read as", found.Form)
	f.add("because", strings.Join(found.Evidence, "; "))
	f.add("customers", fmt.Sprintf("%d: %s", found.N, input.Some(found.Customers)))
	f.add("sites", fmt.Sprintf("%d: %s", found.M, input.Some(found.Sites)))
	if found.Weights != nil {
		f.add("weights", input.Some(strings.Fields(strings.Trim(fmt.Sprint(found.Weights), "[]"))))
	}
	f.add("left out", shortened(strings.Join(found.Unused, ", ")))
	f.WriteString("\nThe first ranks, of which 1 is best:\n")
	sites := found.Sites[:min(found.M, shownSites)]
	table := texttable.Table{Columns: []texttable.Column{{}}, Blocks: [][][]string{nil}, NoRules: true}
	for _, site := range sites {
		table.Columns = append(table.Columns, texttable.Column{Title: fmt.Sprintf("%.10s", site)})
	}
	for i, ranks := range found.Ranks {
		row := []string{fmt.Sprintf("%.16s", found.Customers[i])}
		for _, rank := range ranks[:len(sites)] {
			row = append(row, strconv.Itoa(rank))
		}
		table.Blocks[0] = append(table.Blocks[0], row)
	}
	f.WriteString(table.String())
	return f.String() + "\nThis entry of a config pins the reading:\n\n" + found.Entry
}
