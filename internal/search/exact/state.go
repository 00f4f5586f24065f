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
	root := priced.NodeOf(space.Root(prob))
	return &State{Best: best, Covering: []covering.Node{covering.NodeOf(root.Part)}, Priced: []*priced.Node{root}}
}

// A twin is the same sets as a node of each tree.
type twin struct {
	covering covering.Node
	priced   *priced.Node
}

func (s *State) add(t twin) {
	s.Covering = append(s.Covering, t.covering)
	s.Priced = append(s.Priced, t.priced)
}

// twins returns the nodes of the tree that leads.
func (s *State) twins(prob problem.Problem) (twins []twin) {
	if s.PricedLeads {
		for _, node := range s.Priced {
			twins = append(twins, twin{covering.NodeOf(node.Part), node})
		}
		return twins
	}
	for _, node := range s.Covering {
		twins = append(twins, twin{node, &priced.Node{Part: node.Part(prob)}})
	}
	return twins
}

// emptied returns a state with no sets left, whose schedule has yet to estimate the ones that it gets.
func (s *State) emptied() *State {
	experience := Experience{Spent: s.Experience.Spent, WithPrices: s.Experience.WithPrices, Branching: s.Experience.Branching}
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
	whole = improve(ctx, table, from, how).Rest
	if whole.PricedLeads {
		return whole
	}
	// The trials have left the covering search little of the work, and so one of its nodes may outweigh a whole share.
	how.shares, how.only, how.maxWork = 0, byCovering, whole.Work()+(whole.Work()-from.Work())/3
	return improve(ctx, table, whole, how).Rest
}

// Deal returns shares that together have what is left of whole.
func Deal(prob problem.Problem, whole *State, count int) (shares []*State) {
	for range count {
		shares = append(shares, whole.emptied())
	}
	// Nodes of a low bound are the large ones. They are dealt back and forth, as teams are picked.
	twins := whole.twins(prob)
	slices.SortStableFunc(twins, func(a, b twin) int { return cmp.Compare(a.priced.Bound, b.priced.Bound) })
	for position, t := range twins {
		turn := position % (2 * count)
		shares[min(turn, 2*count-1-turn)].add(t)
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
		for _, t := range share.twins(prob) {
			joined.add(t)
		}
	}
	joined.PricedLeads = joined.Experience.Spent[byPrices] > joined.Experience.Spent[byCovering]
	if whole.IsFinished() {
		joined.PricedLeads = whole.PricedLeads
	}
	return joined
}
