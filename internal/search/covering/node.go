package covering

import "melpgen/internal/problem"

// A Node has some sites open, some free, and the rest closed.
type Node struct {
	open, free []int32
	// Bound is at most the envy of each of the sets.
	Bound int64
}

// Root returns the node of all sets.
func Root(prob problem.Problem) Node {
	return Node{open: converted[int32](prob.Terms().Open), free: converted[int32](prob.FreeSites())}
}

// Bytes is about the memory of the node.
func (n Node) Bytes() int64 { return int64(64 + 4*(len(n.open)+len(n.free))) }

func converted[To, From int | int32](sites []From) []To {
	list := make([]To, len(sites))
	for position, site := range sites {
		list[position] = To(site)
	}
	return list
}
