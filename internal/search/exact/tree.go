package exact

import (
	"math"
	"slices"

	"melpgen/internal/support/queue"
)

// A tree has the nodes of one search that are still to do. Every set of sites that could beat
// the best lies in a waiting node, or in one that a worker has taken. Nobody changes these nodes.
type tree[Node any] struct {
	boundOf func(Node) int64
	waiting *queue.Queue[Node]
	taken   []*Node
}

func newTree[Node any](nodes []Node, boundOf func(Node) int64) *tree[Node] {
	less := func(a, b Node) bool { return boundOf(a) < boundOf(b) }
	return &tree[Node]{boundOf: boundOf, waiting: queue.New(less, nodes...)}
}

// hasWaiting reports whether a node below the cutoff can be taken.
func (t *tree[Node]) hasWaiting(cutoff int64) bool {
	return t.waiting.Len() > 0 && t.boundOf(t.waiting.Least()) < cutoff
}

// take returns the node of least bound. giveBack ends the work on it, of which rest is left.
func (t *tree[Node]) take() (node Node, giveBack func(rest []Node)) {
	taken := new(t.waiting.Pop())
	t.taken = append(t.taken, taken)
	return *taken, func(rest []Node) {
		for _, node := range rest {
			t.waiting.Push(node)
		}
		position := slices.Index(t.taken, taken)
		t.taken = slices.Delete(t.taken, position, position+1)
	}
}

// nodes returns all whose bound is below the cutoff.
func (t *tree[Node]) nodes(cutoff int64) []Node {
	nodes := t.waiting.Items()
	for _, node := range t.taken {
		nodes = append(nodes, *node)
	}
	return slices.DeleteFunc(nodes, func(node Node) bool { return t.boundOf(node) >= cutoff })
}

// bound is the least of all nodes.
func (t *tree[Node]) bound() int64 {
	least := int64(math.MaxInt64)
	if t.waiting.Len() > 0 {
		least = t.boundOf(t.waiting.Least())
	}
	for _, node := range t.taken {
		least = min(least, t.boundOf(*node))
	}
	return least
}
