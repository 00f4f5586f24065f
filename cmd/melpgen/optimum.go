package main

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"melpgen/internal/input/config"
	"melpgen/internal/results"
	"melpgen/internal/solver/attempt"
)

type optimumCommand struct {
	DataArgument
	P         count    `short:"p" name:"p" placeholder:"N" help:"How many sites to open. A pmed file has a default."`
	TimeLimit duration `placeholder:"TIME" help:"Stop then, counted from the start, with the best sites and a lower bound. So does Ctrl-C."`
	Threads   count    `default:"${cores}" help:"How many cores to search on."`
	JSON      bool     `help:"Print the result as JSON."`
}

func (optimumCommand) Help() string {
	return examples("melpgen optimum towns.csv -p 3", "melpgen optimum times.xlsx -p 8 --no-self-service --time-limit 30s --json")
}

func (c optimumCommand) Run(ctx context.Context) error {
	began := time.Now()
	data, err := c.read(ctx, c.File)
	if err != nil {
		return err
	}
	p, sites := cmp.Or(int(c.P), data.P), data.Instance.Sites()
	if p < 1 || p > sites {
		return fmt.Errorf("%s has %s; say how many open with -p N, for N in 1..%d", c.File, plural(sites, "site"), sites)
	}
	notices(data.Notices)
	posed := data.Problem(config.InstanceName(c.File, c.Keys), p)
	subject := results.Subject{Instance: posed.Name, Customers: data.Instance.Customers(), SiteCount: sites, P: p}
	search := attempt.Search{
		Subject: subject, Problem: posed, Threads: int(c.Threads), Limit: time.Duration(c.TimeLimit), Loading: time.Since(began),
		Watcher: func(envy, bound int64) {
			status.say(fmt.Sprintf("best envy %d, bound %d, gap %.1f%%; Ctrl-C stops with these", envy, bound, 100*float64(envy-bound)/float64(max(1, envy))))
		},
	}
	if search.Limit > 0 && search.Loading >= search.Limit {
		notice(fmt.Sprintf("reading took %.2g s, which leaves no time to search; raise --time-limit", search.Loading.Seconds()))
	}
	status.say("looking for good sites")
	return showResult(attempt.Exact(ctx, search), nil, c.JSON)
}
