package main

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"melpgen/internal/input/config"
	"melpgen/internal/input/datafile"
	"melpgen/internal/results"
	"melpgen/internal/solver/attempt"
)

type optimumCommand struct {
	File      string           `arg:"" help:"A matrix, long table or list of points (text or xlsx), or a TSPLIB, pmed or PrefLib file."`
	P         count            `short:"p" name:"p" placeholder:"N" help:"How many sites to open. A pmed file has a default."`
	TimeLimit duration         `placeholder:"TIME" help:"Stop then, with the best sites and a lower bound. So does Ctrl-C."`
	Threads   count            `default:"${cores}" help:"How many cores to search on."`
	JSON      bool             `help:"Print the result as JSON."`
	Data      datafile.Options `embed:"" group:"Reading the file (needed only where it is ambiguous)"`
}

func (optimumCommand) Help() string {
	return examples("melpgen optimum towns.csv -p 3", "melpgen optimum times.xlsx -p 8 --no-self-service --time-limit 30s --json")
}

func (c optimumCommand) Run(ctx context.Context) error {
	c.Data.AsFlags = true
	data, err := datafile.Read(c.File, c.Data)
	if err != nil {
		return err
	}
	p, sites := cmp.Or(int(c.P), data.P), data.Instance.Sites()
	if p < 1 || p > sites {
		return fmt.Errorf("%s has %s; say how many open with -p N, for N in 1..%d", c.File, plural(sites, "site"), sites)
	}
	notices(data.Notices)
	posed := data.Problem(config.InstanceName(c.File, c.Data), p)
	subject := results.Subject{Instance: posed.Name, Customers: data.Instance.Customers(), SiteCount: sites, P: p}
	return showResult(attempt.Exact(ctx, subject, posed, time.Duration(c.TimeLimit), int(c.Threads)), c.JSON)
}
