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
	"melpgen/internal/results"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/polish"
	"melpgen/internal/search/space"
)

// SearchFlags are for the commands that run the exact search on a data file.
type SearchFlags struct {
	P         count    `short:"p" name:"p" placeholder:"N" help:"How many sites to open. A pmed file has a default."`
	TimeLimit duration `placeholder:"TIME" help:"Stop then, counted from the start, with the best that is known. So does Ctrl-C."`
	Threads   count    `default:"${cores}" help:"How many cores to search on."`
}

// timeLimit is endless if the flag is not given.
func (f SearchFlags) timeLimit() time.Duration {
	return cmp.Or(time.Duration(f.TimeLimit), math.MaxInt64)
}

// readProblem reads a data file, of which p sites are to open. With p = 0 the file must say how many.
func (f DataFlags) readProblem(ctx context.Context, path string, p int) (*datafile.Data, problem.Problem, error) {
	data, err := f.read(ctx, path)
	if err != nil {
		return nil, problem.Problem{}, err
	}
	prob := data.Problem(config.InstanceName(path, f.Keys), cmp.Or(p, data.P))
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
		"melpgen optimum towns.csv -p 3 --weight-column population --compare Vigo,Lugo --map map.svg",
		"melpgen optimum times.xlsx -p 8 --no-self-service --time-limit 30s --json",
		"melpgen optimum pmed22.txt --state pmed22 --proof pmed22.proof.gz",
	)
}

func (c optimumCommand) Run(ctx context.Context) error {
	began := time.Now()
	if err := c.checkFlags(); err != nil {
		return err
	}
	data, prob, err := c.readProblem(ctx, c.File, int(c.P))
	if err != nil {
		return err
	}
	compared, err := c.prepare(c.DataArgument, data)
	if err != nil {
		return err
	}
	search := attempt.Search{
		Subject: c.subjectOf(prob, c.JSON),
		Problem: prob,
		Threads: int(c.Threads),
		Limit:   time.Duration(c.TimeLimit),
		Loading: time.Since(began),
	}
	if search.Limit > 0 && search.Loading >= search.Limit {
		notice(fmt.Sprintf("reading took %.2g s, which leaves no time to search; raise --time-limit",
			search.Loading.Seconds()))
	}
	limited, cancel := search.Limited(ctx)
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
	optima := c.listOptima(limited, prob, found)
	warnIfPoorlyServed(ctx, prob, r)
	return errors.Join(c.present(c.DataArgument, data, r, compared, optima), proofErr)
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

// warnIfPoorlyServed is needed because envy does not mind everyone being served equally badly.
func warnIfPoorlyServed(ctx context.Context, prob problem.Problem, r *results.Result) {
	const farWorse = 1.25 // times the best mean rank; a smaller loss is the usual price of less envy
	if r.MeanRank == nil {
		return
	}
	efficient := polish.LeastTravel(ctx, levels.NewTable(prob), 20e6)
	best := float64(efficient.TotalRank) / float64(prob.TotalWeight())
	if efficient.Sites != nil && *r.MeanRank >= farWorse*best {
		notice(fmt.Sprintf("these sites serve people far worse on average than they could be: "+
			"their mean rank is %.2f, "+
			`and other sites reach %.2f, at envy %v; "melpgen frontier" shows the trade-off`,
			*r.MeanRank, best, prob.Pairs(efficient.Envy)))
	}
}
