package main

import (
	"context"
	"fmt"
	"runtime/debug"
	"slices"

	"melpgen/internal/experiment/folder"
	"melpgen/internal/input/datafile"
	"melpgen/internal/problem"
	"melpgen/internal/results"
	"melpgen/internal/saved"
	"melpgen/internal/search/exact"
	"melpgen/internal/search/space"
	"melpgen/internal/solver"
)

// LongSearchFlags say where a search begins, and how it goes on.
type LongSearchFlags struct {
	Start []string     `group:"Long searches" placeholder:"SITE" help:"Begin from these sites, and any that must stay open."`
	State string       `group:"Long searches" placeholder:"FOLDER" help:"Save the search here every minute and when it stops, and go on from here."`
	Shard folder.Shard `group:"Long searches" placeholder:"I/N" help:"Do only the I-th of N shares of the search. A last call without this flag joins them."`
}

func (c optimumCommand) search(
	ctx context.Context, data *datafile.Data, prob problem.Problem,
) (found exact.Result, isShareFinished bool, err error) {
	options := exact.Options{
		Threads: int(c.Threads),
		Watcher: func(envy, bound int64) { status.say(progressText(prob, envy, bound)) },
	}
	if options.Start, err = c.startOf(data, prob); err != nil {
		return found, false, fmt.Errorf("--start: %w", err)
	}
	// A long search keeps most of a gigabyte, which the collector would otherwise let grow to twice that.
	debug.SetGCPercent(70)
	status.say("looking for good sites")
	if c.State == "" {
		return exact.Search(ctx, prob, options), false, nil
	}
	state, err := saved.Open(c.State, c.Shard, prob, c.guard())
	if err != nil {
		return found, false, err
	}
	defer state.Close()
	found, err = state.Search(ctx, options)
	return found, state.ShareIsFinished, err
}

func (f LongSearchFlags) startOf(data *datafile.Data, prob problem.Problem) (space.Solution, error) {
	sites, err := data.FindSites(f.Start)
	if err != nil || sites == nil {
		return space.Solution{}, err
	}
	sites = slices.Compact(slices.Sorted(slices.Values(append(sites, prob.Terms().Open...))))
	if _, err := prob.Score(sites); err != nil {
		return space.Solution{}, fmt.Errorf("%w; name a set of p sites that keeps to --open and --closed", err)
	}
	start := space.Score(prob.Instance, sites)
	if start.Beyond > 0 {
		notice("the sites of --start do not keep to the limit, so the search begins without them")
	}
	return start.OrNone(), nil
}

// explainShare is for a shard whose result is not yet that of the whole problem.
func (f LongSearchFlags) explainShare(r *results.Result, isFinished bool) {
	if f.Shard.Count == 0 || r.Stop == solver.Completed {
		return
	}
	share := fmt.Sprintf("share %d of %d", f.Shard.Index, f.Shard.Count)
	r.Message = share + " is not finished; the same call goes on with it"
	if isFinished {
		r.Stop, r.Message = solver.Completed, share+" is finished; a call without --shard joins the shares"
	}
}
