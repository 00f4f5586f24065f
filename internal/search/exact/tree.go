package exact

import (
	"math"
	"slices"

	"melpgen/internal/support/queue"
)

// A tree has the nodes of one search that are still to do. Every set of sites
// that could beat the best lies in a waiting node, or in one that a worker has taken.
type tree[Node any] struct {
	boundOf func(Node) int64
	waiting *queue.Queue[Node]
	taken   []int64 // the bounds of the nodes that workers have
}

func newTree[Node any](root Node, boundOf func(Node) int64) *tree[Node] {
	less := func(a, b Node) bool { return boundOf(a) < boundOf(b) }
	return &tree[Node]{boundOf: boundOf, waiting: queue.New(less, root)}
}

// hasWaiting reports whether a node below the cutoff can be taken.
func (t *tree[Node]) hasWaiting(cutoff int64) bool {
	return t.waiting.Len() > 0 && t.boundOf(t.waiting.Least()) < cutoff
}

// take returns the node of least bound, and that bound.
func (t *tree[Node]) take() (Node, int64) {
	node := t.waiting.Pop()
	bound := t.boundOf(node)
	t.taken = append(t.taken, bound)
	return node, bound
}

// giveBack ends the work on a node that was taken with that bound, and of which rest is left.
func (t *tree[Node]) giveBack(bound int64, rest []Node) {
	for _, node := range rest {
		t.waiting.Push(node)
	}
	position := slices.Index(t.taken, bound)
	t.taken = slices.Delete(t.taken, position, position+1)
}

// bound is the least of all nodes.
func (t *tree[Node]) bound() int64 {
	least := int64(math.MaxInt64)
	if t.waiting.Len() > 0 {
		least = t.boundOf(t.waiting.Least())
	}
	for _, bound := range t.taken {
		least = min(least, bound)
	}
	return least
}
