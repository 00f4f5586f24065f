package priced

import (
	"melpgen/internal/search/pdhg"
	"melpgen/internal/search/space"
	"melpgen/internal/search/steps"
)

// A Node is a box that waits to be searched.
type Node struct {
	space.Part
	// start is the parent's point, or nil. It only saves steps.
	start *pdhg.Program
	// origin is how the node was split off.
	origin branch
	// box is the node's number in a proof.
	box steps.Box
}

// NodeOf returns a node with its own copy of the box.
func NodeOf(box *space.Box) *Node { return &Node{Part: space.Part{Box: *box.Clone()}} }

// Clone returns a copy that can be changed.
func (n *Node) Clone() *Node {
	clone := *n
	clone.Box = *n.Box.Clone()
	return &clone
}

// Bytes is about the memory of the node without its point.
func (n *Node) Bytes() int64 { return int64(112 + len(n.Sites) + 16*len(n.Counts)) }

// PointBytes is about half the memory of the node's point, which it shares with its sibling.
func (n *Node) PointBytes() int64 {
	if n.start == nil {
		return 0
	}
	return n.start.Bytes() / 2
}

// DropPoint saves most of the node's memory. Its steps then start from the last point of whoever takes it.
func (n *Node) DropPoint() { n.start = nil }
