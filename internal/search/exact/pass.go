package exact

import (
	"context"
	"slices"
	"sync"

	"melpgen/internal/search/covering"
	"melpgen/internal/search/lanes"
	"melpgen/internal/search/levels"
	"melpgen/internal/search/priced"
	"melpgen/internal/search/space"
	"melpgen/internal/search/steps"
)

// A pass walks one tree anew after the search has ended, depth first and with a cutoff that never changes.
// It offers its goal every set below the cutoff.
type pass struct {
	table   *levels.Table
	goal    space.Goal
	threads int
	// good is the best set, if there is one.
	good                 []int
	isPriced, withPrices bool
	// newLog gives a thread its log, which may be nil, and what to do with that before others see its nodes.
	newLog func() (log *steps.Log, flush func())
}

func (p pass) run(ctx context.Context) {
	root := space.Root(p.table.Problem)
	if p.isPriced {
		exhaust(ctx, p, priced.NodeOf(root), func(log *steps.Log) func(*priced.Node) []*priced.Node {
			expander := priced.NewExpander(p.table, p.goal, space.NoCap)
			expander.Log = log
			return func(node *priced.Node) []*priced.Node { return expander.Expand(ctx, node) }
		})
		return
	}
	tables := covering.NewTables(p.table, p.good, covering.Options{MaxTravel: space.NoCap, Vectors: lanes.Fast})
	exhaust(ctx, p, covering.NodeOf(space.Part{Box: *root}), func(log *steps.Log) func(covering.Node) []covering.Node {
		diver := tables.NewDiver(p.goal, p.withPrices, log)
		return func(node covering.Node) []covering.Node {
			// A dive leaves its largest node last.
			rest := diver.Dive(ctx, node, 10*millisecond)
			slices.Reverse(rest)
			return rest
		}
	})
}

// blockBytes is how much of a proof a thread writes at a time. Smaller blocks compress badly.
const blockBytes = 256 << 10

// exhaust returns when no node is left, or when ctx ends.
func exhaust[Node any](ctx context.Context, p pass, root Node, newExpand func(*steps.Log) func(Node) []Node) {
	shared := &stack[Node]{nodes: []Node{root}}
	shared.changed = sync.NewCond(&shared.mutex)
	var workers sync.WaitGroup
	for range p.threads {
		workers.Go(func() {
			log, flush := p.newLog()
			expand := newExpand(log)
			for own := shared.take(); own != nil; own = shared.take() {
				for isFirst := true; len(own) > 0 && ctx.Err() == nil; isFirst = false {
					if !isFirst && (log == nil || len(log.Text) >= blockBytes) {
						break
					}
					last := len(own) - 1
					own = append(own[:last], expand(own[last])...)
				}
				flush()
				if ctx.Err() != nil {
					own = nil
				}
				shared.giveBack(own)
			}
		})
	}
	workers.Wait()
}

// A stack shares nodes between threads.
type stack[Node any] struct {
	mutex   sync.Mutex
	changed *sync.Cond
	nodes   []Node
	taken   int
}

// take returns a list of one node, or nil if no more will come.
func (s *stack[Node]) take() []Node {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	for len(s.nodes) == 0 && s.taken > 0 {
		s.changed.Wait()
	}
	if len(s.nodes) == 0 {
		return nil
	}
	last := len(s.nodes) - 1
	own := []Node{s.nodes[last]}
	s.nodes = slices.Delete(s.nodes, last, last+1)
	s.taken++
	return own
}

func (s *stack[Node]) giveBack(rest []Node) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.nodes = append(s.nodes, rest...)
	s.taken--
	s.changed.Broadcast()
}
