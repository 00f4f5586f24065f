package exact

import (
	"context"
	"sync"
	"sync/atomic"

	"melpgen/internal/search/covering"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/polish"
	"melpgen/internal/search/priced"
	"melpgen/internal/search/space"
)

// During the first tieWork, sets as good as the best are searched for too. So a
// small problem gets the least total rank of all its optimal sets.
const tieWork = 5 * millisecond

// search is what the workers share.
type search struct {
	settings
	table *levels.Table
	// coveringTables builds them when the covering search first needs them.
	coveringTables func() *covering.Tables
	cancel         context.CancelFunc

	// cutoff is the least envy that is of no interest.
	cutoff atomic.Int64
	halted atomic.Bool

	mutex         sync.Mutex
	changed       *sync.Cond
	best          space.Solution
	coveringTree  *tree[covering.Node]
	pricedTree    *tree[*priced.Node]
	coveringBytes int64
	pricedMemory  pricedMemory
	schedule      schedule
	nodes         int64
	// pricedHasLed is what the search has started from.
	pricedHasLed bool
	// descended is the envy of the last best solution in which every swap was tried.
	descended int64
}

func newSearch(ctx context.Context, cancel context.CancelFunc, table *levels.Table, from *State, how settings) *search {
	s := &search{settings: how, table: table, cancel: cancel, best: from.Best, nodes: from.Nodes}
	s.schedule = newSchedule(ctx, table, from.Experience, how)
	s.pricedHasLed = from.PricedLeads
	s.changed = sync.NewCond(&s.mutex)
	s.coveringTree = newTree(from.Covering, func(node covering.Node) int64 { return node.Bound })
	s.pricedTree = newTree(from.Priced, func(node *priced.Node) int64 { return node.Bound })
	for _, node := range from.Covering {
		s.coveringBytes += node.Bytes()
	}
	for _, node := range from.Priced {
		s.pricedMemory.nodes += node.Bytes()
		s.pricedMemory.points += node.PointBytes()
	}
	s.coveringTables = sync.OnceValue(func() *covering.Tables {
		options := covering.Options{MaxTravel: how.maxTravel, Vectors: how.vectors}
		return covering.NewTables(table, s.known().Sites, options)
	})
	s.setCutoff()
	return s
}

// halt ends the search soon.
func (s *search) halt() {
	s.halted.Store(true)
	s.cancel()
	s.changed.Broadcast()
}

func (s *search) known() Result {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return Result{Solution: s.best, Bound: min(s.best.Envy, s.bound()), Nodes: s.nodes}
}

// result is known with what is left. Workers may go on meanwhile.
func (s *search) result() Result {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	cutoff := s.cutoff.Load()
	rest := &State{
		Best:       s.best,
		Covering:   s.coveringTree.nodes(cutoff),
		Priced:     s.pricedTree.nodes(cutoff),
		Nodes:      s.nodes,
		Experience: s.schedule.Experience,
	}
	switch coveringEnded, pricedEnded := len(rest.Covering) == 0, len(rest.Priced) == 0; {
	case coveringEnded && pricedEnded:
		rest.PricedLeads = s.pricedHasLed
	case coveringEnded || pricedEnded:
		rest.PricedLeads = pricedEnded
		rest.Covering, rest.Priced = nil, nil
	default:
		rest.PricedLeads = s.schedule.pricedLeads()
	}
	// The points would be most of a saved search, and matter little while the other tree has the work.
	for position, node := range rest.Priced {
		if !rest.PricedLeads {
			rest.Priced[position] = &priced.Node{Part: node.Part}
		}
	}
	return Result{Solution: s.best, Bound: rest.Bound(), Nodes: s.nodes, Rest: rest}
}

// bound holds for every set that is better than the best.
func (s *search) bound() int64 { return max(s.coveringTree.bound(), s.pricedTree.bound()) }

func (s *search) setCutoff() {
	cutoff := s.best.Envy
	if s.schedule.total() < tieWork && cutoff != space.NoEnvy {
		cutoff++
	}
	s.cutoff.Store(cutoff)
}

// Offer considers a complete set of sites.
func (s *search) Offer(found space.Solution) {
	if found.Envy > s.cutoff.Load() || found.Travel > s.maxTravel || found.Beyond > 0 {
		return
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if found.Envy < s.best.Envy || found.Envy == s.best.Envy && found.Travel < s.best.Travel {
		s.best = found
		s.setCutoff()
	}
}

// A worker has what one thread needs for each method. It makes each part when it first
// needs it, and on its own thread, which keeps the workers' cache lines apart.
type worker struct {
	*search
	seed       uint64
	divers     map[bool]*covering.Diver
	expander   *priced.Expander
	expansions int
	// target, if it is below the search's cutoff, is that of the priced search.
	target int64
	walk   *polish.Walk
}

// work does one task after another until the search ends. Each is called with the
// mutex held, and lets go of it while it works.
func (s *search) work(ctx context.Context, seed uint64) {
	w := &worker{search: s, seed: seed, divers: map[bool]*covering.Diver{}, target: space.NoEnvy}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.haltIfDone()
	for !s.halted.Load() {
		switch s.nextMethod() {
		case byCovering:
			w.diveOnce(ctx)
		case byPrices:
			w.expandOnce(ctx)
		case bySwaps:
			w.walkOnce(ctx)
		case byEstimating:
			w.estimateOnce(ctx)
		default:
			s.haltIfDone()
			if !s.halted.Load() {
				s.changed.Wait()
			}
			continue
		}
		s.setCutoff()
		s.haltIfDone()
		s.changed.Broadcast()
	}
}

func (s *search) haltIfDone() {
	isProven := s.bound() >= s.cutoff.Load()
	isSpent := s.maxWork > 0 && s.schedule.total() >= s.maxWork
	isSatisfied := s.best.Envy < s.stopBelow
	if isProven || isSpent || isSatisfied || s.isReadyToDivide() {
		s.halt()
	}
}

func (s *search) isReadyToDivide() bool {
	const nodesPerShare = 16
	nodes := s.coveringTree.waiting.Len()
	if s.schedule.pricedLeads() {
		nodes = s.pricedTree.waiting.Len()
	}
	return s.shares > 0 && s.schedule.isReadyToDivide(s.shares) && nodes >= nodesPerShare*s.shares
}

// nextMethod returns anyMethod if there is nothing to do until another worker gives back its node.
func (s *search) nextMethod() method {
	cutoff := s.cutoff.Load()
	s.schedule.coveringLead = float64(s.coveringTree.bound()-s.pricedTree.bound()) / float64(cutoff)
	for _, wanted := range s.schedule.wanted() {
		switch {
		case wanted == byCovering && !s.coveringTree.hasWaiting(cutoff):
		case wanted == byPrices && !s.pricedTree.hasWaiting(cutoff):
		default:
			return wanted
		}
	}
	return anyMethod
}

// unlocked calls do without the mutex.
func (s *search) unlocked(do func()) {
	s.mutex.Unlock()
	defer s.mutex.Lock()
	do()
}
