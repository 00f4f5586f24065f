package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"time"

	"melpgen/internal/attempt"
	"melpgen/internal/experiment/config"
	"melpgen/internal/input/datafile"
	"melpgen/internal/problem"
	"melpgen/internal/report/answer"
	"melpgen/internal/results"
	"melpgen/internal/search/space"
	"melpgen/internal/support/interrupt"
)

// PFlags say how many sites open.
type PFlags struct {
	P   count `short:"p" name:"p" xor:"p" placeholder:"N" help:"How many sites to open. A pmed file has a default."`
	Add count `xor:"p" placeholder:"N" help:"Open N more than the sites that must stay open."`
}

// SearchFlags are for the commands that run the exact search on a data file.
type SearchFlags struct {
	PFlags
	TimeLimit duration `placeholder:"TIME" help:"Stop then, counted from the start, with the best that is known. So does Ctrl-C."`
	Threads   count    `default:"${cores}" help:"How many cores to search on."`
}

// timeLimit is endless if the flag is not given.
func (f SearchFlags) timeLimit() time.Duration {
	return cmp.Or(time.Duration(f.TimeLimit), math.MaxInt64)
}

// readProblem reads a data file, which must say how many sites open if no flag does.
func (f DataFlags) readProblem(ctx context.Context, path string, size PFlags) (*datafile.Data, problem.Problem, error) {
	data, err := f.read(ctx, path)
	if err != nil {
		return nil, problem.Problem{}, err
	}
	prob := data.Problem(config.InstanceName(path, f.Keys), cmp.Or(int(size.P), data.P))
	if free := len(prob.FreeSites()); int(size.Add) > free {
		return nil, prob, fmt.Errorf("--add %d: %s has only %s that could open; add fewer", size.Add, path, plural(free, "more site"))
	} else if size.Add > 0 {
		prob.P = len(prob.Terms().Open) + int(size.Add)
	}
	if sites := prob.Sites(); prob.P < 1 || prob.P > sites {
		return nil, prob, fmt.Errorf("%s has %s; say how many open with -p N, for N in 1..%d",
			path, plural(sites, "site"), sites)
	}
	if err := prob.CheckP(prob.P); err != nil {
		return nil, prob, err
	}
	notices(data.Notices)
	return data, prob, nil
}

// subjectOf reads all ranks for their checksum, so it does that only for JSON.
func (f DataFlags) subjectOf(prob problem.Problem, forJSON bool) results.Subject {
	subject := results.Subject{Instance: prob.Name, Customers: prob.Customers(), SiteCount: prob.Sites(), P: prob.P}
	subject.Ties = cmp.Or(f.Keys.Ties, "first")
	if prob.Tied() { // a file of ranks may bring its own
		subject.Ties = "share"
	}
	if forJSON {
		subject.RanksSHA256 = prob.ID().RanksSHA256
	}
	return subject
}

type optimumCommand struct {
	DataArgument
	SearchFlags
	AnswerFlags
	ProofFlags
	LongSearchFlags
}

func (optimumCommand) Help() string {
	return examples(
		"melpgen optimum towns.csv -p 3",
		"melpgen optimum towns.csv --open Vigo,Lugo --add 1 --weight-column population --compare p-median --map map.svg",
		"melpgen optimum times.xlsx -p 8 --no-self-service --time-limit 30s --json",
		"melpgen optimum pmed22.txt --state pmed22 --proof pmed22.proof.gz",
	)
}

func (c optimumCommand) Run(ctx context.Context) error {
	began := time.Now()
	if err := c.checkFlags(); err != nil {
		return err
	}
	data, prob, err := c.readProblem(ctx, c.File, c.PFlags)
	if err != nil {
		return err
	}
	options, err := c.prepare(c.DataArgument, data)
	if err != nil {
		return err
	}
	// The yardsticks come first, as the search may take all the time that is left.
	options.Rivals = withYardsticks(ctx, prob, options.Rivals, int(c.Threads), min(time.Duration(c.CompareTime), c.timeLimit()/3))
	search := attempt.Search{
		Subject:   c.subjectOf(prob, c.JSON),
		Problem:   prob,
		Threads:   int(c.Threads),
		TimeLimit: time.Duration(c.TimeLimit),
		Loading:   time.Since(began),
	}
	if search.TimeLimit > 0 && search.Loading >= search.TimeLimit {
		notice(fmt.Sprintf("reading took %.2g s, which leaves no time to search; raise --time-limit",
			search.Loading.Seconds()))
	}
	limited, cancel := search.WithTimeLimit(ctx)
	defer cancel()
	found, isShareFinished, err := c.search(limited, data, prob)
	if err != nil {
		return err
	}
	r := search.Result(ctx, found, time.Since(began)-search.Loading)
	c.explainShare(r, isShareFinished)
	proofErr := c.prove(limited, prob, found)
	if !r.HasSolution() {
		return errors.Join(c.showNoSites(limited, data, prob, r), proofErr)
	}
	options.Optima, options.Basis = c.listOptima(limited, prob, found), answer.BasisOf(found.Optimal(), r.Gap)
	if r.MeanRank != nil {
		poorService := func() ([]string, error) { return answer.PoorService(ctx, prob, r.Service, options), nil }
		warnings, _ := interrupt.Await(ctx, poorService) // after Ctrl-C there is no time for them
		notices(warnings)
	}
	var more facts
	if c.Proof != "" && c.Proof != standardStream && proofErr == nil {
		more.add("proof", c.Proof+`, with gzip; give it to "melpgen check-proof", with the same data, weights, fixed sites, limit and p`)
	}
	return errors.Join(c.present(c.DataArgument, data, r, options, more.String()), proofErr)
}

func (c optimumCommand) checkFlags() error {
	switch {
	case c.Shard.Count > 0 && c.State == "":
		return errors.New("--shard needs --state, with the same folder for all shards")
	case c.Shard.Count > 0 && (c.Proof != "" || c.Optima > 0):
		return errors.New("a shard cannot do --proof or --optima; give them to the last call, which has no --shard")
	default:
		return c.prepareProof(c.guard())
	}
}

func progressText(prob problem.Problem, envy, bound int64) string {
	if envy == space.NoEnvy {
		return "looking for sites that keep to the limit; Ctrl-C stops"
	}
	gap := 100 * float64(envy-bound) / float64(max(1, envy))
	return fmt.Sprintf("best envy %v, bound %v, gap %.1f%%; Ctrl-C stops with these",
		prob.Pairs(envy), prob.Pairs(bound), gap)
}
