package covering

import (
	"slices"

	"melpgen/internal/problem"
	"melpgen/internal/search/space"
	"melpgen/internal/search/steps"
)

// A Node has some sites open, some free, and the rest closed. It is never changed.
type Node struct {
	Open, Free []int32
	// Counts are as in a box, or nil. Only the assignment bound heeds them.
	Counts []space.Range
	// Bound is at most the envy of each of the sets, but for any that another node holds as well.
	Bound int64
	// Prices only save steps, and may be nil.
	Prices []float32
	// box is the node's number in a proof.
	box steps.Box
}

// NodeOf returns the node of the same sets.
func NodeOf(part space.Part) Node {
	return Node{
		Open:   converted[int32](part.SitesThatAre(space.Open)),
		Free:   converted[int32](part.SitesThatAre(space.Free)),
		Counts: slices.Clone(part.Counts),
		Bound:  part.Bound,
	}
}

// Part is the inverse of NodeOf.
func (n Node) Part(prob problem.Problem) space.Part {
	box := space.Root(prob)
	if n.Counts != nil {
		box.Counts = slices.Clone(n.Counts)
	}
	for site := range box.Sites {
		box.Sites[site] = space.Closed
	}
	for _, site := range n.Open {
		box.Sites[site] = space.Open
	}
	for _, site := range n.Free {
		box.Sites[site] = space.Free
	}
	return space.Part{Box: *box, Bound: n.Bound}
}

// Bytes is about the memory of the node.
func (n Node) Bytes() int64 {
	return int64(112 + 4*(len(n.Open)+len(n.Free)+len(n.Prices)) + 16*len(n.Counts))
}

func converted[To, From int | int32](sites []From) []To {
	list := make([]To, len(sites))
	for position, site := range sites {
		list[position] = To(site)
	}
	return list
}
