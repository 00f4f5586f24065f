// Package saved keeps a long search in a folder, so that it can be stopped, resumed, and divided between shards.
//
// A folder may hold an undivided search, and divisions with the states of their shares. Each of those
// covers the whole problem alone. The one that has had most work goes on, with the best sites of all.
package saved

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"melpgen/internal/experiment/folder"
	"melpgen/internal/output"
	"melpgen/internal/problem"
	"melpgen/internal/search/exact"
	"melpgen/internal/search/space"
	"melpgen/internal/support/lists"
)

// A Folder is locked for one shard, or for the whole search.
type Folder struct {
	// Every is the time between two saves.
	Every time.Duration
	// ShareIsFinished is known after Search.
	ShareIsFinished bool

	prob  problem.Problem
	id    problem.ID
	shard folder.Shard
	lock  *folder.Lock
	files []file
}

// Open refuses a folder that has the search of another problem. Defer Close.
func Open(path string, shard folder.Shard, prob problem.Problem, guard output.Guard) (*Folder, error) {
	lock, err := folder.Folder(path).Lock(shard, guard)
	if err != nil {
		return nil, err
	}
	f := &Folder{Every: time.Minute, prob: prob, id: prob.ID(), shard: shard, lock: lock}
	if f.files, err = f.list(); err != nil {
		f.Close()
		return nil, err
	}
	return f, nil
}

// Close ends the lock.
func (f *Folder) Close() { f.lock.Release() }

// Search goes on from the folder, and saves to it. The result is about the whole problem, also for a shard.
// A save that fails ends the search.
func (f *Folder) Search(ctx context.Context, options exact.Options) (exact.Result, error) {
	options.Start = f.bestSites(f.files, options.Start)
	furthest := f.furthest()
	if f.shard.Count > 0 {
		return f.searchShare(ctx, furthest, options)
	}
	from, err := f.stateOf(furthest)
	if err != nil {
		return exact.Result{}, err
	}
	return f.searchFrom(ctx, header{}, from, options)
}

func (f *Folder) searchFrom(ctx context.Context, h header, from *exact.State, options exact.Options) (exact.Result, error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	options.From, options.SaveEvery = from, f.Every
	options.Save = func(state *exact.State) space.Solution {
		if _, err := f.save(h, state); err != nil {
			stop() // the last save tries again, and reports
		}
		others, _ := f.list() // without them the search only takes longer
		return f.bestSites(others, space.Solution{})
	}
	found := exact.Search(ctx, f.prob, options)
	_, err := f.save(h, found.Rest)
	return found, err
}

func (f *Folder) searchShare(ctx context.Context, division *file, options exact.Options) (exact.Result, error) {
	whole, division, err := f.divide(ctx, division)
	if err != nil {
		return exact.Result{}, err
	}
	if division == nil {
		return exact.Result{Solution: whole.Best, Bound: whole.Bound(), Nodes: whole.Nodes}, nil
	}
	from, err := f.ownShare(whole, *division)
	if err != nil {
		return exact.Result{}, err
	}
	// The share's own bound says nothing of the other shares.
	if watcher := options.Watcher; watcher != nil {
		bound := whole.Bound()
		options.Watcher = func(envy, _ int64) { watcher(envy, min(envy, bound)) }
	}
	h := header{Shards: f.shard.Count, Shard: f.shard.Index, Division: division.SHA256}
	found, err := f.searchFrom(ctx, h, from, options)
	f.ShareIsFinished = found.Rest.IsFinished()
	found.Bound = min(found.Envy, whole.Bound())
	return found, err
}

// ownShare returns what is left of this shard's share. A new share learns how to branch from
// the one that has had most work, which can halve the work of a short priced search.
func (f *Folder) ownShare(whole *exact.State, division file) (*exact.State, error) {
	shares := f.sharesOf(division)
	if own := slices.IndexFunc(shares, func(share file) bool { return share.Shard == f.shard.Index }); own >= 0 {
		_, state, err := read(shares[own].path, true)
		return state, err
	}
	state := exact.Deal(f.prob, whole, f.shard.Count)[f.shard.Index-1]
	if len(shares) == 0 {
		return state, nil
	}
	busiest := slices.MaxFunc(shares, func(a, b file) int { return cmp.Compare(a.Work, b.Work) })
	_, other, err := read(busiest.path, true)
	if err != nil {
		return nil, err
	}
	state.Experience.Branching = other.Experience.Branching
	return state, nil
}

// divide takes over the furthest search if it is a division into as many shards, and otherwise divides it.
// There is no division if ctx ends first, as the other shards would not have stopped at the same point.
func (f *Folder) divide(ctx context.Context, furthest *file) (whole *exact.State, division *file, err error) {
	if furthest != nil && furthest.Shards == f.shard.Count {
		_, whole, err = read(furthest.path, true)
		return whole, furthest, err
	}
	from, err := f.stateOf(furthest)
	if err != nil {
		return nil, nil, err
	}
	if whole = exact.Divide(ctx, f.prob, from, f.shard.Count); ctx.Err() != nil {
		return whole, nil, nil
	}
	saved, err := f.save(header{Shards: f.shard.Count}, whole)
	return whole, &saved, err
}

// furthest returns an undivided search or a division, or nil if the folder has none.
func (f *Folder) furthest() (furthest *file) {
	var most int64
	for _, candidate := range f.files {
		if candidate.Shard > 0 {
			continue
		}
		work, finishedShares := candidate.Work, 0
		for _, share := range f.sharesOf(candidate) {
			work += share.Work - candidate.Work
			if share.Finished {
				finishedShares++
			}
		}
		if candidate.Finished || candidate.Shards > 0 && finishedShares == candidate.Shards {
			work = math.MaxInt64
		}
		if furthest == nil || work > most {
			furthest, most = &candidate, work
		}
	}
	return furthest
}

func (f *Folder) sharesOf(division file) []file {
	return lists.Filter(f.files, func(share file) bool {
		return share.Shard > 0 && share.Division == division.SHA256 && share.Shards == division.Shards
	})
}

// stateOf joins the shares of a division. It returns nil for no file.
func (f *Folder) stateOf(search *file) (*exact.State, error) {
	if search == nil {
		return nil, nil
	}
	_, whole, err := read(search.path, true)
	if err != nil || search.Shards == 0 {
		return whole, err
	}
	shares := exact.Deal(f.prob, whole, search.Shards)
	for _, share := range f.sharesOf(*search) {
		h, state, err := read(share.path, true)
		if err != nil {
			return nil, err
		}
		if h.Division == search.SHA256 { // a running shard may have gone on to another division
			shares[h.Shard-1] = state
		}
	}
	return exact.Join(f.prob, whole, shares), nil
}

// bestSites scores the sites of each file anew.
func (f *Folder) bestSites(files []file, best space.Solution) space.Solution {
	for _, saved := range files {
		sites := problem.Shifted(saved.Sites, -1)
		if _, err := f.prob.Score(sites); err != nil {
			continue
		}
		if found := space.Score(f.prob.Instance, sites); found.Beyond == 0 && (best.Sites == nil || found.Envy < best.Envy) {
			best = found
		}
	}
	return best
}
