package exact

import (
	"cmp"
	"context"
	"slices"

	"melpgen/internal/problem"
	"melpgen/internal/search/covering"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/priced"
	"melpgen/internal/search/space"
)

// A State is what is left of a search, or of a share of one. Saved searches
// hold it as gob, so the names and types of all that it exports are a format.
type State struct {
	// Best has no sites, and the envy space.NoEnvy, if none are known.
	Best space.Solution
	// Either tree alone has every set that is left, and could beat the best.
	Covering []covering.Node
	Priced   []*priced.Node
	// PricedLeads says which tree has finished, or is expected to finish first.
	PricedLeads bool
	// Nodes adds up those that both trees have searched.
	Nodes      int64
	Experience Experience
}

// Work is what the search has had so far, in units of about a nanosecond.
func (s *State) Work() int64 { return s.Experience.total() }

// Bound is at most the envy of each set that is left.
func (s *State) Bound() int64 {
	inCovering, inPriced := s.Best.Envy, s.Best.Envy
	for _, node := range s.Covering {
		inCovering = min(inCovering, node.Bound)
	}
	for _, node := range s.Priced {
		inPriced = min(inPriced, node.Bound)
	}
	return max(inCovering, inPriced)
}

// IsFinished reports whether no set that is left could beat the best.
func (s *State) IsFinished() bool { return s.Bound() == s.Best.Envy }

// unstarted is the state of a search that has all sets left.
func unstarted(prob problem.Problem, best space.Solution) *State {
	s := &State{Best: best}
	s.add(space.Part{Box: *space.Root(prob)})
	return s
}

func (s *State) add(part space.Part) {
	s.Covering = append(s.Covering, covering.NodeOf(part))
	s.Priced = append(s.Priced, &priced.Node{Part: part})
}

// parts returns the nodes of the tree that leads.
func (s *State) parts(prob problem.Problem) (parts []space.Part) {
	if s.PricedLeads {
		for _, node := range s.Priced {
			parts = append(parts, node.Part)
		}
		return parts
	}
	for _, node := range s.Covering {
		parts = append(parts, node.Part(prob))
	}
	return parts
}

// emptied returns a state with no sets left, whose schedule has yet to estimate the ones that it gets.
func (s *State) emptied() *State {
	experience := Experience{Spent: s.Experience.Spent, WithPrices: s.Experience.WithPrices}
	return &State{Best: s.Best, PricedLeads: s.PricedLeads, Nodes: s.Nodes, Experience: experience}
}

// Divide searches for a little while on one thread, until what is left can be dealt out to that many shares.
// It goes the same way on every machine with the same vector instructions. from may be nil.
func Divide(ctx context.Context, prob problem.Problem, from *State, count int) (whole *State) {
	table := levels.NewTable(prob)
	if from == nil {
		from = unstarted(prob, firstSites(ctx, table))
	}
	how := defaults(1)
	how.maxWork = forever // which keeps the clock out of the schedule
	how.shares = count
	return improve(ctx, table, from, how).Rest
}

// Deal returns shares that together have what is left of whole.
func Deal(prob problem.Problem, whole *State, count int) (shares []*State) {
	for range count {
		shares = append(shares, whole.emptied())
	}
	// Parts of a low bound are the large ones. They are dealt back and forth, as teams are picked.
	parts := whole.parts(prob)
	slices.SortStableFunc(parts, func(a, b space.Part) int { return cmp.Compare(a.Bound, b.Bound) })
	for position, part := range parts {
		turn := position % (2 * count)
		shares[min(turn, 2*count-1-turn)].add(part)
	}
	return shares
}

// Join returns what is left of all shares of whole, with the best of their solutions.
func Join(prob problem.Problem, whole *State, shares []*State) *State {
	joined := whole.emptied()
	for _, share := range shares {
		joined.Best = better(share.Best, joined.Best)
		joined.Nodes += share.Nodes - whole.Nodes
		for m, spent := range share.Experience.Spent {
			joined.Experience.Spent[m] += spent - whole.Experience.Spent[m]
		}
		joined.Experience.WithPrices = joined.Experience.WithPrices || share.Experience.WithPrices
		for _, part := range share.parts(prob) {
			joined.add(part)
		}
	}
	joined.PricedLeads = joined.Experience.Spent[byPrices] > joined.Experience.Spent[byCovering]
	if whole.IsFinished() {
		joined.PricedLeads = whole.PricedLeads
	}
	return joined
}
